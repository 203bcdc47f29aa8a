"""What a zone's users meet: visibility, temperature, CO and radiation, each apart."""

from collections.abc import Iterator

from reportgen.analysis.exposure import WARM, Conditions, conditions_met
from reportgen.core.constants import ZERO_CELSIUS
from reportgen.core.message import N_
from reportgen.document.narrative.evacuation import phrases
from reportgen.document.narrative.evacuation.story import Story
from reportgen.tables.evacuation import words

# Lower peaks are in the zone's table, and would only lengthen its paragraph.
_NOTABLE_CO, _NOTABLE_RADIATION = 100e-6, 1000.0
_REDUCED = (
    N_("Visibility is under {distance:n} m for {whom} {when}."),
    N_(
        "Visibility is under {distance:n} m for {whom} {when}, "
        "which slows the walk to {speed:n} m/s."
    ),
)
_ABSENT = (
    N_("It falls under {distance:n} m for {whom} {when}."),
    N_("It falls under {distance:n} m for {whom} {when}, which slows the walk to {speed:n} m/s."),
)


def air_met(story: Story) -> Iterator[str]:
    met = conditions_met(story.run.result, story.party)
    harsh = [*_heat(story, met), *_carbon_monoxide(story, met), *_radiation(story, met)]
    if met.reduced_visibility:
        yield from _visibility(story, met)
    elif harsh:
        yield story.lang.tr("Visibility at head height stays clear.")
    else:
        yield story.lang.tr(
            "Visibility at head height stays clear, and the air no warmer than {warm} °C.",
            warm=words.celsius(WARM),
        )
    yield from harsh


def _visibility(story: Story, met: Conditions) -> Iterator[str]:
    lang, rules = story.lang, story.run.result.case.evacuation
    for spell, distance, speed, (plain, slowed) in (
        (met.reduced_visibility, rules.clear_visibility, rules.reduced_speed, _REDUCED),
        (met.no_visibility, rules.no_visibility, rules.blind_speed, _ABSENT),
    ):
        if spell and spell.party.count:
            text = slowed if spell.on_foot and rules.model == "thresholds" else plain
            yield lang.tr(text, distance=distance, speed=speed, **story.met(spell))


def _heat(story: Story, met: Conditions) -> Iterator[str]:
    lang, warm, peak = story.lang, words.celsius(WARM), words.celsius(met.temperature.value)
    if met.warm and met.warm.party.count and peak > warm:
        yield lang.tr(
            "The temperature exceeds {warm} °C for {whom} {when}, and reaches about {peak} °C.",
            warm=warm,
            peak=peak,
            **story.met(met.warm),
        )
    elif met.warm:
        yield lang.tr("The temperature reaches about {peak} °C.", peak=peak)
    if met.hot and met.hot.party.count:
        level = story.run.result.case.evacuation.lowest_level("temperature") - ZERO_CELSIUS
        yield lang.tr(
            "It is at {level:n} °C or more for {whom} {when}.", level=level, **story.met(met.hot)
        )


def _carbon_monoxide(story: Story, met: Conditions) -> Iterator[str]:
    lang, peak = story.lang, words.ppm(met.co.value)
    if met.high_co and met.high_co.party.count:
        yield lang.tr(
            "CO is at {level:n} ppm or more for {whom} {when}, and reaches about {peak} ppm.",
            level=story.run.result.case.evacuation.lowest_level("co") * 1e6,
            peak=peak,
            **story.met(met.high_co),
        )
    elif met.co.value >= _NOTABLE_CO:
        when = phrases.when([met.co.time], lang)
        yield lang.tr("CO peaks at about {peak} ppm {when}.", peak=peak, when=when)


def _radiation(story: Story, met: Conditions) -> Iterator[str]:
    lang, peak = story.lang, met.radiation.value / 1e3
    if met.high_radiation and met.high_radiation.party.count:
        yield lang.tr(
            "Radiation is at {level:n} kW/m² or more for {whom} {when}, "
            "and reaches {peak:.1f} kW/m².",
            level=story.run.result.case.evacuation.lowest_level("radiation") / 1e3,
            peak=peak,
            **story.met(met.high_radiation),
        )
    elif met.radiation.value >= _NOTABLE_RADIATION:
        when = phrases.when([met.radiation.time], lang)
        yield lang.tr("Radiation peaks at {peak:.1f} kW/m² {when}.", peak=peak, when=when)
