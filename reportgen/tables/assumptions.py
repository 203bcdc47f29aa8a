"""The fires, source terms and evacuation rules that the scenarios share."""

from collections.abc import Iterator

from reportgen.analysis.parameters import fires_used
from reportgen.analysis.results import Results
from reportgen.core.constants import MINUTE, ZERO_CELSIUS
from reportgen.core.defaults import Record
from reportgen.core.evacuation.rules import EvacuationRules
from reportgen.core.fire import FireCurve
from reportgen.core.smoke.settings import unread_by
from reportgen.language import Language
from reportgen.tables.inputs import STATUSES, record_value
from reportgen.tables.table import Cell, Column, Number, Table, table

_OCCUPANCY = ("spacing", "_occupancy")
_SETTING_OFF = (
    "alarming_power",
    "alarming_extinction",
    "sight_limit",
    "hesitation",
    "bus_emptying",
    "wrong_way_share",
    "flame_visibility_factor",
)
_MODEL = (
    "head_margin",
    "cell_size",
    "time_step",
    "heat_lost_at_fire",
    "fire_loss",
    "radiated_share",
    "friction_factor",
    "entry_loss",
    "fan_ramp",
)


def tables(results: Results, lang: Language) -> Iterator[Table]:
    tr, rules = lang.tr, results.study.model.evacuation
    yield _fires(results, lang)
    yield _records("source-terms", tr("Source terms"), "source_terms", ("",), results, lang)
    yield _records(
        "occupancy",
        tr("Spacing and occupancy of vehicles"),
        "evacuation",
        _OCCUPANCY,
        results,
        lang,
    )
    yield _records(
        "setting-off", tr("Awareness and setting off"), "evacuation", _SETTING_OFF, results, lang
    )
    yield _speeds(rules, lang)
    yield _thresholds(rules, lang)
    if models := {run.case.smoke.smoke for run in results.runs if run.smoke}:
        read = tuple(name for name in _MODEL if any(name not in unread_by(m) for m in models))
        yield _records(
            "model-settings", tr("Main settings of the smoke model"), "", read, results, lang
        )


def _fires(results: Results, lang: Language) -> Table:
    tr = lang.tr
    columns = [
        Column(tr("Fire"), width=20),
        Column(tr("Scenarios")),
        Column(tr("Peak"), "n", "MW"),
        *(Column(header, "n", "min") for header in (tr("Rise"), tr("Plateau"), tr("Decay"))),
        Column(tr("Source"), width=30),
        Column(tr("Status")),
    ]
    rows: list[list[Cell]] = []
    for fire in fires_used(results.scenarios):
        known = fire.standard
        shape: list[Cell] = [*_phases(fire.curve), tr("This study"), tr("study")]
        if known:
            shape = [
                known.rise,
                known.plateau,
                known.decay,
                lang.say(known.source),
                lang.say(STATUSES[known.status]),
            ]
        rows.append(
            [lang.say(fire.label), ", ".join(fire.scenarios), fire.curve.peak / 1e6, *shape]
        )
    return table("fires", tr("Fires studied"), columns, rows)


def _phases(curve: FireCurve) -> list[Cell]:
    """In minutes: to the peak, at the peak, and from there to nothing, where it has that shape."""
    times = [time for time, power in curve.points if power == curve.peak]
    after = [(time, power) for time, power in curve.points if time > times[0]]
    rest, held = after[len(times) - 1 :], (times[-1] - times[0]) / MINUTE
    if any(power == curve.peak for _, power in rest):  # a second peak
        return [times[0] / MINUTE, None, None]
    decay = (rest[0][0] - times[-1]) / MINUTE if rest and not rest[0][1] else None
    return [times[0] / MINUTE, held or None, decay]


def _records(
    name: str, caption: str, block: str, endings: tuple[str, ...], results: Results, lang: Language
) -> Table:
    tr = lang.tr
    columns = [
        Column(tr("Parameter"), width=48),
        Column(tr("Value"), "n", width=11),
        Column(tr("Source")),
        Column(tr("Status"), width=10),
    ]
    blocks = (f"{block}.",) if block else ("model.", "tunnel.")

    def label(record: Record) -> str:
        tubes = (each.tube for each in results.study.tubes)
        own = [tube.name for tube in tubes if record.key.startswith(f"tunnel.tubes.{tube.id}.")]
        return lang.say(record.label) + "".join(f" ({name})" for name in own)

    rows = [
        (label(r), record_value(r, lang), lang.say(r.source), lang.say(STATUSES[r.status]))
        for r in results.records
        if r.key.startswith(blocks) and r.key.endswith(endings)
    ]
    return table(name, caption, columns, rows)


def _speeds(rules: EvacuationRules, lang: Language) -> Table:
    tr, low, high = lang.tr, rules.no_visibility, rules.clear_visibility
    columns = [
        Column(tr("Class of visibility")),
        Column(tr("Distance seen, d")),
        Column(tr("Walking speed"), "n", "m/s"),
    ]
    rows: list[list[Cell]] = [
        [tr("Clear"), tr("d ≥ {high:n} m", high=high), rules.clear_speed],
        [
            tr("Severely reduced"),
            tr("{low:n} m ≤ d < {high:n} m", low=low, high=high),
            rules.reduced_speed,
        ],
        [tr("No visibility"), tr("d < {low:n} m", low=low), rules.blind_speed],
    ]
    return table("walking-speeds", tr("Walking speed by class of visibility"), columns, rows)


def _thresholds(rules: EvacuationRules, lang: Language) -> Table:
    tr = lang.tr
    quantities = {  # name, then scale, offset and unit for print
        "temperature": (tr("Temperature"), 1.0, -ZERO_CELSIUS, "°C"),
        "radiation": (tr("Radiation"), 1e-3, 0.0, "kW/m²"),
        "co": (tr("Carbon monoxide"), 1e6, 0.0, "ppm"),
    }
    rows: list[list[Cell]] = []
    for threshold in rules.thresholds:
        name, scale, offset, unit = quantities[threshold.quantity]
        borne: Cell = (
            Number(threshold.duration / MINUTE, "n", "min") if threshold.duration else tr("at once")
        )
        rows.append([name, Number(threshold.level * scale + offset, "n", unit), borne])
    columns = [Column(tr("Quantity")), Column(tr("Level"), "n"), Column(tr("Exposure"), "n")]
    return table(
        "thresholds", tr("Conditions that end self-evacuation"), columns, rows, grouped=True
    )
