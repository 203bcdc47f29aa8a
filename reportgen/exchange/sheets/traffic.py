"""The traffic of one hour, from a table with one row for each hour."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from reportgen.core.constants import HOUR, Array
from reportgen.core.errors import InputError
from reportgen.core.message import N_, Finding, Message
from reportgen.core.traffic import DIRECTIONS, TOWARDS, VEHICLE_NAMES, Direction, VehicleType
from reportgen.exchange.sheets.account import Account, Use
from reportgen.exchange.sheets.headers import no_table, refuse_several
from reportgen.exchange.sheets.hours import HOUR_OF_DAY, hourly_table, hours_of
from reportgen.exchange.sheets.sheet import Sheet, cell_at
from reportgen.exchange.sheets.table import SheetTable
from reportgen.exchange.sheets.traffic_columns import FLOW, Counted, counts_of, read_counts
from reportgen.exchange.sheets.traffic_headers import is_other_measure
from reportgen.notation.spelling import quoted

_NAMING = "name the directions' columns under `hourly`, as in forward: Nord, backward: Sud"
_ROUNDING = 0.5 / HOUR  # of each count


@dataclass(frozen=True)
class Selection:
    """What the study says of its table. `names` are the table's words for the directions."""

    hour: int | None = None
    hgv_share: float | None = None
    names: Mapping[Direction, str] = field(default_factory=dict)
    lanes: tuple[Direction, ...] = ("forward",)


@dataclass(frozen=True)
class HourlyTraffic:
    """`flows` are in veh/s. They have no "hgv" if neither the table nor the study gives any."""

    flows: dict[Direction, dict[VehicleType, float]]
    account: Account


def traffic_in(sheets: Sequence[Sheet], choice: Selection) -> HourlyTraffic:
    table = _find(sheets, choice)
    hours = hours_of(table)
    columns = _for_the_lanes(read_counts(table, counts_of(table, choice.names), hours), choice)
    ways = _by_direction(table, columns, choice)
    totals = _totals(table, ways, columns, choice)
    row = _row(table, np.unique(hours).tolist(), sum(totals.values(), np.zeros(1)), choice.hour)
    hour = int(np.unique(hours)[row])
    everybody = sum(float(total[row]) for total in totals.values())
    flows, used = {}, set()
    for way, own in ways.items():
        sources = _sources(own, columns, choice)
        flows[way] = _split(float(totals[way][row]), sources, row, everybody, way, choice)
        if flows[way]["car"] < -_ROUNDING * len(own):
            _refuse_excess(table, sources, int(np.argmax(hours == hour)))
        flows[way]["car"] = max(flows[way]["car"], 0.0)
        used |= {column.place for column in (*sources, *_giving_total(own))}
    checks = [c for c in columns if c.place not in used and _is_check(c, choice)]
    doubts = tuple(_mismatches(table, checks, flows, row))
    uses = _uses(table, columns, used, {column.place for column in checks}, hour)
    return HourlyTraffic(flows, replace(table.account(()), uses=uses, doubts=doubts))


def _find(sheets: Sequence[Sheet], choice: Selection) -> SheetTable:
    tables = [table for sheet in sheets if (table := hourly_table(sheet))]
    if len(tables) > 1:
        tables = [table for table in tables if counts_of(table, choice.names)] or tables[:1]
    if not tables:
        raise no_table(sheets, (HOUR_OF_DAY, FLOW))
    refuse_several([table.sheet for table in tables])
    return tables[0]


def _for_the_lanes(columns: list[Counted], choice: Selection) -> list[Counted]:
    """A tube takes its own direction from the counts of a pair, if the other is named apart."""
    backward = [column for column in columns if column.count.direction == "backward"]
    if choice.lanes == ("forward",) and not any(column.count.plain for column in backward):
        forward = [column.count for column in columns if column.count.direction == "forward"]
        if forward and all(count.plain for count in forward):
            return [column for column in columns if column.count.direction != "backward"]
    return columns


def _by_direction(
    table: SheetTable, columns: list[Counted], choice: Selection
) -> dict[Direction, list[Counted]]:
    ways = {way: [c for c in columns if c.count.direction == way] for way in DIRECTIONS}
    for way, name in choice.names.items():
        if not ways[way]:
            raise _lacking(table, f"none has {quoted(name)}, the study's name for `{way}`")
    if not any(map(_giving_total, ways.values())):
        ways = {"forward": columns}
    ways = {way: own for way, own in ways.items() if own}
    if "forward" not in ways and not choice.names and "forward" in choice.lanes:
        raise _lacking(table, f"add 'forward [veh/h]', or {_NAMING}")
    if len(choice.lanes) > len(ways) and not choice.names and _hides_a_direction(table, columns):
        raise _lacking(table, f"the tube is two-way, and none is backward; {_NAMING}")
    return ways


def _hides_a_direction(table: SheetTable, columns: Sequence[Counted]) -> bool:
    """Whether there is a total, or numbers that could be the other direction's counts."""
    read, first = {column.place for column in columns}, table.sheet.rows[table.body[0]]
    return any(c.count.summed and not c.count.direction for c in columns) or any(
        place not in read
        and cell_at(first, place).replace(" ", "").isdigit()
        and not is_other_measure(name)
        for place, name in table.unused.items()
    )


def _lacking(table: SheetTable, remedy: str) -> InputError:
    return table.sheet.fault(f"found the columns {table.listed}; {remedy}", table.header)


def _giving_total(own: Sequence[Counted]) -> list[Counted]:
    """A direction's total, or else its counts by type if they include the cars."""
    counts = [column for column in own if not column.count.share]
    if totals := [column for column in counts if column.count.type is None]:
        return totals
    has_cars = any(column.count.type == "car" for column in counts)
    return [column for column in counts if has_cars and not column.count.among]


def _totals(
    table: SheetTable,
    ways: Mapping[Direction, list[Counted]],
    columns: list[Counted],
    choice: Selection,
) -> dict[Direction, Array]:
    if not all(map(_giving_total, ways.values())):
        raise _lacking(table, f"add '{FLOW.header}' or the cars, or {_NAMING}")
    counted = {way: np.sum([c.values for c in _giving_total(ways[way])], axis=0) for way in ways}
    both = np.maximum(np.sum(list(counted.values()), axis=0), 1e-12)
    return {
        way: _total(table, own, counted[way], counted[way] / both, columns, choice)
        for way, own in ways.items()
    }


def _total(
    table: SheetTable,
    own: Sequence[Counted],
    total: Array,
    part: Array,
    columns: Sequence[Counted],
    choice: Selection,
) -> Array:
    """`total` is what the direction's own columns count, and `part` its share of the row's."""
    counts, sources = _giving_total(own), _sources(own, columns, choice)
    if counts[0].count.type is None:
        return total
    # The types that are given for the whole row, or as shares, come on top of those counted.
    for column in sources:
        if column.count.direction != counts[0].count.direction and not column.count.share:
            total = total + column.values * part
    shares = [column.values for column in sources if column.count.share]
    if choice.hgv_share is not None and all(c.count.type != "hgv" for c in counts):
        shares.append(np.full_like(total, choice.hgv_share))
    rest = 1 - np.sum(shares, axis=0)
    if np.any((rest <= 0) & (total > 0)):
        raise _lacking(table, "their shares leave no room for the cars; check them")
    return np.asarray(total / np.where(rest > 0, rest, 1))


def _row(table: SheetTable, hours: list[int], total: Array, hour: int | None) -> int:
    """The hour that was asked for, or the busiest of a whole day."""
    if missing := [h for h in (range(24) if hour is None else [hour]) if h not in hours]:
        remedy = "give all 24 hours of the day, or choose one with `hour`"
        if hour is not None:
            remedy = f"add it, or choose `hour` among {', '.join(map(str, hours))}"
        message = f"has no row for the hour from {missing[0]}:00; {remedy}"
        raise table.sheet.fault(message, table.header)
    return int(total.round(12).argmax()) if hour is None else hours.index(hour)


def _sources(
    own: Sequence[Counted], columns: Sequence[Counted], choice: Selection
) -> list[Counted]:
    """What gives each type but cars, which are the rest: the direction's columns, or the row's."""
    known = {None, "car", *(["hgv"] if choice.hgv_share is not None else [])}
    sources = [column for column in own if column.count.type not in known]
    known |= {column.count.type for column in sources}
    sources += [c for c in columns if not c.count.direction and c.count.type not in known]
    counted = {column.count.type for column in sources if not column.count.share}
    return [c for c in sources if not (c.count.share and c.count.type in counted)]


def _split(
    total: float,
    sources: Sequence[Counted],
    row: int,
    everybody: float,
    way: Direction,
    choice: Selection,
) -> dict[VehicleType, float]:
    flows: dict[VehicleType, float] = {}
    if choice.hgv_share is not None:
        flows["hgv"] = total * choice.hgv_share
    for before, column in zip([None, *sources], sources, strict=False):
        count, flow = column.count, float(column.values[row])
        assert count.type is not None
        if count.share:
            flow *= total
        elif count.direction != way:
            flow *= total / everybody if everybody else 1.0
        flows[count.type] = flows.get(count.type, 0.0) + flow
        if count.among and before and before.place == column.place - 1 and not before.count.among:
            assert before.count.type is not None
            flows[before.count.type] = max(flows[before.count.type] - flow, 0.0)
    return {"car": total - sum(flows.values()), **flows}


def _refuse_excess(table: SheetTable, sources: Sequence[Counted], index: int) -> None:
    kinds = "HGVs" if all(c.count.type == "hgv" for c in sources) else "HGVs, buses and others"
    message = f"there are more {kinds} than vehicles; check the row"
    raise table.sheet.fault(message, table.body[index])


def _is_check(column: Counted, choice: Selection) -> bool:
    """Whether a column that gives no flow can be compared with the flows."""
    count = column.count
    replaced = count.type == "hgv" and choice.hgv_share is not None
    return not (replaced or (len(choice.names) == 1 and not count.direction))


def _mismatches(
    table: SheetTable,
    checks: Sequence[Counted],
    flows: Mapping[Direction, Mapping[VehicleType, float]],
    row: int,
) -> Iterator[Finding]:
    for column in checks:
        count = column.count
        scope = [own for way, own in flows.items() if count.direction in (None, way)]
        total = sum(sum(own.values()) for own in scope)
        taken = sum(own.get(count.type, 0.0) for own in scope) if count.type else total
        like = [c for c in checks if replace(c.count, part=count.part) == count]
        given = sum(float(c.values[row]) for c in like) * (total if count.share else 1)
        slack = _ROUNDING * len(table.names) + 0.005 * total * count.share
        if abs(given - taken) > slack:
            told = Message(
                "In {table}, the column “{header}” gives {given:.0f} veh/h. The other columns "
                "give {taken:.0f} veh/h, and this is the flow used.",
                table=table.account(()).name,
                header=column.header,
                given=given * HOUR,
                taken=taken * HOUR,
            )
            yield Finding("table-counts-disagree", told)


def _uses(
    table: SheetTable, columns: Sequence[Counted], used: set[int], checked: set[int], hour: int
) -> tuple[Use, ...]:
    uses = {place: Use(name) for place, name in table.unused.items()}
    for place, label in table.labels.items():
        uses[place] = Use(label.text, Message("Hour of the day; {hour}:00 is taken", hour=hour))
    for column in (column for column in columns if column.place in used | checked):
        count = column.count
        meaning = Message(VEHICLE_NAMES[count.type] if count.type else N_("All vehicles"))
        if count.direction:
            way = Message(TOWARDS[count.direction])
            meaning = Message("{vehicles}, {way}", vehicles=meaning, way=way)
        if column.place in checked:
            meaning = Message("{vehicles}: only to check the other columns", vehicles=meaning)
        uses[column.place] = Use(
            column.header, meaning, "%" if count.share else count.unit or "veh/h"
        )
    return tuple(uses[place] for place in sorted(uses))
