"""What the samples of the uncertain inputs give, in words."""

from collections.abc import Iterator

from reportgen.analysis.headcount import whole_people
from reportgen.analysis.risk.results import Simulation, Uncertainty, significant
from reportgen.core.risk.acceptance import AcceptanceLine
from reportgen.language import Language


def spread(uncertainty: Uncertainty, simulation: Simulation, lang: Language) -> Iterator[str]:
    """Yield the fractiles of the risk, its band against each line, and the main input."""
    low, median, high = uncertainty.fractiles
    yield lang.tr(
        "Nine samples in ten give between {low:sci} and {high:sci} fatalities a year; the median "
        "is {median:sci} and the mean {mean:sci}.",
        low=low,
        high=high,
        median=median,
        mean=uncertainty.risks.mean(),
    )
    low_error, _, high_error = uncertainty.fractile_errors
    if high_error:
        yield lang.tr(
            "Another draw of as many samples would move these two bounds by about {low:sci} and "
            "{high:sci}.",
            low=low_error,
            high=high_error,
        )
    positions = uncertainty.nominal.design.grid.positions
    if positions != simulation.base.design.grid.positions:
        yield lang.trn(
            "Each sample uses {n} fire position. With it, the inputs as written give {risk:sci} "
            "instead of {main:sci}; the samples should be compared with the first figure.",
            "Each sample uses {n} fire positions. With these, the inputs as written give "
            "{risk:sci} instead of {main:sci}; the samples should be compared with the first "
            "figure.",
            len(positions),
            risk=uncertainty.nominal.profile.expected_fatalities,
            main=simulation.base.profile.expected_fatalities,
        )
    for line in simulation.lines_for(simulation.base):
        yield from _band_against(line, uncertainty, lang)
    if ranking := uncertainty.ranking:
        yield lang.tr(
            "The most influential input is “{name}”. The regression explains {share:.0%} of the "
            "variance of the ranks.",
            name=uncertainty.ranked[0][0].name,
            share=ranking.explained,
        )


def _band_against(line: AcceptanceLine, uncertainty: Uncertainty, lang: Language) -> Iterator[str]:
    name, nearest = lang.word(line.name), uncertainty.approach(line)
    if nearest and nearest.ratio > 1:
        yield lang.tr(
            "The upper edge of the F-N band crosses the line “{name}”: at N = {n:.0f} it is "
            "{ratio:n} times the frequency on the line.",
            name=name,
            n=whole_people(nearest.fatalities),
            ratio=significant(nearest.ratio),
        )
    else:
        yield lang.tr("The F-N band does not cross the line “{name}”.", name=name)
    if above := uncertainty.samples_above(line):
        yield lang.trn(
            "The curve of {n} sample out of {count} crosses it.",
            "The curves of {n} samples out of {count} cross it.",
            above,
            count=len(uncertainty.samples),
        )
