"""Warnings for values that are legal but look as if they were in another unit."""

from collections.abc import Iterator

from turbotools.deck.values import DataSet
from turbotools.solver.units import Units

# By quantity and unit: the range that turbines use, and the likely slip. The bounds are a matter
# of judgement, and are wide: cryogenic hydrogen and supercritical steam both pass.
_USUAL = {
    ("pressure", "N/cm2"): (0.05, 5000, "pascals or MPa"),
    ("pressure", "psia"): (0.1, 7500, "pascals or lbf/ft2"),
    ("temperature", "K"): (60, 3000, "Celsius or Rankine"),
    ("temperature", "deg R"): (110, 5400, "Fahrenheit"),
    ("gas_constant", "J/(kg K)"): (58, 4200, "kJ/(kg K) or US units"),
    ("gas_constant", "ft lbf/(lb R)"): (5, 780, "Btu/(lb R) or ft2/(s2 R)"),
    ("gas_constant", "ft pdl/(lb K)"): (600, 45000, "ft lbf/(lb R) or J/(kg K)"),
    ("viscosity", "N s/m2"): (1e-6, 1e-3, "centipoise"),
    ("viscosity", "lb/(ft s)"): (1e-6, 1e-3, "slug/(ft s) or lb/(ft h)"),
}


def unusual_values(data_set: DataSet, units: Units) -> Iterator[str]:
    """Yield a located warning for each input that lies outside its unit's usual range."""
    for values in data_set.groups:
        for item in values.group.inputs:
            unit = units.of(item.quantity)
            usual = _USUAL.get((item.quantity, unit))
            if usual and values.given(item.name):
                low, high, slip = usual
                for offset, value in values.elements(item.name).items():
                    if value and not low <= value <= high:
                        text = (
                            f"{item.element(offset)}={value:g} is read in {unit}; is it in {slip}?"
                        )
                        yield values.place_of(item.name).say(f"warning: {text}")
                        break
