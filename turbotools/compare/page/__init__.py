"""From a stored file to a page of lines."""
