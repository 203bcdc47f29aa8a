"""Every input as typed, every default with its source, and the files read."""

import re
from collections.abc import Iterator, Sequence

from reportgen.analysis.results import Results
from reportgen.core.defaults import Record
from reportgen.core.message import N_
from reportgen.language import Language
from reportgen.study.inputs import Input
from reportgen.tables.table import Cell, Column, Number, Table, table

STATUSES = {
    "cited": N_("cited"),
    "calibrated": N_("calibrated"),
    "indicative": N_("indicative"),
    "chosen": N_("chosen"),
    "study": N_("study"),
}
_LONGEST_VALUE = 400  # characters; the CSV file has them all
_LONGEST_TEXT = 40  # longer wording is in the chapters already
_MOST_ROWS = 300
_SHORT_HASH = 16


def tables(results: Results, lang: Language) -> Iterator[Table]:
    tr, inputs = lang.tr, results.study.inputs()
    columns = [Column(tr("Key"), width=26), Column(tr("Value"))]
    yield table(
        "inputs",
        tr("The study's inputs, as typed"),
        columns,
        [(k, v.typed) for k, v in inputs.items()],
    )
    rows = _by_block(results)
    note = tr("The study's wording is in the chapters. tables/inputs.csv lists every key in full.")
    if len(rows) > _MOST_ROWS:
        note = tr(
            "These are the first {n} of {total} rows. tables/inputs.csv lists every key in full.",
            n=_MOST_ROWS,
            total=len(rows),
        )
    yield table(
        "inputs-by-block",
        tr("The study's inputs, by block"),
        columns,
        rows[:_MOST_ROWS],
        note=note,
        style="dense keys",
    )
    if results.records:
        yield parameter_table(
            "parameters", tr("Parameters and defaults used"), results.records, lang
        )
    read = results.input_files.items()
    if files := [(name, known[:_SHORT_HASH]) for name, known in read if not name.endswith(".md")]:
        columns = [Column(tr("File")), Column(tr("Start of its SHA-256 hash"), width=34)]
        yield table("input-files", tr("Data files read"), columns, files, style="dense keys")


def parameter_table(name: str, caption: str, records: Sequence[Record], lang: Language) -> Table:
    tr = lang.tr
    columns = [
        Column(tr("Parameter"), width=27),
        Column(tr("Key"), width=27),
        Column(tr("Value"), "n", width=13),
        Column(tr("Source"), width=23),
        Column(tr("Status")),
    ]
    rows = [
        (
            lang.say(r.label),
            r.key,
            record_value(r, lang),
            lang.say(r.source),
            lang.say(STATUSES[r.status]),
        )
        for r in records
    ]
    return table(name, caption, columns, rows, style="dense keys")


def record_value(record: Record, lang: Language) -> Cell:
    if isinstance(record.value, bool):
        return lang.tr("yes") if record.value else lang.tr("no")
    if isinstance(record.value, str):
        return record.value
    return Number(record.value, "n", lang.unit(record.unit))


def input_text(given: Input, lang: Language) -> str:
    """An input as prose quotes it: in the unit typed, with the language's decimal mark."""
    if isinstance(given.value, bool):
        return lang.tr("yes") if given.value else lang.tr("no")
    if not isinstance(given.value, float):
        return lang.word(given.typed)

    def reworded(number: re.Match[str]) -> str:
        whole, decimals = re.sub(r"\s", "", number[1]), number[2] or ""
        return lang.number(float(f"{whole}.{decimals}0"), f".{len(decimals)}f")

    text = re.sub(r"(?<![\w/^:+])(\d+(?:\s\d{3})*)(?:[.,](\d+))?(?![\d:+/])", reworded, given.typed)
    return lang.word(lang.unit(re.sub(r"^-", "−", text)))


def _by_block(results: Results) -> list[tuple[str, str]]:
    """One row for each block, which takes a third of the pages that one for each key would."""
    blocks: dict[str, list[str]] = {}
    for key, given in results.study.inputs().items():
        if not _is_wording(key, given):
            parts = key.split(".")
            depth = min(len(parts) - 1, 3 if parts[0] in ("ventilation", "risk") else 2) or 1
            name = ".".join(parts[depth:])
            value = (
                given.typed
                if len(given.typed) <= _LONGEST_VALUE
                else f"{given.typed[:_LONGEST_VALUE]}…"
            )
            blocks.setdefault(".".join(parts[:depth]), []).append(
                f"{name} = {value}" if name else value
            )
    return [(block, "; ".join(values)) for block, values in blocks.items()]


def _is_wording(key: str, given: Input) -> bool:
    block, last = key.partition(".")[0], key.rpartition(".")[2]
    is_long = (
        isinstance(given.value, str) and len(given.value) > _LONGEST_TEXT and " " in given.value
    )
    return block == "report" or last in ("fr", "en", "id", "title") or is_long
