"""The temperature graphs, with the zones where smoke sets other vehicles off."""

from collections.abc import Iterator, Sequence

from reportgen.analysis.new_energy import NewEnergyResult
from reportgen.analysis.new_energy.scenarios import ScenarioEffects
from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.constants import ZERO_CELSIUS
from reportgen.core.fields import Fields
from reportgen.core.new_energy.indirect import reached_before
from reportgen.core.new_energy.lethality import SmokeTriggers
from reportgen.figures.picture import Picture
from reportgen.figures.scenario import Outline, temperature_graph
from reportgen.language import Language


def indirect_pictures(
    energy: NewEnergyResult, scenarios: Sequence[ScenarioResult], lang: Language
) -> Iterator[Picture]:
    for effects, scenario in zip(energy.scenarios, scenarios, strict=True):
        outlines = tuple(_outlines(effects, scenario.fields, energy.block.smoke_triggers, lang))
        if outlines:
            caption = lang.tr("Scenario {id}: zones of indirect risk", id=scenario.id)
            name = f"new-energy-zones-{scenario.id}"
            yield temperature_graph(scenario, lang, name=name, caption=caption, outlines=outlines)


def _outlines(
    effects: ScenarioEffects, fields: Fields, triggers: SmokeTriggers, lang: Language
) -> Iterator[Outline]:
    if effects.relief_zone:
        level = triggers.relief_temperature
        label = lang.tr("Relief device opens ({celsius:.0f} °C)", celsius=level - ZERO_CELSIUS)
        yield Outline(label, fields.temperature, level)
    if effects.runaway_zone:
        level, delay = triggers.runaway_temperature, triggers.runaway_delay
        label = lang.tr(
            "Battery runaway ({celsius:.0f} °C, then {delay:time})",
            celsius=level - ZERO_CELSIUS,
            delay=delay,
        )
        yield Outline(label, reached_before(fields, delay), level)
