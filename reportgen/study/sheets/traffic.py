"""A day's traffic from a table with one row for each hour."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from reportgen.core.constants import HOUR, Array, Indices
from reportgen.study.sheets.files import read_sheets
from reportgen.study.sheets.labels import Column
from reportgen.study.sheets.table import Table, find_table, no_table
from reportgen.study.spelling import quoted

_MOST = 20_000 / HOUR
_FLOW_WORDS = ("", "flow ", "traffic ", "debit ", "trafic ")


def _flow(names: str) -> Column:
    spellings = (word + name for name in names.split(",") for word in _FLOW_WORDS)
    return Column(",".join(spellings), "veh/s", "veh/h", 0, _MOST)


HOUR_OF_DAY = Column("hour,heure,h,time,horaire,tranche horaire,periode,period", "h", "h", 0, 24)
FORWARD = _flow("forward,sens 1,sens croissant,direction 1,aller")
BACKWARD = _flow("backward,sens 2,sens decroissant,direction 2,retour")
FLOW = _flow("flow,traffic,debit,trafic,vehicles,vehicules,total,tous vehicules,tv,horaire")
CARS = _flow("cars,car,vl,vehicules legers,light vehicles")
HGVS = _flow("hgv,hgvs,pl,poids lourds")
HGV_SHARE = Column(
    "hgv share,hgv,hgvs,pl,poids lourds,part pl,part poids lourds,% pl,% hgv,pourcentage pl",
    "",
    "%",
    0,
    1,
)
_COLUMNS = (HOUR_OF_DAY, FORWARD, BACKWARD, FLOW, CARS, HGVS, HGV_SHARE)
_HOUR = r"([0-9]{1,2})(?:[.,]0+|:00(?::00(?:\.0+)?)?)? ?(?:h ?(?:00)?)?"
_UNTIL = "[-–/à]|to"
_PERIOD = re.compile(rf"{_HOUR}(?: ?(?:{_UNTIL}) ?{_HOUR})?", re.IGNORECASE)


@dataclass(frozen=True)
class HourlyTraffic:
    """24 values from midnight: flows of all vehicles in veh/s, and the HGVs' share of them."""

    forward: tuple[float, ...]
    backward: tuple[float, ...] | None = None
    hgv_share: tuple[float, ...] | None = None


def read_hourly_traffic(path: Path, sheet: str | None = None) -> HourlyTraffic:
    sheets = read_sheets(path, sheet)
    table = find_table(sheets, _COLUMNS, key=(HOUR_OF_DAY,))
    if table is None:
        raise no_table(sheets, (HOUR_OF_DAY, FLOW))
    table.refuse_misspelt(FORWARD, BACKWARD, HGV_SHARE)
    read = {column: _values(table, column) for column in _COLUMNS[1:] if column in table}
    rows = _whole_day(table, read)
    forward, backward = _directions(table, read)
    share = _share(table, read, forward + (0 if backward is None else backward))
    return HourlyTraffic(
        tuple(forward[rows].tolist()),
        None if backward is None else tuple(backward[rows].tolist()),
        None if share is None else tuple(share[rows].tolist()),
    )


def _values(table: Table, column: Column) -> Array:
    """A count of vehicles in an hour needs no unit, but HGVs beside a total may be a share."""
    label = table.label(column)
    if column is HGV_SHARE:
        return table.values(column, "%" if "%" in label.text else "")
    is_count = not label.unit and (column is not HGVS or CARS in table)
    return table.values(column, "veh/h" if is_count else "")


def _whole_day(table: Table, read: dict[Column, Array]) -> Indices:
    """The rows from midnight on. Hours numbered 1 to 24 are named by their end."""
    hours = np.array([_hour(table, i, cell) for i, cell in enumerate(table.cells(HOUR_OF_DAY))])
    numbered = not any(re.search(_UNTIL, cell) for cell in table.cells(HOUR_OF_DAY))
    if numbered and hours.min() == 1 and hours.max() == 24:
        hours -= 1
    if missing := sorted(set(range(24)) - set(hours % 24)):
        message = f"has no row for the hour from {missing[0]}:00; give all 24 hours of the day"
        raise table.sheet.fault(message, table.header)
    return table.distinct(hours % 24, read)


def _hour(table: Table, index: int, cell: str) -> int:
    found = _PERIOD.fullmatch(" ".join(cell.split()))
    if (
        found
        and int(found[1]) <= 24
        and (not found[2] or (int(found[2]) - int(found[1])) % 24 == 1)
    ):
        return int(found[1])
    message = f"found {quoted(cell)}; give one whole hour of the day, such as 7, 07:00 or 7h-8h"
    raise table.fault(message, index, HOUR_OF_DAY)


def _directions(table: Table, read: dict[Column, Array]) -> tuple[Array, Array | None]:
    if FORWARD in read or BACKWARD in read:
        table.require(FORWARD)
        return read[FORWARD], read.get(BACKWARD)
    if FLOW in read:
        return read[FLOW], None
    table.require(*((CARS, HGVS) if CARS in read else (FLOW,)))
    return read[CARS] + read[HGVS], None


def _share(table: Table, read: dict[Column, Array], total: Array) -> Array | None:
    if HGVS not in read:
        return read.get(HGV_SHARE)
    if (over := np.flatnonzero(read[HGVS] > total)).size:
        raise table.fault("there are more HGVs than vehicles; check the row", int(over[0]), HGVS)
    return np.asarray(np.divide(read[HGVS], total, out=np.zeros_like(total), where=total > 0))
