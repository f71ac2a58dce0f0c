"""Writing fixed-width pages as FORTRAN did. It knows no program.

fields  a number in a FORTRAN field
layout  fields in the lines of a block
page    lines into pages, by their carriage control
"""
