"""Solving many points at once."""
