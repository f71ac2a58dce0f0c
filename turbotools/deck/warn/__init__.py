"""Warnings about input that is legal but probably not meant.

stray_values  while a list is read: split numbers, labels and page numbers
unused        once a case is built: values that it does not use
units         once a case is built: values that seem to be in another unit
"""
