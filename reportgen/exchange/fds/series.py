"""The CSV files of a run: a row of units, a row of names, then a row for each time."""

import csv
from collections import Counter
from collections.abc import Container
from pathlib import Path

import numpy as np

from reportgen.core.constants import Array
from reportgen.exchange.fds.frames import not_rewritten
from reportgen.files.reader import is_file, read_bytes

_MAX_BYTES = 500_000_000


def read_series(path: Path, wanted: Container[str], unit: str) -> dict[str, tuple[Array, Array]]:
    """Times and values of the wanted columns that are in `unit`; none of a missing or bad file."""
    if not is_file(path):
        return {}
    text = read_bytes(path, _MAX_BYTES).decode("utf-8", "replace")
    lines = text.split("\n")[:-1]  # a run that was killed leaves half a line
    separator = ";" if ";" in "".join(lines[:1]) else ","  # FDS can write decimal commas
    try:
        units, names = (list(map(str.strip, r)) for r in csv.reader(lines[:2], delimiter=separator))
        count = Counter(names)
        columns = {
            name: n
            for n, (name, given) in enumerate(zip(names, units, strict=True))
            if name in wanted and given == unit and count[name] == 1
        }
        rows = (line.split(separator) for line in lines[2:] if line.strip())
        table = np.array(
            [[row[n].replace(",", ".") for n in (0, *columns.values())] for row in rows], float
        )
    except (LookupError, ValueError, csv.Error):
        return {}
    if not table.size or not np.isfinite(table).all():
        return {}
    time, *values = table[not_rewritten(table[:, 0])].T
    return {name: (time, column) for name, column in zip(columns, values, strict=True)}
