"""The published comparison of ventilation and exit spacing."""

from collections.abc import Iterator
from dataclasses import astuple

from reportgen.analysis.risk.results import Choice
from reportgen.core.risk.ventilation_choice import SYSTEM_NAMES, SYSTEMS, ChoiceEnd
from reportgen.language import Language
from reportgen.tables.table import Cell, Column, Table, table


def choice_tables(choice: Choice, lang: Language) -> Iterator[Table]:
    yield _consequences(choice, lang)
    yield _branches(choice, lang)
    yield _spacings(choice, lang)


def _consequences(choice: Choice, lang: Language) -> Table:
    headers = (
        lang.tr("Working, free flow"),
        lang.tr("Failed, free flow"),
        lang.tr("Longitudinal working, congested"),
        lang.tr("Extraction working, congested"),
        lang.tr("Failed, congested"),
    )
    return table(
        "risk-choice-weights",
        lang.tr(
            "Fatalities in one fire with exits every {spacing:n} m, as relative weights",
            spacing=choice.model.scaling.reference_spacing,
        ),
        (
            Column(lang.tr("Fire size"), "n", "MW"),
            Column(lang.tr("Share of fires"), ".2%"),
            *(Column(header, "n") for header in headers),
        ),
        ((fire.power / 1e6, *astuple(fire)[1:]) for fire in choice.model.classes),
        note=lang.tr("Shares and weights: Waterview risk analysis, tables 1, 3 and 4.")
        if choice.published
        else lang.tr("Shares and weights: this study."),
    )


def _branches(choice: Choice, lang: Language) -> Table:
    def cells(branch: ChoiceEnd) -> tuple[Cell, ...]:
        state = lang.tr("working") if branch.works else lang.tr("failed")
        traffic = lang.tr("congestion") if branch.congested else lang.tr("free flow")
        return state, traffic, branch.frequency, branch.fatalities, branch.risk

    model, spacing = choice.model, choice.spacing
    columns = (
        Column(lang.tr("Ventilation system")),
        Column(lang.tr("State")),
        Column(lang.tr("Traffic")),
        Column(lang.tr("Fires a year"), "sci3"),
        Column(lang.tr("Weight of one fire"), "sci3"),
        Column(lang.tr("Relative risk a year"), "sci3"),
    )
    rows = (
        (lang.say(SYSTEM_NAMES[system]), *cells(branch))
        for system in SYSTEMS
        for branch in model.branches(system, spacing)
    )
    caption = lang.tr("Risk of each system with exits every {spacing:n} m", spacing=spacing)
    note = lang.tr("The weight of one fire is the mean over the fire sizes, at this spacing.")
    return table("risk-choice-branches", caption, columns, rows, note=note, grouped=True)


def _spacings(choice: Choice, lang: Language) -> Table:
    def row(spacing: float) -> tuple[Cell, ...]:
        longitudinal, extraction = (choice.model.risk(system, spacing) for system in SYSTEMS)
        return spacing, longitudinal, extraction, longitudinal / extraction if extraction else None

    columns = (
        Column(lang.tr("Exit spacing"), "n", "m"),
        *(Column(lang.say(SYSTEM_NAMES[system]), "sci3") for system in SYSTEMS),
        Column(lang.tr("Longitudinal / extraction"), ".3f"),
    )
    caption = lang.tr("Relative risk a year at several exit spacings, by the published model")
    return table("risk-choice-spacings", caption, columns, map(row, choice.spacings))
