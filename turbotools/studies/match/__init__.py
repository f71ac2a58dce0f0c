"""Matching an off-design program to known points, by solving for two of its inputs.

| File | Job |
|---|---|
| `points.py` | A known point, and the figures in which it is compared |
| `spreadsheet.py`, `points_file.py` | Reading a CSV file, and the points in it |
| `unknowns.py` | The two inputs of each program |
| `predictions.py` | What a case gives at the points |
| `fit.py` | The least-squares fit |
| `radial.py` | rtod's exact search for one point |
| `new_deck.py`, `report.py`, `plot.py` | The three outputs |
"""
