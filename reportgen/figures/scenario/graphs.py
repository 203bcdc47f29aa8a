"""The space-time graphs of a scenario and of its sensitivities, with their captions."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.fields import Fields
from reportgen.core.message import N_
from reportgen.core.tunnel import MAIN
from reportgen.figures.picture import Picture, Spare
from reportgen.figures.scenario.bands import GRAPHS, Graph, field_of, scale_of
from reportgen.figures.scenario.scene import Scene, framed, scene_of, traces_of
from reportgen.figures.scenario.space_time import Panel, draw_graphs, time_axis
from reportgen.figures.scenario.surface import Contour, surface_of
from reportgen.language import Language
from reportgen.story.exposure import QUANTITY_OF
from reportgen.story.places import Places
from reportgen.study.blocks.tunnel import Portals

_SUBJECTS: dict[Graph, str] = {
    "visibility": N_("visibility and people's paths"),
    "temperature": N_("temperature and people's paths"),
    "co": N_("carbon monoxide and people's paths"),
    "radiation": N_("radiation and people's paths"),
}


def space_time_graphs(
    scenario: ScenarioResult, scene: Scene, places: Places
) -> Iterator[Picture | Spare]:
    """All four on one page; then, as spares, each of them alone and one for each sensitivity."""
    lang, panels = places.lang, [panel_of(scenario, scene, each, places.lang) for each in GRAPHS]
    caption = lang.tr("Scenario {id}: the four space-time graphs", id=scenario.id)
    note = " ".join(_remarks(scenario, scene, places))
    yield _picture(f"{scenario.id}-graphs", caption, note, scene, panels, lang)
    for graph, panel in zip(GRAPHS, panels, strict=True):
        caption = lang.tr(
            "Scenario {id}: {subject}", id=scenario.id, subject=lang.say(_SUBJECTS[graph])
        )
        yield Spare.of(_picture(f"{scenario.id}-{graph}", caption, note, scene, [panel], lang))
    for variant in scenario.sensitivities:
        yield _sensitivity_graph(scenario, variant, scene, replace(places, case=variant.case))


def temperature_graph(
    scenario: ScenarioResult,
    lang: Language,
    *,
    name: str,
    caption: str,
    portals: Portals | None = None,
    note: str = "",
    outlines: Sequence[Contour] = (),
) -> Picture:
    """The scenario's temperature graph, with further zones outlined on the main tube.

    It shows the whole tube and the whole scenario: those zones may form after people have left.
    """
    case, places = scenario.case, Places(scenario.case, portals or Portals(), lang)
    frames = {strip.leg: (0.0, strip.length) for strip in scene_of(scenario, places).strips}
    traces = traces_of(case, scenario.evacuation.groups)
    scene = framed(scenario, places, traces, frames, (0.0, case.duration))
    panel = panel_of(scenario, scene, "temperature", lang, outlines)
    return _picture(name, caption, note, scene, [panel], lang)


def telling_graph(base: ScenarioResult, variant: ScenarioResult) -> Graph:
    """That of the quantity whose toll changes most; else visibility, which shapes the paths."""
    change = dict.fromkeys(GRAPHS, 0.0)
    for sign, scenario in ((-1, base), (1, variant)):
        for group in scenario.evacuation.groups:
            if group.cause:
                change[QUANTITY_OF[group.cause]] += sign * group.people
    most = max(GRAPHS, key=lambda graph: abs(change[graph]))
    return most if abs(change[most]) >= 0.5 else "visibility"


def panel_of(
    scenario: ScenarioResult,
    scene: Scene,
    graph: Graph,
    lang: Language,
    outlines: Sequence[Contour] = (),
) -> Panel:
    surfaces = []
    for strip in scene.strips:
        fields = scenario.air.leg(strip.leg).fields
        own = _smoke_outlines(scenario, fields, lang) if graph == "visibility" else ()
        drawn = (*own, *(outlines if strip.leg == MAIN else ()))
        surfaces.append(surface_of(fields, field_of(graph, fields), scene, strip, drawn))
    return Panel(scale_of(scenario, graph, lang), tuple(surfaces))


def _picture(
    name: str, caption: str, note: str, scene: Scene, panels: Sequence[Panel], lang: Language
) -> Picture:
    shown = (lang.tr("{fact}: {value}", fact=p.scale.title, value=p.scale.remark) for p in panels)
    alt = lang.tr(
        "People's paths over the first {time:time}, with position across and time upwards. "
        "{shown}.",
        time=scene.until,
        shown=". ".join(shown),
    )
    draw = partial(draw_graphs, scene, tuple(panels), lang)
    return Picture(name, caption, draw, note, alt, time_axis=time_axis(scene, len(panels)))


def _sensitivity_graph(
    base: ScenarioResult, variant: ScenarioResult, like: Scene, places: Places
) -> Spare:
    lang, graph, name = places.lang, telling_graph(base, variant), f"{base.id}-{variant.id}-graph"
    caption = lang.tr(
        "Scenario {id}, sensitivity “{name}”: {subject}",
        id=base.id,
        name=lang.word(variant.title) or variant.id,
        subject=lang.say(_SUBJECTS[graph]),
    )

    def describe() -> Picture:
        scene = scene_of(variant, places, like)
        note = " ".join(_remarks(variant, scene, places))
        panel = panel_of(variant, scene, graph, lang)
        return replace(_picture(name, caption, note, scene, [panel], lang), time_axis=None)

    return Spare(name, caption, describe)


def _smoke_outlines(scenario: ScenarioResult, fields: Fields, lang: Language) -> Iterator[Contour]:
    level = scenario.case.evacuation.alarming_extinction
    yield Contour(
        lang.tr("Smoke alerts people (K = {level} /m)", level=level), fields.extinction, level
    )
    if fields.overhead_extinction is not None:
        own = scenario.air.layers is not None or scenario.source.kind != "model"
        label = N_("Smoke under the ceiling") if own else N_("Backlayering overhead (correlation)")
        yield Contour(lang.say(label), fields.overhead_extinction, level)


def _remarks(scenario: ScenarioResult, scene: Scene, places: Places) -> Iterator[str]:
    lang, case = places.lang, scenario.case
    joins = {branch.name: branch.at for branch in case.tunnel.branches}
    for strip in scene.strips[1:]:
        text = N_(
            "“{branch}” joins the main tube at {at:position}, from where its positions count."
        )
        yield lang.tr(text, branch=strip.ends[1], at=joins[strip.leg])
    if not case.evacuation.alerts_heeded and {case.timeline.sirens, case.timeline.lights} != {None}:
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
    if any(line.bus for line in scene.lines):
        yield lang.tr("For a bus, the first and last to leave are drawn; people are in brackets.")
