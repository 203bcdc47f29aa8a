"""Time and memory to read large tables of fields: `python benchmarks/tables.py`."""

import tempfile
import time
import tracemalloc
from pathlib import Path

import numpy as np

from reportgen.core.case import Case
from reportgen.core.fire import STANDARD_FIRES, Fire
from reportgen.core.tunnel import Section, Tunnel
from reportgen.exchange.tabular.reader import read_tables

TIMES = np.arange(0, 1801, 10)
QUANTITIES = ("temperature [°C]", "extinction [1/m]", "co [ppm]", "radiation [kW/m²]")


def long_form(x, values):
    rows = (
        ";".join(map(str, (t, at, *values[:, i, j])))
        for i, t in enumerate(TIMES)
        for j, at in enumerate(x)
    )
    return "\n".join((";".join(("time [s]", "x [m]", *QUANTITIES)), *rows))


def grid_form(x, values):
    header = ";".join(map(str, ("time [s] \\ x [m]", *x)))
    return "\n".join(
        "\n".join(
            (
                title,
                header,
                *(";".join(map(str, (t, *row))) for t, row in zip(TIMES, grid, strict=True)),
            )
        )
        for title, grid in zip(QUANTITIES, values, strict=True)
    )


def measure(path, length):
    section = Section(0, length, 60, 32, 7)
    case = Case(Tunnel(section, (section,), 2), Fire(500, STANDARD_FIRES["hgv-30"].curve))
    start = time.process_time()
    read_tables(path, case)
    seconds = time.process_time() - start
    tracemalloc.start()
    read_tables(path, case)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return f"{seconds:.2f} s of CPU, {peak / 1e6:.0f} MB"


def main():
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "fields.csv")
        for length in (2500, 25_000):
            x = np.arange(0, length + 1, 10)
            values = np.random.default_rng(0).uniform(0, 99, (4, len(TIMES), len(x))).round(3)
            for form in (long_form, grid_form):
                path.write_text(form(x, values).replace(".", ","), encoding="utf-8")
                print(f"{length} m, {form.__name__}, {values.size} values: {measure(path, length)}")


if __name__ == "__main__":
    main()
