"""Write docs/validation.md, its pictures, and the summary that the report's annex carries."""

import json
import math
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
from validation.layer_fit import leave_families_out
from validation.plots import pictures, small_png

_DOCS = ROOT / "docs"
_FITS = Path(__file__).with_name("fits.json")  # with tests left out; `--fit` makes it again


def _rounded(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _rounded(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_rounded(item) for item in value]
    if isinstance(value, float):  # JSON has no word for a median that is never reached
        return float(f"{value:.5g}") if math.isfinite(value) else None
    return value


def _markdown(table: Table) -> str:
    header = [f"{c.header} ({c.unit})" if c.unit else c.header for c in table.columns]
    rule = ["--:" if column.spec else "---" for column in table.columns]
    rows = [
        [
            ENGLISH.number(cell, column.spec) if isinstance(cell, int | float) else cell or "–"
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
    tables = {t.name: _markdown(t.in_print) for t in validation_tables(stored, ENGLISH)}
    return environment.from_string(source).render(**stored, **details, tables=tables)


def _write(path: Path, text: str) -> None:
    path.write_text(text, encoding="utf-8", newline="\n")


def _as_json(content: summary.Data) -> str:
    entries = (f"{json.dumps(key)}: {json.dumps(value)}" for key, value in content.items())
    return "{\n" + ",\n".join(entries) + "\n}\n"


def main() -> None:
    if not DATA.is_dir():
        sys.exit(f"The measurements are not in {DATA}; docs/validation.md says what goes there.")
    if "--fit" in sys.argv:
        print("Fitting with tests left out; this takes a few minutes.", flush=True)
        fits = {"section-mean": leave_one_out(), "layered": leave_families_out()}
        _write(_FITS, _as_json(_rounded(fits)))
    fits, runs = json.loads(_FITS.read_text(encoding="utf-8")), summary.longitudinal_runs()
    points = summary.comparisons(runs)
    stored = _rounded(summary.for_annex(points, fits))
    _write(SUMMARY, _as_json(stored))
    _write(_DOCS / "validation.md", _page(stored, summary.for_page(runs, points, fits)))
    for picture in pictures(stored, points):
        (_DOCS / "images" / f"{picture.name}.png").write_bytes(small_png(picture))
    print(f"Wrote {_DOCS / 'validation.md'} and {SUMMARY}")


main()
