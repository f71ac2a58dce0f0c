"""A design's numbers under the names that the printout gives them (TN D-6161, appendix I)."""

import math

from turbotools.tipfan.model.design import last_exit_pressure
from turbotools.tipfan.result import Design, Stage, Turbine

Symbols = dict[str, float]


def design_symbols(design: Design) -> Symbols:
    """Return the numbers of one pass. The turbine's exit state replaces the main program's."""
    overall, supply, exhaust, fan, wheel, turbine, *_ = design
    # fmt: off
    symbols = {
        "P2": supply.duct_pressure, "T2": supply.duct_temperature, "A2": supply.duct_area,
        "A2B": supply.burner_area, "D2B": supply.burner_diameter,
        "P3": supply.burner_exit_pressure, "FM3": supply.burner_exit_mach,
        "WFWA3": supply.burner_fuel_ratio, "WFWA3P": supply.fuel_ratio,
        "W3": supply.gas_flow, "W4": supply.gas_flow,
        "A3S": supply.scroll_area, "D3S": supply.scroll_diameter,
        "P4": supply.turbine_inlet_pressure,

        "ETATSV": exhaust.assumed_efficiency, "ETAT": overall.efficiency_tt,
        "WT": exhaust.shaft_power, "ZLEAK": overall.leakage_fraction or 0.0,
        "PS": last_exit_pressure(exhaust, turbine),
        "PSS": (turbine.outlet.state if turbine else exhaust).static_pressure,
        "TS": (turbine.outlet.state if turbine else exhaust).total_temperature,
        "AS": exhaust.area,
        "PD": exhaust.duct_pressure, "FMD": exhaust.duct_mach, "AD": exhaust.duct_area,
        "PL": exhaust.louver_pressure, "FML": exhaust.louver_mach,
        "TSL": exhaust.louver_static_temperature, "VL": exhaust.louver_velocity,

        "DFR": wheel.fan_hub_diameter, "DFT": wheel.fan_tip_diameter,
        "DTR": wheel.hub_diameter, "DT": wheel.mean_diameter, "DTT": wheel.tip_diameter,
        "TRR": wheel.hub_diameter / wheel.tip_diameter,
        "TBH": wheel.blade_height, "U": wheel.blade_speed,

        "W10": fan.mass_flow, "PS10": fan.stations[0].static_pressure,
        "FN": overall.thrust, "FNF": fan.thrust, "FNT": exhaust.thrust,
        "WFSTR": overall.corrected_fan_flow, "WF3P": overall.fuel_flow,
        "SFC": overall.specific_fuel_consumption,
        "BPR": overall.bypass_ratio, "AUG": overall.augmentation_ratio,
    }
    for n, at, area in zip((11, 13, 14, 15), fan.stations, fan.areas, strict=True):
        symbols |= {
            f"A{n}": area, f"FM{n}": at.mach, f"V{n}": at.velocity,
            f"P{n}": at.total_pressure, f"PS{n}": at.static_pressure,
            f"T{n}": at.total_temperature, f"TS{n}": at.static_temperature,
        }
    if turbine:
        symbols |= turbine_symbols(turbine) | {
            "ETAN": turbine.stages[0].nozzle.efficiency, "AZS": turbine.exit_area,
            "SHP": supply.gas_flow * turbine.specific_work,
            "WIDEAL": supply.gas_flow * turbine.ideal_work,
        }
    # fmt: on
    return symbols


def turbine_symbols(turbine: Turbine) -> Symbols:
    """Return what a turbine leaves in the original's variables, where a later case may print it."""
    outlet, seal = turbine.outlet, turbine.seal
    symbols: Symbols = {}
    for number, stage in enumerate(turbine.stages, 1):
        symbols |= _stage_symbols(stage, number)
    # fmt: off
    symbols |= {
        "TSS": outlet.state.static_temperature, "VS": outlet.state.velocity,
        "TSP": turbine.ideal_exit_temperature, "ETATL1": turbine.specific_work / turbine.ideal_work,
        "PS5": seal.inlet_pressure, "SPR": seal.pressure_ratio, "PHI": seal.expansion_function,
        "WLEAK": seal.mass_flow,
    }
    # fmt: on
    stator = {"OMEGA": outlet.pressure_loss, "SD": outlet.diffusion_factor}
    if len(turbine.stages) == 1:
        symbols |= _single_stage_symbols(turbine)
        stator |= {"ZETAAS": outlet.reference_loss, "ZETASS": outlet.energy_loss}
    return symbols | {name: value for name, value in stator.items() if value is not None}


def _stage_symbols(stage: Stage, number: int) -> Symbols:
    """Stage 1 lies between stations 5 and 6, and stage 2 between 7 and 8."""
    nozzle, inlet = stage.nozzle, 3 + 2 * number
    # fmt: off
    symbols = {
        f"DHN{number}": nozzle.enthalpy_drop, f"ETAN{number}": nozzle.efficiency,
        f"ETAB{number}": stage.efficiency, f"CP{inlet + 1}": stage.specific_heat,
    }
    for n, at, triangle, gamma in (
        (inlet, nozzle.jet, stage.entering, nozzle.gamma),
        (inlet + 1, stage.exit, stage.leaving, stage.gamma),
    ):
        symbols |= {
            f"FM{n}": at.mach, f"FMZ{n}": triangle.axial_mach, f"FMR{n}": triangle.relative_mach,
            f"V{n}": at.velocity, f"VZ{n}": triangle.axial_velocity, f"VU{n}": triangle.swirl,
            f"R{n}": triangle.relative_velocity, f"RU{n}": triangle.relative_swirl,
            f"ALPH{n}": triangle.angle, f"BETA{n}": triangle.relative_angle,
            f"P{n}": at.total_pressure, f"PS{n}": at.static_pressure,
            f"T{n}": at.total_temperature, f"TS{n}": at.static_temperature,
            f"RHO{n}": triangle.density, f"GAM{n}": gamma, f"AZ{n}": stage.area,
        }
    # fmt: on
    return symbols


def _single_stage_symbols(turbine: Turbine) -> Symbols:
    (stage,) = turbine.stages
    nozzle, entering = stage.nozzle, stage.entering
    blade_speed = entering.swirl - entering.relative_swirl
    ideal_jet = nozzle.jet.velocity / math.sqrt(nozzle.efficiency)  # D58
    # fmt: off
    return {
        "RE": nozzle.reynolds_number, "DH": -nozzle.enthalpy_drop, "DHTTI": -turbine.ideal_work,
        "XIP": nozzle.losses.profile, "XIS": nozzle.losses.secondary, "XIM": nozzle.losses.shock,
        "XIN": sum(nozzle.losses),
        "ZETAP": stage.losses.profile, "ZETAS": stage.losses.secondary, "ZETAM": stage.losses.shock,
        "ZETAB": sum(stage.losses), "ETAB": stage.efficiency,
        "FMSCAL": turbine.outlet.state.mach, "PSFAN": turbine.seal.exit_pressure,
        "FLAM": blade_speed / (entering.relative_swirl + stage.leaving.relative_swirl),  # D56
        "VO": ideal_jet, "FNUBR": blade_speed / ideal_jet,  # D57
    }
    # fmt: on
