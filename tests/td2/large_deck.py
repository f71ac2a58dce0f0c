"""A turbine of any size up to the limits, for the benchmark and the tests.

Every stage does the same work at the same blade speed, and the annulus opens as the gas expands.
"""

import math

_WORK, _FLOW, _TEMPERATURE, _PRESSURE = 9.0, 60.0, 2000.0, 150.0  # Btu/lb a stage, lb/s, R, psia
_MEAN_RADIUS, _AXIAL_VELOCITY, _SPACING = 16.0, 260.0, 1.5  # in, ft/s, in


def _half_height(station):
    temperature = _TEMPERATURE - _WORK / 0.27 * station / 2
    pressure = _PRESSURE * (temperature / _TEMPERATURE) ** 4.3
    area = _FLOW * 53.35 * temperature / (pressure * _AXIAL_VELOCITY)
    return area / (4 * math.pi * _MEAN_RADIUS)


def _card(name, values):
    words = [f"{value:.4f}," for value in values]
    rows = ["".join(words[first : first + 7]) for first in range(0, len(words), 7)]
    return f" {name}=" + "\n ".join(rows) + "\n"


def deck(spools, stages, streamlines):
    """Return a deck of `spools` spools at one speed, each of `stages` stages."""
    text = (
        f"{spools} SPOOL(S) OF {stages} STAGE(S) WITH {streamlines} STREAMLINES\n{1:12}\n"
        f" &NAM1 NSPOOL={spools},NLINES={streamlines},GASC=53.35,FLWM={_FLOW},NLT=1,\n"
        f" TOLT={_TEMPERATURE},POLT={_PRESSURE},BETLT=0. &END\n"
    )
    for spool in range(spools):
        stations = range(2 * stages * spool - 1, 2 * stages * (spool + 1) + 2)
        text += (
            f" &NAM2 RPM=3125.,HP={765 * stages}.,NSTG={stages},FHP={stages}*{1 / stages!r},\n"
            f" VISC=3.E-5,NXT=1,IWRL={stages}*1,IPOF={stages}*1,\n"
            f" WRL(1,1:{stages})={stages}*62.,DVMDR(1,1:{2 * stages})={2 * stages}*0.,\n"
            + _card("XSTAT", [_SPACING * station for station in stations])
            + _card("RANN(1,1)", [_MEAN_RADIUS - _half_height(station) for station in stations])
            + _card("RANN(1,2)", [_MEAN_RADIUS + _half_height(station) for station in stations])
            + " &END\n"
        )
    return text
