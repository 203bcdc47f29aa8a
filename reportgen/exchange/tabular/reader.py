"""Fields from one table, from a file of grids, or from one file for each quantity."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from reportgen.core.case import Case
from reportgen.core.constants import ZERO_CELSIUS
from reportgen.core.errors import InputError, Problem
from reportgen.core.message import N_, Finding, Message
from reportgen.exchange.imported import TIME_TOLERANCE, Grid, Imported
from reportgen.exchange.source import FieldSource, Row
from reportgen.exchange.tabular.columns import (
    AXES,
    CO,
    EXTINCTION,
    QUANTITIES,
    RADIATION,
    SOOT,
    TEMPERATURE,
    VISIBILITY,
)
from reportgen.exchange.tabular.grid_form import find_blocks, quantity_of, read_grid
from reportgen.exchange.tabular.long_form import long_grids
from reportgen.study.sheets.files import read_sheets
from reportgen.study.sheets.labels import Column, Label, identify
from reportgen.study.sheets.sheet import Sheet
from reportgen.study.sheets.table import Table, find_table, no_table
from reportgen.study.spelling import quoted, suggestion

_SMOKE = (EXTINCTION, SOOT, VISIBILITY)  # best first
_FACTOR = re.compile(r"\bC ?= ?([1-9][0-9]?(?:[.,][0-9]+)?)", re.IGNORECASE)
_LONGEST_HALF_CELL = 25.0  # m
_AMBIENT_IN_KELVIN = 250.0


@dataclass(frozen=True)
class _Read:
    grid: Grid
    label: Label
    sheet: Sheet
    row: int


def read_tables(
    files: Path | Mapping[str, Path], case: Case, sheet: str | None = None, origin: float = 0.0
) -> Imported:
    """`files` is one file, or one for each quantity by name. `origin` is the tables' x at x = 0."""
    paths = (files,) if isinstance(files, Path) else tuple(dict.fromkeys(files.values()))
    found = _from_file(files, sheet) if isinstance(files, Path) else _from_files(files, sheet)
    found = {c: replace(r, grid=replace(r.grid, x=r.grid.x - origin)) for c, r in found.items()}
    smoke = _smoke_column(found, paths[0])
    used = {c: read for c, read in found.items() if c == smoke or c not in _SMOKE}
    for read in used.values():
        _check_times(read, case.duration)
        _check_positions(read, case.tunnel.length)
    grids = {column.name: read.grid for column, read in used.items() if column != smoke}
    grids["extinction"] = _extinction(found[smoke], case)
    names = tuple(path.name for path in paths)
    source = FieldSource("table", names, 0.0, case.tunnel.length, tuple(_rows(used)))
    return Imported(grids, source, paths, tuple(_findings(grids["temperature"])))


def _from_file(path: Path, sheet: str | None, only: Column | None = None) -> dict[Column, _Read]:
    sheets = read_sheets(path, sheet)
    if table := find_table(sheets, (*AXES, *QUANTITIES), key=AXES):
        return _from_table(table, only)
    if found := _from_grids(sheets, only):
        return found
    wanted = (*AXES, *((only,) if only else (TEMPERATURE, EXTINCTION, CO, RADIATION)))
    title = (only or TEMPERATURE).header
    grid = f", or grids with a title such as '{title}' and 'time [s] \\ x [m]' in their first cell"
    raise no_table(sheets, wanted, grid)


def _from_files(files: Mapping[str, Path], sheet: str | None) -> dict[Column, _Read]:
    found: dict[Column, _Read] = {}
    for name, path in files.items():
        if (label := identify(name, QUANTITIES)) is None or label.column in found:
            remedy = suggestion(name, [c.name for c in QUANTITIES if c not in found])
            raise InputError(Problem(f"is given as the field {quoted(name)}; {remedy}", str(path)))
        found |= _from_file(path, sheet, label.column)
    return found


def _from_table(table: Table, only: Column | None) -> dict[Column, _Read]:
    smoke = next((column for column in _SMOKE if column in table), EXTINCTION)
    others = [column for column in QUANTITIES if column not in _SMOKE]
    if only is None:
        table.refuse_misspelt(smoke, *others)
    table.require(*((only,) if only else (TEMPERATURE, smoke, CO)))
    grids = long_grids(table, [only] if only else [c for c in (*others, smoke) if c in table])
    return {c: _Read(grid, table.label(c), table.sheet, table.header) for c, grid in grids.items()}


def _from_grids(sheets: Sequence[Sheet], only: Column | None) -> dict[Column, _Read]:
    blocks = [block for sheet in sheets for block in find_blocks(sheet)]
    found: dict[Column, _Read] = {}
    for block in blocks:
        label = quantity_of(block, only if len(blocks) == 1 else None)
        if label is None or (only and label.column != only):
            continue
        if label.column in found:
            message = f"this is a second grid of {label.column.name}; keep one, or choose a `sheet`"
            raise block.sheet.fault(message, block.header)
        found[label.column] = _Read(read_grid(block, label), label, block.sheet, block.header)
    return found


def _smoke_column(found: Mapping[Column, _Read], path: Path) -> Column:
    smoke = next((column for column in _SMOKE if column in found), EXTINCTION)
    if missing := [column for column in (TEMPERATURE, smoke, CO) if column not in found]:
        names = " or ".join(column.name for column in missing)
        message = (
            f"there is no grid of {names}; add one titled '{missing[0].header}', or name one file "
            "for each quantity, as in csv: {temperature: FILE, extinction: FILE, co: FILE}"
        )
        raise InputError(Problem(message, str(path)))
    return smoke


def _extinction(read: _Read, case: Case) -> Grid:
    grid, label = read.grid, read.label
    if label.column == SOOT:
        return replace(grid, values=grid.values * case.fire.terms.mass_extinction)
    if label.column == EXTINCTION:
        return grid
    if factor := _FACTOR.search(label.text):
        return replace(grid, values=float(factor[1].replace(",", ".")) / grid.values)
    message = (
        "a visibility depends on the factor C that its program used; state it, as in "
        f"'visibility C=3 [m]', or give '{EXTINCTION.header}'"
    )
    raise read.sheet.fault(message, read.row, quoted(label.text))


def _check_times(read: _Read, duration: float) -> None:
    first, last = read.grid.time[[0, -1]]
    if first > TIME_TOLERANCE:
        message = f"the fields start at {first:g} s; add the values at ignition, which is time 0"
        raise read.sheet.fault(message, read.row)
    if last < duration - TIME_TOLERANCE:
        message = (
            f"the fields end at {last:g} s and the scenario's duration is {duration:g} s. Fields "
            "are never extrapolated: give later times, or shorten `duration`"
        )
        raise read.sheet.fault(message, read.row)


def _check_positions(read: _Read, length: float) -> None:
    """Values at the centres of cells stop half a cell short of each portal."""
    x = read.grid.x
    steps = (x[1] - x[0], x[-1] - x[-2]) if len(x) > 1 else (0, 0)
    before, after = (min(step / 2, _LONGEST_HALF_CELL) + 0.5 for step in steps)
    if x[0] > before or x[-1] < length - after:
        message = (
            f"the fields cover x = {x[0]:g} m to {x[-1]:g} m and the tunnel 0 to {length:g} m; "
            "give positions from portal to portal, or the table's x at the start as `fields.origin`"
        )
        raise read.sheet.fault(message, read.row)


def _rows(used: Mapping[Column, _Read]) -> Iterator[Row]:
    labels = ", ".join(read.label.text for read in used.values())
    yield N_("Quantities read"), Message("{labels}", labels=labels)
    grid = used[TEMPERATURE].grid
    size = Message(
        "{times} times by {positions} positions", times=len(grid.time), positions=len(grid.x)
    )
    yield N_("Grid"), size


def _findings(temperature: Grid) -> Iterator[Finding]:
    if (coldest := float(temperature.values.min()) - ZERO_CELSIUS) > _AMBIENT_IN_KELVIN:
        told = Message(
            "The imported temperature is never below {coldest:.0f} °C, even at ignition: check "
            "that the table is not in kelvin.",
            coldest=coldest,
        )
        yield Finding("table-temperature", told)
