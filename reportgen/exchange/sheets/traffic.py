"""The traffic of one hour, from a table with one row for each hour."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from reportgen.core.constants import HOUR, Array
from reportgen.core.errors import InputError
from reportgen.core.message import N_, Finding, Message
from reportgen.core.traffic import DIRECTIONS, TOWARDS, VEHICLE_NAMES, Direction, VehicleType
from reportgen.exchange.sheets.account import Account, Use, guessed
from reportgen.exchange.sheets.headers import no_table, refuse_several
from reportgen.exchange.sheets.hours import HOUR_OF_DAY, hourly_table, hours_of, may_be_ending
from reportgen.exchange.sheets.labels import Fit
from reportgen.exchange.sheets.sheet import Sheet, cell_at
from reportgen.exchange.sheets.table import SheetTable
from reportgen.exchange.sheets.traffic_columns import Counted, counts_of, read_counts
from reportgen.exchange.sheets.traffic_headers import (
    FLOW,
    Count,
    count_in,
    is_other_measure,
    seems_to_count,
    types_in,
)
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
    used = _used(ways, columns, choice)
    totals = _totals(table, ways, columns, choice)
    _refuse_unread_hgvs(table, columns, choice)
    row = _row(table, np.unique(hours).tolist(), sum(totals.values(), np.zeros(1)), choice.hour)
    hour = int(np.unique(hours)[row])
    everybody = sum(float(total[row]) for total in totals.values())
    flows = {}
    for way, own in ways.items():
        sources = _sources(own, columns, choice)
        split = _split(float(totals[way][row]), sources, row, everybody, way, choice)
        if min(split.values()) < -_ROUNDING * len(own):
            _refuse_excess(table, sources, split, int(np.argmax(hours == hour)))
        flows[way] = {kind: max(flow, 0.0) for kind, flow in split.items()}
    spare = [c for c in columns if c.place not in used and hour not in c.holes]
    checks = [column for column in spare if _is_check(column, choice)]
    account = replace(table.account(()), uses=_uses(table, [*used.values()], checks, hour))
    doubts = (
        *_guesses(table, [*used.values()], account.name),
        *_missing(table, used, account.name, choice.hour),
        *_mismatches(table, checks, flows, row),
    )
    return HourlyTraffic(flows, replace(account, doubts=doubts))


def _used(
    ways: Mapping[Direction, list[Counted]], columns: list[Counted], choice: Selection
) -> dict[int, Counted]:
    """The columns that give the flows, by place. Only the minor types may have holes."""
    giving = ((*_sources(own, columns, choice), *_giving_total(own)) for own in ways.values())
    used = {column.place: column for own in giving for column in own}
    for column in columns:
        if column.fault and column.place in used and not column.count.is_minor:
            raise column.fault
    return used


def _find(sheets: Sequence[Sheet], choice: Selection) -> SheetTable:
    tables = [table for sheet in sheets if (table := hourly_table(sheet))]
    if len(tables) > 1:
        tables = [table for table in tables if counts_of(table, choice.names)] or tables[:1]
    if not tables:
        raise no_table(sheets, (HOUR_OF_DAY, FLOW))
    refuse_several([table.sheet for table in tables])
    return tables[0]


def _for_the_lanes(columns: list[Counted], choice: Selection) -> list[Counted]:
    """A one-way tube keeps to its plainly named flow, whatever else the table counts."""
    if len(choice.names) == 1:
        return _one_of_a_pair(columns, *choice.names)
    plain = {c.count.direction for c in _giving_flow(columns) if c.count.fit == Fit.PLAIN}
    sure = {c.count.direction for c in _giving_flow(columns) if c.count.fit != Fit.LONGER}
    if choice.lanes != ("forward",) or choice.names or "backward" in plain:
        return columns
    if None in sure and "forward" not in sure:
        return [column for column in columns if not column.count.direction]
    own = [column for column in columns if column.count.direction != "backward"]
    is_pair = "forward" in plain and len(own) < len(columns)
    return _one_of_a_pair(own, "forward") if is_pair else columns


def _one_of_a_pair(columns: list[Counted], way: Direction) -> list[Counted]:
    """A count without a direction goes to this one, though it may include the other's."""
    given = {None, "car", *(c.count.type for c in columns if c.count.direction)}
    if not any(column.count.direction for column in _giving_flow(columns)):
        return columns
    return [
        c
        if c.count.share or c.count.type in given
        else replace(c, count=replace(c.count, direction=way, guess=True))
        for c in columns
    ]


def _giving_flow(columns: Sequence[Counted]) -> list[Counted]:
    return [c for c in columns if c.count.type in (None, "car") and not c.count.share]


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
    if not ways:
        raise _no_flow(table, choice)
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


def _no_flow(table: SheetTable, choice: Selection) -> InputError:
    remedy = f"add '{FLOW.header}' or the cars, or {_NAMING}"
    for header in table.unused.values():
        count = count_in(header, choice.names, cars_are_coaches=False)
        if seems_to_count(header) and (count is None or count.both):
            message = f"is not understood as the vehicles of one hour and one direction; {remedy}"
            return table.sheet.fault(message, table.header, quoted(header))
    return _lacking(table, remedy)


def _refuse_unread_hgvs(table: SheetTable, columns: Sequence[Counted], choice: Selection) -> None:
    if choice.hgv_share is not None or any(column.count.type == "hgv" for column in columns):
        return
    for header in table.unused.values():
        if types_in(header) == ["hgv"] and count_in(header, choice.names, False) is None:
            remedy = "give 'hgv [veh/h]' or 'hgv share [%]', or `hgv_share` under `hourly`"
            message = f"is not understood as the HGVs of one hour; {remedy}"
            raise table.sheet.fault(message, table.header, quoted(header))


def _giving_total(own: Sequence[Counted]) -> list[Counted]:
    """A direction's total, or its counts by type if the cars are named more plainly."""
    counts = [column for column in own if not column.count.share]
    totals = [column for column in counts if column.count.type is None]
    cars = [c.count for c in counts if c.count.type == "car" and not c.count.among]
    if totals and not any(_is_plainer(count, totals[0].count) for count in cars):
        return totals
    return [column for column in counts if cars and column.count.type and not column.count.among]


def _is_plainer(cars: Count, total: Count) -> bool:
    if bool(cars.part) != bool(total.part):  # lanes may be missing
        return not cars.part
    return (cars.fit, bool(cars.period)) < (total.fit, bool(total.period))


def _totals(
    table: SheetTable,
    ways: Mapping[Direction, list[Counted]],
    columns: list[Counted],
    choice: Selection,
) -> dict[Direction, Array]:
    if not all(map(_giving_total, ways.values())):
        raise _no_flow(table, choice)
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
    sources = [column for column in sources if not column.count.among]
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
    for column in sources:
        count, flow = column.count, float(column.values[row])
        assert count.type is not None
        if count.share:
            flow *= total
        elif count.direction != way:
            flow *= total / everybody if everybody else 1.0
        flows[count.type] = flows.get(count.type, 0.0) + flow
        if count.within and any(other.count.type == count.within for other in sources):
            flows[count.within] = flows.get(count.within, 0.0) - flow
    return {"car": total - sum(flows.values()), **flows}


def _refuse_excess(
    table: SheetTable, sources: Sequence[Counted], flows: Mapping[VehicleType, float], index: int
) -> None:
    kinds = "HGVs" if all(c.count.type == "hgv" for c in sources) else "HGVs, buses and others"
    message = f"there are more {kinds} than vehicles; check the row"
    for column in sources:
        if column.count.within not in (None, "car") and flows.get(column.count.within, 0) < 0:
            message = f"{quoted(column.header)} exceeds the column that includes it; check the row"
    raise table.sheet.fault(message, table.body[index])


def _is_check(column: Counted, choice: Selection) -> bool:
    """Whether a column that gives no flow can be compared with the flows."""
    count = column.count
    replaced = count.type == "hgv" and choice.hgv_share is not None
    return not (replaced or count.guess or (len(choice.names) == 1 and not count.direction))


def _guesses(table: SheetTable, used: Sequence[Counted], name: str) -> Iterator[Finding]:
    for column in used:
        if column.count.guess:
            yield guessed(name, column.header, _meaning(column.count))
    if may_be_ending(hours := table.label(HOUR_OF_DAY).text):
        yield guessed(name, hours, Message("Start of the hour"))


def _missing(
    table: SheetTable, used: Mapping[int, Counted], name: str, hour: int | None
) -> Iterator[Finding]:
    """Without an `hour`, any hole may hide the busiest."""
    headers = [c.header for c in used.values() if (c.holes if hour is None else hour in c.holes)]
    read = {None, "car", "hgv", *(column.count.type for column in used.values())}
    for place, header in table.unused.items():
        if place not in used and set(types_in(header)[:1]) - read and not is_other_measure(header):
            headers.append(header)
    for header in headers:
        told = Message(
            "In {table}, the column “{header}” lacks counts, or cannot be read. Where it gives no "
            "count, none of its vehicles are taken.",
            table=name,
            header=header,
        )
        yield Finding("table-count-missing", told)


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


def _meaning(count: Count) -> Message:
    meaning = Message(VEHICLE_NAMES[count.type] if count.type else N_("All vehicles"))
    if count.direction:
        return Message("{vehicles}, {way}", vehicles=meaning, way=Message(TOWARDS[count.direction]))
    return meaning


def _uses(
    table: SheetTable, used: Sequence[Counted], checks: Sequence[Counted], hour: int
) -> tuple[Use, ...]:
    uses = {place: Use(name) for place, name in table.unused.items()}
    for place, label in table.labels.items():
        uses[place] = Use(label.text, Message("Hour of the day; {hour}:00 is taken", hour=hour))
    for column in (*used, *checks):
        count, meaning = column.count, _meaning(column.count)
        if any(column is check for check in checks):
            meaning = Message("{vehicles}: only to check the other columns", vehicles=meaning)
        uses[column.place] = Use(
            column.header, meaning, "%" if count.share else count.unit or "veh/h"
        )
    return tuple(uses[place] for place in sorted(uses))
