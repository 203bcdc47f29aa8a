"""A scenario's fire."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated

from pydantic import AfterValidator, Field, ValidationInfo

from reportgen.core.fire import STANDARD_FIRES, FireCurve
from reportgen.core.message import Finding, Message
from reportgen.study.blocks.new_energy import VentingTank
from reportgen.study.blocks.places import Placed
from reportgen.study.reading.block import ByShape, Fault, Faults
from reportgen.study.reading.sheet_files import SheetFile
from reportgen.study.reading.values import Duration, Flag, OneOf, Position, Power

_LEAST_PEAK = 1e3  # W; under this, the prefix was forgotten

Points = tuple[tuple[float, float], ...]


def _curve(given: str | Points | SheetFile, info: ValidationInfo) -> FireCurve:
    if isinstance(given, str):
        return STANDARD_FIRES[given].curve
    if isinstance(given, SheetFile):
        from reportgen.exchange.sheets.curves import read_fire_curve

        given = given.read(read_fire_curve, info.context).points
    if len(given) < 2:
        raise ValueError("needs two points or more, as in [[0 s, 0 MW], [10 min, 30 MW]]")
    for index, ((before, _), (time, _)) in enumerate(pairwise(given), 1):
        if time <= before:
            message = f"{time:g} s does not come after {before:g} s; times must increase"
            raise Faults(Fault((index,), message))
    curve = FireCurve(given)
    if 0 < curve.peak < _LEAST_PEAK:
        raise ValueError(f"peaks at {curve.peak:g} W, which is not plausible; write MW or kW")
    return curve


_TYPED = (
    Annotated[str, OneOf(tuple(STANDARD_FIRES))] | tuple[tuple[Duration, Power], ...] | SheetFile
)
Curve = Annotated[FireCurve, ByShape(_TYPED), AfterValidator(_curve)]


class FireBlock(Placed):
    at: Position = Field(description="Where the burning vehicle stops")
    curve: Curve = Field(
        description="Heat release: a standard fire, points of [time, power], or a table"
    )
    under_ventilated: Flag = Field(False, description="Take the higher yield of CO")
    venting_tank: VentingTank | None = Field(
        None, description="A gas tank that vents into the fire and adds to its power"
    )

    def findings(self, duration: float) -> Iterator[Finding]:
        peak, reached = self.curve.peak, _most(self.curve, duration)
        if reached < peak * (1 - 1e-9):
            told = Message(
                "The fire reaches its peak of {peak:n} MW at {time:exact-time}, after the end of "
                "the scenario. Within the scenario it releases {reached:n} MW at most.",
                peak=peak / 1e6,
                time=self.curve.time_to_reach(peak),
                reached=reached / 1e6,
            )
            yield Finding("peak-after-end", told)


def curve_faults(curve: FireCurve, duration: float) -> Iterator[Fault]:
    if curve.peak and not _most(curve, duration):
        first = next(time for time, power in curve.points if power)
        start = max((time for time, _ in curve.points if time < first), default=first)
        message = (
            f"releases no heat until {start:g} s, and the duration studied is {duration:g} "
            "s; count its times from ignition, which is 0"
        )
        yield Fault("curve", message)


def _most(curve: FireCurve, until: float) -> float:
    earlier = (power for time, power in curve.points if time <= until)
    return max([float(curve.power(until)), *earlier])
