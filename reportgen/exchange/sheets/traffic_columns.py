"""The columns of an hourly table that count vehicles, and their values."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from reportgen.core.constants import Array, Indices
from reportgen.core.errors import InputError
from reportgen.core.traffic import Direction
from reportgen.exchange.sheets.days import day_in, is_bare_mean
from reportgen.exchange.sheets.labels import Fit, KnownColumn, Label
from reportgen.exchange.sheets.sheet import cell_at
from reportgen.exchange.sheets.table import SheetTable
from reportgen.exchange.sheets.traffic_headers import (
    FLOW,
    Count,
    count_in,
    says_of_which,
    words_of,
)
from reportgen.notation.spelling import quoted

_SHARE = KnownColumn("hgv share", "", "%", 0, 1)
_NO_UNIT = re.compile(r"[\s(\[]-[)\]]?$|\(1\)$")
_FRENCH = re.compile(
    r"\b(?:heures?|horaires?|periode|vl|pl|lourds|tv|debit|trafic|vehicules|sens)\b"
)
# Only their spelling is used, to tell a slip of the keyboard.
_SPELT = (
    replace(FLOW, names="forward,sens croissant"),
    replace(FLOW, names="backward,sens decroissant"),
    replace(_SHARE, names="hgv share,poids lourds,pourcentage pl,part poids lourds"),
)


@dataclass(frozen=True)
class Counted:
    """A column at `place`, with its flows in veh/s or its shares.

    Its `holes` are the hours whose cell cannot be read and counts as 0; `fault` is the first.
    """

    place: int
    header: str
    count: Count
    values: Array
    holes: frozenset[int]
    fault: InputError | None


def counts_of(table: SheetTable, names: Mapping[Direction, str]) -> dict[int, Count]:
    """By place, the columns to read. Of two that count the same, the plainer is taken."""
    counts = _with_coaches(table, names)
    if len(names) == 1:  # the study chose one direction of the table
        counts = {
            place: count
            for place, count in counts.items()
            if not count.direction or words_of(*names.values()) in words_of(table.names[place])
        }
    paired = {"forward", "backward"} <= {count.direction for count in counts.values()}
    counts = {place: _of_which(place, counts, table) for place in counts}
    counts = {p: c for p, c in counts.items() if _is_usable(c, _cells(table, p), paired)}
    counts = {place: count for place, count in counts.items() if _is_best(place, counts, table)}
    return {place: _among_others(place, counts) for place in counts}


def read_counts(table: SheetTable, counts: Mapping[int, Count], hours: Indices) -> list[Counted]:
    """Their values, with one row for each hour."""
    labels = {
        place: Label(_column(count, place), _unit(table, place, counts), table.names[place])
        for place, count in counts.items()
    }
    table = replace(table, labels=table.labels | labels)
    table.refuse_misspelt(*_SPELT)
    read = {place: _values(table, label.column) for place, label in labels.items()}
    filled = {labels[place].column: np.nan_to_num(values) for place, (values, _) in read.items()}
    rows = table.distinct(hours, filled)
    return [
        Counted(
            place,
            table.names[place],
            counts[place],
            filled[labels[place].column][rows],
            frozenset(hours[np.isnan(values)].tolist()),
            fault,
        )
        for place, (values, fault) in read.items()
    ]


def _values(table: SheetTable, column: KnownColumn) -> tuple[Array, InputError | None]:
    """NaN where a cell cannot be read, and the first such fault."""
    try:
        if column.unit == FLOW.unit:
            _refuse_dotted_thousands(table, column)
        return table.values(column), None
    except InputError as fault:
        return np.array([_value(table, row, column) for row in table.body]), fault


def _value(table: SheetTable, row: int, column: KnownColumn) -> float:
    alone = replace(table, body=[row])
    try:
        if column.unit == FLOW.unit:
            _refuse_dotted_thousands(alone, column)
        return float(alone.values(column)[0])
    except InputError:
        return np.nan


def _counts(table: SheetTable, names: Mapping[Direction, str], french: bool) -> dict[int, Count]:
    """Return what each header counts. Beside several days, a bare "mean" is their mean flow."""
    headers = table.unused
    counts = {place: count_in(name, names, french) for place, name in headers.items()}
    means = [place for place, name in headers.items() if not counts[place] and is_bare_mean(name)]
    if means and len(set(map(day_in, headers.values())) - {""}) > 1:
        counts |= dict.fromkeys(means, Count(None, period="mean"))
    return {place: _with_cells(count, table, place) for place, count in counts.items() if count}


def _with_coaches(table: SheetTable, names: Mapping[Direction, str]) -> dict[int, Count]:
    """In a French table, "cars" are coaches if they are few beside the VL or the total."""
    counts = _counts(table, names, french=False)
    if not _FRENCH.search(" ".join(map(words_of, table.names[:500]))):
        return counts
    french = _counts(table, names, french=True)
    flows = [p for p, count in french.items() if count.type in (None, "car") and not count.share]
    largest = max((_most(_cells(table, place)) for place in flows), default=0)
    has_cars = any(french[place].type for place in flows)
    for place, count in french.items():
        is_few = flows and 3 * _most(_cells(table, place)) < (100 if count.share else largest)
        if count != counts.get(place) and (is_few or count.type != "coach"):
            counts[place] = replace(count, guess=count.guess or not has_cars)
    return counts


def _of_which(place: int, counts: Mapping[int, Count], table: SheetTable) -> Count:
    """A column "of which" belongs to the nearest before it that is not one itself."""
    own = counts[place]
    if not own.among:
        return own
    before = (p for p in reversed(range(place)) if not _is_of_which(p, counts, table))
    parent = counts.get(next(before, -1))
    if own.holds:  # "PL dont bus" is the buses after a column of PL, and else the PL
        if not (parent and (parent.type, parent.direction) == (own.type, own.direction)):
            return replace(own, among=False)
        own = replace(own, type=own.holds[0], holds=own.holds[1:], summed=False)
    if parent is None:
        return replace(own, among=False, guess=True)
    # After the last direction, it covers them all, unless the others have their own.
    last = max((p for p, count in counts.items() if count.direction), default=0)
    if any(count.among for p, count in counts.items() if p < last):
        own = replace(own, direction=own.direction or parent.direction)
    return replace(own, within=parent.type, guess=own.guess or bool(own.share and parent.type))


def _is_of_which(place: int, counts: Mapping[int, Count], table: SheetTable) -> bool:
    holds = place in counts and counts[place].holds and counts[place].type in (None, "car", "hgv")
    return says_of_which(table.names[place]) and not holds


def _is_usable(count: Count, cells: Sequence[str], paired: bool) -> bool:
    """Not a column of words, nor a count of both directions that nothing splits between them."""
    if count.both and not (paired or count.share):
        return False
    is_due = count.fit == Fit.PLAIN or (count.is_minor and count.fit != Fit.LONGER)
    return is_due or any(re.match(r"\W*\d", cell) for cell in cells)


def _among_others(place: int, counts: Mapping[int, Count]) -> Count:
    """Which other column holds its vehicles, and whether the others cast a doubt on it."""
    own, others = counts[place], [count for p, count in counts.items() if p != place]
    for other in others:
        if other.type and own.type in other.holds and own.direction in (None, other.direction):
            own = replace(own, among=True, within=other.type)
    lone_part = own.part and not any(other.part and other.type == own.type for other in others)
    own_period = own.period and any(c.period != own.period and not c.share for c in others)
    mixed = own.type and set(own.holds) - {other.type for other in others}
    return replace(own, guess=bool(own.guess or lone_part or own_period or mixed))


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
    for other_place, other in counts.items():
        if other_place == place or (other.type, other.direction) != (own.type, own.direction):
            continue
        if own.part and other.part and own.part != other.part:
            continue
        if other.share != own.share and _rank(other) == _rank(own):
            continue  # the share checks the count
        if other.fit == own.fit == Fit.PLAIN:
            both = f"{quoted(table.names[place])} and {quoted(table.names[other_place])}"
            message = f"{both} count the same vehicles; keep one, or add them up"
            raise table.sheet.fault(message, table.header)
        if _rank(other) <= _rank(own):
            return False
    return True


def _rank(count: Count) -> tuple[Fit, bool, bool, bool]:
    return count.fit, bool(count.period), bool(count.part), bool(count.type and count.holds)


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
        if largest <= 1 and _NO_UNIT.search(name):
            return "-"
        return "%" if largest > 1 or re.search(r"p(ou|e)r ?cent|pct", words_of(name)) else ""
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
