"""The temperature graphs, with the zones where smoke sets other vehicles off."""

from collections.abc import Iterator
from dataclasses import replace

from reportgen.analysis.new_energy import NewEnergyResult
from reportgen.analysis.new_energy.scenarios import ScenarioEffects
from reportgen.analysis.results import Results
from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.constants import ZERO_CELSIUS
from reportgen.core.fields import Fields
from reportgen.core.new_energy.indirect import reached_before
from reportgen.core.new_energy.lethality import SmokeTriggers
from reportgen.figures.picture import Spare
from reportgen.figures.scenario import Contour, temperature_graph
from reportgen.language import Language
from reportgen.study.blocks.tunnel import Portals
from reportgen.work.reuse import reused


def indirect_pictures(energy: NewEnergyResult, results: Results, lang: Language) -> Iterator[Spare]:
    for effects, scenario in zip(energy.scenarios, results.scenarios, strict=True):
        portals = results.study.tube_of(scenario.model).model.tunnel.portals
        yield from _zones(effects, scenario, portals, energy.block.smoke_triggers, lang)


@reused
def _zones(
    effects: ScenarioEffects,
    scenario: ScenarioResult,
    portals: Portals,
    triggers: SmokeTriggers,
    lang: Language,
) -> Iterator[Spare]:
    road = scenario.air.gas_at("road")
    outlines = tuple(_outlines(effects, road, triggers, lang))
    if outlines:
        caption = lang.tr("Scenario {id}: zones of indirect risk", id=scenario.id)
        name = f"new-energy-zones-{scenario.id}"
        graph = temperature_graph(
            scenario,
            lang.in_tube(scenario.model.tube),
            name=name,
            caption=caption,
            portals=portals,
            outlines=outlines,
        )
        alt = lang.tr(
            "The temperature along the tube and over time, with the users' paths and the "
            "outlines of: {zones}.",
            zones=[outline.label for outline in outlines],
        )
        note = " ".join(_notes(scenario, lang)) or graph.note
        yield Spare.of(replace(graph, alt=alt, note=note))


def _notes(scenario: ScenarioResult, lang: Language) -> Iterator[str]:
    if scenario.air.layers is not None:
        yield lang.tr(
            "The outlines follow the air just above the road, and the colours that at 2 m."
        )
    if scenario.case.tunnel.branches:
        yield lang.tr("Zones are outlined in the main tube only.")


def _outlines(
    effects: ScenarioEffects, fields: Fields, triggers: SmokeTriggers, lang: Language
) -> Iterator[Contour]:
    if effects.relief_zone and fields.temperature.max() >= triggers.relief_temperature:
        level = triggers.relief_temperature
        label = lang.tr("Relief device opens ({celsius:.0f} °C)", celsius=level - ZERO_CELSIUS)
        yield Contour(label, fields.temperature, level)
    level, delay = triggers.runaway_temperature, triggers.runaway_delay
    if effects.runaway_zone and (reached := reached_before(fields, delay)).max() >= level:
        label = lang.tr(
            "Battery runaway ({celsius:.0f} °C, then {delay:time})",
            celsius=level - ZERO_CELSIUS,
            delay=delay,
        )
        yield Contour(label, reached, level)
