"""The search for a best design: variables and a goal -> a problem -> the search -> the report.

optimum    `find_optimum`, `optimum_of` that it shares with the command, and the `Optimum`
variables  the inputs that may change, with their bounds or choices
goal       the column that is sought, the constraints, and the rank of a row
problem    runs the case at a point, and judges it by its best row
search     which points are tried
report     the optimum beside the deck's design
"""
