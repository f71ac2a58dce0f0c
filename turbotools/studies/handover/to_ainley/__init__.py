"""The hand-over from td2 to ainley: stations -> blade rows -> openings (`ainley.sizing`) -> deck.

turbine      an ainley case from td2's solved spools
assumptions  what is assumed of the blades, with the defaults and limits
blading      one row's blades, from its annulus and flow angles
coolant      td2's coolant and cooling loss as inputs of the rows
deck         the cards, with each assumption as a comment
"""
