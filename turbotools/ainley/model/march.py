"""The march from row to row at one speed (sections 6 and 7)."""

import math
from typing import NamedTuple

from turbotools.ainley.model import cooling
from turbotools.ainley.model.blades import AxialTurbine, Blades
from turbotools.ainley.model.losses import loss_of, with_mixing
from turbotools.ainley.model.passage import MACH_TOLERANCE, Passage, Throat, expanded, unchoked
from turbotools.ainley.model.stream import Stream
from turbotools.solver.gas import flow_function
from turbotools.solver.roots import find_root
from turbotools.solver.triangles import blade_speed


class State(NamedTuple):
    """The whole turbine at one point of a speed line."""

    flow: float
    passages: tuple[Passage, ...]
    choked: tuple[int, ...] = ()  # the indices of the choked rows, in order

    def pressure_ratio(self, total: bool) -> float:
        """Return the inlet's total pressure over the exit's total or static pressure."""
        first, last = self.passages[0], self.passages[-1]
        exit_pressure = last.leaving.pressure if total else last.static_pressure
        return first.throat.inlet.pressure / exit_pressure

    def nearest_to_choke(self) -> tuple[float, int]:
        """Return the flow over its limit, and the index, of the row that would choke next."""
        free = range(self.choked[-1] + 1 if self.choked else 0, len(self.passages))
        return max((self.flow / self.passages[index].throat.flow_limit, index) for index in free)


def throat_of(turbine: AxialTurbine, row: Blades, arriving: Stream, speed: float) -> Throat:
    """Return a row that meets a stream, with its coolant. `speed` is its stage's blade speed."""
    gas = turbine.gas
    if row.coolant is None:
        return Throat(gas, row, arriving, loss_of(turbine, row, arriving, speed))
    mixed = cooling.mixture(gas, row, row.coolant, arriving.temperature, speed)
    inlet = arriving._replace(temperature=mixed.temperature)
    loss = with_mixing(gas.gamma, loss_of(turbine, row, inlet, speed), mixed.energy_loss)
    return Throat(gas, row, inlet, loss, mixed.cosine_factor)


class Spool:
    """A turbine at one speed."""

    def __init__(self, turbine: AxialTurbine, rpm: float) -> None:
        self.turbine = turbine
        self.rpm = rpm
        self.blade_speeds = [-blade_speed(rpm, row.reference_diameter) for row in turbine.rows]
        self._flux_scale = turbine.inlet_pressure / math.sqrt(
            turbine.gas.R * turbine.inlet_temperature
        )

    def flow_bound(self) -> float:
        """Return a flow that the first row could not pass even without loss."""
        row = self.turbine.rows[0]
        area = row.outlet_area * math.cos(max(row.low_mach_angle, row.sonic_angle))
        return 1.001 * area * self._flux_scale * flow_function(self.turbine.gas.gamma, 1)

    def at_flow(self, flow: float) -> State:
        """Return the unchoked turbine. Above the choking flow, use only `nearest_to_choke`."""
        stream = self.inlet(flow, with_mach=bool(self.turbine.rows[0].kacker_okapuu))
        return State(flow, self._through_later_rows([], stream, flow))

    def at_mach(self, before: State, index: int, mach: float) -> State:
        """Return the turbine with one row at this Mach number, and all upstream as `before`."""
        throat = before.passages[index].throat
        passage = expanded(self.turbine.gas, throat, before.flow, mach, self.blade_speeds[index])
        passages = self._through_later_rows(
            [*before.passages[:index], passage], passage.leaving, before.flow
        )
        return State(before.flow, passages, before.choked)

    def _through_later_rows(
        self, passages: list[Passage], stream: Stream, flow: float
    ) -> tuple[Passage, ...]:
        turbine, gas, done = self.turbine, self.turbine.gas, len(passages)
        for row, speed in zip(turbine.rows[done:], self.blade_speeds[done:], strict=True):
            throat = throat_of(turbine, row, stream, speed)
            passages.append(unchoked(gas, throat, flow, speed))
            stream = passages[-1].leaving
        return tuple(passages)

    def inlet(self, flow: float, *, with_mach: bool = True) -> Stream:
        """Return the stream before the first row. An inlet too narrow for the flow is sonic.

        The Mach number takes a search, and only Kacker and Okapuu's losses depend on it.
        """
        turbine, gamma, row = self.turbine, self.turbine.gas.gamma, self.turbine.rows[0]
        angle = math.radians(turbine.case.inlet_angle_deg)
        if not with_mach:
            return Stream(turbine.inlet_pressure, turbine.inlet_temperature, angle, 0.0)
        wanted = flow / (self._flux_scale * row.inlet_area * math.cos(angle))
        wanted = min(wanted, flow_function(gamma, 1))
        mach = find_root(
            lambda m: flow_function(gamma, m) - wanted, 0, 1, MACH_TOLERANCE, "the inlet flow"
        )
        return Stream(turbine.inlet_pressure, turbine.inlet_temperature, angle, mach)
