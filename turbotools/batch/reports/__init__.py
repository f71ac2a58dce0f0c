"""The reports of an audit: HTML, JUnit and JSON."""
