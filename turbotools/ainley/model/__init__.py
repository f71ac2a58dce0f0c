"""The method of Ainley and Mathieson. Equations and figures are those of ARC R&M 2974.

Angles are from the axial direction, each in the frame of its own row. Outlet angles are negative
in stators and rotors alike, and so is the blade speed. The flow is solved in SI units.

`solve` prepares the rows, and finds each point on its speed line's `path` by a `march`.

    solve, whole_line, path       the points asked for; the default points; a speed line
    prepare, geometry, blades     what is worked out once for each row, and its records
    march, passage, stream        from row to row; through one row; the gas that meets it
    losses, later_losses, benner  the loss models
    part_speed, cooling           what ILOSS=5 adds; the mixing and the ideal work of coolant
    solved_rows                   from a reported point back to its rows
    figures, performance          the charts as functions; a solved point in the deck's units
    notices, point_warnings       warnings about a case; warnings about one point
"""

from turbotools.ainley.model.solve import solve

__all__ = ["solve"]
