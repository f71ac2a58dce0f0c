"""The charts as functions, each with its rule for what lies beyond the drawn curves.

The report gives no such rules. A function that takes `outside` notes in it, under the figure's
name and in an engineer's words, any argument for which the figure draws no curve.

An argument that ends in `_deg` is in degrees from the axial direction. All others are pure numbers.
"""

import math

from turbotools.ainley.charts import curve, family
from turbotools.solver.interpolation import clamped

Outside = dict[str, str]
IN_DOUBT = {  # what a row's figure gives
    "figure 4a": "profile loss",
    "figure 4b": "profile loss",
    "figure 5": "outlet angle",
    "figure 7a": "stalling incidence",
    "figure 7b": "stalling incidence",
    "figure 8": "secondary loss",
    "figure 9": "trailing-edge loss",
    "Kacker and Okapuu's figure 6": "shock loss",
    "Kacker and Okapuu's figure 14": "trailing-edge loss",
}

CONTINUED_PITCH_CHORD = (0.2, 1.3)  # the s/c to which figure 4 is continued

_MOST_INCIDENCE_FACTOR = 20.0
_LEAST_STALLING_INCIDENCE_DEG = 2.0
_REFERENCE_PITCH_CHORD = 0.75  # that of figure 7b


def profile_loss(figure: str, outlet_deg: float, pitch_chord: float, outside: Outside) -> float:
    """Return Yp at zero incidence: figure "4a" for nozzle blades, "4b" for impulse blades.

    Drawn for -40 to -80 deg and s/c 0.3 to 1.1 (4b: to -70 deg and 1.0). The curves are continued
    to s/c 0.2 and 1.3, and level from there.

    >>> round(profile_loss("4a", -63.5, 0.739, {}), 3)
    0.029
    """
    chart = family(f"fig{figure}")
    if not chart.covers(outlet_deg, pitch_chord):
        outside[f"figure {figure}"] = _angle_and_pitch(outlet_deg, pitch_chord)
    return chart.continued(outlet_deg, clamped(pitch_chord, *CONTINUED_PITCH_CHORD))


def straight_back_angle(throat_deg: float, outside: Outside) -> float:
    """Return the outlet angle alpha2* for `throat_deg` = arccos(o/s) (figure 5).

    Tabulated from 35 to 80 deg. Below, the line runs to the origin; above, it has a slope of -1.

    >>> round(straight_back_angle(64.1, {}), 1)
    -62.6
    """
    chart = curve("fig5")
    if not chart.covers(throat_deg):
        outside["figure 5"] = f"an opening of {math.cos(math.radians(throat_deg)):.3g} of its pitch"
    if throat_deg < chart.xs[0]:
        return chart.ys[0] * throat_deg / chart.xs[0]
    return chart.held(throat_deg) - max(throat_deg - chart.xs[-1], 0)


def incidence_factor(incidence_ratio: float) -> float:
    """Return Yp / Yp(i=0) at i/is (figure 6). Beyond -4.1 and 1.65 it goes straight on, to 20.

    >>> [round(incidence_factor(ratio), 1) for ratio in (0, 1)]
    [1.0, 2.0]
    """
    return min(curve("fig6").continued(incidence_ratio), _MOST_INCIDENCE_FACTOR)


def covers_incidence(incidence_ratio: float) -> bool:
    """Tell whether figure 6 is drawn at this i/is."""
    ratios = curve("fig6").xs
    return ratios[0] <= incidence_ratio <= ratios[-1]


def stalling_incidence(
    inlet_deg: float, outlet_deg: float, pitch_chord: float, outside: Outside
) -> float:
    """Return the incidence in degrees that doubles the profile loss (figure 7, section 5.2).

    Tabulated for s/c 0.4 to 1 and beta1/alpha2 -1 to 1, and level beyond. The result is at least
    2 deg. Step (a) of the text names the reciprocal of the ratio that the figure plots.

    >>> round(stalling_incidence(36, -49, 0.749, {}), 1)
    9.9
    """
    ratios, shifts = curve("fig7a_alpha_ratio"), family("fig7a_delta_is")
    # Up to the reference pitch the upper panel has one curve for all angles.
    shift_deg = outlet_deg if pitch_chord > _REFERENCE_PITCH_CHORD else shifts.angles[0]
    if not (ratios.covers(pitch_chord) and shifts.covers(shift_deg, pitch_chord)):
        outside["figure 7a"] = _angle_and_pitch(outlet_deg, pitch_chord)
    reference_deg = outlet_deg / ratios.held(pitch_chord)
    shape, stalls = inlet_deg / reference_deg, family("fig7b")
    if not stalls.covers(reference_deg, shape):
        outside["figure 7b"] = (
            f"inlet and outlet angles of {inlet_deg:.1f} and {outlet_deg:.1f} deg"
        )
    stall = stalls.continued(reference_deg, clamped(shape, -1, 1))
    stall += shifts.continued(shift_deg, clamped(pitch_chord, 0.4, 1))
    return max(stall, _LEAST_STALLING_INCIDENCE_DEG)


def secondary_factor(area_parameter: float, outside: Outside) -> float:
    """Return lambda at (A2/A1)^2 / (1 + ID/OD) (figure 8). Level beyond 0.5.

    >>> round(secondary_factor(0.387, {}), 3)
    0.019
    """
    if not curve("fig8").covers(area_parameter):
        outside["figure 8"] = (
            f"little acceleration, with (A2/A1)^2/(1+ID/OD) of {area_parameter:.3g}"
        )
    return curve("fig8").held(area_parameter)


def trailing_edge_factor(edge_pitch: float, outside: Outside) -> float:
    """Return the factor on the total loss at te/s (figure 9). Drawn to 0.12; continued to 0.2.

    >>> round(trailing_edge_factor(0.02, {}), 2)
    1.0
    """
    if not curve("fig9").covers(edge_pitch):
        outside["figure 9"] = f"a trailing edge of {edge_pitch:.3g} of its pitch"
    return curve("fig9").continued(min(edge_pitch, 0.2))


def hub_mach_ratio(hub_tip: float, rotor: bool, outside: Outside) -> float:
    """Return the inlet Mach number at the hub over the mean (Kacker and Okapuu, figure 6).

    Level below a hub/tip ratio of 0.5. It has come down to 1 at the other end.

    >>> round(hub_mach_ratio(0.7, True, {}), 1)
    1.4
    """
    chart = curve("ko_fig6_rotor" if rotor else "ko_fig6_stator")
    if hub_tip < chart.xs[0]:
        outside["Kacker and Okapuu's figure 6"] = f"a hub/tip ratio of {hub_tip:.3g}"
    return chart.held(hub_tip)


def trailing_edge_energy_loss(edge_opening: float, blend: float, outside: Outside) -> float:
    """Return the energy loss coefficient at te/o (Kacker and Okapuu, figure 14). Level beyond 0.4.

    `blend` is 0 for a nozzle blade and 1 for an impulse blade.

    >>> round(trailing_edge_energy_loss(0.2, 0, {}), 3)
    0.047
    """
    nozzles, impulses = curve("ko_fig14_nozzle"), curve("ko_fig14_impulse")
    if not nozzles.covers(edge_opening):
        outside["Kacker and Okapuu's figure 14"] = (
            f"a trailing edge of {edge_opening:.3g} of its opening"
        )
    nozzle = nozzles.held(edge_opening)
    return max(nozzle + blend * (impulses.held(edge_opening) - nozzle), 0)


def _angle_and_pitch(outlet_deg: float, pitch_chord: float) -> str:
    return f"an outlet angle of {outlet_deg:.1f} deg and a pitch of {pitch_chord:.3g} of its chord"
