"""The listing's constants, kept in place of exact values so that results follow the original."""

PI = 3.1415926

# The main program and the turbines round g, lbm ft/(lbf s^2), and J, ft lbf/Btu, differently.
CYCLE_G, CYCLE_J = 32.16, 778.16
TURBINE_G, TURBINE_J = 32.174, 778.0
DIFFUSER_G = 32.17  # in the diffusing stator's exit Mach number alone
ENTROPY_J = 778.161  # in the change of the entropy function alone

AIR_GAMMA = 1.4
HEATING_VALUE = 18630.0  # Btu/lb; the input HHV is only echoed
SQUARE_INCHES_PER_SQUARE_FOOT = 144.0

ANGLE_LIMIT_DEG = 75.0  # of the nozzle, in the search for least flow
DEGREES_PER_RADIAN = 180 / PI
TRUSTED_TEMPERATURE = 4000  # deg R; above it the gas fits disagree with each other
