"""The inputs that a printout prints back, which are called its echo.

table.py  each program's `echoed.toml`, and what its keys mean
read.py   the echoed values of a page
judge.py  whether an archive's echo fits the deck, or the new printout
"""
