"""Solving many points at once.

A sweep asks a program for `blocks`. The program groups the points, and runs its usual formulas
on arrays.

    blocks       what such a program supplies
    elementwise  functions that serve floats and arrays alike
    points       grouping, splitting and joining points; it imports numpy
"""
