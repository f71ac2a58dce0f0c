"""Writing fixed-width pages as FORTRAN did. It knows no program."""
