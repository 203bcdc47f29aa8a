"""The time and memory that a study asks for, estimated before any of it is spent.

Each list of a study has a limit, but their products do not. A study whose products are heavy gets
a notice, and one that no machine could finish is refused. The rates are indicative: they were
measured on one machine, those of a grid by `benchmarks/memory.py`, and give an order of magnitude.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace

from reportgen import limits
from reportgen.core.constants import DAY, HOUR, MINUTE, YEAR
from reportgen.core.smoke.settings import SmokeSettings
from reportgen.study.blocks.risk.simulation import SimulationBlock
from reportgen.study.blocks.scenario import Scenario
from reportgen.study.blocks.ventilation import ZonedPlan
from reportgen.study.model import StudyModel
from reportgen.study.reading.block import Fault

# What earns a notice. Progress is shown between fires, but not within one.
_LONG_FIRE, _LONG_STUDY = 30.0, 10 * MINUTE  # s of one core
_MUCH_MEMORY = 2e9  # bytes

# By smoke model. A layered scenario is also run on section means, which its figures include.
_CELL_STEP_SECONDS = {"section-mean": 15e-9, "layered": 110e-9}
_KEPT_BYTES_A_POINT = {"section-mean": 80, "layered": 125}  # until the report is written
_PASSING_BYTES_A_POINT = {"section-mean": 100, "layered": 235}  # more, while a fire is calculated
_JUNCTION_SECONDS = 1e-9  # at each time step, times the cube of the number of branches
_DEVICE_SECONDS, _DEVICE_STEP_SECONDS, _DEVICE_BYTES = 6e-6, 0.4e-6, 50  # a damper, a place of fans
_VEHICLE_SECONDS, _VEHICLE_BYTES = 90e-6, 4500
_PROBE_RECORD_SECONDS, _PROBE_RECORD_BYTES = 30e-6, 1700
_AIR_SPEED = 5.0  # m/s, indicative: no time step is longer than the air takes to cross a cell
# For 2 min after each step of a plan, records are five times as close (see core/smoke/times.py).
_CLOSER_RECORDS = 8 * MINUTE  # the duration that would add as many


@dataclass(frozen=True)
class Demand:
    """One part of what the fire at `key` asks for: `seconds` of one core, and memory in bytes.

    There are `count` such fires. `kept` memory adds up over them, and `passing` memory is freed
    after each.
    """

    cause: str
    remedy: str
    seconds: float = 0.0
    kept: float = 0.0
    passing: float = 0.0
    key: str = ""
    count: int = 1


@dataclass(frozen=True)
class Workload:
    """All that a study asks for."""

    demands: Sequence[Demand]

    @property
    def seconds(self) -> float:
        """The time on one core."""
        return sum(each.count * each.seconds for each in self.demands)

    @property
    def memory(self) -> float:
        """The peak, in bytes, over that of the program itself."""
        passing = max((each.passing for each in self.demands), default=0.0)
        return sum(each.count * each.kept for each in self.demands) + passing

    def refusals(self) -> Iterator[Fault]:
        """Yield a fault for the time, and one for the memory, that no machine has."""
        if self.seconds > limits.WORK:
            yield self._of_time(f"over the limit of {_span(limits.WORK)}")
        if self.memory > limits.MEMORY:
            yield self._of_memory(f"over the limit of {_size(limits.MEMORY)}")

    def notices(self) -> Iterator[Fault]:
        """Yield what a user should know before waiting for the results."""
        if self.seconds > _LONG_STUDY or any(each.seconds > _LONG_FIRE for each in self.demands):
            yield self._of_time("unless its results are in the cache")
        if self.memory > _MUCH_MEMORY:
            yield self._of_memory("so the machine may run short")

    def _of_time(self, remark: str) -> Fault:
        most = max(self.demands, key=lambda each: each.count * each.seconds)
        return _told(most, f"{_span(self.seconds)} of one core, {remark}")

    def _of_memory(self, remark: str) -> Fault:
        most = max(self.demands, key=lambda each: each.kept + each.passing)
        return _told(most, f"{_size(self.memory)} of memory, {remark}")


def _told(most: Demand, need: str) -> Fault:
    message = f"the study may need about {need}. Its largest part is here, {most.cause}"
    return Fault(most.key, f"{message}; to need less, {most.remedy}")


def _span(seconds: float) -> str:
    units = ((YEAR, "years"), (DAY, "days"), (HOUR, "h"), (MINUTE, "min"), (1, "s"))
    length, name = next((unit for unit in units if seconds >= 2 * unit[0]), units[-1])
    return f"{seconds / length:,.0f} {name}"


def _size(memory: float) -> str:
    return f"{memory / 1e9:,.0f} GB"


def demands_of(model: StudyModel, runs: Iterable[tuple[str, Scenario]]) -> Iterator[Demand]:
    """Yield what one tube asks for. `runs` are its scenarios and sensitivities, with their keys."""
    tube, copies = _Tube.of(model), 2 if model.game else 1  # GAME's reference runs them again
    for key, run in runs:
        demands = (
            *tube.fire(run.model, run.duration, _plan_steps(model, run.ventilation)),
            _queue(_vehicles(model, run)),
            _probes(len(run.probes), run.duration / run.model.output_interval),
        )
        yield from (replace(each, key=each.key or key, count=copies) for each in demands)
    if model.risk and model.risk.simulation:
        yield from _simulated(model, model.risk.simulation, tube)


@dataclass(frozen=True)
class _Tube:
    """What each fire in a tube has to calculate."""

    length: float  # m, with the branches
    branches: int
    blowers: int  # places with jet fans, and injectors
    dampers: int

    @classmethod
    def of(cls, model: StudyModel) -> "_Tube":
        plant = model.ventilation
        fans = sum(bank.count // bank.abreast if bank.at is None else 1 for bank in plant.jet_fans)
        dampers = sum(duct.outline[0] for duct in (*plant.extraction, *plant.supply))
        branches = len(model.tunnel.branches)
        return cls(model.tunnel.total_length, branches, fans + len(plant.injectors), dampers)

    def fire(self, settings: SmokeSettings, duration: float, plan_steps: int) -> Iterator[Demand]:
        """Yield what the smoke model asks for one fire."""
        cells = self.length / settings.cell_size
        yield self._time_steps(settings, duration, cells)
        yield _grid(settings, duration + min(plan_steps * _CLOSER_RECORDS, 4 * duration), cells)
        yield self._equipment(plan_steps, cells)

    def _time_steps(self, settings: SmokeSettings, duration: float, cells: float) -> Demand:
        steps = duration / min(settings.time_step, settings.cell_size / _AIR_SPEED)
        each = (cells + self.blowers) * _CELL_STEP_SECONDS[settings.smoke]
        return Demand(
            f"{steps:,.0f} time steps on {cells:,.0f} cells",
            "give a shorter duration, or a larger model.time_step or cell size",
            seconds=steps * (each + _JUNCTION_SECONDS * self.branches**3),
        )

    def _equipment(self, plan_steps: int, cells: float) -> Demand:
        devices = self.dampers + self.blowers
        # In floats: a row for each start and end of a ramp, and each blower's reach both ways.
        timetable = 3 * plan_steps * (2 * plan_steps + 4 * cells + 2 * self.blowers)
        return Demand(
            f"{self.dampers:,} dampers, {self.blowers:,} places of fans and {plan_steps:,} steps",
            "give fewer of them",
            seconds=devices * (_DEVICE_SECONDS + plan_steps * _DEVICE_STEP_SECONDS),
            passing=devices * _DEVICE_BYTES + 8 * (timetable + 2 * self.blowers * cells),
            key="ventilation",
        )


def _grid(settings: SmokeSettings, recorded: float, cells: float) -> Demand:
    points = cells * recorded / settings.output_interval
    return Demand(
        f"a grid of about {points:,.0f} points",
        "give fewer or shorter fires, or a larger cell size or model.output_interval",
        kept=points * _KEPT_BYTES_A_POINT[settings.smoke],
        passing=points * _PASSING_BYTES_A_POINT[settings.smoke],
    )


def _queue(vehicles: float) -> Demand:
    cause, remedy = f"a queue of {vehicles:,.0f} vehicles", "split the scenarios between studies"
    return Demand(cause, remedy, vehicles * _VEHICLE_SECONDS, vehicles * _VEHICLE_BYTES)


def _probes(probes: int, times: float) -> Demand:
    cause, remedy = f"{probes} probes at {times:,.0f} times", "give fewer probes"
    records = probes * times
    return Demand(cause, remedy, records * _PROBE_RECORD_SECONDS, records * _PROBE_RECORD_BYTES)


def _vehicles(model: StudyModel, run: Scenario) -> float:
    """Return about how many vehicles can stand in the tube."""
    if run.traffic is None:
        return len(run.vehicles)
    tunnel, traffic = model.tunnel, model.traffic[run.traffic]
    room = (tunnel.lanes.forward + tunnel.lanes.backward) * tunnel.length / run.evacuation.spacing
    if not traffic.congested and traffic.speed:
        entries = (traffic.forward, traffic.backward, *traffic.entering.values())
        flow = sum(sum(flows.values()) for flows in entries)
        entering = run.duration if run.timeline.closure is None else run.timeline.closure
        room = min(room, flow * (entering + tunnel.length / traffic.speed))
    return len(run.vehicles) + room


def _plan_steps(model: StudyModel, name: str | None) -> int:
    """Return the most steps that one fire meets in a plan."""
    plan = model.ventilation.plans[name] if name else ()
    return max(len(z.steps) for z in plan.zones) if isinstance(plan, ZonedPlan) else len(plan)


def _simulated(model: StudyModel, block: SimulationBlock, tube: _Tube) -> Iterator[Demand]:
    """Yield what the simulated fires ask for. Each is forgotten once its people are counted."""
    positions = block.positions * (1 + len(block.variants))
    if drawn := block.uncertainty:
        positions += (drawn.positions or block.positions) * drawn.samples
    fires = positions * len(block.sizes) * len(block.traffic) * (len(block.portal_pressures) or 1)
    settings = replace(model.model, cell_size=block.cell_size or model.model.cell_size)
    steps = _plan_steps(model, block.ventilation.plan if block.ventilation else None)
    for each in tube.fire(settings, block.duration, steps):
        yield Demand(
            f"{fires:,} fires, each with {each.cause}",
            f"{each.remedy}, or fewer positions",
            seconds=each.seconds,
            passing=each.kept + each.passing,
            key="risk.simulation",
            count=fires,
        )
