"""The rules against which a tunnel is compared. Rules are data; a study may add its own."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from reportgen.core.defaults import Status
from reportgen.core.message import N_

# What is known of a tunnel, by name: SI numbers, traffic in vehicles a day, or yes and no.
# A fact that is absent or None is unknown.
Facts = Mapping[str, float | bool | None]
Verdict = Literal["met", "departure", "to-justify", "not-applicable", "unknown"]

_ROUNDING = 1e-9  # so that 5 % typed as "5 %" is not over 0.05


@dataclass(frozen=True)
class Condition:
    """A statement about one fact."""

    fact: str
    relation: Literal["is", "is-not", "over", "at-most", "at-least"] = "is"
    limit: float = 0.0

    def holds(self, facts: Facts) -> bool | None:
        value = facts.get(self.fact)
        if value is None:
            return None
        excess = value - self.limit
        slack = _ROUNDING * abs(self.limit)
        return {
            "is": bool(value),
            "is-not": not value,
            "over": excess > slack,
            "at-most": excess <= slack,
            "at-least": excess >= -slack,
        }[self.relation]


@dataclass(frozen=True)
class Rule:
    """`requires` must hold wherever all of `when` do; otherwise the verdict is `failing`."""

    id: str
    text: str
    source: str
    status: Status
    requires: Condition
    when: tuple[Condition, ...] = ()
    failing: Literal["departure", "to-justify"] = "departure"


@dataclass(frozen=True)
class Assessment:
    """`deciding` names the facts behind the verdict: those found, missing, or out of scope."""

    rule: Rule
    verdict: Verdict
    deciding: tuple[str, ...]


def assess(rule: Rule, facts: Facts) -> Assessment:
    """A rule never passes on a fact that is unknown, be it one that sets its scope."""
    outside = tuple(each.fact for each in rule.when if each.holds(facts) is False)
    if outside:
        return Assessment(rule, "not-applicable", outside[:1])
    unknown = [each.fact for each in (*rule.when, rule.requires) if each.holds(facts) is None]
    if unknown:
        return Assessment(rule, "unknown", tuple(dict.fromkeys(unknown)))
    verdict: Verdict = "met" if rule.requires.holds(facts) else rule.failing
    return Assessment(rule, verdict, (rule.requires.fact,))


DIRECTIVE = N_("Order of 8 November 2006")
INSTRUCTION = N_("Technical instruction of 2000")

_IN_SCOPE = (Condition("trans-european"), Condition("length", "over", 500))
_NEW = Condition("new")
_BUSY = Condition("lane-traffic", "over", 2000)
_OVER_1_KM = Condition("length", "over", 1000)


def _directive(
    name: str,
    text: str,
    requires: Condition,
    *when: Condition,
    failing: Literal["departure", "to-justify"] = "departure",
) -> Rule:
    return Rule(name, text, DIRECTIVE, "cited", requires, (*_IN_SCOPE, *when), failing)


def _instruction(name: str, text: str, requires: Condition, *when: Condition) -> Rule:
    # We know the instruction only through secondary sources.
    return Rule(name, text, INSTRUCTION, "indicative", requires, when)


RULES = (
    _instruction(
        "exits-urban",
        N_("Exits about every 200 m in a town"),
        Condition("exit-spacing", "at-most", 200),
        Condition("urban"),
    ),
    _instruction(
        "exits-rural",
        N_("Exits about every 400 m outside towns"),
        Condition("exit-spacing", "at-most", 400),
        Condition("urban", "is-not"),
    ),
    _directive(
        "gradient",
        N_("Gradient of at most 5 % in a new tunnel"),
        Condition("gradient", "at-most", 0.05),
        _NEW,
    ),
    _directive(
        "steep-gradient",
        N_("Extra measures where the gradient is over 3 %"),
        Condition("gradient", "at-most", 0.03),
        failing="to-justify",
    ),
    _directive(
        "exits",
        N_("Exits at most 500 m apart in a new, busy tunnel"),
        Condition("exit-spacing", "at-most", 500),
        _NEW,
        _BUSY,
    ),
    _directive(
        "stations-new",
        N_("Emergency stations at most 150 m apart in a new tunnel"),
        Condition("station-spacing", "at-most", 150),
        _NEW,
    ),
    _directive(
        "stations-existing",
        N_("Emergency stations at most 250 m apart in an existing tunnel"),
        Condition("station-spacing", "at-most", 250),
        Condition("new", "is-not"),
    ),
    _directive(
        "hydrants",
        N_("Hydrants at most 250 m apart"),
        Condition("hydrant-spacing", "at-most", 250),
    ),
    _directive(
        "mechanical-ventilation",
        N_("Mechanical ventilation in a busy tunnel of over 1,000 m"),
        Condition("ventilation"),
        _OVER_1_KM,
        _BUSY,
    ),
    _directive(
        "longitudinal-ventilation",
        N_("Longitudinal ventilation to be justified under two-way or congested traffic"),
        Condition("two-way-or-congested", "is-not"),
        Condition("longitudinal"),
        failing="to-justify",
    ),
    _directive(
        "closure",
        N_("Closure equipment in a tunnel of over 1,000 m"),
        Condition("closure"),
        _OVER_1_KM,
    ),
    _directive(
        "control-centre",
        N_("Control centre for a busy tunnel of over 3,000 m"),
        Condition("control-centre"),
        Condition("length", "over", 3000),
        _BUSY,
    ),
    _directive("backup-power", N_("Back-up power supply"), Condition("backup-power")),
)
