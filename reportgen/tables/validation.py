"""The smoke model against fire tests. The same tables go into docs/validation.md."""

from collections.abc import Iterator, Mapping
from typing import Any

from reportgen.analysis.results import Results
from reportgen.analysis.validation import stored_validation
from reportgen.core.message import N_
from reportgen.language import Language
from reportgen.tables.table import Cell, Column, Table, table

Summary = Mapping[str, Any]

_COMPARISONS = {
    "longitudinal": N_("Nine Memorial fires, used in the fit"),
    "held-out": N_("The same, each left out of the fit"),
    "transverse": N_("Five Memorial fires with transverse ventilation"),
    "cold": N_("Memorial cold flow, as measured"),
    "cold-fds": N_("Memorial cold flow, as computed with FDS"),
    "cstb": N_("CSTB test 2, at one-third scale"),
    "wu-bakar": N_("Model tunnels of Wu and Bakar"),
}
_QUANTITIES = {
    "flow": N_("Volume flow"),
    "heat": N_("Temperature rise"),
    "radiation": N_("Radiant flux"),
    "critical": N_("Critical velocity"),
}
_VENTILATION = {
    "natural": N_("Natural ventilation"),
    "jet-fans": N_("Jet fans"),
    "transverse": N_("Transverse ventilation"),
}
_ZONES = {
    "downstream-near": N_("Jet fans, up to 30 m downstream"),
    "downstream-far": N_("Jet fans, further downstream"),
    "upstream-near": N_("Jet fans, up to 30 m upstream"),
    "upstream-far": N_("Jet fans, further upstream"),
    "before-fans": N_("First 6 min, with fans started late"),
    "natural": N_("Natural ventilation"),
    "transverse-near": N_("Transverse, within 30 m of the fire"),
    "transverse-far": N_("Transverse, further away"),
}


def tables(results: Results, lang: Language) -> Iterator[Table]:
    return validation_tables(stored_validation(), lang)


def validation_tables(summary: Summary, lang: Language) -> Iterator[Table]:
    for make in (_overall, _by_test, _head_height, _arrivals):
        yield make(summary, lang)


def _overall(summary: Summary, lang: Language) -> Table:
    tr = lang.tr
    columns = [
        Column(tr("Compared with"), width=38),
        Column(tr("Quantity compared")),
        Column(tr("Points"), "d"),
        Column(tr("Median error"), ".1%"),
        Column(tr("Bias"), "+.1%"),
        Column(tr("9 in 10 within"), ".0%"),
    ]
    rows: list[list[Cell]] = [
        [lang.say(label), lang.say(word), s["points"], s["error"], s["bias"], s["ninth_decile"]]
        for name, label in _COMPARISONS.items()
        for quantity, word in _QUANTITIES.items()
        if (s := summary["scores"].get(f"{name}/{quantity}"))
    ]
    note = tr(
        "The error is computed / measured − 1. The bias is its median; when positive, the model "
        "gives too much. Nothing was fitted on the comparisons after the first two."
    )
    caption = tr("Errors of the smoke model")
    return table("validation", caption, columns, rows, note=note, grouped=True, style="dense")


def _by_test(summary: Summary, lang: Language) -> Table:
    tr = lang.tr
    columns = [
        Column(tr("Ventilation of the test"), width=24),
        Column(tr("Test")),
        Column(tr("Peak heat release"), ".0f", "MW"),
        Column(tr("Flow: median error"), ".0%"),
        Column(tr("Flow: bias"), "+.0%"),
        Column(tr("Temperature rise: median error"), ".0%"),
        Column(tr("Temperature rise: bias"), "+.0%"),
    ]
    rows = [
        [
            lang.say(_VENTILATION[test["ventilation"]]),
            test["test"],
            test["peak_mw"],
            *(test[quantity][key] for quantity in ("flow", "heat") for key in ("error", "bias")),
        ]
        for test in summary["tests"]
    ]
    caption = tr("Errors in each Memorial Tunnel fire")
    return table("validation-tests", caption, columns, rows, grouped=True, style="dense")


def _head_height(summary: Summary, lang: Language) -> Table:
    tr = lang.tr
    columns = [
        Column(tr("Situation"), width=32),
        Column(tr("Points"), "d"),
        Column(tr("Median difference"), "+.0f", "K"),
        Column(tr("Too cold by over 10 K"), ".0%"),
        Column(tr("Worst difference"), "+.0f", "K"),
        Column(tr("Measured at 80 °C or more"), "d"),
        Column(tr("Of those, computed below"), "d"),
    ]
    keys = ("points", "median_k", "too_cold", "worst_k", "harmful", "missed")
    rows = [
        [lang.say(_ZONES[z["zone"]]), *(z[key] for key in keys)] for z in summary["head_height"]
    ]
    note = tr(
        "Two-minute means, wherever either value is 10 K above ambient. A positive difference is "
        "on the safe side. Close to the fire, radiation also heats the thermocouples."
    )
    caption = tr("Computed section mean less the temperature measured 2 m above the road")
    return table("validation-head-height", caption, columns, rows, note=note, style="dense")


def _arrivals(summary: Summary, lang: Language) -> Table:
    tr = lang.tr
    columns = [
        Column(tr("Test")),
        Column(tr("Uphill of the fire"), "tens", "m"),
        Column(tr("Measured under the ceiling"), "time"),
        Column(tr("Measured at 2 m"), "time"),
        Column(tr("Computed section mean"), "time"),
    ]
    keys = ("test", "distance_m", "ceiling_s", "head_s", "computed_s")
    rows = [[tr("never") if a[k] is None else a[k] for k in keys] for a in summary["arrivals"]]
    note = tr(
        "Time to warm by 10 K; the records are about 30 s apart. The fans started at 5 min 10 s in "
        "test 612B, at 2 min 05 s in test 615B, and never in test 501."
    )
    caption = tr("Arrival of smoke before any fan runs")
    return table(
        "validation-arrival", caption, columns, rows, note=note, grouped=True, style="dense"
    )
