"""The colour bands of the four graphs. They break at the thresholds of the case's rules.

Each scale darkens steadily, so it reads in greyscale and without colour vision, and it stays
light enough for black paths to show on every band.
"""

import math
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Literal

import numpy as np

from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.constants import ZERO_CELSIUS, Array
from reportgen.core.evacuation.rules import EvacuationRules, Quantity
from reportgen.core.fields import Fields
from reportgen.core.message import N_
from reportgen.language import Language
from reportgen.language.numbers import NO_BREAK, nearest

Graph = Literal["visibility", "temperature", "co", "radiation"]
GRAPHS: tuple[Graph, ...] = ("visibility", "temperature", "co", "radiation")
_CLEAR_OF_FLAMES = 50.0  # m
_NUDGE = 1e-6  # puts a value that equals a threshold on the side where the method counts it


@dataclass(frozen=True)
class Measure:
    """How a quantity is shown: SI × `scale` + `offset`. `guides` break below the thresholds."""

    title: str
    unit: str
    scale: float
    offset: float
    step: float
    guides: tuple[float, ...]
    guide_colours: tuple[str, ...]
    threshold_colours: tuple[str, ...]

    def shown(self, value: float) -> float:
        return round(value * self.scale + self.offset, 6)

    def rounded(self, value: float) -> float:
        """As the models deserve."""
        return nearest(self.shown(value) / self.step, 1) * self.step


MEASURES: dict[Quantity, Measure] = {
    "temperature": Measure(
        N_("Temperature"),
        "°C",
        1,
        -ZERO_CELSIUS,
        5,
        (40, 60),
        ("#fff0b8", "#fdcf7c"),
        ("#f4934c", "#cf4a35"),
    ),
    "co": Measure(
        N_("Carbon monoxide"),
        "ppm",
        1e6,
        0,
        10,
        (500,),
        ("#ece4f4",),
        ("#cdb9e3", "#a98ccd", "#845fb3"),
    ),
    "radiation": Measure(
        N_("Radiation"), "kW/m²", 1e-3, 0, 0.1, (1,), ("#fde0dc",), ("#f59aa5", "#cc4778")
    ),
}
_VISIBILITY_COLOURS = ("#e1e8ee", "#b4c2cf", "#74879b")


@dataclass(frozen=True)
class Scale:
    """`levels` increase, in the field's SI unit; there is one more colour and label than levels."""

    title: str
    levels: tuple[float, ...]
    colours: tuple[str, ...]
    labels: tuple[str, ...]
    thresholds: tuple[float, ...]  # the levels that the method sets
    remark: str  # the worst of the whole scenario, which may come after the frame


def field_of(graph: Graph, fields: Fields) -> Array:
    values: Array = getattr(fields, "extinction" if graph == "visibility" else graph)
    return values


def scale_of(scenario: ScenarioResult, graph: Graph, lang: Language) -> Scale:
    rules, factor = scenario.case.evacuation, scenario.evacuation.visibility_factor
    peak = max(float(field_of(graph, air.fields).max()) for air in scenario.air.legs)
    if graph == "visibility":
        scale = _visibility_scale(rules, factor, peak, lang)
    else:
        scale = _hazard_scale(graph, rules, peak, lang)
    remark = scale.remark or _worst(scenario, graph, lang)
    return replace(scale, title=_titled(scenario, graph, scale.title, lang), remark=remark)


def _titled(scenario: ScenarioResult, graph: Graph, name: str, lang: Language) -> str:
    """Says what the values are."""
    margin = scenario.case.smoke.head_margin
    if scenario.source.kind != "model":
        return lang.tr("{quantity}, as imported", quantity=name)
    if scenario.air.layers is None:
        return lang.tr("{quantity}, from section means", quantity=name)
    if graph == "radiation" or margin == 1:
        return lang.tr("{quantity} at 2 m", quantity=name)
    return lang.tr("{quantity} at 2 m, with a margin of {margin:n}", quantity=name, margin=margin)


def _worst(scenario: ScenarioResult, graph: Graph, lang: Language) -> str:
    """Away from the flames, where radiation has no bound."""
    case, peaks = scenario.case, []
    gap = min(_CLEAR_OF_FLAMES, case.tunnel.length // 4)
    for air in scenario.air.legs:
        (at, beyond), fields = case.fire_seen_from(air.name), air.fields
        away = np.abs(fields.x - at) + beyond >= gap
        highest = field_of(graph, fields)[:, away].max(axis=1, initial=0)
        # On a plateau, its start is wanted.
        base = case.air.temperature if graph == "temperature" else 0.0
        reached = highest - base >= 0.99 * (highest.max() - base)
        peaks.append((float(highest.max()), float(fields.time[reached.argmax()])))
    peak, time = max(peaks)
    if graph == "visibility":
        sight = scenario.evacuation.visibility_factor / max(peak, 1e-3)
        value = lang.number(sight, ".1f" if sight < 10 else ".0f") + f"{NO_BREAK}m"
    else:
        value = lang.number(MEASURES[graph].rounded(peak)) + NO_BREAK + MEASURES[graph].unit
    text = N_("Worst beyond {gap:n} m from the fire: {value}, at {time:time}")
    return lang.tr(text, gap=gap, value=value, time=time)


def _visibility_scale(rules: EvacuationRules, factor: float, peak: float, lang: Language) -> Scale:
    """Bands of extinction K, labelled with the distance C/K. `peak` is the greatest K."""
    limits = {rules.no_visibility, rules.clear_visibility}
    distances = sorted(limits | {max(rules.sight_limit, *limits)}, reverse=True)
    levels = tuple(factor / distance * (1 + _NUDGE) for distance in distances)
    labels = (
        lang.tr("{low} {unit} or more", low=distances[0], unit="m"),
        *(_between(low, high, "m", lang) for high, low in pairwise(distances)),
        lang.tr("under {high} {unit}", high=distances[-1], unit="m"),
    )
    return Scale(
        lang.tr("Visibility (C = {factor:n})", factor=round(factor, 2)),
        levels,
        ("white", *_VISIBILITY_COLOURS[-len(levels) :]),
        labels,
        levels[-2:],
        _visibility_remark(rules, factor, peak, lang),
    )


def _visibility_remark(rules: EvacuationRules, factor: float, peak: float, lang: Language) -> str:
    if peak * rules.clear_visibility > factor:
        return ""
    if peak * rules.sight_limit > factor:
        text = N_("Never under {limit} m: {least:.0f} m at worst")
        return lang.tr(text, limit=rules.clear_visibility, least=factor / peak // 1)
    text = N_("Never under {limit} m: extinction peaks at {peak:.2f} /m")
    return lang.tr(text, limit=rules.sight_limit, peak=peak)


def _hazard_scale(quantity: Quantity, rules: EvacuationRules, peak: float, lang: Language) -> Scale:
    measure = MEASURES[quantity]
    borne = times_borne(quantity, rules)
    guides = [guide for guide in measure.guides if guide < min(borne)]
    breaks = [*guides, *borne]
    levels = tuple((b - measure.offset) / measure.scale * (1 - _NUDGE) for b in breaks)
    ranges = (
        f"< {lang.number(breaks[0])} {measure.unit}",
        *(_between(low, high, measure.unit, lang) for low, high in pairwise(breaks)),
        f"≥ {lang.number(breaks[-1])} {measure.unit}",
    )
    effects = ["", *("" for _ in guides), *(effect(time, lang) for time in borne.values())]
    return Scale(
        lang.say(measure.title),
        levels,
        ("white", *measure.guide_colours[: len(guides)], *measure.threshold_colours[-len(borne) :]),
        tuple(f"{a}\n{b}".strip() for a, b in zip(ranges, effects, strict=True)),
        levels[len(guides) :],
        _hazard_remark(measure, measure.shown(peak), (breaks[0], min(borne)), lang),
    )


def times_borne(quantity: Quantity, rules: EvacuationRules) -> dict[float, float]:
    """The shown levels in rising order, each with the shortest time that applies above it."""
    own = [t for t in rules.thresholds if t.quantity == quantity]
    return {
        MEASURES[quantity].shown(level): min(t.duration for t in own if t.level <= level)
        for level in sorted({t.level for t in own})
    }


def _between(low: float, high: float, unit: str, lang: Language) -> str:
    return lang.tr("{low} to {high} {unit}", low=low, high=high, unit=unit)


def effect(borne: float, lang: Language) -> str:
    if borne == 0:
        return lang.tr("stops at once")
    return lang.tr("stops after {time:exact-time}", time=borne)


def _hazard_remark(
    measure: Measure, peak: float, limits: tuple[float, float], lang: Language
) -> str:
    limit = next((limit for limit in limits if peak < limit), None)
    if limit is None:
        return ""
    rounded = round(peak, 1 if limit < 20 else 0)
    # Rounding must not carry the peak up to the limit that it stays under.
    values = {"limit": limit, "peak": rounded if rounded < limit else math.floor(10 * peak) / 10}
    words = {key: lang.number(value) + NO_BREAK + measure.unit for key, value in values.items()}
    return lang.tr("Stays under {limit} everywhere: peak of {peak}", **words)
