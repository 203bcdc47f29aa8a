"""Tables of the structural check."""

from collections.abc import Iterator

from reportgen.analysis.results import Results
from reportgen.analysis.structure import FireResult, StructureResult
from reportgen.core.constants import ZERO_CELSIUS
from reportgen.core.message import N_
from reportgen.core.structure.lining import Heating
from reportgen.core.structure.targets import Criterion
from reportgen.language import Language
from reportgen.language.numbers import nearest
from reportgen.tables.table import Cell, Column, Number, Table, table

_CURVES = {
    "iso-834": N_("ISO 834 for {time:time}"),
    "increased-hydrocarbon": N_("Increased hydrocarbon curve for {time:time}"),
}


def tables(results: Results, lang: Language) -> Iterator[Table]:
    if (structure := results.structure) is None:
        return
    yield _targets(structure, lang)
    if structure.heated:
        yield _heating(structure, lang)
    yield _reliability(structure, lang)
    if any(fire.check.design for fire in structure.fires):
        yield _design(structure, lang)
    if structure.times:
        yield _times(structure, lang)
    yield _criteria(structure, lang)


def _fire_column(lang: Language) -> Column:
    return Column(lang.tr("Fire"), width=25)


def _targets(structure: StructureResult, lang: Language) -> Table:
    columns = (
        _fire_column(lang),
        Column(lang.tr("Fires a year"), "n"),
        Column(lang.tr("Share of the target"), ".1%"),
        Column(lang.tr("Allowed failure probability in a fire"), "sci3"),
        Column(lang.tr("Target index"), ".2f"),
    )
    rows = (
        (f.title, f.check.frequency, f.share, f.check.allowed_probability, f.check.target_beta)
        for f in structure.fires
    )
    return table("structure-targets", lang.tr("Fires and their targets"), columns, rows)


def _heating(structure: StructureResult, lang: Language) -> Table:
    columns = (
        _fire_column(lang),
        Column(lang.tr("Heating"), width=26),
        Column(lang.tr("Gas"), "n", "°C"),
        Column(lang.tr("Face of the concrete"), "n", "°C"),
        Column(lang.tr("Steel"), "n", "°C"),
        Column(lang.tr("Steel hottest at"), "n", "min"),
        Column(lang.tr("Strength left"), ".1%"),
    )
    rows = (_heating_row(fire, heating, lang) for fire, heating in structure.heated)
    caption = lang.tr("Highest temperatures in the lining, and the strength left to its steel")
    return table("structure-heating", caption, columns, rows)


def _heating_row(fire: FireResult, heating: Heating, lang: Language) -> tuple[Cell, ...]:
    peaks = (heating.gas.max(), heating.face.max(), heating.steel_peak)
    celsius = (nearest(peak - ZERO_CELSIUS, 5) for peak in peaks)
    minutes = nearest(heating.steel_peak_time / 60, 1)
    return fire.title, _source(fire, lang), *celsius, minutes, heating.strength


def _source(fire: FireResult, lang: Language) -> str:
    heating = fire.model.heating
    assert heating, "only heated fires are listed"
    text = _CURVES[heating.curve] if heating.curve else N_("Scenario {id} for {time:time}")
    source = lang.tr(text, id=heating.scenario, time=fire.burns)
    return lang.tr("{source}, then {time:time} of cooling", source=source, time=heating.cooling)


def _reliability(structure: StructureResult, lang: Language) -> Table:
    columns = (
        _fire_column(lang),
        Column(lang.tr("Index β"), ".2f"),
        Column(lang.tr("Target index"), ".2f"),
        Column(lang.tr("Failure probability in a fire"), "sci3"),
        Column(lang.tr("Failures a year"), "sci3"),
        Column(lang.tr("Allowed a year"), "sci3"),
    )
    checks = ((fire.title, fire.check) for fire in structure.fires)
    rows: list[tuple[Cell, ...]] = [
        (title, c.beta, c.target_beta, c.probability, c.failures, c.allowance)
        for title, c in checks
    ]
    if several := len(rows) > 1:
        total = structure.failure
        rows.append((lang.tr("All fires"), "", "", "", total.value, total.limit))
    caption = lang.tr("Safety index and failure frequency")
    return table("structure-reliability", caption, columns, rows, total=several)


def _design(structure: StructureResult, lang: Language) -> Table:
    columns = (
        _fire_column(lang),
        Column(lang.tr("Variable")),
        Column(lang.tr("Unit"), width=9),
        Column(lang.tr("Mean"), "n"),
        Column(lang.tr("Standard deviation"), "n"),
        Column(lang.tr("Characteristic value"), "n"),
        Column(lang.tr("Design value"), "n"),
        Column(lang.tr("Partial factor"), ".2f"),
    )
    rows = (row for fire in structure.fires for row in _design_rows(fire, lang))
    caption = lang.tr("Design values and partial factors, at the target index")
    return table("structure-design", caption, columns, rows, grouped=True)


def _design_rows(fire: FireResult, lang: Language) -> Iterator[tuple[Cell, ...]]:
    if (design := fire.check.design) is None:
        return
    resistance, load = fire.check.resistance, fire.check.load
    yield (
        *(fire.title, lang.tr("Resistance"), fire.unit, resistance.mean, resistance.deviation),
        *(design.characteristic_resistance, design.resistance, design.resistance_factor),
    )
    yield (
        *(fire.title, lang.tr("Load"), fire.unit, load.mean, load.deviation),
        *(design.characteristic_load, design.load, design.load_factor),
    )


def _times(structure: StructureResult, lang: Language) -> Table:
    columns = (
        Column(lang.tr("Scenario")),
        Column(lang.tr("Evacuation time"), "time"),
        Column(lang.tr("Against its maximum")),
        Column(lang.tr("Rescue access time"), "time"),
        Column(lang.tr("Against its maximum")),
    )
    rows = (
        (
            times.id or lang.tr("Given by the study"),
            *(_evacuation(times.evacuation, lang), _standing(times.evacuation, lang)),
            *(_rescue(times.rescue, lang), _standing(times.rescue, lang)),
        )
        for times in structure.times
    )
    caption = lang.tr("Evacuation and rescue access times, from ignition")
    return table("structure-times", caption, columns, rows)


def _evacuation(time: Criterion, lang: Language) -> Cell:
    return lang.tr("not everybody gets out") if time.never else _number(time.value, "time")


def _rescue(time: Criterion, lang: Language) -> Cell:
    return lang.tr("no arrival") if time.never else _number(time.value, "time")


def _number(value: float | None, spec: str) -> Cell:
    return None if value is None else Number(value, spec)


def _standing(criterion: Criterion, lang: Language) -> str:
    if criterion.within is None:
        return lang.tr("no limit set") if criterion.limit is None else lang.tr("no value given")
    return lang.tr("within the limit") if criterion.within else lang.tr("beyond the limit")


def _criteria(structure: StructureResult, lang: Language) -> Table:
    failure, casualties = structure.failure, structure.casualties
    evacuation, rescue = structure.evacuation, structure.rescue
    entries = (
        (lang.tr("Structural failures a year"), failure, _number(failure.value, "sci"), "sci"),
        (
            lang.tr("Yearly probability of any casualty"),
            *(casualties, _number(casualties.value, "sci"), "sci"),
        ),
        (lang.tr("Longest evacuation time"), evacuation, _evacuation(evacuation, lang), "time"),
        (lang.tr("Longest rescue access time"), rescue, _rescue(rescue, lang), "time"),
    )
    columns = (
        Column(lang.tr("Criterion")),
        Column(lang.tr("Value"), "n"),
        Column(lang.tr("Limit"), "n"),
        Column(lang.tr("Comparison")),
    )
    rows = (
        (label, value, _number(criterion.limit, spec), _standing(criterion, lang))
        for label, criterion, value, spec in entries
    )
    return table("structure-criteria", lang.tr("The four criteria"), columns, rows)
