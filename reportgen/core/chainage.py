"""The road's own measure of a place, beside x, the distance from the start portal."""

from dataclasses import dataclass
from typing import Literal

# 12+450, 12.45 and 12450
Form = Literal["km+m", "km", "m"]


@dataclass(frozen=True)
class Chainage:
    """`start` is that of the start portal, in metres. `prefix` and `form` are as typed.

    >>> falling = Chainage(13_400, falling=True)
    >>> falling.at(500), falling.x_of(12_900)
    (12900, 500)
    """

    start: float = 0.0
    falling: bool = False
    prefix: str = ""
    form: Form = "km+m"

    def at(self, x: float) -> float:
        return round(self.start - x if self.falling else self.start + x, 6)

    def x_of(self, chainage: float) -> float:
        return round(self.start - chainage if self.falling else chainage - self.start, 6)
