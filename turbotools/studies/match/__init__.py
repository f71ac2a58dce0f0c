"""Matching an off-design program to known points, by solving for two of its inputs.

The flow: read the points -> fit the two unknowns -> report. Each program names its unknowns in
its own `off_design.py`.

- `matching.py`: `match_points`, and the record that it returns
- `csv_reader.py`: A table as spreadsheets save it
- `chosen_rows.py`: Leaving out summary rows and those of other cases
- `points_file.py`: The known points in a table, from a file or from Python
- `points.py`: What a turbine gives at known points, and its errors there
- `least_squares.py`: The search for the two unknowns
- `wild_points.py`, `speeds.py`: Points far from the others, and speeds far from the deck's
- `fit.py`: The checked fit with its warnings, which `match_points` and the command call
- `report.py`, `plot.py`: The tables and the picture
"""
