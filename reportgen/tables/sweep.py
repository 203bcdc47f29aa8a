"""Results against one input."""

from collections.abc import Sequence

from reportgen.analysis.sweep import Sweep
from reportgen.tables.table import Cell, Column, Table, table


def sweep_table(sweep: Sweep) -> Table:
    names = sweep.names
    columns = [Column(sweep.key), *(Column(name, "n") for name in names)]
    series: list[Sequence[Cell]] = [
        [point.typed for point in sweep.points],
        *(sweep.series(name) for name in names),
    ]
    return table("sweep", sweep.key, columns, zip(*series, strict=True))
