"""From a stored file to a page of lines, in this order.

load.py              bytes to lines of characters
lost_columns.py      lines that were cut off, or set two pages to a sheet
wrapped_lines.py     rejoining lines that were broken at column 80
carriage_control.py  whether column 1 is the printer's
page.py              the lines as they were printed
failures.py          the lines that tell of a failed run
banners.py           the lines that may be set aside
value_names.py       the name of each value on a page
"""
