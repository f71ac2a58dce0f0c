"""The parts of the Python interface that all the programs share. It knows no program.

`interface` takes a case, has it converted and checked, and calls the program.

    interface  the public functions, written once for all five programs
    functions  each of them as one program's own, with its types and units in the help
    coerce     numpy's and pandas' values, turned into plain ones
    checks     warnings about a case, and the check that its deck reads back
    fields     the fields that `sweep` varies, by name
    arrays     `columns` and `sweep`; it imports numpy
"""
