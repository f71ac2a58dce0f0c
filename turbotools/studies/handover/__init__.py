"""Turning one program's design into a deck for the next."""
