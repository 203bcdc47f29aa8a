"""Sentences of the structural chapter. They compare numbers with limits, and give no verdict."""

from collections.abc import Iterator
from typing import Any

from reportgen.analysis.results import Results
from reportgen.analysis.structure import StructureResult
from reportgen.core.structure.lining import Lining
from reportgen.language import Language


def context(results: Results, lang: Language) -> dict[str, Any]:
    if (structure := results.structure) is None:
        return {}
    return {
        "heating_method": " ".join(_lining(structure.lining, lang)) if structure.lining else "",
        "unheated": _unheated(structure, lang),
        "design_summary": _design(structure, lang),
        "criteria_summary": " ".join(_criteria(structure, lang)),
    }


def headline(results: Results, lang: Language) -> list[str]:
    structure = results.structure
    return [_failures(structure, lang), *_exceeded(structure, lang)] if structure else []


def _lining(lining: Lining, lang: Language) -> Iterator[str]:
    yield lang.tr(
        "Heat is conducted through {thickness} mm of concrete, heated on one face by convection "
        "and radiation, with its steel under a cover of {cover} mm.",
        thickness=1000 * lining.thickness,
        cover=1000 * lining.cover,
    )
    if lining.protection:
        yield lang.tr(
            "A fire protection {thickness} mm thick covers that face, and is assumed to stay "
            "in place.",
            thickness=1000 * lining.protection,
        )


def _unheated(structure: StructureResult, lang: Language) -> str:
    if not (names := [fire.title for fire in structure.fires if not fire.heating]):
        return ""
    return lang.trn(
        "The study applies no heating for one fire, whose resistance is taken as given: {names}.",
        "The study applies no heating for these fires, whose resistance is taken as given: "
        "{names}.",
        len(names),
        names=names,
    )


def _design(structure: StructureResult, lang: Language) -> str:
    short = [f.title for f in structure.fires if f.check.design and not f.check.design.holds]
    if short:
        return lang.tr("The design resistance is below the design load for: {names}.", names=short)
    return lang.tr("In this table, no design resistance is below its design load.")


def _failures(structure: StructureResult, lang: Language) -> str:
    values = {"failures": structure.failure.value, "target": structure.failure.limit}
    if structure.failure.within:
        return lang.tr(
            "The yearly probability of structural failure due to fire is {failures:sci}, within "
            "the target of {target:sci}.",
            **values,
        )
    return lang.tr(
        "The yearly probability of structural failure due to fire is {failures:sci}, above the "
        "target of {target:sci}.",
        **values,
    )


def _exceeded(structure: StructureResult, lang: Language) -> Iterator[str]:
    """Each of the other three criteria that is beyond its limit."""
    casualties, evacuation, rescue = structure.casualties, structure.evacuation, structure.rescue
    if casualties.within is False:
        yield lang.tr(
            "The yearly probability of any casualty, {value:sci}, is above its target of "
            "{limit:sci}.",
            value=casualties.value,
            limit=casualties.limit,
        )
    if evacuation.within is False and evacuation.never:
        yield lang.tr(
            "The evacuation time is beyond its limit of {limit:time}, since not everybody gets "
            "out in {scenarios}.",
            limit=evacuation.limit,
            scenarios=[times.id for times in structure.times if times.evacuation.never],
        )
    elif evacuation.within is False:
        yield lang.tr(
            "The longest evacuation time, {value:time}, is beyond its limit of {limit:time}.",
            value=evacuation.value,
            limit=evacuation.limit,
        )
    if rescue.within is False and rescue.never:
        yield lang.tr(
            "The rescue access time is beyond its limit of {limit:time}, since the rescue "
            "services do not arrive in {scenarios}.",
            limit=rescue.limit,
            scenarios=[times.id for times in structure.times if times.rescue.never],
        )
    elif rescue.within is False:
        yield lang.tr(
            "The longest rescue access time, {value:time}, is beyond its limit of {limit:time}.",
            value=rescue.value,
            limit=rescue.limit,
        )


def _criteria(structure: StructureResult, lang: Language) -> Iterator[str]:
    yield _failures(structure, lang)
    over = [fire.title for fire in structure.fires if not fire.check.within_target]
    if over and len(structure.fires) > 1:
        yield lang.trn(
            "One fire exceeds its own share of the target: {names}.",
            "These fires exceed their own shares of the target: {names}.",
            len(over),
            names=over,
        )
    yield from _exceeded(structure, lang)
    if structure.casualties_simulated:
        yield lang.tr(
            "The probability of any casualty comes from the simulated fires of the risk chapter."
        )
    elif structure.casualties.value is not None:
        yield lang.tr("The probability of any casualty is an input of this study.")
    else:
        yield lang.tr("The study neither gives nor simulates a probability of casualties.")
    if any(times.id for times in structure.times):
        yield lang.tr(
            "The times are those of the scenarios' base cases: the moment when the last person "
            "leaves the tube, and the arrival of the rescue services that each scenario assumes."
        )
