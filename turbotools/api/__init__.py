"""The parts of the Python interface that all the programs share. It knows no program."""
