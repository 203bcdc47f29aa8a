"""What changed since an earlier study or report."""

from collections.abc import Iterator, Sequence

from reportgen.analysis.comparing.changes import Change
from reportgen.analysis.comparing.flatten import Scalar
from reportgen.analysis.results import Results
from reportgen.language import Language
from reportgen.tables.table import Cell, Column, Table, table

_MOST_ROWS = 120


def tables(results: Results, lang: Language) -> Iterator[Table]:
    tr, changes = lang.tr, results.changes
    if changes is None:
        return
    files = [Change(c.key, _short(c.old), _short(c.new)) for c in changes.files]
    yield from _tables(
        "changed-inputs", tr("Inputs and files that changed"), [*changes.inputs, *files], "", lang
    )
    yield from _tables("changed-results", tr("Results that changed"), changes.results, "n", lang)


def _tables(
    name: str, caption: str, changes: Sequence[Change], spec: str, lang: Language
) -> Iterator[Table]:
    tr = lang.tr
    columns = [Column(tr("Key"), width=50), Column(tr("Before"), spec), Column(tr("Now"), spec)]
    rows = [(change.key, _cell(change.old, lang), _cell(change.new, lang)) for change in changes]
    note = ""
    if len(rows) > _MOST_ROWS:
        yield table(f"{name}-all", caption, columns, rows)
        note = tr(
            "These are the first {n} of {total} rows; see tables/{name}-all.csv.",
            n=_MOST_ROWS,
            total=len(rows),
            name=name,
        )
    if rows:
        yield table(name, caption, columns, rows[:_MOST_ROWS], note=note, style="dense keys")


def _cell(value: Scalar, lang: Language) -> Cell:
    if isinstance(value, bool):
        return lang.tr("yes") if value else lang.tr("no")
    return value


def _short(content_hash: Scalar) -> str | None:
    return str(content_hash)[:8] if content_hash else None
