"""The physics and numerics that the programs share. Nothing here reads or prints.

gas, properties           flow of a perfect gas; properties of air and burnt gas
triangles, limit_loading  velocity triangles; the end of expansion behind a choked row
roots, iteration          bounded searches; bounded loops
interpolation, units      tables and fitted curves; unit systems
errors, notices           how a calculation fails; remarks on a result
records                   adding fields to a released named tuple
arrays/                   solving many points at once
"""
