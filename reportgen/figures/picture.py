"""A figure that is described now and drawn later, unless the cache already holds it."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class TimeAxis:
    """Where a graph shows time, which runs upwards, for the replay's cursor.

    Places are shares of the picture's width, from its left and top edges.
    """

    left: float
    right: float
    times: tuple[float, ...]  # s; the scale is even between them
    depths: tuple[float, ...]
    repeats: tuple[float, ...] = (0.0,)  # added to the depths, for each graph of a stack


@dataclass(frozen=True)
class Picture:
    """`draw` is a module-level function with its arguments: plain values, arrays and dataclasses.

    The cache is keyed on those arguments, so give it what it shows and no more. `alt` says in
    a sentence or two what the figure shows, to someone who cannot see it; else the caption does.
    """

    name: str
    caption: str
    draw: "partial[Figure]"
    note: str = ""
    alt: str = ""
    fonts: tuple[str, ...] = ()  # files for the scripts that ours lack; the report sets them
    time_axis: TimeAxis | None = None


@dataclass(frozen=True)
class Spare:
    """A picture that is described only if it is printed, written to a file or asked for."""

    name: str
    caption: str
    describe: Callable[[], Picture]

    @classmethod
    def of(cls, picture: Picture) -> "Spare":
        return cls(picture.name, picture.caption, lambda: picture)

    def with_fonts(self, fonts: tuple[str, ...]) -> "Spare":
        return replace(self, describe=lambda: replace(self.picture, fonts=fonts))

    @cached_property
    def picture(self) -> Picture:
        return self.describe()
