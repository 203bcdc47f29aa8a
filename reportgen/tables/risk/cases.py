"""Every simulated case, F-N point and sample. These are files only: too long to print."""

from collections.abc import Iterator, Sequence
from itertools import product
from typing import Any

from reportgen.analysis.risk.results import Design, DesignRisk, Simulation, Uncertainty
from reportgen.core.risk.cases import AXES
from reportgen.core.risk.profile import RiskProfile
from reportgen.language import Language
from reportgen.tables.table import Cell, Column, Table, table


def case_tables(simulation: Simulation, lang: Language) -> Iterator[Table]:
    base, columns = simulation.base, _case_columns(lang)
    rows = _case_rows(base.design, base.profile, lang)
    yield table("risk-cases", lang.tr("Simulated cases"), columns, rows)
    if simulation.variants or base.by_spacing:
        keys = (Column(lang.tr("Design")), Column(lang.tr("Exit spacing"), "n", "m"))
        caption = lang.tr("Simulated cases of the variants and exit spacings")
        yield table("risk-variant-cases", caption, keys + columns, _other_rows(simulation, lang))
    yield _fn_points(simulation, lang)
    if simulation.uncertainty:
        yield from _samples(simulation.uncertainty, lang)


def _case_columns(lang: Language) -> tuple[Column, ...]:
    return (
        *(Column(lang.say(axis.title), "n" * bool(axis.unit), axis.unit) for axis in AXES.values()),
        Column(lang.tr("Fires a year"), "sci3"),
        Column(lang.tr("People in the tube"), "n"),
        Column(lang.tr("People stopped"), "n"),
        Column(lang.tr("People still inside"), "n"),
        Column(lang.tr("Fatalities"), "n"),
        Column(lang.tr("Tube")),
        Column(lang.tr("Leg")),
    )


def _case_rows(
    design: Design, profile: RiskProfile, lang: Language, *keys: Cell
) -> Iterator[tuple[Cell, ...]]:
    states: list[Sequence[Any]] = [
        design.grid.values[name] if axis.unit else design.worded(name, lang)
        for name, axis in AXES.items()
    ]
    arrays = (profile.frequency, profile.users, profile.stopped, profile.inside, profile.fatalities)
    values = zip(*(array.ravel().tolist() for array in arrays), strict=True)
    for combination, value in zip(product(*states), values, strict=True):
        state = dict(zip(AXES, combination, strict=True))
        site = state["position"]
        state |= {"position": site.at, "pressure": state["pressure"][site.tube]}
        yield *keys, *state.values(), *value, site.tube or None, site.leg


def _other_rows(simulation: Simulation, lang: Language) -> Iterator[tuple[Cell, ...]]:
    for risk in simulation.designs:
        own = () if risk is simulation.base else ((None, risk.profile),)
        for spacing, profile in (*own, *risk.by_spacing):
            yield from _case_rows(risk.design, profile, lang, risk.design.title(lang), spacing)


def _fn_points(simulation: Simulation, lang: Language) -> Table:
    def points(risk: DesignRisk) -> Iterator[tuple[Cell, ...]]:
        steps = zip(*(values.tolist() for values in risk.profile.fn), strict=True)
        return ((risk.design.title(lang), *step) for step in steps)

    columns = (
        Column(lang.tr("Design")),
        Column(lang.tr("Number of fatalities, N"), "n"),
        Column(lang.tr("Fires a year with N or more"), "sci3"),
    )
    rows = (row for risk in simulation.designs for row in points(risk))
    return table("risk-fn-points", lang.tr("Points of the F-N curves"), columns, rows)


def _samples(uncertainty: Uncertainty, lang: Language) -> Iterator[Table]:
    number = Column(lang.tr("Sample"), "n")
    inputs = (Column(each.key, "n", each.unit) for each in uncertainty.inputs)
    results = zip(uncertainty.values.tolist(), uncertainty.risks.tolist(), strict=True)
    yield table(
        "risk-samples",
        lang.tr("Samples of the uncertain inputs"),
        (number, *inputs, Column(lang.tr("Fatalities a year"), "sci3")),
        ((index, *values, risk) for index, (values, risk) in enumerate(results, 1)),
    )
    # Sample 0 is the study as written, on the samples' positions.
    runs = enumerate((uncertainty.nominal, *uncertainty.samples))
    yield table(
        "risk-sample-cases",
        lang.tr("Simulated cases of each sample"),
        (number, *_case_columns(lang)),
        (row for index, run in runs for row in _case_rows(run.design, run.profile, lang, index)),
    )
