"""The single values of the study file, as annotations for the fields of a block."""

import datetime
import math
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

from pydantic import GetJsonSchemaHandler

from reportgen import limits
from reportgen.notation.numbers import parse_number, split_number, tidy
from reportgen.notation.quantities import parse_quantity
from reportgen.notation.spelling import fold, match, quoted, suggestion
from reportgen.notation.units import convert
from reportgen.study.reading.block import (
    Context,
)
from reportgen.study.reading.positions import x_in_branch, x_of
from reportgen.study.reading.single import Value
from reportgen.study.reading.words import Day, FileSafeName, OnDisk, ShortName, Words, YesOrNo
from reportgen.study.text.tree import children, find

# Some write 1.800 for 1800. Only in these units are thousands usual and three decimals not.
_DOTTED_THOUSANDS = re.compile(
    r"([1-9][0-9]{0,2}\.[0-9]{3}) ?"
    r"(?:m|m[eè]t(?:re|er)s|kW|vp[hdj]|[^\W\d]*\.? ?(?:/|p[ae]r) ?[hjd]\w*)",
    re.I,
)


@dataclass(frozen=True)
class Quantity(Value):
    """A float in `unit` ("" for a pure number), plausible from `low` to `high` in that unit.

    `shown` is the unit of messages, where people use another. `understood` is a unit that a
    pure number may be typed with.
    """

    unit: str
    low: float = -math.inf
    high: float = math.inf
    shown: str | None = None
    understood: str = ""

    def read(self, text: str, context: Context | None) -> float:
        if self.unit and not re.search(r"[^0-9\s.,eE+−-]|[0-9] ?\+", text):
            in_metres = parse_number(text) >= 1000 and self.shown == "km"
            unit = self.unit if in_metres else self.shown or self.unit
            example = f"{text.strip()} {unit}".replace(" 1/", " /")
            raise ValueError(f"found {quoted(text)} without a unit; add one, as in {example}")
        value = self.checked(parse_quantity(text, self._unit_of(text)), text)
        dotted = _DOTTED_THOUSANDS.fullmatch(tidy(text))
        if dotted and self._plausible(1000 * value, context):
            whole, small = dotted[1].replace(".", ""), float(dotted[1])
            short = f"{small:g}" if len(f"{small:g}") < len(dotted[1]) else f"{dotted[1]}0"
            raise ValueError(
                f"'{dotted[1]}' is ambiguous here: it can be read as {whole} or as {small:g}; "
                f"write {whole} or {short}"
            )
        return value

    def _plausible(self, value: float, context: Context | None) -> bool:
        return self.low <= value <= self.high

    def _unit_of(self, text: str) -> str:
        return self.understood if self.understood and split_number(text)[1] else self.unit

    def checked(self, value: float, text: str) -> float:
        slack = 1e-12 * abs(value)  # a bound typed in another unit is still within bounds
        if self.low - slack <= value <= self.high + slack:
            return min(max(value, self.low), self.high)
        message = f"found {quoted(text)}, which is not plausible; give {self._range()}"
        if self.shown == "%" and not split_number(text)[1]:
            message += f" (without %, {text.strip()} means {self.show(value)})"
        raise ValueError(message)

    def show(self, value: float) -> str:
        unit = self.unit if self.shown is None else self.shown
        if unit == "min" and value % 60:
            unit = self.unit
        return f"{convert(value, self.unit, unit):.6g} {unit}".replace(" 1/", " /").strip()

    def takes(self) -> str:
        return self._range()

    def reading(self, value: Any, text: str) -> tuple[object, str]:
        return value, self.unit

    def _range(self) -> str:
        if math.isfinite(self.low) and math.isfinite(self.high):
            return f"{self.show(self.low)} to {self.show(self.high)}"
        if math.isfinite(self.low):
            return f"{self.show(self.low)} or more"
        if math.isfinite(self.high):
            return f"{self.show(self.high)} or less"
        return f"a quantity in {self.shown or self.unit}" if self.unit else "a number"


@dataclass(frozen=True)
class Along(Quantity):
    """A position in the tunnel: a distance from the start portal, or a chainage."""

    unit: str = "m"

    def read(self, text: str, context: Context | None) -> float:
        if context and context.branch:
            return x_in_branch(text, super().read(text, context), *context.branch)
        length = (context.length if context else None) or limits.TUNNEL_LENGTH
        return x_of(
            text, super().read(text, context), context.chainage if context else None, length
        )

    def _plausible(self, value: float, context: Context | None) -> bool:
        return value <= ((context.length if context else None) or limits.TUNNEL_LENGTH)

    def takes(self) -> str:
        return "a position in the tunnel"


@dataclass(frozen=True)
class Gradient(Quantity):
    """A slope. A bare 0.1 is more often meant as 0.1 % than as 10 %, so it is refused."""

    def read(self, text: str, context: Context | None) -> float:
        number, unit = split_number(text)
        if re.match(r"[°º˚]|deg", unit, re.IGNORECASE):
            percent = 100 * math.tan(math.radians(number))
            raise ValueError(f"found {quoted(text)}; give a slope in per cent: {percent:.3g} %")
        if not unit and abs(number) >= 0.1:
            raise ValueError(f"found {quoted(text)} without a unit; write {number:g} %")
        return super().read(text, context)


class Angle(Value):
    """Typed in degrees, up to a right angle, and held in radians."""

    def read(self, text: str, context: Context | None) -> float:
        number, unit = split_number(text)
        if fold(unit) == "rad":
            number = math.degrees(number)
        elif not re.fullmatch(r"[°º˚]|deg(r[eé]e?s?)?\.?", unit, re.IGNORECASE):
            raise ValueError(f"found {quoted(text)}; give an angle in degrees, as in 20°")
        if not 0 <= number <= 90:
            raise ValueError(f"found {quoted(text)}, which is not plausible; give {self.takes()}")
        return math.radians(number)

    def takes(self) -> str:
        return "0° to 90°"

    def reading(self, value: Any, text: str) -> tuple[object, str]:
        return round(math.degrees(value), 9), "°"


@dataclass(frozen=True)
class Whole(Value):
    low: int = 0
    high: int = 1_000_000_000

    def read(self, text: str, context: Context | None) -> int:
        number = parse_number(text)
        if not number.is_integer() or not self.low <= number <= self.high:
            raise ValueError(f"found {quoted(text)}; give {self.takes()}")
        return int(number)

    def takes(self) -> str:
        if self.low == self.high:
            return str(self.low)
        return f"a whole number from {self.low} to {self.high}"


@dataclass(frozen=True)
class NameIn(Value):
    """The name of something that the study defines under the dotted `key`, as it is spelt there.

    `others` are names that need no defining.
    """

    key: str
    others: tuple[str, ...] = ()

    def read(self, text: str, context: Context | None) -> str:
        if context is None:
            return str(text).strip()
        if self.key not in context.names:
            defined = children(find(context.tree, self.key))
            context.names[self.key] = {fold(name): str(name) for name, _ in defined}
        names = context.names[self.key] | {name: name for name in self.others}
        if fold(text) not in names:
            remedy = suggestion(text, names.values())
            raise ValueError(f"there is no {quoted(text)} in {self.key}; {remedy}")
        return names[fold(text)]

    def takes(self) -> str:
        return " or ".join((*self.others, f"a name from {self.key}"))


@dataclass(frozen=True)
class OneOf(Value):
    """A choice among names that are data, where a Literal would repeat them."""

    names: tuple[str, ...]

    def read(self, text: str, context: Context | None) -> str:
        if (name := match(text, self.names)) is None:
            raise ValueError(f"found {quoted(text)}; {suggestion(text, self.names)}")
        return str(name)

    def takes(self) -> str:
        return "one of " + ", ".join(self.names)

    def __get_pydantic_json_schema__(self, _: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        return {"enum": list(self.names)}


Length = Annotated[float, Quantity("m", 0, limits.TUNNEL_LENGTH)]
Position = Annotated[float, Along()]
Area = Annotated[float, Quantity("m²", 2, 1000)]
Slope = Annotated[float, Gradient("", -0.2, 0.2, "%")]
Duration = Annotated[float, Quantity("s", 0, limits.DURATION, "min")]
AirVelocity = Annotated[float, Quantity("m/s", -20, 20)]
Power = Annotated[float, Quantity("W", 0, 1e9, "MW")]
Share = Annotated[float, Quantity("", 0, 1, "%")]
PerYear = Annotated[float, Quantity("1/year", 0, 1e6)]
People = Annotated[float, Quantity("", 0, 500)]
Year = Annotated[int, Whole(1900, 2200)]
Flag = Annotated[bool, YesOrNo()]
Text = Annotated[str, Words()]
Name = Annotated[str, ShortName()]
Identifier = Annotated[str, FileSafeName()]
Date = Annotated[datetime.date, Day()]
FilePath = Annotated[Path, OnDisk()]
Folder = Annotated[Path, OnDisk(folder=True)]
