"""Fields from one table, from a file of grids, or from one file for each quantity."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from reportgen.core.case import Case
from reportgen.core.chainage import Chainage
from reportgen.core.constants import ZERO_CELSIUS, Array
from reportgen.core.errors import InputError, Problem
from reportgen.core.message import N_, Finding, Message
from reportgen.exchange.imported import TIME_TOLERANCE, Imported, ImportedField
from reportgen.exchange.sheets.account import Account, Use, guessed
from reportgen.exchange.sheets.cells import is_chainage
from reportgen.exchange.sheets.files import read_sheets
from reportgen.exchange.sheets.headers import find_table, no_table
from reportgen.exchange.sheets.labels import Fit, KnownColumn, Label, identify, key_of
from reportgen.exchange.sheets.sheet import Sheet
from reportgen.exchange.sheets.table import SheetTable
from reportgen.exchange.source import FieldSource, Row
from reportgen.exchange.tabular.columns import (
    AXES,
    CO,
    EXTINCTION,
    POSITION,
    QUANTITIES,
    RADIATION,
    SOOT,
    TEMPERATURE,
    VISIBILITY,
)
from reportgen.exchange.tabular.grid_form import (
    doubtful_title,
    find_blocks,
    positions_of,
    quantity_of,
    read_grid,
)
from reportgen.exchange.tabular.long_form import long_grids
from reportgen.notation.spelling import quoted, suggestion

_SMOKE = (EXTINCTION, SOOT, VISIBILITY)  # best first
_FACTOR = re.compile(r"\bC ?= ?([1-9][0-9]?(?:[.,][0-9]+)?)", re.IGNORECASE)
_CHAINAGE = re.compile(r"\b(?:p[kmr]|chainage|point)\b")
_FROM_ZERO = Chainage()
_AIR = 28.96  # g/mol
_LONGEST_HALF_CELL = 25.0  # m
_AMBIENT_IN_KELVIN = 250.0


@dataclass(frozen=True)
class _Read:
    """`position` is the label of the positions, and the first of them as it is written."""

    grid: ImportedField
    label: Label
    sheet: Sheet
    row: int
    position: tuple[Label, str]


_Found = tuple[dict[KnownColumn, _Read], list[Account]]


def read_tables(
    files: Path | Mapping[str, Path],
    case: Case,
    sheet: str | None = None,
    origin: float | None = None,
    chainage: Chainage = _FROM_ZERO,
) -> Imported:
    """`files` is one file, or one for each quantity by name.

    `origin` is the tables' x at x = 0. Without it, chainages are those of the tunnel.
    """
    paths = (files,) if isinstance(files, Path) else tuple(dict.fromkeys(files.values()))
    found, accounts = (
        _from_file(files, sheet) if isinstance(files, Path) else _from_files(files, sheet)
    )
    smoke, length = _smoke_column(found, paths[0]), case.tunnel.length
    doubts = {}
    for column, read in found.items():
        axis = _axis(read, chainage, length, origin)
        if origin is None and axis != chainage and is_chainage(read.position[1]):
            doubts["origin"] = _own_chainages(read)
        found[column] = replace(read, grid=_placed(read.grid, axis))
        _check_times(found[column], case.duration)
        _check_positions(found[column], length)
    grids = {column.name: _by_volume(read) for column, read in found.items() if column != smoke}
    grids["extinction"] = _extinction(found[smoke], case)
    names = tuple(path.name for path in paths)
    source = FieldSource("table", names, 0.0, length, tuple(_rows(found)), tuple(accounts))
    unused = (finding for account in accounts for finding in account.findings)
    findings = (*unused, *doubts.values(), *_findings(grids["temperature"]))
    return Imported(grids, source, paths, findings)


def _from_file(path: Path, sheet: str | None, only: Sequence[KnownColumn] = ()) -> _Found:
    sheets = read_sheets(path, sheet)
    if table := find_table(sheets, (*AXES, *QUANTITIES), key=AXES):
        return _from_table(table, only)
    found, accounts = _from_grids(sheets, only)
    missing = [column for column in only if column not in found]
    if found and not missing:
        return found, accounts
    wanted = (*AXES, *(missing or (TEMPERATURE, EXTINCTION, CO, RADIATION)))
    title = wanted[len(AXES)].header
    grid = f", or grids with a title such as '{title}' and 'time [s] \\ x [m]' in their first cell"
    raise no_table(sheets, wanted, grid)


def _from_files(files: Mapping[str, Path], sheet: str | None) -> _Found:
    paths: dict[KnownColumn, Path] = {}
    for name, path in files.items():
        if (label := identify(name, QUANTITIES)) is None or label.column in paths:
            remedy = suggestion(name, [c.name for c in QUANTITIES if c not in paths])
            raise InputError(Problem(f"is given as the field {quoted(name)}; {remedy}", str(path)))
        paths[label.column] = path
    spare = [column for column in _SMOKE if column in paths][1:]
    accounts = [Account(paths.pop(column).name, "", (Use(column.name),)) for column in spare]
    found: dict[KnownColumn, _Read] = {}
    for path in dict.fromkeys(paths.values()):
        wanted = [column for column, own in paths.items() if own == path]
        read, told = _from_file(path, sheet, wanted)
        found, accounts = found | read, accounts + told
    return found, accounts


def _wanted(labels: Sequence[Label]) -> list[KnownColumn]:
    """The quantities that are given, with only the best measure of the smoke."""
    smoke = [label for label in labels if label.column in _SMOKE]
    smoke.sort(key=_smoke_rank)
    given = {label.column for label in labels} - {label.column for label in smoke}
    return [c for c in QUANTITIES if c in given] + [label.column for label in smoke[:1]]


def _smoke_rank(label: Label) -> tuple[bool, bool, bool, int]:
    unusable = label.column == VISIBILITY and not _FACTOR.search(label.text)
    elsewhere, longer = label.fit != Fit.HEAD_HEIGHT, label.fit == Fit.LONGER
    return unusable, elsewhere, longer, _SMOKE.index(label.column)


def _from_table(table: SheetTable, only: Sequence[KnownColumn]) -> _Found:
    columns = only or _wanted(list(table.labels.values()))
    smoke = next((column for column in columns if column in _SMOKE), EXTINCTION)
    if not only:
        table.refuse_misspelt(smoke, *(column for column in QUANTITIES if column not in _SMOKE))
    table.require(*(only or (TEMPERATURE, smoke, CO)))
    position = table.label(POSITION), table.cells(POSITION)[0]
    found = {
        column: _Read(grid, table.label(column), table.sheet, table.header, position)
        for column, grid in long_grids(table, columns).items()
    }
    return found, [table.account((*AXES, *columns))]


def _from_grids(sheets: Sequence[Sheet], only: Sequence[KnownColumn]) -> _Found:
    blocks = [block for sheet in sheets for block in find_blocks(sheet)]
    expected = only[0] if len(blocks) == len(only) == 1 else None
    labels = [quantity_of(block, expected) for block in blocks]
    named = [label for label in labels if label]
    found: dict[KnownColumn, _Read] = {}
    accounts: dict[str, Account] = {}
    for block, label in zip(blocks, labels, strict=True):
        sheet, use = block.sheet, Use(block.title)
        account = accounts.get(sheet.name, Account(Path(sheet.file).name, sheet.name, ()))
        if label and label.column in (only or _wanted(named)) and _is_best(label, named):
            if label.column in found:
                message = f"this is a second grid of {label.column.name}"
                raise sheet.fault(f"{message}; keep one, or choose a `sheet`", block.header)
            grid, use = read_grid(block, label), label.use
            found[label.column] = _Read(grid, label, sheet, block.header, positions_of(block))
            if not expected and (title := doubtful_title(block, label)):
                doubt = guessed(account.name, title, Message(label.column.title))
                account = replace(account, doubts=(*account.doubts, doubt))
        accounts[sheet.name] = replace(account, uses=(*account.uses, use))
    return found, list(accounts.values())


def _is_best(label: Label, labels: Sequence[Label]) -> bool:
    return label.fit == min(other.fit for other in labels if other.column == label.column)


def _axis(read: _Read, chainage: Chainage, length: float, origin: float | None) -> Chainage:
    """Chainages are the tunnel's, unless they are plainly the table's own."""
    label, first = read.position
    named = bool(_CHAINAGE.search(key_of(label.text)))
    if origin is not None:
        rising, along = Chainage(origin), Chainage(origin, chainage.falling)
        is_road = named or is_chainage(first) or origin == chainage.start
        axes = (along, rising) if is_road else (rising, along)
        return next((a for a in axes if _covers(_placed(read.grid, a).x, length)), axes[0])
    x = _placed(read.grid, chainage).x
    if is_chainage(first):
        return chainage if x[-1] > 0 and x[0] < length else _FROM_ZERO
    return chainage if named and _covers(x, length) else _FROM_ZERO


def _placed(grid: ImportedField, axis: Chainage) -> ImportedField:
    x = np.array([axis.x_of(each) for each in grid.x.tolist()])
    return (
        ImportedField(grid.time, x[::-1], grid.values[:, ::-1])
        if axis.falling
        else replace(grid, x=x)
    )


def _own_chainages(read: _Read) -> Finding:
    told = Message(
        "The chainages in {table} all lie outside the tunnel's. They are taken as distances from "
        "the start portal.",
        table=Path(read.sheet.file).name,
    )
    return Finding("table-chainages", told)


def _by_volume(read: _Read) -> ImportedField:
    if not read.label.by_mass:
        return read.grid
    return replace(read.grid, values=read.grid.values * _AIR / read.label.column.molar_mass)


def _smoke_column(found: Mapping[KnownColumn, _Read], path: Path) -> KnownColumn:
    smoke = next((column for column in _SMOKE if column in found), EXTINCTION)
    if missing := [column for column in (TEMPERATURE, smoke, CO) if column not in found]:
        names = " or ".join(column.name for column in missing)
        message = (
            f"there is no grid of {names}; add one titled '{missing[0].header}', or name one file "
            "for each quantity, as in csv: {temperature: FILE, extinction: FILE, co: FILE}"
        )
        raise InputError(Problem(message, str(path)))
    return smoke


def _extinction(read: _Read, case: Case) -> ImportedField:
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


def _covers(x: Array, length: float) -> bool:
    """Values at the centres of cells stop half a cell short of each portal."""
    steps = (x[1] - x[0], x[-1] - x[-2]) if len(x) > 1 else (0, 0)
    before, after = (min(step / 2, _LONGEST_HALF_CELL) + 0.5 for step in steps)
    return bool(x[0] <= before and x[-1] >= length - after)


def _check_positions(read: _Read, length: float) -> None:
    if not _covers(x := read.grid.x, length):
        message = (
            f"the fields cover x = {x[0]:g} m to {x[-1]:g} m and the tunnel 0 to {length:g} m; "
            "give positions from portal to portal, or the table's x at the start as `fields.origin`"
        )
        raise read.sheet.fault(message, read.row)


def _rows(used: Mapping[KnownColumn, _Read]) -> Iterator[Row]:
    labels = ", ".join(read.label.text for read in used.values())
    yield N_("Quantities read"), Message("{labels}", labels=labels)
    grid = used[TEMPERATURE].grid
    size = Message(
        "{times} times by {positions} positions", times=len(grid.time), positions=len(grid.x)
    )
    yield N_("Grid"), size


def _findings(temperature: ImportedField) -> Iterator[Finding]:
    if (coldest := float(temperature.values.min()) - ZERO_CELSIUS) > _AMBIENT_IN_KELVIN:
        told = Message(
            "The imported temperature is never below {coldest:.0f} °C, even at ignition: check "
            "that the table is not in kelvin.",
            coldest=coldest,
        )
        yield Finding("table-temperature", told)
