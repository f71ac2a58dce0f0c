"""The formats of a map. Each turns a `SolvedMap` into the text of a file.

NPSS and GSP have no axis for a varied input, so a file of theirs holds one plane.

- `csv.py`: A row for each point
- `pycycle.py`: A Python module for pyCycle
- `npss.py`: Source code for NPSS
- `gsp.py`: The tables of GSP and GSPy, and their limits
"""
