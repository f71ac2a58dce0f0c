"""From a stored file to a page of lines, in this order.

load.py              bytes to lines of characters
wrapped_lines.py     rejoining lines that were broken at column 80
carriage_control.py  whether column 1 is the printer's
page.py              the lines as they were printed
banners.py           the lines that no program prints
value_names.py       the name of each value on a page
"""
