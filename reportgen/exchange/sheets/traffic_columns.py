"""The columns of an hourly table that count vehicles, and their values."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from reportgen.core.constants import HOUR, Array, Indices
from reportgen.core.traffic import Direction
from reportgen.exchange.sheets.labels import KnownColumn, Label
from reportgen.exchange.sheets.sheet import cell_at
from reportgen.exchange.sheets.table import SheetTable
from reportgen.exchange.sheets.traffic_headers import Count, count_in, words_of
from reportgen.notation.spelling import quoted

FLOW = KnownColumn("flow", "veh/s", "veh/h", 0, 20_000 / HOUR)
_SHARE = KnownColumn("hgv share", "", "%", 0, 1)
_NO_UNIT = re.compile(r"[\s(\[]-[)\]]?$")
# Only their spelling is used, to tell a slip of the keyboard.
_SPELT = (
    replace(FLOW, names="forward,sens croissant"),
    replace(FLOW, names="backward,sens decroissant"),
    replace(_SHARE, names="hgv share,poids lourds,pourcentage pl,part poids lourds"),
)


@dataclass(frozen=True)
class Counted:
    """A column at `place`, with its flows in veh/s or its shares."""

    place: int
    header: str
    count: Count
    values: Array


def counts_of(table: SheetTable, names: Mapping[Direction, str]) -> dict[int, Count]:
    """By place, the columns to read. Of two that count the same, the plainer is taken."""
    french = any(re.search(r"\b(?:vl|vp|voitures?|legers)\b", words_of(n)) for n in table.names)
    counts = {
        place: _with_cells(count, table, place)
        for place, name in table.unused.items()
        if (count := count_in(name, names, french))
    }
    if len(names) == 1:  # the study chose one direction of the table
        counts = {
            place: count
            for place, count in counts.items()
            if not count.direction or words_of(*names.values()) in words_of(table.names[place])
        }
    return {place: count for place, count in counts.items() if _is_best(place, counts, table)}


def read_counts(table: SheetTable, counts: Mapping[int, Count], hours: Indices) -> list[Counted]:
    """Their values, with one row for each hour."""
    labels = {
        place: Label(_column(count, place), _unit(table, place, counts), table.names[place])
        for place, count in counts.items()
    }
    table = replace(table, labels=table.labels | labels)
    table.refuse_misspelt(*_SPELT)
    for place, label in labels.items():
        if not counts[place].share:
            _refuse_dotted_thousands(table, label.column)
    read = {label.column: table.values(label.column) for label in labels.values()}
    rows = table.distinct(hours, read)
    return [Counted(p, table.names[p], counts[p], read[labels[p].column][rows]) for p in counts]


def _cells(table: SheetTable, place: int) -> list[str]:
    return [cell_at(table.sheet.rows[row], place) for row in table.body]


def _with_cells(count: Count, table: SheetTable, place: int) -> Count:
    """HGVs are a share if their cells say %, or if they are pure numbers of 1 at most."""
    cells = _cells(table, place)
    in_percent = count.type and any(cell.endswith("%") for cell in cells)
    fraction = count.type == "hgv" and _NO_UNIT.search(table.names[place]) and _most(cells) <= 1
    return replace(count, share=True) if in_percent or fraction else count


def _most(cells: Sequence[str]) -> float:
    """The largest whole part."""
    wholes = (re.match(r"[0-9]{1,9}", re.sub(r"\s", "", cell)) for cell in cells)
    return max((float(whole[0]) for whole in wholes if whole), default=0.0)


def _is_best(place: int, counts: Mapping[int, Count], table: SheetTable) -> bool:
    own = counts[place]
    beside = {p: c for p, c in counts.items() if p != place and c.direction == own.direction}
    if not (own.type or own.plain or own.direction) and any(
        other.type == "car" and other.plain for other in beside.values()
    ):
        return False  # "Trafic 2019" beside counts by type
    for other_place, other in beside.items():
        if other.type != own.type or (own.part and other.part and own.part != other.part):
            continue
        if other.share != own.share and other.plain == own.plain:
            continue  # the share checks the count
        if _rank(other) == _rank(own) and own.plain:
            both = f"{quoted(table.names[place])} and {quoted(table.names[other_place])}"
            message = f"{both} count the same vehicles; keep one, or add them up"
            raise table.sheet.fault(message, table.header)
        if _rank(other) <= _rank(own):
            return False
    return True


def _rank(count: Count) -> tuple[bool, ...]:
    return not count.plain, bool(count.part), not count.summed


def _column(count: Count, place: int) -> KnownColumn:
    """Its name serves in errors, and its place tells it from the others."""
    name = " ".join(filter(None, (count.direction, count.type, "share" * count.share))) or "flow"
    return replace(_SHARE if count.share else FLOW, names=f"{name},{place}")


def _unit(table: SheetTable, place: int, counts: Mapping[int, Count]) -> str:
    """Empty where a bare number could be read in two ways, so that it is refused."""
    count, name = counts[place], table.names[place]
    largest = _most(_cells(table, place))
    if count.share:
        if written := re.search("[%‰]", name):
            return written[0]
        if largest > 1 or re.search(r"p(ou|e)rcent|pct", words_of(name)):
            return "%"
        return "-" if _NO_UNIT.search(name) else ""
    # HGVs beside a total may be a share, unless something shows that they are counted.
    counted = (
        largest > 100
        or _NO_UNIT.search(name)
        or re.search(r"\b(?:veh\w*|nb|nombre|number|counts?|debit|flow|dont|u)\b", words_of(name))
        or any(other.type not in (None, "hgv") and not other.share for other in counts.values())
        or any(n != name and re.search(r"%.*(PL|HGV)|(PL|HGV).*%", n, re.I) for n in table.names)
    )
    return count.unit or ("veh/h" if count.type != "hgv" or counted else "")


def _refuse_dotted_thousands(table: SheetTable, column: KnownColumn) -> None:
    """Among whole counts, 1.500 is doubtful even if the shares have decimal points."""
    cells = table.cells(column)
    dotted = np.array([bool(re.fullmatch(r"[1-9]\d?\.\d{3}", cell)) for cell in cells])
    if dotted.any() and all(cell.isdigit() for cell in np.array(cells)[~dotted]):
        cell = cells[index := int(dotted.argmax())]
        message = (
            f"'{cell}' is ambiguous, since a point may group thousands; write "
            f"{cell.replace('.', '')} or {cell}0"
        )
        raise table.fault(message, index, column)
