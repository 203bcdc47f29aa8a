"""What follows the accident of a hydrogen car in a tunnel (Lee and Ryu 2022, §3.2)."""

from dataclasses import dataclass
from typing import Literal, get_args

from reportgen.core.defaults import default
from reportgen.core.message import N_
from reportgen.core.risk.event_tree import EventBranch, EventTree

Outcome = Literal["not-serious", "fire", "jet-fire", "vce", "tank-rupture"]
FireType = Literal["engulfing", "partial", "local"]
OUTCOMES: tuple[Outcome, ...] = get_args(Outcome)
FIRE_TYPES: tuple[FireType, ...] = get_args(FireType)

_TREE = N_("Lee and Ryu 2022, §3.2.1")
_IGNITION = N_("Lee and Ryu 2022, table 2")
_RELIEF = N_("Lee and Ryu 2022, table 3")


def _chance(value: float, label: str, source: str) -> float:
    return default(value, "", label, "cited", source, within=(0, 1))


def _flow(value: float, label: str) -> float:
    return default(value, "kg/s", label, "cited", _IGNITION, within=(1e-4, 1000))


@dataclass(frozen=True)
class Branching:
    fire: float = _chance(0.05, N_("Probability of a fire after the accident"), _TREE)
    leak: float = _chance(0.1, N_("Probability of a hydrogen leak"), _TREE)
    poor_ventilation: float = _chance(0.1, N_("Probability of poor ventilation"), _TREE)
    immediate_ignition: float = _chance(0.098, N_("Immediate ignition, average"), _IGNITION)
    delayed_ignition: float = _chance(0.049, N_("Delayed ignition, average"), _IGNITION)
    relief_failure: float = _chance(0.5, N_("Probability that the device fails, any fire"), _TREE)


@dataclass(frozen=True)
class Ignition:
    """The probabilities of ignition for three classes of release."""

    small_under: float = _flow(0.125, N_("A release is small under"))
    large_over: float = _flow(6.25, N_("A release is large over"))
    small_immediate: float = _chance(0.008, N_("Immediate ignition, small release"), _IGNITION)
    small_delayed: float = _chance(0.004, N_("Delayed ignition, small release"), _IGNITION)
    medium_immediate: float = _chance(0.053, N_("Immediate ignition, medium release"), _IGNITION)
    medium_delayed: float = _chance(0.027, N_("Delayed ignition, medium release"), _IGNITION)
    large_immediate: float = _chance(0.23, N_("Immediate ignition, large release"), _IGNITION)
    large_delayed: float = _chance(0.12, N_("Delayed ignition, large release"), _IGNITION)

    @property
    def classes(self) -> tuple[tuple[float, float], ...]:
        """Immediate and delayed, from the smallest release to the largest."""
        return (
            (self.small_immediate, self.small_delayed),
            (self.medium_immediate, self.medium_delayed),
            (self.large_immediate, self.large_delayed),
        )

    def of(self, flow: float) -> tuple[float, float]:
        """Immediate and delayed, for a release of `flow` kg/s."""
        return self.classes[(flow >= self.small_under) + (flow > self.large_over)]


@dataclass(frozen=True)
class Relief:
    """A device opens only if the fire reaches it, and then only if it works."""

    failure: float = _chance(6.04e-3, N_("Probability that a heated device fails"), _RELIEF)
    engulfing: float = _chance(1.0, N_("Efficiency of the device, engulfing fire"), _RELIEF)
    partial: float = _chance(0.5, N_("Efficiency of the device, partial fire"), _RELIEF)
    local: float = _chance(1 / 3, N_("Efficiency of the device, local fire"), _RELIEF)

    def efficiency(self, fire: FireType) -> float:
        return {"engulfing": self.engulfing, "partial": self.partial, "local": self.local}[fire]

    def fails_in(self, fire: FireType) -> float:
        """e × failure + (1 - e).

        >>> round(Relief().fails_in("local"), 3)
        0.669
        """
        efficiency = self.efficiency(fire)
        return efficiency * self.failure + 1 - efficiency


def accident_tree(p: Branching) -> EventTree:
    """The tree for one accident. Its names are labels to translate."""
    device = (
        EventBranch(N_("Device opens"), 1 - p.relief_failure, _release_in_fire(p, "jet-fire")),
        EventBranch(N_("Device fails"), p.relief_failure, outcome="tank-rupture"),
    )
    without_fire = (
        EventBranch(N_("No leak"), 1 - p.leak, outcome="not-serious"),
        EventBranch(N_("Leak"), p.leak, _release_without_fire(p)),
    )
    with_fire = (
        EventBranch(N_("No leak"), 1 - p.leak, device),
        EventBranch(N_("Leak"), p.leak, _release_in_fire(p, "fire")),
    )
    top = (
        EventBranch(N_("No fire"), 1 - p.fire, without_fire),
        EventBranch(N_("Fire"), p.fire, with_fire),
    )
    return EventTree(N_("Accident of a hydrogen car"), 1.0, top)


def _release_without_fire(p: Branching) -> tuple[EventBranch, ...]:
    unlit = max(0.0, 1 - p.immediate_ignition - p.delayed_ignition)
    return (
        EventBranch(N_("No ignition"), unlit, outcome="not-serious"),
        EventBranch(N_("Immediate ignition"), p.immediate_ignition, outcome="fire"),
        _delayed(p, "fire"),
    )


def _release_in_fire(p: Branching, burns: Outcome) -> tuple[EventBranch, ...]:
    """Beside a fire the gas burns in any case; only a cloud that gathers first can explode."""
    return EventBranch(N_("No delay"), 1 - p.delayed_ignition, outcome=burns), _delayed(p, burns)


def _delayed(p: Branching, burns: Outcome) -> EventBranch:
    ventilation = (
        EventBranch(N_("Good ventilation"), 1 - p.poor_ventilation, outcome=burns),
        EventBranch(N_("Poor ventilation"), p.poor_ventilation, outcome="vce"),
    )
    return EventBranch(N_("Delayed ignition"), p.delayed_ignition, ventilation)
