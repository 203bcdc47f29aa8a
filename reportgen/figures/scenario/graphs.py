"""The space-time graphs of a scenario and of its sensitivities, with their captions."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from matplotlib.figure import Figure

from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.constants import Array
from reportgen.core.evacuation.results import Cause
from reportgen.core.message import N_
from reportgen.exchange.imported import Grid
from reportgen.figures.picture import Picture
from reportgen.figures.scenario.bands import (
    GRAPHS,
    Graph,
    Scale,
    field_of,
    hazard_scale,
    visibility_scale,
)
from reportgen.figures.scenario.scene import Frame, Scene, scene_of
from reportgen.figures.scenario.space_time import Outline, Surface, Values, draw_graph
from reportgen.language import Language

_LEAST_POINTS, _MOST_POINTS = 60, 2000
_SUBJECTS: dict[Graph, str] = {
    "visibility": N_("visibility and people's paths"),
    "temperature": N_("temperature and people's paths"),
    "co": N_("carbon monoxide and people's paths"),
    "radiation": N_("radiation and people's paths"),
}
_SHOWN_ON: dict[Cause, Graph] = {
    "temperature": "temperature",
    "thermal-dose": "temperature",
    "radiation": "radiation",
    "co": "co",
    "toxic-dose": "co",
}


def space_time_graphs(scenario: ScenarioResult, lang: Language) -> Iterator[Picture]:
    scene = scene_of(scenario, lang)
    for graph in GRAPHS:
        subject = lang.say(_SUBJECTS[graph])
        caption = lang.tr("Scenario {id}: {subject}", id=scenario.id, subject=subject)
        note = _note(scenario, scene, lang) if graph == GRAPHS[0] else ""
        yield Picture(
            f"{scenario.id}-{graph}", caption, _drawing(scenario, scene, graph, lang), note
        )
    for variant in scenario.sensitivities:
        yield _sensitivity_graph(scenario, variant, scene.frame, lang)


def temperature_graph(
    scenario: ScenarioResult,
    lang: Language,
    *,
    name: str,
    caption: str,
    note: str = "",
    outlines: Sequence[Outline] = (),
) -> Picture:
    """The scenario's temperature graph, with further zones outlined on it."""
    draw = _drawing(scenario, scene_of(scenario, lang), "temperature", lang, outlines)
    return Picture(name, caption, draw, note)


def telling_graph(base: ScenarioResult, variant: ScenarioResult) -> Graph:
    """That of the quantity whose toll changes most; else visibility, which shapes the paths."""
    change = dict.fromkeys(GRAPHS, 0.0)
    for sign, scenario in ((-1, base), (1, variant)):
        for group in scenario.evacuation.groups:
            if group.cause:
                change[_SHOWN_ON[group.cause]] += sign * group.people
    most = max(GRAPHS, key=lambda graph: abs(change[graph]))
    return most if abs(change[most]) >= 0.5 else "visibility"


def _sensitivity_graph(
    base: ScenarioResult, variant: ScenarioResult, frame: Frame, lang: Language
) -> Picture:
    graph, scene = telling_graph(base, variant), scene_of(variant, lang, frame)
    caption = lang.tr(
        "Scenario {id}, sensitivity “{name}”: {subject}",
        id=base.id,
        name=lang.word(variant.title) or variant.id,
        subject=lang.say(_SUBJECTS[graph]),
    )
    draw = _drawing(variant, scene, graph, lang)
    return Picture(f"{base.id}-{variant.id}-graph", caption, draw, _note(variant, scene, lang))


def _drawing(
    scenario: ScenarioResult,
    scene: Scene,
    graph: Graph,
    lang: Language,
    outlines: Sequence[Outline] = (),
) -> "partial[Figure]":
    fields = scenario.fields
    time = _axis(fields.time, scene.frame.moments)
    x = _axis(fields.x, (scene.frame.start, scene.frame.end))

    def framed(values: Array | Values) -> Values:
        grid = Grid(fields.time, fields.x, np.asarray(values, float))
        return grid.on(time, x).astype(np.float32)

    own = _smoke_outlines(scenario, lang) if graph == "visibility" else ()
    surface = Surface(
        time,
        x,
        framed(field_of(graph, fields)),
        _scale(scenario, graph, lang),
        tuple(replace(outline, values=framed(outline.values)) for outline in (*own, *outlines)),
    )
    return partial(draw_graph, scene, surface, lang)


def _axis(given: Array, needed: tuple[float, ...]) -> Array:
    """The given points within the frame, with those where its scale starts, changes and ends.

    Contours are straight within a cell, so a coarse grid gets more points; one finer than the
    print keeps every other point or fewer.
    """
    inside = given[(given > needed[0]) & (given < needed[-1])]
    extra = np.linspace(needed[0], needed[-1], _LEAST_POINTS * (len(inside) < _LEAST_POINTS))
    return np.unique(np.concatenate([inside[:: 1 + len(inside) // _MOST_POINTS], extra, needed]))


def _scale(scenario: ScenarioResult, graph: Graph, lang: Language) -> Scale:
    rules, peak = scenario.case.evacuation, float(field_of(graph, scenario.fields).max())
    if graph == "visibility":
        return visibility_scale(rules, scenario.evacuation.visibility_factor, peak, lang)
    return hazard_scale(graph, rules, peak, lang)


def _smoke_outlines(scenario: ScenarioResult, lang: Language) -> Iterator[Outline]:
    fields, level = scenario.fields, scenario.case.evacuation.alarming_extinction
    if fields.extinction.max() >= level:
        label = lang.tr("Smoke alerts people (K = {level} /m)", level=level)
        yield Outline(label, fields.extinction, level)
    overhead = fields.overhead_extinction
    if overhead is not None and overhead.max() >= level:
        label = lang.tr("Backlayering overhead (correlation)")
        yield Outline(label, overhead, level, hatched=True)


def _note(scenario: ScenarioResult, scene: Scene, lang: Language) -> str:
    return " ".join(_remarks(scenario, scene, lang))


def _remarks(scenario: ScenarioResult, scene: Scene, lang: Language) -> Iterator[str]:
    frame = scene.frame
    if frame.end - frame.start < scene.length:
        text = N_(
            "The graph shows the stretch from {start:.0f} m to {end:.0f} m, of {length:.0f} m."
        )
        yield lang.tr(text, start=frame.start, end=frame.end, length=scene.length)
    timeline = scenario.case.timeline
    if not scenario.case.evacuation.alerts_heeded and {timeline.sirens, timeline.lights} != {None}:
        yield lang.tr("Here, sirens and lights have no effect on people.")
    if not scenario.evacuation.groups:
        yield lang.tr("Nobody stops in the tube, so there is no path to draw.")
    if unaffected := len(scene.others) - scene.left_inside:
        yield lang.trn(
            "The people of {n} other vehicle get out unaffected and have no line.",
            "The people of {n} other vehicles get out unaffected and have no line.",
            unaffected,
        )
    if scene.left_inside:
        yield lang.trn(
            "Beyond this stretch, the people of {n} vehicle are still in the tube at the end.",
            "Beyond this stretch, the people of {n} vehicles are still in the tube at the end.",
            scene.left_inside,
        )
    if any(line.wrong_way for line in scene.lines):
        yield lang.tr("A vehicle whose people set off both ways counts on both lines.")
    if any(line.bus for line in scene.lines):
        yield lang.tr("For a bus, the first and last to leave are drawn; people are in brackets.")
