"""The printed tables of the simulated risk."""

from collections.abc import Iterator

from reportgen.analysis.headcount import whole_people
from reportgen.analysis.risk.results import DesignRisk, Simulation, Uncertainty, significant
from reportgen.core.message import N_
from reportgen.core.risk.acceptance import AcceptanceLine
from reportgen.core.risk.cases import AXES
from reportgen.language import Language
from reportgen.language.numbers import rounded
from reportgen.tables.table import Cell, Column, Number, Table, table

_SHAPES = {
    "uniform": N_("uniform"),
    "log-uniform": N_("log-uniform"),
    "triangular": N_("triangular"),
    "normal": N_("normal, by its 5 % and 95 % fractiles"),
    "log-normal": N_("log-normal, by its 5 % and 95 % fractiles"),
}


def simulation_tables(simulation: Simulation, lang: Language) -> Iterator[Table]:
    yield _states(simulation, lang)
    if simulation.base.contributors:
        yield _contributors(simulation, lang)
    if simulation.lines:
        yield _acceptance(simulation, lang)
    if simulation.variants:
        yield _designs(simulation, lang)
    if simulation.base.by_spacing:
        yield _spacings(simulation, lang)
    if simulation.uncertainty:
        yield _uncertain_inputs(simulation.uncertainty, lang)


def _states(simulation: Simulation, lang: Language) -> Table:
    design, profile = simulation.base.design, simulation.base.profile
    total = profile.expected_fatalities
    rows = [
        (
            lang.say(AXES[axis].title),
            label,
            _percent(part.frequency / design.likelihood.fires),
            significant(part.risk / part.frequency) if part.frequency else None,
            part.risk / total if total else None,
        )
        for axis in design.varied
        for label, part in zip(design.worded(axis, lang), profile.contributions(axis), strict=True)
    ]
    columns = (
        Column(lang.tr("Circumstance")),
        Column(lang.tr("State")),
        Column(lang.tr("Share of fires"), "n", "%"),
        Column(lang.tr("Mean fatalities in one fire"), "n"),
        Column(lang.tr("Share of the risk"), ".1%"),
    )
    caption = lang.tr("The states that are combined, and the share of the risk in each")
    return table("risk-states", simulation.of_base(caption, lang), columns, rows, grouped=True)


def _percent(share: float) -> float:
    return float(rounded(100 * share, ".2f")) if share >= 0.01 else significant(100 * share, 3)


def _contributors(simulation: Simulation, lang: Language) -> Table:
    risk = simulation.base
    contributors, total = risk.contributors, risk.profile.expected_fatalities
    labels = {axis: risk.design.worded(axis, lang) for axis in contributors[0].states}
    columns = (
        *(Column(lang.say(AXES[axis].title)) for axis in labels),
        Column(lang.tr("Fires a year"), "sci"),
        Column(lang.tr("Mean fatalities in one fire"), "n"),
        Column(lang.tr("Share of the risk"), ".1%"),
    )
    rows: Iterator[tuple[Cell, ...]] = (
        (
            *(labels[axis][index] for axis, index in each.states.items()),
            each.frequency,
            significant(each.risk / each.frequency),
            each.risk / total,
        )
        for each in contributors
    )
    caption = simulation.of_base(lang.tr("The combinations that contribute most"), lang)
    note = lang.tr("Each row gathers all positions and portal pressures.")
    return table("risk-contributors", caption, columns, rows, note=note, style="dense")


def _acceptance(simulation: Simulation, lang: Language) -> Table:
    def row(risk: DesignRisk, line: AcceptanceLine) -> tuple[Cell, ...]:
        names = (lang.word(line.name), risk.design.title(lang))
        if (nearest := risk.profile.approach(line)) is None:
            return (*names, None, None, None, None)
        limit = line.limit(nearest.fatalities)
        return (*names, nearest.fatalities, nearest.frequency, limit, significant(nearest.ratio))

    columns = (
        Column(lang.tr("Acceptance line")),
        Column(lang.tr("Design")),
        Column("N", "n"),
        Column(lang.tr("Fires a year with N or more"), "sci"),
        Column(lang.tr("Frequency on the line"), "sci"),
        Column(lang.tr("Curve / line"), "n"),
    )
    rows = [
        row(risk, simulation.lines_for(risk)[index])
        for index in range(len(simulation.lines))
        for risk in simulation.designs
    ]
    caption = lang.tr("Where each F-N curve is highest against each acceptance line")
    note = lang.tr("A ratio above 1 means that the curve crosses the line.")
    if any(None in each for each in rows):
        note += " " + lang.tr("A dash: no case has enough fatalities for the line to apply.")
    return table("risk-acceptance", caption, columns, rows, note=note, grouped=True)


def _designs(simulation: Simulation, lang: Language) -> Table:
    def row(risk: DesignRisk) -> tuple[Cell, ...]:
        profile = risk.profile
        return (
            risk.design.title(lang),
            profile.expected_fatalities,
            profile.standard_error,
            None if (ratio := risk.ratio_to(simulation.base)) is None else significant(ratio, 3),
            profile.casualty_probability,
            whole_people(float(profile.fatalities.max())),
            profile.yearly(profile.inside),
        )

    columns = (
        Column(lang.tr("Design"), width=26),
        Column(lang.tr("Fatalities a year"), "sci"),
        Column(lang.tr("Standard error"), "sci"),
        Column(lang.tr("Ratio to the first design"), "n"),
        Column(lang.tr("Yearly probability of a casualty"), "sci"),
        Column(lang.tr("Most fatalities in one case"), ".0f"),
        Column(lang.tr("People still inside, a year"), "sci"),
    )
    caption = lang.tr("The designs side by side, on the same fire positions")
    return table("risk-designs", caption, columns, map(row, simulation.designs), style="dense")


def _spacings(simulation: Simulation, lang: Language) -> Table:
    columns = (
        Column(lang.tr("Design")),
        Column(lang.tr("Exit spacing"), "n", "m"),
        Column(lang.tr("Fatalities a year"), "sci"),
        Column(lang.tr("Standard error"), "sci"),
        Column(lang.tr("If proportional"), "sci"),
        Column(lang.tr("Departure"), "+.0%"),
    )
    rows = (row for risk in simulation.designs for row in _spacing_rows(risk, lang))
    caption = lang.tr("Simulated risk at several exit spacings")
    note = lang.tr("“If proportional” is the least-squares line through the origin.")
    return table("risk-spacings", caption, columns, rows, note=note, grouped=True)


def _spacing_rows(risk: DesignRisk, lang: Language) -> Iterator[tuple[Cell, ...]]:
    lines = curve.proportional.tolist() if (curve := risk.curve) else []
    for (spacing, profile), line in zip(risk.by_spacing, lines, strict=True):
        expected = profile.expected_fatalities
        departure = expected / line - 1 if line else None
        yield risk.design.title(lang), spacing, expected, profile.standard_error, line, departure


def _uncertain_inputs(uncertainty: Uncertainty, lang: Language) -> Table:
    columns = (
        Column(lang.tr("Uncertain input"), width=29),
        Column(lang.tr("Distribution"), width=21),
        Column(lang.tr("Low value"), "n"),
        Column(lang.tr("Most likely"), "n"),
        Column(lang.tr("High value"), "n"),
        Column(lang.tr("Rank coefficient"), "+.2f"),
    )
    rows = (
        (
            each.name,
            lang.say(_SHAPES[each.distribution.shape]),
            *(
                None if value is None else Number(value, "n", lang.unit(each.unit))
                for value in (each.distribution.low, each.distribution.mode, each.distribution.high)
            ),
            coefficient,
        )
        for each, coefficient in uncertainty.ranked
    )
    caption = lang.tr("The uncertain inputs, the most influential first")
    return table("risk-uncertain-inputs", caption, columns, rows)
