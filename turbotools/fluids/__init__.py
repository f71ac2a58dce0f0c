"""Real fluids, by fitting one perfect gas to each case. It knows no program.

The models need only pressure, density and enthalpy, so the gas may have a fictitious temperature.
A case that names a fluid gets the R and GAM of its `fit`, and the model runs as it always does.
Each point is then judged by the estimate E, and its temperatures are turned into the fluid's own.

Every run imports these:
    cards       FLUID and its inputs, and what they replace
    hooks       what a program's own code calls
    result      what a result says of its fluid

Only a case that names a fluid imports these:
    link        what a program supplies in its file `fluid`, and the steps of solving a case
    properties  the states of a fluid; `named` has CoolProp's, and `combustion` has our own
    fit         the perfect gas, and the estimate E
    judge       warnings and refusals
    convert     true temperatures in the place of the fitted gas's
    printout    the block on the page
"""
