"""A figure that is described now and drawn later, unless the cache already holds it."""

from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class Picture:
    """`draw` is a module-level function with its arguments: plain values, arrays and dataclasses.

    The cache is keyed on those arguments, so give it what it shows and no more.
    """

    name: str
    caption: str
    draw: "partial[Figure]"
    note: str = ""
