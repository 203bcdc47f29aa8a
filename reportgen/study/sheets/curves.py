"""A fire curve from a table of times and heat release rates."""

from pathlib import Path

from reportgen.study.sheets.files import read_sheets
from reportgen.study.sheets.labels import Column
from reportgen.study.sheets.table import find_table, no_table

TIME = Column("time,t,temps,instant,duree,elapsed time,temps ecoule", "s", "s", -1e5, 1e6)
POWER = Column(
    "heat release,heat release rate,hrr,power,q,p,puissance,debit calorifique", "W", "MW", 0, 1e9
)


def read_fire_curve(path: Path, sheet: str | None = None) -> tuple[tuple[float, float], ...]:
    """The points (s, W), in order of time."""
    sheets = read_sheets(path, sheet)
    table = find_table(sheets, (TIME, POWER), key=(TIME,))
    if table is None:
        raise no_table(sheets, (TIME, POWER))
    time, power = table.values(TIME), table.values(POWER)
    rows = table.distinct(time, {POWER: power})
    if time[rows[0]] < 0:
        raise table.fault(
            "this time is before ignition, which is 0; shift the times", rows[0], TIME
        )
    if len(rows) < 2:
        raise table.fault("a curve needs two times at least; add a row", 0, TIME)
    return tuple(zip(time[rows].tolist(), power[rows].tolist(), strict=True))
