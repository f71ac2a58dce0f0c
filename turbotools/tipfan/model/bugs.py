"""Where the listing of TN D-6161 (appendix H) departs from the report's equations by mistake.

Archived printouts contain these bugs, so they are the default. `--corrected` turns them all off.
Each effect is that of mending one bug alone on the sample, measured with the restored listing.
"""

from typing import NamedTuple

from turbotools.tipfan.case import Case


class Bugs(NamedTuple):
    """Each field is true where the model is to do as the listing does."""

    # ENTHAL is called with two arguments swapped, so enthalpy sees half the burnt gas (G4).
    # Effect: W1 -0.7 to -1.3 %.
    enthalpy_arguments_swapped: bool
    # The last coefficient of air's cp below 1400 R has the wrong sign: the two fits do not meet.
    # Effect: CP6 +0.8 %. The wrong sign may be only in the scan (G1).
    specific_heat_sign: bool
    # All the flow is sent through the area of one burner (B16 against B7 and B18).
    # Effect: FM3 and A3S halve with FNB=2.
    one_burner_takes_all_flow: bool
    # The burner exit's temperature ratio has gamma - 1 where half of it belongs (B18).
    # Effect: A3S +0.3 %, or +11 % with hot gas.
    scroll_area_lacks_half: bool
    # The scroll's head has (gamma - 1) / gamma for (gamma - 1) / 2, and air's exponent (B21).
    # Effect: P4 +1 %, W1 -0.3 %.
    scroll_head_miswritten: bool
    # The exit duct's pressure ratio multiplies where it should divide, so its loss is a gain (B33).
    # Effect: W1 up to +0.75 % at TLH=1.
    duct_loss_inverted: bool
    # The statorless and diffusing turbines get a fuel-air ratio that is never set.
    # Effect: W1 -0.2 %.
    turbine_runs_on_air: bool
    # ZIL is missing from the two-stage turbine's arguments (E78).
    # Effect: W1 +0.8 % at ZIL=0.02.
    interstage_leakage_ignored: bool
    # The diffusing turbine exhausts to 14.7 psia whatever the exit pressure, and overwrites that
    # pressure with a trial value (B35).
    # Effect: W1 +0.8 % at PAMB=13.66.
    diffuser_aims_at_sea_level: bool
    # Its rotor exit density keeps the exit pressure while the rotor's pressure is lowered (D19).
    # Effect: VZ6 +23 %, W1 +0.4 %.
    diffuser_density_stale: bool
    # Its diffusion factor is interpolated once, not until the Mach number is met (after D61).
    # Effect: FMSCAL meets FMS.
    diffusion_interpolated_once: bool
    # It shares the two-stage turbine's branch, which sizes the blade on the exit annulus (B79).
    # Effect: TBH +14 %.
    diffuser_blade_on_exit_area: bool
    # The seal's flow uses the jet's static temperature for the total (F10).
    # Effect: leakage -12 to -22 %.
    seal_uses_static_temperature: bool
    # Only the diffusing turbine stops the leak when the fan's pressure is the higher; the others
    # take the root of a negative number (F5).
    # Effect: no leakage, in place of a failure.
    seal_ratio_unlimited: bool
    # If the efficiency left by the last design agrees, the loop ends after one iteration. The
    # blade height then lacks the nozzle's annulus, and the thrust lacks the leakage (B41, B79).
    # Effect: TBH +60 % with ITURB=1, and -3.5 % with ITURB=2.
    efficiency_loop_exits_early: bool
    # The corrected fan flow is worked out from a variable that is never set (B83).
    corrected_flow_is_zero: bool
    # Specific fuel consumption lacks its 3600 s/h (B86).
    fuel_consumption_per_second: bool
    # The ideal jet of the augmentation ratio gets a fuel-air ratio that is never set (B90).
    # Effect: AUG +0.4 % with hot gas.
    ideal_jet_is_air: bool
    # The print flag is left on after a design at the angle limit, which ends all later searches.
    angle_limit_ends_searches: bool


AS_LISTED = Bugs._make(True for _ in Bugs._fields)
CORRECTED = Bugs._make(False for _ in Bugs._fields)


def bugs_of(case: Case) -> Bugs:
    """Return the bugs that a case is to be run with."""
    return CORRECTED if case.corrected else AS_LISTED
