"""The pictures of the one-page summary."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from importlib import import_module
from itertools import islice
from textwrap import fill

from matplotlib.figure import Figure

from reportgen.analysis.results import Results
from reportgen.core.tunnel import Tunnel
from reportgen.figures.picture import Spare
from reportgen.figures.plan import plan_picture
from reportgen.language import Language

_TALLEST = 66  # mm, of the main result
_LABEL_LETTERS = 20  # that fit beside axes so low


def figures(results: Results, lang: Language) -> Iterator[Spare]:
    """A study without scenarios has room for the picture that opens its main chapter."""
    plan = plan_picture(results, lang, "summary-plan", fires=True)
    yield Spare.of(replace(plan, caption=tunnel_in_brief(results, lang), note=""))
    topics = (topic for topic in ("risk", "structure", "new_energy") if getattr(results, topic))
    if not results.scenarios and (topic := next(topics, None)):
        for first in islice(import_module(f"{__package__}.{topic}").figures(results, lang), 1):
            first = first.picture if isinstance(first, Spare) else first
            if not first.name.endswith("-drawing"):  # a tree may fill a page
                lowered = partial(_lower, first.draw)
                yield Spare.of(replace(first, name="summary-result", draw=lowered))


def _lower(draw: "partial[Figure]") -> Figure:
    figure = draw()
    if figure.get_layout_engine():  # else its parts are placed by hand
        figure.set_figheight(min(figure.get_figheight(), _TALLEST / 25.4))
        for axes in figure.axes:
            axes.set_ylabel(fill(axes.get_ylabel(), _LABEL_LETTERS))
    return figure


def tunnel_in_brief(results: Results, lang: Language) -> str:
    tubes = [each.tunnel for each in results.study.tubes]
    widest = max(tubes, key=lambda tube: tube.widest_exit_gap)
    roads = (branch for branch in widest.branches if branch.tube.lanes)
    ramp = next((b.name for b in roads if widest.widest_gap_in(b) == widest.widest_exit_gap), None)
    if ramp is None or not (widest.exits or tubes[1:]):
        return _size(tubes, lang)
    return f"{_size(tubes, lang)} {lang.tr('That gap is in “{branch}”.', branch=lang.word(ramp))}"


def _size(tubes: Sequence[Tunnel], lang: Language) -> str:
    if len(tubes) > 1:
        return lang.tr(
            "The tunnel has {n} tubes, {lengths:.0f} m long. The widest gap between two ways out "
            "is {gap:.0f} m.",
            n=len(tubes),
            lengths=list(dict.fromkeys(tube.length for tube in tubes)),
            gap=max(tube.widest_exit_gap for tube in tubes),
        )
    tunnel, trn = tubes[0], lang.trn
    lanes = trn("{n} lane, one-way", "{n} lanes, one-way", tunnel.lanes)
    if tunnel.forward_lanes and tunnel.backward_lanes:
        lanes = lang.tr("{n} lanes, two-way", n=tunnel.lanes)
    exits = lang.tr("It has no exit other than its portals.")
    if tunnel.exits:
        exits = trn(
            "It has {n} emergency exit; the widest gap between two ways out is {gap:.0f} m.",
            "It has {n} emergency exits; the widest gap between two ways out is {gap:.0f} m.",
            len(tunnel.exits),
            gap=tunnel.widest_exit_gap,
        )
    return lang.tr(
        "The tube is {length:.0f} m long, with {lanes}. {exits}",
        length=tunnel.length,
        lanes=lanes,
        exits=exits,
    )
