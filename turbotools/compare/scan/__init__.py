"""Comparing a scanned printout, value by value, since OCR does not keep lines or wording whole."""
