"""Warnings about input that is legal but doubtful."""
