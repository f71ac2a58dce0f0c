"""Matching an off-design program to known points, by solving for two of its inputs.

The flow: read the points -> fit the two unknowns -> report. Each program names its unknowns in
its own `off_design.py`.

- `matching.py`: `match_points`, and the record that it returns
- `csv_reader.py`: A table as spreadsheets save it
- `points_file.py`: The known points in a table, from a file or from Python
- `points.py`: What a turbine gives at known points, and its errors there
- `fit.py`: The least-squares fit, which `match_points` and the command call
- `report.py`, `plot.py`: The tables and the picture
"""
