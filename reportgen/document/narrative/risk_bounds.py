"""What the simulated risk comes to if the people still inside at the end all survive, or all die.

The calculation does not follow them. Each function is silent where they make little difference.
"""

import math
from collections.abc import Iterator, Sequence

from reportgen.analysis.risk.results import DesignRisk, Simulation, significant
from reportgen.core.message import N_
from reportgen.language import Language


def of_designs(
    simulation: Simulation, designs: Sequence[DesignRisk], lang: Language
) -> Iterator[str]:
    """Yield one sentence with both bounds of each of these designs that needs them."""
    text = N_("{low:sci} to {high:sci} a year")
    if simulation.variants:
        text = N_("{low:sci} to {high:sci} a year for “{name}”")
    ranges = []
    for risk in (each for each in designs if each.profile.hangs_on_those_inside):
        low, high = (bound.expected_fatalities for bound in risk.profile.bounds)
        ranges.append(lang.tr(text, low=low, high=high, name=risk.design.title(lang)))
    if ranges:
        yield lang.tr(
            "Some fires leave people inside when the simulation ends. Between none of them dying "
            "and all, the fatalities are {ranges}.",
            ranges=ranges,
        )


def against_criteria(
    simulation: Simulation, designs: Sequence[DesignRisk], lang: Language
) -> Iterator[str]:
    """Yield a sentence for each line or target that some of these meet only if they survive."""
    for rank, line in enumerate(simulation.lines):
        crossing = [
            _subject(simulation, risk, tube, lang)
            for risk in designs
            for tube, part in {"": risk.profile, **risk.by_tube}.items()
            if part.bounds[1].crosses(own := simulation.lines_for(risk, tube)[rank])
            and not part.crosses(own)
        ]
        if crossing:
            yield lang.tr(
                "If all those still inside die, the line “{name}” is crossed for {subjects}.",
                name=lang.word(line.name),
                subjects=crossing,
            )
    target = simulation.casualty_target or math.inf
    if missing := [
        _subject(simulation, risk, "", lang)
        for risk in designs
        if risk.profile.casualty_probability <= target < risk.profile.bounds[1].casualty_probability
    ]:
        yield lang.tr(
            "If all those still inside die, the target on casualties is missed for {subjects}.",
            subjects=missing,
        )


def _subject(simulation: Simulation, risk: DesignRisk, tube: str, lang: Language) -> str:
    """Name a design, or one of its tubes, in as few words as the study allows."""
    names = {"design": risk.design.title(lang), "name": risk.design.tubes.get(tube)}
    if simulation.variants:
        text = N_("tube “{name}” of “{design}”") if tube else N_("the design “{design}”")
    else:
        text = N_("the tube “{name}”") if tube else N_("the tunnel")
    return lang.tr(text, **names)


def of_variant(variant: DesignRisk, simulation: Simulation, lang: Language) -> Iterator[str]:
    """Yield the variant's bounds, and its ratio to the study's design at the upper bound."""
    yield from of_designs(simulation, [variant], lang)
    yield from against_criteria(simulation, [variant], lang)
    profiles = (variant.profile, simulation.base.profile)
    ours, theirs = (each.bounds[1].expected_fatalities for each in profiles)
    if theirs and any(each.hangs_on_those_inside for each in profiles):
        yield lang.tr(
            "If all those still inside die in both designs, the ratio is {ratio:n}.",
            ratio=significant(ours / theirs, 3),
        )


def over_spacings(risk: DesignRisk, lang: Language) -> Iterator[str]:
    """Yield the upper bound at the closest exits and at the furthest apart."""
    profiles = [profile for _, profile in risk.by_spacing]
    if any(each.hangs_on_those_inside for each in profiles):
        yield lang.tr(
            "If all those still inside die, it goes from {low:sci} to {high:sci}.",
            low=profiles[0].bounds[1].expected_fatalities,
            high=profiles[-1].bounds[1].expected_fatalities,
        )
