"""A scenario's fire."""

from itertools import pairwise
from typing import Annotated

from pydantic import AfterValidator, Field, ValidationInfo

from reportgen.core.fire import STANDARD_FIRES, FireCurve
from reportgen.study.base import Block, ByShape, Fault, Faults
from reportgen.study.new_energy import VentingTank
from reportgen.study.sheet_files import SheetFile
from reportgen.study.values import Duration, Flag, OneOf, Position, Power

_LEAST_PEAK = 1e3  # W; under this, the prefix was forgotten

Points = tuple[tuple[float, float], ...]


def _curve(given: str | Points | SheetFile, info: ValidationInfo) -> FireCurve:
    if isinstance(given, str):
        return STANDARD_FIRES[given].curve
    if isinstance(given, SheetFile):
        from reportgen.study.sheets.curves import read_fire_curve

        return FireCurve(given.read(read_fire_curve, info.context))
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


class FireBlock(Block):
    at: Position = Field(description="Where the burning vehicle stops")
    curve: Curve = Field(
        description="Heat release: a standard fire, points of [time, power], or a table"
    )
    under_ventilated: Flag = Field(False, description="Take the higher yield of CO")
    venting_tank: VentingTank | None = Field(
        None, description="A gas tank that vents into the fire and adds to its power"
    )
