"""The simulated risk along the tube, against spacing and positions, and what drives it."""

from collections.abc import Iterator, Sequence
from functools import partial
from textwrap import fill
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from reportgen.analysis.risk.results import Design, DesignRisk, Simulation
from reportgen.core.constants import MINUTE, Array
from reportgen.core.risk.positions import Estimate, convergence
from reportgen.core.risk.spacing import STANDARD_ERRORS
from reportgen.core.tunnel import MAIN
from reportgen.figures.picture import Picture
from reportgen.figures.positions import position_axis
from reportgen.figures.risk.series import Series, frequency_ticks, legend_below, look
from reportgen.figures.style import BLUE, GREEN, INK, RED, SKY, new_plot
from reportgen.language import Language
from reportgen.study.tubes import named_for


def simulation_pictures(simulation: Simulation, lang: Language) -> Iterator[Picture]:
    base = simulation.base
    yield _fires(base.design, lang)
    for tube in base.design.tubes:
        parts = (risk.by_tube.get(tube) if tube else risk.profile for risk in simulation.designs)
        if any(part and part.expected_fatalities for part in parts):
            yield _along(simulation, tube, lang.in_tube(tube))
    steps = convergence(base.profile.by_position, base.profile.sites)
    if len(steps) > 1 and steps[-1].high:
        caption = simulation.of_base(lang.tr("Convergence in the number of fire positions"), lang)
        alt = lang.tr("The range of the risk that fewer positions give, around that of all.")
        yield Picture("risk-convergence", caption, partial(_draw_convergence, steps, lang), alt=alt)
    if any(p.expected_fatalities for risk in simulation.designs for _, p in risk.by_spacing):
        yield _spacing(simulation.designs, lang)
    if simulation.uncertainty and simulation.uncertainty.ranking:
        bars = tuple((each.name, value or 0.0) for each, value in simulation.uncertainty.ranked)
        caption = lang.tr("Influence of each uncertain input on the expected fatalities")
        caption = simulation.of_base(caption, lang)
        alt = lang.tr("A bar for each input, the longest first: {names}.", names=list(dict(bars)))
        yield Picture("risk-ranking", caption, partial(_draw_ranking, bars, lang), alt=alt)


def _fires(design: Design, lang: Language) -> Picture:
    time = np.linspace(0, design.grid.base.duration, 361)
    curves = zip(design.worded("size", lang), design.grid.values["size"], strict=True)
    series = tuple(Series(name, time / MINUTE, curve.power(time) / 1e6) for name, curve in curves)
    alt = lang.tr("Heat release against time, for: {names}.", names=[s.label for s in series])
    draw = partial(_draw_fires, series, lang)
    return Picture("risk-fires", lang.tr("The simulated fires"), draw, alt=alt)


def _draw_fires(series: Sequence[Series], lang: Language) -> Figure:
    labels = lang.tr("Time from ignition (min)"), lang.tr("Heat release (MW)")
    figure, axes = new_plot(62 + 2.5 * len(series), *labels)  # the legend has two to a row
    entries = [(axes.plot(s.x, s.y, **look(i))[0], s.label) for i, s in enumerate(series)]
    axes.set(xlim=(0, series[0].x[-1]), ylim=(0, None))
    legend_below(axes, entries)
    return figure


def _along(simulation: Simulation, tube: str, lang: Language) -> Picture:
    """Along a main tube; a table gives the ramps."""

    def density(risk: DesignRisk) -> Series:
        shares = zip(risk.design.grid.positions, risk.profile.by_position, strict=True)
        own = [(site, share) for site, share in shares if (site.tube, site.leg) == (tube, MAIN)]
        per_km = [1000 * share / (site.stretch[1] - site.stretch[0]) for site, share in own]
        return Series(risk.design.title(lang), np.array([s.at for s, _ in own]), np.array(per_km))

    design = simulation.base.design
    series = tuple(density(risk) for risk in simulation.designs if tube in risk.design.tubes)
    draw = partial(_draw_along, series, design.grid.bases[tube].tunnel.ways_out, lang)
    caption = lang.tr("Risk along the tube, by position of the fire")
    if tube:
        caption = lang.tr("{text}, tube “{name}”", text=caption, name=design.tubes[tube])
    alt = lang.tr("Fatalities a year per km, from portal to portal, with the exits marked.")
    ramps = any(site.tube == tube and site.leg != MAIN for site in design.grid.positions)
    note = lang.tr("Fires in the ramps are not shown.") if ramps else ""
    return Picture(named_for("risk-along", tube), caption, draw, note, alt)


def _draw_along(series: Sequence[Series], ways_out: Sequence[float], lang: Language) -> Figure:
    figure, axes = new_plot(72, "", lang.tr("Fatalities a year per km"))
    position_axis(axes, ways_out[-1], lang.tr("Position of the fire"), lang)
    entries: list[tuple[Any, str]] = [
        (axes.plot(s.x, s.y, marker=".", markersize=4, linewidth=1, **look(i))[0], s.label)
        for i, s in enumerate(series)
    ]
    (exits,) = axes.plot(ways_out, np.zeros(len(ways_out)), "s", ms=4.5, color=GREEN, clip_on=False)
    axes.set(xlim=(0, max(ways_out[-1], *(s.x[-1] for s in series))), ylim=(0, None))
    frequency_ticks(axes, lang)
    legend_below(axes, [*entries, (exits, lang.tr("Exits and portals"))])
    return figure


def _draw_convergence(steps: Sequence[Estimate], lang: Language) -> Figure:
    labels = lang.tr("Number of positions"), lang.tr("Fatalities a year")
    figure, axes = new_plot(58, *labels)
    counts, low, high = np.array([(s.positions, s.low, s.high) for s in steps]).T
    spread = axes.vlines(counts, low, high, color=SKY, linewidth=3)
    total = axes.axhline(high[-1], color=INK, linewidth=0.8)
    axes.plot(counts[-1], high[-1], "o", color=INK, markersize=4)
    axes.set(xlim=(0, 1.03 * counts[-1]), ylim=(0, None))
    frequency_ticks(axes, lang)
    axes.locator_params("x", integer=True)
    names = lang.tr("Range of the results from fewer positions"), lang.tr("With all positions")
    legend_below(axes, list(zip((spread, total), names, strict=True)))
    return figure


def _spacing(designs: Sequence[DesignRisk], lang: Language) -> Picture:
    curves = tuple(
        (
            Series(risk.design.title(lang), curve.spacings, curve.risks),
            np.array([profile.standard_error or 0.0 for _, profile in risk.by_spacing]),
            curve.proportional,
        )
        for risk in designs
        if (curve := risk.curve)
    )
    return Picture(
        "risk-spacing",
        lang.tr("Simulated risk against exit spacing"),
        partial(_draw_spacing, curves, lang),
        lang.tr("Bars span {count} standard errors on each side.", count=STANDARD_ERRORS),
        lang.tr("The risk of each design at each spacing, beside a proportional line."),
    )


def _draw_spacing(curves: Sequence[tuple[Series, Array, Array]], lang: Language) -> Figure:
    figure, axes = new_plot(85, lang.tr("Exit spacing (m)"), lang.tr("Fatalities a year"))
    entries: list[tuple[Any, str]] = []
    for index, (series, errors, line) in enumerate(curves):
        style = look(index)
        bars = STANDARD_ERRORS * errors
        drawn = axes.errorbar(series.x, series.y, bars, marker="o", ms=4, elinewidth=0.7, **style)
        axes.plot([0, series.x[-1]], [0, line[-1]], ":", color=style["color"], linewidth=0.9)
        entries.append((drawn, series.label))
    entries.append((axes.plot([], [], ":", color=INK, lw=0.9)[0], lang.tr("If proportional")))
    axes.set(xlim=(0, None), ylim=(0, None))
    frequency_ticks(axes, lang)
    legend_below(axes, entries)
    return figure


def _draw_ranking(bars: Sequence[tuple[str, float]], lang: Language) -> Figure:
    figure, axes = new_plot(16 + 8 * len(bars), lang.tr("Rank coefficient"), "")
    names, values = zip(*bars, strict=True)
    rows = range(len(bars))
    axes.barh(rows, values, height=0.6, color=[RED if value > 0 else BLUE for value in values])
    axes.set_yticks(rows, [fill(name, 45, max_lines=2) for name in names])
    axes.axvline(0, color=INK, linewidth=0.6)
    reach = max(1, *map(abs, values))
    axes.set(xlim=(-reach, reach), ylim=(len(bars) - 0.5, -0.5))
    return figure
