"""The fires to simulate: every combination of a few states, and how often each happens."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import product
from typing import Any

import numpy as np

from reportgen.core.case import Case
from reportgen.core.constants import Array, Indices
from reportgen.core.evacuation.rules import BORDERLINE_RULES, EvacuationRules
from reportgen.core.fire import FireCurve
from reportgen.core.message import N_, Message
from reportgen.core.risk.positions import Site
from reportgen.core.smoke.settings import SmokeSettings, unread_by
from reportgen.core.traffic import Traffic, Vehicle, VehicleType
from reportgen.core.tunnel import MAIN, spaced_positions
from reportgen.core.ventilation import Plan

Label = str | Message  # a str is the user's own text
# A simulated case gives only its counts of people, and so has no borderline groups.
_OF_SCENARIOS = frozenset(BORDERLINE_RULES)


@dataclass(frozen=True)
class TrafficState:
    """Traffic, and the plan that working ventilation follows in it."""

    traffic: Traffic
    plan: Plan | None = None


@dataclass(frozen=True)
class Bus:
    """A bus that stands `distance` before the fire; on two-way roads, +1 heads towards +x."""

    type: VehicleType
    distance: float
    heading: int


def _with_curve(case: Case, curve: FireCurve) -> Case:
    return replace(case, fire=replace(case.fire, curve=curve))


def _with_position(case: Case, site: Site) -> Case:
    return replace(case, fire=replace(case.fire, at=site.at, leg=site.leg))


def _with_traffic(case: Case, state: TrafficState) -> Case:
    return replace(case, traffic=state.traffic, plan=state.plan)


def _with_pressure(case: Case, pressure: float) -> Case:
    return replace(case, air=replace(case.air, portal_pressure=pressure))


def _with_ventilation(case: Case, works: bool) -> Case:
    return case if works else replace(case, plan=None)


def _with_bus(case: Case, bus: Bus | None) -> Case:
    if bus is None:
        return case
    road, fire = case.fire_tube, case.fire
    two_way = road.forward_lanes and road.backward_lanes
    heading = bus.heading if two_way else 1 if road.forward_lanes else -1
    leg, at = fire.leg, fire.at - heading * bus.distance
    if leg != MAIN and at < 0:  # the queue of an exit ramp goes on in the main tube
        ramp = case.tunnel.branch(leg)
        leg, at = MAIN, ramp.at + ramp.serves * at
    at = min(max(at, 0.0), case.tunnel.leg(leg).length)
    return replace(case, vehicles=(*case.vehicles, Vehicle(at, bus.type, leg=leg)))


def _with_alarm(case: Case, works: bool) -> Case:
    if works:
        return case
    return replace(case, timeline=replace(case.timeline, sirens=None, lights=None))


@dataclass(frozen=True)
class Axis:
    """One way in which the fires differ.

    Its shares may depend on the states of the axes `given`, which are in the order of `AXES`. With
    a `unit`, its states are numbers. With `by_tube`, each state maps the id of a tube to its value.
    """

    title: str
    apply: Callable[[Case, Any], Case]
    shapes_smoke: bool = True
    given: tuple[str, ...] = ()
    unit: str = ""
    by_tube: bool = False


# In the order in which they are applied. Those that shape the smoke come first.
AXES = {
    "size": Axis(N_("Fire size"), _with_curve),
    "position": Axis(N_("Position of the fire"), _with_position, given=("traffic",), unit="m"),
    "traffic": Axis(N_("Traffic"), _with_traffic, by_tube=True),
    "pressure": Axis(N_("Portal pressure"), _with_pressure, unit="Pa", by_tube=True),
    "ventilation": Axis(N_("Ventilation"), _with_ventilation),
    "bus": Axis(
        N_("Bus in the queue"), _with_bus, shapes_smoke=False, given=("position", "traffic")
    ),
    "alarm": Axis(N_("Sirens and lights"), _with_alarm, shapes_smoke=False, given=("ventilation",)),
}
_OF_SMOKE = tuple(name for name, axis in AXES.items() if axis.shapes_smoke)
_OF_EVACUATION = tuple(name for name in AXES if name not in _OF_SMOKE)


def dimension(axis: str) -> int:
    """The place of one of `AXES` in an array of cases."""
    return list(AXES).index(axis)


@dataclass(frozen=True)
class AxisState:
    """One state of an axis. Its share is a number, or is nested by the states of the axes given."""

    value: Any
    label: Label
    share: float | tuple[Any, ...]


@dataclass(frozen=True)
class CaseGrid:
    """All that decides the consequences: each combination of the `values` by axis.

    A combination applies to the one of `bases`, by id, in whose tube its fire stands.

    Frequencies and names are kept apart, so that changing one costs no new simulation.
    """

    bases: Mapping[str, Case]
    values: Mapping[str, tuple[Any, ...]]

    @property
    def base(self) -> Case:
        """The first tube's case. Read only what all tubes share: the duration and the models."""
        return next(iter(self.bases.values()))

    @property
    def positions(self) -> tuple[Site, ...]:
        return self.values["position"]

    @property
    def length(self) -> float:
        """Of all the tubes, without their ramps."""
        return sum(base.tunnel.length for base in self.bases.values())

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(map(len, self.values.values()))

    @property
    def size(self) -> int:
        return math.prod(self.shape)

    @property
    def smoke_shape(self) -> tuple[int, ...]:
        """That of the smoke runs, which broadcasts over the cases."""
        return tuple(len(self.values[name]) if name in _OF_SMOKE else 1 for name in AXES)

    @property
    def smoke_runs(self) -> int:
        return math.prod(self.smoke_shape)

    @property
    def run_order(self) -> Indices:
        """The smoke runs, with those side by side that differ only in the fire's size."""
        return np.arange(self.smoke_runs).reshape(len(self.values["size"]), -1).T.ravel()

    @property
    def smoke_only(self) -> "CaseGrid":
        """Without what concerns only the evacuation: grids for which this is equal share smoke."""
        bare = self._with_bases(lambda base: base.smoke_only)
        return replace(bare, values={name: self.values[name] for name in _OF_SMOKE})

    @property
    def types(self) -> set[VehicleType]:
        """Of the vehicles in any case."""
        flows = (s.traffic.types for each in self.values["traffic"] for s in each.values())
        return {bus.type for bus in self.values["bus"] if bus}.union(*flows)

    @property
    def unread(self) -> frozenset[str]:
        """The evacuation rules that no case reads."""
        return self.base.evacuation.unread(self.types) | _OF_SCENARIOS

    @property
    def as_read(self) -> "CaseGrid":
        """Without what no case reads: grids for which this is equal have the same results."""
        unread = self.unread
        return self._with_bases(lambda base: _as_read(base, unread))

    def indices(self, run: int) -> dict[str, int]:
        """Those of one smoke run's states, by axis."""
        return dict(zip(AXES, map(int, np.unravel_index(run, self.smoke_shape)), strict=True))

    def fire(self, run: int) -> Case:
        """The case of one smoke run, with no bus and the alarm working."""
        indices = self.indices(run)
        tube = self.positions[indices["position"]].tube
        states = ((AXES[axis], self.values[axis][indices[axis]]) for axis in _OF_SMOKE)
        values = (value[tube] if axis.by_tube else value for axis, value in states)
        return _applied(self.bases[tube], _OF_SMOKE, values)

    def cases(self, fire: Case) -> Iterator[Case]:
        """The cases that share the smoke of one `fire`, in the order of the axes."""
        for values in product(*(self.values[name] for name in _OF_EVACUATION)):
            yield _applied(fire, _OF_EVACUATION, values)

    def with_exits_every(self, spacing: float) -> "CaseGrid":
        """In each main tube; ramps keep their own."""

        def respaced(base: Case) -> Case:
            exits = spaced_positions(spacing, base.tunnel.length, spacing)
            return replace(base, tunnel=replace(base.tunnel, exits=exits))

        return self._with_bases(respaced)

    def _with_bases(self, change: Callable[[Case], Case]) -> "CaseGrid":
        return replace(self, bases={tube: change(base) for tube, base in self.bases.items()})


def _as_read(case: Case, unread_rules: Iterable[str]) -> Case:
    """Return one tube's case, with the default in place of each value that is not read."""
    model = case.smoke.smoke
    rules = {name: getattr(EvacuationRules, name) for name in unread_rules}
    settings = {name: getattr(SmokeSettings, name) for name in unread_by(model)}
    return replace(
        case,
        tunnel=case.tunnel if model == "layered" else replace(case.tunnel, width=None),
        timeline=replace(case.timeline, detection=None, rescue=None),
        smoke=replace(case.smoke, **settings),
        evacuation=replace(case.evacuation, **rules),
    )


def _applied(case: Case, axes: Iterable[str], values: Iterable[Any]) -> Case:
    for axis, value in zip(axes, values, strict=True):
        case = AXES[axis].apply(case, value)
    return case


@dataclass(frozen=True)
class Likelihood:
    """Fires a year, and the states of each of `AXES` with their shares of those fires."""

    fires: float
    states: Mapping[str, tuple[AxisState, ...]]

    def grid(self, bases: Mapping[str, Case]) -> CaseGrid:
        return CaseGrid(bases, {a: tuple(state.value for state in self.states[a]) for a in AXES})

    @property
    def frequencies(self) -> Array:
        """Each case's yearly frequency, in the shape of its grid."""
        frequencies = np.array(self.fires)
        for name in AXES:
            frequencies = frequencies * self._shares(name)
        return frequencies

    def _shares(self, name: str) -> Array:
        """Return the shares of one axis, shaped to broadcast over the grid."""
        shares = np.array([state.share for state in self.states[name]])
        along = (name, *AXES[name].given)[: shares.ndim]
        shares = shares.transpose(np.argsort([dimension(axis) for axis in along]))
        return shares.reshape([len(self.states[axis]) if axis in along else 1 for axis in AXES])
