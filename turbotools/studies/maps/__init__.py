"""Turbine maps for engine-cycle codes.

The flow: choose a grid -> choose its design point -> solve every point -> write a format.

- `build.py`: `solve_map`, which `make_map` and the command call
- `planes.py`: The turbine at each setting of a varied input
- `default_ratios.py`: The pressure ratios, when the user gives none
- `lines.py`: Solving the speed lines, on several cores where that pays
- `turbine_map.py`: The grid, its solved points and their corrected values
- `between_points.py`: How far off a linear reading of the grid is
- `description.py`: What every file says about itself
- `formats/`: CSV, pyCycle, NPSS and GSP
- `plot.py`: The picture
"""
