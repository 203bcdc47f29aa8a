"""The smoke models against fire tests and FDS. The same tables go into docs/validation.md."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from reportgen.analysis.results import Results
from reportgen.analysis.validation import stored_validation
from reportgen.core.message import N_
from reportgen.language import Language
from reportgen.tables.table import Cell, Column, Table, table

Summary = Mapping[str, Any]

_FAMILIES = {
    "all": N_("All 29 fires"),
    "natural": N_("Natural ventilation"),
    "jet-fans": N_("Jet fans"),
    "full-transverse": N_("Full transverse"),
    "partial-transverse": N_("Partial transverse"),
    "point-extraction": N_("One opening (one fire)"),
}
_MODELS = {
    "fds": N_("FDS"),
    "layered": N_("Layered"),
    "held-out": N_("Layered, left out of the fit"),
    "section-mean": N_("Section means"),
}
_COMPARISONS = {
    "longitudinal": N_("Section means: nine Memorial fires, used in their fit"),
    "held-out": N_("The same, each left out of the fit"),
    "cstb": N_("Section means: CSTB test 2, at one-third scale"),
    "cold": N_("Memorial cold flow, as measured"),
    "cold-fds": N_("Memorial cold flow, as computed with FDS"),
    "wu-bakar": N_("Correlation: model tunnels of Wu and Bakar"),
    "wu-bakar-layered": N_("Layered model: the same, scaled up"),
}
_QUANTITIES = {
    "flow": N_("Volume flow"),
    "heat": N_("Temperature rise"),
    "radiation": N_("Radiant flux"),
    "critical": N_("Critical velocity"),
}
_FDS_RUNS = {"still": N_("Still air"), "extraction": N_("Two dampers")}


def tables(results: Results, lang: Language) -> Iterator[Table]:
    return validation_tables(stored_validation(), lang)


def validation_tables(summary: Summary, lang: Language) -> Iterator[Table]:
    for make in (_head_height, _other_levels, _arrivals, _fds, _others):
        yield make(summary, lang)


def _by_family(
    summary: Summary, models: Sequence[str], keys: str, lang: Language
) -> list[list[Cell]]:
    families = summary["families"]
    return [
        [lang.say(label), lang.say(_MODELS[model]), *map(families[model][family].get, keys.split())]
        for family, label in _FAMILIES.items()
        for model in models
    ]


def _head_height(summary: Summary, lang: Language) -> Table:
    tr = lang.tr
    columns = [
        Column(tr("Ventilation of the test"), width=19),
        Column(tr("Model"), width=23),
        Column(tr("Hot points missed"), ".0%"),
        Column(tr("Smoke missed"), ".0%"),
        Column(tr("Smoke over 1 min late"), ".0%"),
        Column(tr("False hot points"), ".0%"),
        Column(tr("Median error"), ".0%"),
        Column(tr("Bias"), "+.0%"),
        Column(tr("Points"), "d", printed=False),
        Column(tr("Median difference"), "+.0f", "K", printed=False),
        Column(tr("Too cold by over 10 K"), ".0%", printed=False),
        Column(tr("Worst difference"), "+.0f", "K", printed=False),
        Column(tr("Measured at 80 °C or more"), "d", printed=False),
        Column(tr("Of those, computed below"), "d", printed=False),
        Column(tr("Situation"), printed=False),
    ]
    keys = "hot_missed smoke_missed arrival_late hot_false head_error head_bias "
    keys += "head_points head_median_k head_too_cold head_worst_k hot_points hot_points_missed"
    rows = _by_family(summary, ("layered", "held-out", "section-mean"), keys, lang)
    rows = [[*row, f"{row[0]} ({row[1]})"] for row in rows]
    note = tr(
        "Without the margin. The first three figures are unsafe errors. A hot point is a "
        "two-minute mean of 80 °C or more; smoke is a rise of 10 K, missed if computed under 5 K. "
        "Errors are over the measured rise, or over 20 K if that is less."
    )
    caption = tr("Errors on the temperature 2 m above the road, in the Memorial Tunnel")
    name, style = "validation-head-height", "dense whole"
    return table(name, caption, columns, rows, note=note, grouped=True, style=style)


def _other_levels(summary: Summary, lang: Language) -> Table:
    tr = lang.tr
    columns = [
        Column(tr("Ventilation of the test"), width=19),
        Column(tr("Model"), width=16),
        Column(tr("Rise under the ceiling"), ".0%"),
        Column(tr("Mean rise"), ".0%", formerly=tr("Temperature rise: median error")),
        Column(tr("Volume flow"), ".0%", formerly=tr("Flow: median error")),
        Column(tr("Flow: bias"), "+.0%"),
        Column(tr("Arrival at 2 m"), ".0f", "s"),
        Column(tr("Arrival under the ceiling"), ".0f", "s"),
        Column(tr("Temperature rise: bias"), "+.0%", printed=False),
        # A row is now a family of tests, so these two stay empty.
        Column(tr("Test"), printed=False),
        Column(tr("Peak heat release"), ".0f", "MW", printed=False),
    ]
    keys = "ceiling_error mean_error flow_error flow_bias arrival_error ceiling_arrival_error"
    rows = _by_family(summary, ("layered", "section-mean"), f"{keys} mean_bias", lang)
    rows = [[*row, None, None] for row in rows]
    note = tr("A negative bias on the flow is too much air drawn uphill.")
    caption = tr("Other median errors in the same fires")
    return table("validation-tests", caption, columns, rows, note=note, grouped=True, style="dense")


def _arrivals(summary: Summary, lang: Language) -> Table:
    tr = lang.tr
    columns = [
        Column(tr("Test")),
        Column(tr("Uphill of the fire"), "tens", "m"),
        Column(tr("Measured"), "time", formerly=tr("Measured at 2 m")),
        Column(lang.say(_MODELS["layered"]), "time"),
        Column(lang.say(_MODELS["section-mean"]), "time", formerly=tr("Computed section mean")),
        Column(tr("Measured under the ceiling"), "time", printed=False),
    ]
    keys = ("test", "distance_m", "arrival_s", "layered", "section-mean", "ceiling_s")
    rows = [[tr("never") if a[k] is None else a[k] for k in keys] for a in summary["arrivals"]]
    note = tr(
        "Time to warm by 10 K. The fans started at 2 min 05 s in test 615B, and never in test 501."
    )
    caption = tr("Arrival of smoke at 2 m, in natural ventilation")
    return table(
        "validation-arrival", caption, columns, rows, note=note, grouped=True, style="dense"
    )


def _fds(summary: Summary, lang: Language) -> Table:
    tr = lang.tr
    columns = [
        Column(tr("Ventilation of the test"), width=19),
        Column(tr("Model"), width=16),
        Column(tr("Speed of the front"), ".1f", "m/s"),
        Column(tr("Rise at 2 m"), ".0f", "K"),
        Column(tr("Extinction at 2 m"), ".2f", "1/m"),
        Column(tr("Rise under the ceiling"), ".0f", "K"),
        Column(tr("Extinction under the ceiling"), ".1f", "1/m"),
    ]
    rows: list[list[Cell]] = [
        [lang.say(label), lang.say(name), *summary["fds"][run][model].values()]
        for run, label in _FDS_RUNS.items()
        for model, name in _MODELS.items()
        if model in summary["fds"][run]
    ]
    note = tr(
        "Medians along the tube from 2 min on, without the margin. FDS, on cells of 0.5 to 2 m, "
        "is no measurement."
    )
    caption = tr("A fire of 12 MW in a level tube of 300 m, against FDS")
    return table("validation-fds", caption, columns, rows, note=note, grouped=True, style="dense")


def _others(summary: Summary, lang: Language) -> Table:
    tr = lang.tr
    columns = [
        Column(tr("Compared with"), width=46),
        Column(tr("Quantity compared")),
        Column(tr("Points"), "d"),
        Column(tr("Median error"), ".0%"),
        Column(tr("Bias"), "+.0%"),
        Column(tr("9 in 10 within"), ".0%", printed=False),
    ]
    rows: list[list[Cell]] = [
        [lang.say(label), lang.say(word), s["points"], s["error"], s["bias"], s["ninth_decile"]]
        for name, label in _COMPARISONS.items()
        for quantity, word in _QUANTITIES.items()
        if (s := summary["scores"].get(f"{name}/{quantity}"))
    ]
    note = tr("The error is computed / measured − 1, and the bias is its median.")
    caption = tr("Other comparisons")
    return table("validation", caption, columns, rows, note=note, grouped=True, style="dense")
