"""Comparing a scan value by value, since OCR keeps neither lines nor wording whole.

compare.py      the flow: list the items of both pages, pair them, and report the rest
ocr_numbers.py  the numbers of a scanned line
items.py        a page as values, messages and result words
align.py        which items are partners
judge.py        whether two items agree
misreads.py     whether a value that differs was only misread
wording.py      changed words, extra lines and lost titles
"""
