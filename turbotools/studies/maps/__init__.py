"""Turbine maps for engine-cycle codes."""
