"""Turbine maps for engine-cycle codes.

The flow: choose a grid -> choose its design point -> solve every point -> write a format.

- `build.py`: `solve_map`, which `make_map` and the command call
- `default_ratios.py`: The pressure ratios, when the user gives none
- `turbine_map.py`: The grid, its solved points and their corrected values
- `formats/`: CSV, pyCycle, NPSS and GSP
- `plot.py`: The picture
"""
