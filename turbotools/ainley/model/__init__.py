"""The method of Ainley and Mathieson. Equations and figures are those of ARC R&M 2974.

Angles are from the axial direction, each in the frame of its own row. Outlet angles are negative
in stators and rotors alike, and so is the blade speed. The flow is solved in SI units.
"""

from turbotools.ainley.model.solve import solve

__all__ = ["solve"]
