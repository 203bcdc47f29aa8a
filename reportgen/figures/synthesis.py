"""The counts of every scenario, and of the sensitivities that change them."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial
from textwrap import shorten

from matplotlib.figure import Figure
from matplotlib.patches import Patch, Rectangle

from reportgen.analysis.headcount import Headcount, headcount
from reportgen.analysis.results import Results
from reportgen.figures import style
from reportgen.figures.picture import Picture
from reportgen.language import Language

_ROW, _BAR, _LEGEND, _NAMES = 4.6, 3, 8, 84  # mm
_MOST_ROWS = 36
_LETTERS = 62  # of a name


@dataclass(frozen=True)
class Bar:
    name: str
    people: Headcount
    is_base: bool


def figures(results: Results, lang: Language) -> Iterator[Picture]:
    bars = []
    for base in results.scenarios:
        people = headcount(base.evacuation)
        name = f"{base.id} – {lang.word(base.title)}" if base.title else base.id
        bars.append(Bar(name, people, True))
        for run in base.sensitivities:
            other = headcount(run.evacuation)
            if (other.incapacitated, other.inside) != (people.incapacitated, people.inside):
                bars.append(Bar(lang.word(run.title or run.id), other, False))
    if 1 < len(bars) <= _MOST_ROWS and any(bar.people.escaped < bar.people.users for bar in bars):
        caption = lang.tr("The base cases, and the sensitivities that change their counts")
        counts = [f"{bar.name} ({lang.number(bar.people.incapacitated)})" for bar in bars]
        alt = lang.tr("Bars of the users unable to self-evacuate: {counts}.", counts=counts)
        yield Picture("synthesis-counts", caption, partial(_draw, tuple(bars), lang), alt=alt)


def _draw(bars: tuple[Bar, ...], lang: Language) -> Figure:
    """Millimetres on both axes; each bar carries its numbers, so there is no scale."""
    kinds = {
        "incapacitated": (lang.tr("Unable to self-evacuate"), style.RED),
        "inside": (lang.tr("Still inside"), style.GREY),
        "borderline": (lang.tr("Borderline"), "#f6d9a0"),
    }
    kinds = {key: kind for key, kind in kinds.items() if any(getattr(b.people, key) for b in bars)}
    height = _ROW * len(bars) + _LEGEND
    figure = style.new_figure(height, constrained=False)
    axes = figure.add_axes((0, 0, 1, 1), xlim=(0, style.WIDTH), ylim=(height, 0))
    axes.set_axis_off()
    most = max(sum(getattr(bar.people, key) for key in kinds) for bar in bars)
    scale = (style.WIDTH - _NAMES - 8 * len(kinds)) / most
    for row, bar in enumerate(bars):
        y, left = (row + 0.5) * _ROW, float(_NAMES)
        if bar.is_base and row:
            axes.axhline(row * _ROW, color=style.LIGHT, lw=0.5)
        name = shorten(bar.name, _LETTERS, placeholder="…")
        indent, weight = (0, 600) if bar.is_base else (4, 400)
        axes.text(indent, y, name, va="center", size=8, weight=weight)
        counts = [getattr(bar.people, key) for key in kinds]
        for count, (_, colour) in zip(counts, kinds.values(), strict=True):
            corner = left, y - _BAR / 2
            axes.add_artist(Rectangle(corner, count * scale, _BAR, color=colour, lw=0))
            left += count * scale
        axes.text(left + 1, y, " + ".join(map(lang.number, counts)), va="center", size=8)
    keys = [Patch(color=colour, label=label) for label, colour in kinds.values()]
    axes.legend(handles=keys, loc="lower right", ncols=3, borderaxespad=0)
    return figure
