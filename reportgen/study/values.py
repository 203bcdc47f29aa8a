"""The single values of the study file, as annotations for the fields of a block."""

import datetime
import math
import os
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any, ClassVar

from pydantic import GetCoreSchemaHandler, GetJsonSchemaHandler
from pydantic_core import CoreSchema, core_schema

from reportgen.core.constants import ZERO_CELSIUS
from reportgen.study import limits
from reportgen.study.base import LANGUAGES, SHAPES, Context, shape_of
from reportgen.study.numbers import parse_number, split_number, tidy
from reportgen.study.quantities import parse_chainage, parse_date, parse_quantity
from reportgen.study.sources import named_path, no_such_file
from reportgen.study.spelling import fold, match, quoted, suggestion
from reportgen.study.tree import Null, Scalar, children, find
from reportgen.study.units import convert

# Some write 1.800 for 1800. Only in these units are thousands usual and three decimals not.
_DOTTED_THOUSANDS = re.compile(
    r"([1-9][0-9]{0,2}\.[0-9]{3}) ?(?:m|kW|(?:v[eé]h\w*|VL|PL)? ?/ ?[hjd]\w*)", re.I
)


class Value:
    """Reads the text of one value. A subclass says how, and what it takes."""

    json_types: ClassVar[tuple[str, ...]] = ("string", "number")

    def read(self, text: str, context: Context | None) -> Any:
        """The value, or a ValueError that says what was found and what is wanted."""
        raise NotImplementedError

    def takes(self) -> str:
        """What to write, in a few words."""
        raise NotImplementedError

    def show(self, value: Any) -> str:
        """A value as people would type it."""
        return str(value)

    def reading(self, value: Any, text: str) -> tuple[object, str]:
        """The value and unit that the list of inputs gives."""
        return value, ""

    def __get_pydantic_core_schema__(self, _: Any, handler: GetCoreSchemaHandler) -> CoreSchema:
        return core_schema.with_info_plain_validator_function(
            self._validate, metadata={"value": self}
        )

    def __get_pydantic_json_schema__(self, _: Any, handler: GetJsonSchemaHandler) -> dict[str, Any]:
        return {"type": list(self.json_types), "x-takes": self.takes()}

    def _validate(self, given: Any, info: core_schema.ValidationInfo) -> Any:
        if shape_of(given) != "<value>":
            raise ValueError(f"found {SHAPES[shape_of(given)]}; give {self.takes()}")
        text = given if isinstance(given, str) else str(given)
        if isinstance(given, Null) or not (text.strip() or isinstance(self, Words)):
            raise ValueError(f"is empty; give {self.takes()}")
        value = self.read(text, info.context)
        if info.context:
            info.context.readings[id(given)] = self.reading(value, text)
        return value


@dataclass(frozen=True)
class Quantity(Value):
    """A float in `unit` ("" for a pure number), plausible from `low` to `high` in that unit.

    `shown` is the unit of messages, where people use another.
    """

    unit: str
    low: float = -math.inf
    high: float = math.inf
    shown: str | None = None

    def read(self, text: str, context: Context | None) -> float:
        if self.unit and not re.search(r"[^0-9\s.,eE+−-]|[0-9] ?\+", text):
            parse_number(text)
            example = f"{text.strip()} {self.shown or self.unit}".replace(" 1/", " /")
            raise ValueError(f"found {quoted(text)} without a unit; add one, as in {example}")
        value = self.checked(parse_quantity(text, self.unit), text)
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
        x = super().read(text, context)
        start = context.start_chainage if context else 0.0
        length = (context.length if context else None) or limits.TUNNEL_LENGTH
        if parse_chainage(text) is not None:
            x = round(x - start, 6)
        if not 0 <= x <= length:
            origin = f" (chainage {start // 1000:.0f}+{start % 1000:03.0f})" if start else ""
            raise ValueError(
                f"found {quoted(text)}, which is outside the tunnel; give a position from "
                f"0 m{origin} to {length:g} m"
            )
        return x

    def _plausible(self, value: float, context: Context | None) -> bool:
        return value <= ((context.length if context else None) or limits.TUNNEL_LENGTH)

    def takes(self) -> str:
        return "a position in the tunnel"


@dataclass(frozen=True)
class Gradient(Quantity):
    """A slope. A bare 0.1 is more often meant as 0.1 % than as 10 %, so it is refused."""

    def read(self, text: str, context: Context | None) -> float:
        number, unit = split_number(text)
        if not unit and abs(number) >= 0.1:
            raise ValueError(f"found {quoted(text)} without a unit; write {number:g} %")
        return super().read(text, context)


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


class YesOrNo(Value):
    json_types = ("boolean", "string")

    def read(self, text: str, context: Context | None) -> bool:
        if fold(text) in ("true", "yes", "on", "oui", "vrai"):
            return True
        if fold(text) in ("false", "no", "off", "non", "faux"):
            return False
        raise ValueError(f"found {quoted(text)}; give {self.takes()}")

    def takes(self) -> str:
        return "true or false"

    def show(self, value: bool) -> str:
        return str(value).lower()


class Words(Value):
    """Text, or one text a language, of which the report's is taken."""

    json_types = ("string", "number", "object")

    def _validate(self, given: Any, info: core_schema.ValidationInfo) -> Any:
        if isinstance(given, Mapping):
            texts = {fold(language): text for language, text in given.items()}
            if not texts or not set(texts) <= set(LANGUAGES):
                raise ValueError("found a map; give text in quotes, or {fr: ..., en: ...}")
            language = info.context.language if info.context else LANGUAGES[0]
            given = texts.get(language, next(iter(texts.values())))
        return super()._validate(given, info)

    def read(self, text: str, context: Context | None) -> str:
        return str(text).strip()

    def takes(self) -> str:
        return "text"


class ShortName(Value):
    def read(self, text: str, context: Context | None) -> str:
        if len(text) > 100 or "\n" in text.strip():
            raise ValueError(f"found {quoted(text)}; give a name of at most 100 characters")
        return str(text).strip()

    def takes(self) -> str:
        return "a name"


class FileSafeName(Value):
    """A name that goes into file names, so it holds nothing that any system reads as a path."""

    def read(self, text: str, context: Context | None) -> str:
        name = str(text).strip()
        if len(name) > 60 or not re.fullmatch(r"[^\W_][\w-]*(?:\.[\w-]+){0,3}", name):
            raise ValueError(
                f"found {quoted(text)}; an id names files, so give at most 60 letters, digits, "
                "'-', '_' and inner dots, and put the rest in a title"
            )
        if re.fullmatch(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", name, re.I):
            raise ValueError(f"Windows allows no file called {quoted(name)}; choose another id")
        return name

    def takes(self) -> str:
        return "an id: letters, digits, - and _"


@dataclass(frozen=True)
class NameIn(Value):
    """The name of something that the study defines under the dotted `key`, as it is spelt there."""

    key: str

    def read(self, text: str, context: Context | None) -> str:
        if context is None:
            return str(text).strip()
        if self.key not in context.names:
            defined = children(find(context.tree, self.key))
            context.names[self.key] = {fold(name): str(name) for name, _ in defined}
        names = context.names[self.key]
        if fold(text) not in names:
            remedy = suggestion(text, names.values())
            raise ValueError(f"there is no {quoted(text)} in {self.key}; {remedy}")
        return names[fold(text)]

    def takes(self) -> str:
        return f"a name from {self.key}"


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


class Day(Value):
    def read(self, text: str, context: Context | None) -> datetime.date:
        return parse_date(text)

    def takes(self) -> str:
        return "a date"

    def reading(self, value: datetime.date, text: str) -> tuple[object, str]:
        return value.isoformat(), ""


@dataclass(frozen=True)
class OnDisk(Value):
    """An existing file or folder, named relative to the file that names it."""

    folder: bool = False

    def read(self, text: str, context: Context | None) -> Path:
        path = named_path(text, text.place.folder if isinstance(text, Scalar) else Path.cwd())
        if context and not self.folder:
            context.files[path] = None
        # Path.exists raises on a name that is too long or in a closed folder.
        if not os.path.exists(path):  # noqa: PTH110
            raise ValueError(no_such_file(text, path))
        if not (path.is_dir() if self.folder else path.is_file()):
            raise ValueError(f"found {quoted(text)}; give {self.takes()}")
        return path

    def takes(self) -> str:
        return "the path of a folder" if self.folder else "the path of a file"

    def reading(self, value: Path, text: str) -> tuple[object, str]:
        return text.strip().replace("\\", "/"), ""


Length = Annotated[float, Quantity("m", 0, limits.TUNNEL_LENGTH)]
Position = Annotated[float, Along()]
Area = Annotated[float, Quantity("m²", 2, 1000)]
Slope = Annotated[float, Gradient("", -0.2, 0.2, "%")]
Duration = Annotated[float, Quantity("s", 0, limits.DURATION, "min")]
Speed = Annotated[float, Quantity("m/s", 0, 100)]
AirVelocity = Annotated[float, Quantity("m/s", -20, 20)]
Temperature = Annotated[float, Quantity("K", ZERO_CELSIUS - 60, ZERO_CELSIUS + 2000, "°C")]
Pressure = Annotated[float, Quantity("Pa", 0, 200e6, "MPa")]
Power = Annotated[float, Quantity("W", 0, 1e9, "MW")]
Flow = Annotated[float, Quantity("m³/s", 0, 5000)]
Share = Annotated[float, Quantity("", 0, 1, "%")]
Number = Annotated[float, Quantity("", 0)]
PerYear = Annotated[float, Quantity("1/year", 0, 1e6)]
Count = Annotated[int, Whole()]
People = Annotated[float, Quantity("", 0, 500)]
Year = Annotated[int, Whole(1900, 2200)]
Flag = Annotated[bool, YesOrNo()]
Text = Annotated[str, Words()]
Name = Annotated[str, ShortName()]
Identifier = Annotated[str, FileSafeName()]
Date = Annotated[datetime.date, Day()]
FilePath = Annotated[Path, OnDisk()]
Folder = Annotated[Path, OnDisk(folder=True)]
