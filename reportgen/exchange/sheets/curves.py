"""A fire curve from a table of times and heat release rates."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from reportgen.core.constants import HOUR, Array, Indices
from reportgen.core.message import N_, Finding, Message
from reportgen.exchange.sheets.account import Account
from reportgen.exchange.sheets.files import read_sheets
from reportgen.exchange.sheets.headers import find_table, no_table
from reportgen.exchange.sheets.labels import KnownColumn
from reportgen.exchange.sheets.table import SheetTable
from reportgen.notation.units import convert

Points = tuple[tuple[float, float], ...]

TIME = KnownColumn(
    "time,t,temps,instant,duree,elapsed time,temps ecoule",
    "s",
    "s",
    -1e5,
    1e6,
    N_("Time from ignition"),
    beside="depuis apres debut depart allumage since after from start ignition simulation calcul",
)
POWER = KnownColumn(
    "heat release,heat release rate,hrr,power,q,p,puissance,debit calorifique",
    "W",
    "MW",
    0,
    1e9,
    N_("Heat release"),
    beside="total totale foyer feu incendie fire size degagee liberee released output calorifique "
    "design dimensionnement courbe curve vehicule vehicle vl pl car hgv bus camion truck "
    "lorry poids lourd mesuree measured emise produite par developpee instantanee retenue source",
    unless="qc qr radi rayon loss perte electr ventil fan fumee smoke",
)
_SMALL_FIRE = 1e6  # W; a car gives several times more


@dataclass(frozen=True)
class TabledCurve:
    """`points` are (s, W), in order of time."""

    points: Points
    account: Account


def read_fire_curve(path: Path, sheet: str | None = None) -> TabledCurve:
    sheets = read_sheets(path, sheet)
    table = find_table(sheets, (TIME, POWER), key=(TIME,))
    if table is None:
        raise no_table(sheets, (TIME, POWER))
    time, power = table.values(TIME), table.values(POWER)
    _refuse_second_fire(table, time, power)
    rows = table.distinct(time, {POWER: power})
    if time[rows[0]] < 0:
        raise table.fault(
            "this time is before ignition, which is 0; shift the times", rows[0], TIME
        )
    if len(rows) < 2:
        raise table.fault("a curve needs two times at least; add a row", 0, TIME)
    points = tuple(zip(time[rows].tolist(), power[rows].tolist(), strict=True))
    account = table.account((TIME, POWER))
    doubts = tuple(_doubts(table, account.name, points))
    return TabledCurve(points, replace(account, doubts=doubts))


def _doubts(table: SheetTable, name: str, points: Points) -> Iterator[Finding]:
    if 0 < (peak := max(power for _, power in points)) < _SMALL_FIRE:
        told = Message(
            "The fire curve in {table} peaks at only {peak:n} MW. Check its unit, and that no "
            "point or comma in its numbers groups thousands.",
            table=name,
            peak=peak / 1e6,
        )
        yield Finding("table-small-fire", told)
    if clock := _doubtful_clock(table, start=points[0][0]):
        told = Message(
            "In {table}, times such as {cell} are read as minutes and seconds from ignition. If "
            "they are hours and minutes, or times of day, give the minutes from ignition instead.",
            table=name,
            cell=clock,
        )
        yield Finding("table-clock", told)


def _doubtful_clock(table: SheetTable, start: float) -> str:
    """A time such as 10:52, unless the header says hours, or minutes that start from 0."""
    clocks = [cell for cell in table.cells(TIME) if re.fullmatch(r"\d\d?:\d\d", cell)]
    seconds_in_unit = convert(1, table.label(TIME).unit or "s", "s")
    is_sure = seconds_in_unit == HOUR or (seconds_in_unit == 60 and start == 0)
    return clocks[-1] if clocks and not is_sure else ""


def _refuse_second_fire(table: SheetTable, time: Array, power: Array) -> None:
    """Times may rise or fall throughout, and a curve may be repeated as it is."""
    _, first = np.unique(np.column_stack([time, power]), axis=0, return_index=True)
    steps = np.diff(time[: first.max() + 1])
    back = np.flatnonzero(steps < 0) + 1
    if not back.size or (steps <= 0).all() or _is_one_shuffled_fire(time, power, back):
        return
    message = (
        f"the times start again here, after {time[back[0] - 1]:g} s; keep one fire in each file "
        "or sheet, with its times in order"
    )
    raise table.fault(message, int(back[0]), TIME)


def _is_one_shuffled_fire(time: Array, power: Array, back: Indices) -> bool:
    """Some row stands alone out of order, and once sorted the fire grows and decays only once."""
    runs = np.diff([0, *back, len(time)])
    could_be_two = len(back) == 1 and time[back[0]] > time.min()
    if runs.min() > 1 or could_be_two or len(np.unique(time)) < len(time):
        return False
    trend = np.sign(np.diff(power[np.argsort(time)]))
    return bool((np.diff(trend[trend != 0]) <= 0).all())
