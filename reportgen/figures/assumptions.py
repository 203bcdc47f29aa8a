"""The fire curves of the scenarios."""

from collections.abc import Iterator, Sequence
from functools import partial
from itertools import cycle

from matplotlib.figure import Figure

from reportgen.analysis.parameters import fires_used
from reportgen.analysis.results import Results
from reportgen.core.constants import MINUTE
from reportgen.core.fire import FireCurve
from reportgen.figures.picture import Picture
from reportgen.figures.style import DASHES, PALE, new_plot
from reportgen.language import Language

_MOST_NAMED = 10


def figures(results: Results, lang: Language) -> Iterator[Picture]:
    curves = [(lang.say(fire.label), fire.curve) for fire in fires_used(results.scenarios)]
    studied = max(scenario.case.duration for scenario in results.scenarios)
    yield Picture(
        "fire-curves",
        lang.tr("Heat release of the fires studied"),
        partial(_draw, curves, studied, lang),
        alt=lang.tr("Heat release against time, for: {names}.", names=list(dict(curves))),
    )


def _draw(curves: Sequence[tuple[str, FireCurve]], studied: float, lang: Language) -> Figure:
    figure, axes = new_plot(54, lang.tr("Time from ignition (min)"), lang.tr("Heat release (MW)"))
    end = max(studied, *(curve.points[-1][0] for _, curve in curves))
    handles = [axes.axvspan(0, studied / MINUTE, color=PALE, label=lang.tr("Time studied"))]
    for (name, curve), dashes in zip(curves, cycle(DASHES)):
        times = [*(time for time, _ in curve.points), end]
        handles += axes.plot(
            [t / MINUTE for t in times], curve.power(times) / 1e6, dashes, label=name
        )  # type: ignore[arg-type]
    axes.set(xlim=(0, end / MINUTE), ylim=(0, None))
    figure.legend(handles=handles[: _MOST_NAMED + 1], loc="outside right upper")
    return figure
