"""The physics and numerics that the programs share. Nothing here reads or prints."""
