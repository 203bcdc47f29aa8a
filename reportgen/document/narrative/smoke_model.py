"""The smoke model that a calculation used, in words."""

from reportgen.analysis.results import Results
from reportgen.analysis.validation import hot_missed
from reportgen.core.smoke.settings import SmokeSettings
from reportgen.language import Language


def settings_used(results: Results) -> list[SmokeSettings]:
    """Those of the scenarios, or else of the simulated fires."""
    if results.risk and not results.scenarios:
        return [grid.base.smoke for grid in results.risk.grids]
    return [run.case.smoke for run in results.runs if run.smoke]


def models_used(results: Results) -> list[SmokeSettings]:
    """One for each model and margin."""
    used = settings_used(results)
    return list({(s.smoke, s.smoke == "layered" and s.head_margin): s for s in used}.values())


def limit(settings: SmokeSettings, lang: Language) -> str:
    """What a reader of the results must know of it."""
    if settings.smoke != "layered":
        return lang.tr(
            "The one-dimensional smoke model ignores layering, which matters most near the fire "
            "and in slow air."
        )
    return lang.tr(
        "The layered smoke model is not a 3D calculation; as a margin, its heat and smoke at 2 m "
        "are multiplied by {margin:n}.",
        margin=settings.head_margin,
    )


def described(settings: SmokeSettings, lang: Language) -> str:
    """What it computes, and which air it gives to people."""
    if settings.smoke != "layered":
        return lang.tr(
            "A transient one-dimensional model computes air flow, temperature, smoke and CO along "
            "the tube. Its means over the section stand for the values 2 m above the road. It "
            "cannot show layering, and backlayering is added from a correlation."
        )
    model = lang.tr(
        "A transient layered model computes air flow, temperature, smoke and CO along the tube "
        "and over its height, so that smoke can run under the ceiling, flow back against the air "
        "and come down. People meet the air 2 m above the road, with its heat, smoke and CO "
        "multiplied by a margin of {margin:n}.",
        margin=settings.head_margin,
    )
    missed = lang.tr(
        "With that margin, it still misses {missed:.0%} of the points measured at 80 °C or more "
        "at that height in full-scale fires.",
        missed=hot_missed(settings.head_margin),
    )
    return f"{model} {missed}"
