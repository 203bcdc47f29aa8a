"""Write docs/validation.md, its pictures, and the summary that the report's annex carries."""

import json
import sys
from pathlib import Path
from typing import Any

from jinja2 import Environment, StrictUndefined

from reportgen.analysis.validation import SUMMARY
from reportgen.language import ENGLISH
from reportgen.tables.table import Table
from reportgen.tables.validation import validation_tables
from validation import summary
from validation.calibration import leave_one_out
from validation.comparison import DATA, ROOT
from validation.plots import pictures, small_png

_DOCS = ROOT / "docs"


def _rounded(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _rounded(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_rounded(item) for item in value]
    return round(value, 4) if isinstance(value, float) else value


def _markdown(table: Table) -> str:
    header = [f"{c.header} ({c.unit})" if c.unit else c.header for c in table.columns]
    rule = ["--:" if column.spec else "---" for column in table.columns]
    rows = [
        [
            cell if isinstance(cell, str) else ENGLISH.number(cell, column.spec)
            for cell, column in zip(row, table.columns, strict=True)
        ]
        for row in table.rows
    ]
    lines = [f"| {' | '.join(row)} |" for row in (header, rule, *rows)]
    return "\n".join([*lines, "", table.note]).strip()


def _page(stored: summary.Data, details: summary.Data) -> str:
    environment = Environment(
        undefined=StrictUndefined, trim_blocks=True, keep_trailing_newline=True
    )
    environment.filters["as"] = ENGLISH.number
    source = Path(__file__).with_name("validation.md.j2").read_text(encoding="utf-8")
    tables = {table.name: _markdown(table) for table in validation_tables(stored, ENGLISH)}
    return environment.from_string(source).render(**stored, **details, tables=tables)


def _write(path: Path, text: str) -> None:
    path.write_text(text, encoding="utf-8", newline="\n")


def main() -> None:
    if not DATA.is_dir():
        sys.exit(f"The measurements are not in {DATA}; docs/validation.md says what goes there.")
    runs = summary.memorial_runs()
    points = summary.comparisons(runs)
    print("Fitting on each set of eight tests; this takes about a minute.", flush=True)
    held_out, fits = leave_one_out()
    stored = _rounded(summary.for_annex(runs, points, held_out))
    entries = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in stored.items())
    _write(SUMMARY, "{\n" + ",\n".join(entries) + "\n}\n")
    _write(_DOCS / "validation.md", _page(stored, summary.for_page(runs, points, fits)))
    (_DOCS / "images").mkdir(exist_ok=True)
    for picture in pictures(stored, runs, points):
        (_DOCS / "images" / f"{picture.name}.png").write_bytes(small_png(picture))
    print(f"Wrote {_DOCS / 'validation.md'} and {SUMMARY}")


main()
