"""How often trigger events occur (CETU 2023 §4.1)."""

from dataclasses import astuple, dataclass
from typing import Literal, get_args

from reportgen.core.defaults import default
from reportgen.core.message import N_
from reportgen.core.traffic import LIGHT_TYPES, VEHICLE_TYPES, VehicleType

FrequencyClass = Literal["A", "B", "C", "D", "E", "F"]
Severity = Literal["I", "II", "III", "IV", "V"]
NationalEvent = Literal["accident", "car-fire", "hgv-fire"]

RATE_DISTANCE = 1e8  # veh·km; rates are counted per this much traffic
CONFIDENCE = 0.95

FREQUENCY_CLASSES: dict[FrequencyClass, str] = {
    "A": N_("Very frequent"),
    "B": N_("Frequent"),
    "C": N_("Occasional"),
    "D": N_("Rare"),
    "E": N_("Very rare"),
    "F": N_("Extremely rare"),
}
SEVERITIES: dict[Severity, str] = {
    "I": N_("Minor or none"),
    "II": N_("Significant"),
    "III": N_("Critical"),
    "IV": N_("Catastrophic"),
    "V": N_("Major catastrophe"),
}
# The traffic to which each national rate applies.
EXPOSED: dict[NationalEvent, tuple[VehicleType, ...]] = {
    "accident": VEHICLE_TYPES,
    "car-fire": LIGHT_TYPES,
    "hgv-fire": ("hgv",),
}


def _rate(value: float, label: str) -> float:
    return default(
        value, "", label, "cited", "CETU-INERIS", within=(1e-6, 1e4), understood="/10⁸ veh·km"
    )


def _lower_bound(value: float, label: str) -> float:
    return default(
        value,
        "",
        label,
        "indicative",
        N_("Usual practice"),
        within=(1e-9, 1e3),
        understood="1/year",
    )


@dataclass(frozen=True)
class NationalRates:
    """Events per 10⁸ veh·km of the vehicles concerned, and when a local record replaces them."""

    accident: float = _rate(41.0, N_("Accidents per 10⁸ veh·km"))
    car_fire: float = _rate(2.0, N_("Car fires per 10⁸ veh·km"))
    hgv_fire: float = _rate(3.0, N_("HGV fires per 10⁸ veh·km"))
    significant_events: float = default(
        10.0,
        "",
        N_("Events needed for a local rate"),
        "chosen",
        N_("The 95 % interval is then within a factor of about two"),
        within=(1, 1000),
    )

    def of(self, event: NationalEvent) -> float:
        rates = {"accident": self.accident, "car-fire": self.car_fire, "hgv-fire": self.hgv_fire}
        return rates[event]


@dataclass(frozen=True)
class FrequencyScale:
    """The yearly frequency at which each class starts; class F takes the rest."""

    a: float = _lower_bound(1.0, N_("Events a year from which the class is A"))
    b: float = _lower_bound(0.1, N_("Events a year from which the class is B"))
    c: float = _lower_bound(0.01, N_("Events a year from which the class is C"))
    d: float = _lower_bound(1e-3, N_("Events a year from which the class is D"))
    e: float = _lower_bound(1e-4, N_("Events a year from which the class is E"))

    @property
    def bounds(self) -> tuple[float, ...]:
        return astuple(self)

    def classify(self, per_year: float) -> FrequencyClass:
        """A frequency on a boundary takes the more frequent class.

        >>> FrequencyScale().classify(0.1), FrequencyScale().classify(0.099)
        ('B', 'C')
        """
        classes: tuple[FrequencyClass, ...] = get_args(FrequencyClass)
        return classes[sum(per_year < bound * (1 - 1e-12) for bound in self.bounds)]


@dataclass(frozen=True)
class LocalRate:
    """`events` counted over `vehicle_km`; `rate`, `low` and `high` are per 10⁸ veh·km."""

    events: int
    vehicle_km: float
    rate: float
    low: float
    high: float


def yearly_frequency(rate: float, vehicle_km: float, share: float = 1.0) -> float:
    """Events a year, from a `rate` per 10⁸ veh·km and the veh·km driven in a year.

    `share` is the part of those events that the trigger stands for.

    >>> yearly_frequency(3, 2e6, 0.5)
    0.03
    """
    return rate * vehicle_km / RATE_DISTANCE * share


def poisson_interval(events: int, confidence: float = CONFIDENCE) -> tuple[float, float]:
    """The exact two-sided interval of a Poisson mean, given one count.

    Its bounds are χ²(α/2; 2n)/2 and χ²(1 - α/2; 2n + 2)/2, with α = 1 - confidence.

    >>> [round(bound, 2) for bound in poisson_interval(10)]
    [4.8, 18.39]
    """
    from scipy.special import gammaincinv

    tail = (1 - confidence) / 2
    low = float(gammaincinv(events, tail)) if events else 0.0
    return low, float(gammaincinv(events + 1, 1 - tail))


def local_rate(events: int, vehicle_km: float) -> LocalRate:
    low, high = poisson_interval(events)
    scale = RATE_DISTANCE / vehicle_km
    return LocalRate(events, vehicle_km, events * scale, low * scale, high * scale)
