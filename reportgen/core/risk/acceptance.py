"""Lines that an F-N curve is compared with."""

from dataclasses import dataclass, replace

from reportgen.core.message import N_, Message


@dataclass(frozen=True)
class AcceptanceLine:
    """At most `constant / N**exponent` a year of N or more fatalities, for N from `start`."""

    name: str | Message  # a str is the study's own text
    constant: float
    exponent: float
    start: float = 1.0
    per_km: bool = False
    source: str = ""

    def for_length(self, length: float) -> "AcceptanceLine":
        """The line for a whole tube."""
        scale = length / 1000 if self.per_km else 1.0
        return replace(self, constant=self.constant * scale, per_km=False)

    def limit(self, fatalities: float) -> float:
        """The frequency on the line.

        >>> DUTCH.for_length(2500).limit(10)
        0.0025
        """
        return float(self.constant / fatalities**self.exponent)


DUTCH = AcceptanceLine(Message("Dutch criterion"), 0.1, 2, 10, True, N_("Warvw, article 6"))
