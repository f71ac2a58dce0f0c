"""Comparing two pages line by line: pair the lines, then look into the pairs that differ.

compare.py  that flow
align.py    which lines are partners
judge.py    whether two lines agree, and where they differ
"""
