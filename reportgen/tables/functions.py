"""The matrix of functions and means, and the times at which the scenarios take them to act."""

from collections.abc import Iterator

from reportgen.analysis.results import Results
from reportgen.core.case import Timeline
from reportgen.core.message import N_
from reportgen.language import Language
from reportgen.tables.table import Cell, Column, Table, table

_SYMBOLS = {"main": "●", "supporting": "○", None: ""}
ACTIONS = {
    "detection": (N_("Detection"), N_("Starts the response; no direct effect on users")),
    "closure": (N_("Closure"), N_("No more vehicles enter")),
    "ventilation": (N_("Smoke control"), N_("The ventilation plan starts")),
    "sirens": (N_("Sirens"), N_("Every user becomes aware of the danger")),
    "lights": (N_("Lights at the exits"), N_("Users who can see them become aware of the danger")),
    "rescue": (N_("Arrival of the rescue services"), N_("Shown only; no rescue is counted")),
}


def tables(results: Results, lang: Language) -> Iterator[Table]:
    if results.esd.functions:
        yield _matrix(results, lang)
    if rows := list(_actions(results, lang)):
        columns = (
            Column(lang.tr("Action")),
            Column(lang.tr("Effect in the calculation")),
            Column(lang.tr("Number of scenarios"), "n", formerly=lang.tr("Scenarios")),
            Column(lang.tr("Earliest"), "exact-time"),
            Column(lang.tr("Latest"), "exact-time"),
        )
        note = lang.tr("Times from ignition, over the base cases that include the action.")
        yield table(
            "actions", lang.tr("How the means act in the scenarios"), columns, rows, note=note
        )


def _matrix(results: Results, lang: Language) -> Table:
    functions = results.esd.functions
    width = 66 // len(functions)
    columns = (
        Column(lang.tr("Means")),
        *(Column(lang.word(each.name), width=width, align="center") for each in functions),
    )
    rows = (
        (lang.word(provision.name), *(_SYMBOLS[each.role(provision)] for each in functions))
        for provision in results.esd.state.provisions
        if provision.present
    )
    caption = lang.tr("Safety functions and the means that serve them")
    note = lang.tr("● The function rests on this means. ○ This means contributes to it.")
    return table("functions", caption, columns, rows, note=note, style="matrix dense")


def _actions(results: Results, lang: Language) -> Iterator[tuple[Cell, ...]]:
    for key, (name, effect) in ACTIONS.items():
        planned = (_times(each.case.timeline, key) for each in results.scenarios)
        if cases := [times for times in planned if times]:
            first, last = min(map(min, cases)), max(map(max, cases))
            yield lang.say(name), lang.say(effect), len(cases), first, last


def _times(timeline: Timeline, key: str) -> list[float]:
    ramps = timeline.branch_closure.values() if key == "closure" else ()
    return [time for time in (getattr(timeline, key), *ramps) if time is not None]
