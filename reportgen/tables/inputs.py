"""Every input as typed, every default with its source, and the files read."""

import re
from collections.abc import Iterator, Sequence

from reportgen.analysis.results import Results
from reportgen.core.defaults import Record
from reportgen.core.message import N_
from reportgen.exchange.sheets.account import Account
from reportgen.language import Language
from reportgen.study.text.inputs import Input
from reportgen.tables.table import Cell, Column, Number, Table, table

STATUSES = {
    "cited": N_("cited"),
    "calibrated": N_("calibrated"),
    "indicative": N_("indicative"),
    "chosen": N_("chosen"),
    "study": N_("study"),
}
_CHOICES = {
    True: N_("yes"),
    False: N_("no"),
    "layered": N_("layered"),
    "section-mean": N_("section means"),
    "thresholds": N_("thresholds"),
    "dose": N_("thresholds and doses"),
    "full": N_("fully clothed"),
    "light": N_("lightly clothed"),
    "adiabatic": N_("adiabatic"),
    "isothermal": N_("isothermal"),
    "hot-rolled": N_("hot-rolled"),
    "cold-worked": N_("cold-worked"),
    "lower": N_("lower"),
    "upper": N_("upper"),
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
        yield _parameters(results.records, lang)
    read = results.input_files.items()
    if files := [(name, known[:_SHORT_HASH]) for name, known in read if not name.endswith(".md")]:
        columns = [Column(tr("File")), Column(tr("Start of its SHA-256 hash"), width=34)]
        yield table("input-files", tr("Data files read"), columns, files, style="dense keys")
    if results.tables_read:
        yield _columns_read(results.tables_read, lang)


def _columns_read(accounts: Sequence[Account], lang: Language) -> Table:
    tr = lang.tr
    columns = [
        Column(tr("File"), width=24),
        Column(tr("Header"), width=28),
        Column(tr("Read as")),
        Column(tr("Unit"), width=9),
    ]
    rows = (
        (
            account.name,
            use.header,
            lang.say(use.meaning) if use.meaning else tr("Not used"),
            lang.unit(use.unit) or None,
        )
        for account in accounts
        for use in account.uses
    )
    caption = tr("Columns of the data tables")
    return table("input-columns", caption, columns, rows, grouped=True, style="dense")


def _parameters(records: Sequence[Record], lang: Language) -> Table:
    """Within each block, those of one source stand together, under its name."""
    tr = lang.tr
    columns = (
        Column(tr("Parameter"), width=49),
        Column(tr("Key"), width=38),
        Column(tr("Value"), "n", width=13),
        Column(tr("Source")),
        Column(tr("Status")),
    )
    groups: dict[tuple[str, ...], list[tuple[Cell, ...]]] = {}
    for r in records:
        origin = lang.say(r.source), lang.say(STATUSES[r.status])
        row = (lang.say(r.label), r.key, record_value(r, lang), *origin)
        groups.setdefault((r.key.partition(".")[0], *origin), []).append(row)
    rows = tuple(row for group in groups.values() for row in group)
    caption = tr("Parameters and defaults used")
    return Table("parameters", caption, columns, rows, style="dense keys", headings=(3, 4))


def choice_text(value: str | bool, lang: Language) -> str:
    return lang.say(_CHOICES[value]) if value in _CHOICES else str(value)


def record_value(record: Record, lang: Language) -> Cell:
    if isinstance(record.value, str | bool):
        return choice_text(record.value, lang)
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
            depth = _depth(parts)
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


def _depth(parts: Sequence[str]) -> int:
    """How many parts of a key name its row. A tube's blocks are cut as the study's are."""
    if parts[:2] == ["tunnel", "tubes"] and len(parts) > 4:
        return 3 + _depth(parts[3:])
    deep = parts[0] in ("ventilation", "risk") or parts[1:2] == ["tubes"]
    return min(len(parts) - 1, 3 if deep else 2) or 1


def _is_wording(key: str, given: Input) -> bool:
    block, last = key.partition(".")[0], key.rpartition(".")[2]
    is_long = (
        isinstance(given.value, str) and len(given.value) > _LONGEST_TEXT and " " in given.value
    )
    return block == "report" or last in ("fr", "en", "id", "title") or is_long
