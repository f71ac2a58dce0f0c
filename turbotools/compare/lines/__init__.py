"""Comparing two pages line by line."""
