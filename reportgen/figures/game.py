"""Each scenario's outcome in the tunnel studied and in the reference tunnel."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from reportgen.analysis.headcount import headcount
from reportgen.analysis.results import Results
from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.constants import MINUTE
from reportgen.figures import style
from reportgen.figures.picture import Picture
from reportgen.language import Language

_MOST_SCENARIOS = 20  # more do not fit on a page; the table has them all
_BAR = 0.42


@dataclass(frozen=True)
class Outcome:
    stopped: int
    last_escape: float | None


def figures(results: Results, lang: Language) -> Iterator[Picture]:
    game = results.esd.game
    if game and len(game.pairs) <= _MOST_SCENARIOS:
        ids = tuple(pair.id for pair in game.pairs)
        studied = tuple(_outcome(pair.studied) for pair in game.pairs)
        reference = tuple(_outcome(pair.reference) for pair in game.pairs)
        draw = partial(draw_comparison, ids, studied, reference, lang)
        caption = lang.tr("The base scenarios in both tunnels")
        alt = lang.tr(
            "For each scenario and each tunnel, bars of the users stopped and of the time of the "
            "last one out. The table of this section has their values."
        )
        yield Picture("game-comparison", caption, draw, alt=alt)


def _outcome(run: ScenarioResult) -> Outcome:
    return Outcome(headcount(run.evacuation).incapacitated, run.evacuation.last_escape)


def draw_comparison(
    ids: Sequence[str], studied: Sequence[Outcome], reference: Sequence[Outcome], lang: Language
) -> Figure:
    figure = style.new_figure(22 + 7.5 * len(ids))
    any_stopped = any(each.stopped for each in (*studied, *reference))
    *people, times = figure.subplots(1, 1 + any_stopped, sharey=True, squeeze=False)[0]
    for outcomes, shift, colour, name in (
        (studied, -_BAR / 2, style.BLUE, lang.tr("Tunnel studied")),
        (reference, _BAR / 2, style.LIGHT, lang.tr("Reference tunnel")),
    ):
        rows = [row + shift for row in range(len(ids))]
        stopped = [each.stopped for each in outcomes]
        for axes in people:
            bars = axes.barh(rows, stopped, _BAR, color=colour)
            axes.bar_label(bars, [lang.number(count) for count in stopped], padding=2, size=7.5)
        last = [each.last_escape or 0.0 for each in outcomes]
        bars = times.barh(rows, [time / MINUTE for time in last], _BAR, color=colour, label=name)
        labels = [lang.number(time, "time") if time else "–" for time in last]
        times.bar_label(bars, labels, padding=2, size=7.5)
    for axes in people:
        _frame(axes, lang.tr("Users who lose the ability to self-evacuate"))
    _frame(times, lang.tr("Last user out (min)"))
    times.set_yticks(range(len(ids)), ids)
    times.invert_yaxis()
    figure.legend(loc="outside lower center", ncols=2)
    return figure


def _frame(axes: Axes, label: str) -> None:
    axes.set_xlabel(label)
    axes.set_xlim(0, max(1.0, 1.2 * axes.get_xlim()[1]))
    axes.xaxis.set_major_locator(MaxNLocator(6, integer=True))
    axes.tick_params(axis="y", length=0)
    axes.grid(True, axis="x")
