"""The simulated risk of each tube and each ramp."""

from collections.abc import Iterator

from reportgen.analysis.risk.results import DesignRisk, Simulation, significant
from reportgen.core.risk.profile import RiskProfile
from reportgen.core.tunnel import MAIN
from reportgen.language import Language
from reportgen.tables.table import Cell, Column, Table, table


def network_tables(simulation: Simulation, lang: Language) -> Iterator[Table]:
    if any(risk.by_leg for risk in simulation.designs):
        yield _parts(simulation, lang)
    if simulation.lines and simulation.base.by_tube:
        yield _acceptance(simulation, lang)


def _parts(simulation: Simulation, lang: Language) -> Table:
    columns = (
        Column(lang.tr("Design")),
        Column(lang.tr("Position of the fire"), width=28),
        Column(lang.tr("Fires a year"), "sci"),
        Column(lang.tr("Fatalities a year"), "sci"),
        Column(lang.tr("Standard error"), "sci"),
        Column(lang.tr("Share of the risk"), ".1%"),
        Column(lang.tr("Yearly probability of a casualty"), "sci"),
    )
    rows = [
        (risk.design.title(lang), name, *_cells(part, risk.profile.expected_fatalities))
        for risk in simulation.designs
        for name, part in _named_parts(risk, lang)
    ]
    first = 0 if simulation.variants else 1
    caption = lang.tr("Simulated risk in each part of the tunnel, and in all")
    note = lang.tr("Risk is counted where the fire is, wherever its victims stand.")
    kept = (row[first:] for row in rows)
    return table("risk-parts", caption, columns[first:], kept, note=note, grouped=not first)


def _named_parts(risk: DesignRisk, lang: Language) -> Iterator[tuple[str, RiskProfile]]:
    legs, tubes = risk.by_leg, risk.by_tube
    for tube, name in risk.design.tubes.items():
        own = {leg: part for (each, leg), part in legs.items() if each == tube}
        if tube:
            yield lang.tr("Tube “{name}”", name=name), tubes[tube]
        for leg, part in own.items() if len(own) > 1 else ():
            text = lang.tr("Main tube") if leg == MAIN else lang.tr("Ramp “{name}”", name=leg)
            yield f"– {text}" if tube else text, part
    yield lang.tr("Whole tunnel"), risk.profile


def _cells(part: RiskProfile, whole: float) -> tuple[Cell, ...]:
    expected = part.expected_fatalities
    share = expected / whole if whole else None
    fires = float(part.frequency.sum())
    return fires, expected, part.standard_error, share, part.casualty_probability


def _acceptance(simulation: Simulation, lang: Language) -> Table:
    base = simulation.base
    columns = (
        Column(lang.tr("Tube")),
        Column(lang.tr("Acceptance line")),
        Column("N", "n"),
        Column(lang.tr("Fires a year with N or more"), "sci"),
        Column(lang.tr("Curve / line"), "n"),
    )
    rows: list[tuple[Cell, ...]] = []
    for tube, part in base.by_tube.items():
        for line in simulation.lines_for(base, tube):
            near = part.approach(line)
            cells = (near.fatalities, near.frequency, significant(near.ratio)) if near else ()
            rows.append((base.design.tubes[tube], lang.word(line.name), *(cells or (None,) * 3)))
    caption = lang.tr("Where each tube's own F-N curve is highest against each acceptance line")
    note = lang.tr("A ratio above 1 means that the curve crosses the line.")
    caption = simulation.of_base(caption, lang)
    return table("risk-tube-acceptance", caption, columns, rows, note=note, grouped=True)
