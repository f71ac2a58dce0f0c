"""Pairing each archived line with its new line."""
