"""The traffic of one hour, from a table with one row for each hour."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from reportgen.core.constants import Array
from reportgen.core.traffic import Direction, VehicleType
from reportgen.exchange.sheets.account import Account
from reportgen.exchange.sheets.headers import no_table, refuse_several
from reportgen.exchange.sheets.hours import HOUR_OF_DAY, hourly_table, hours_of
from reportgen.exchange.sheets.sheet import Sheet
from reportgen.exchange.sheets.table import SheetTable
from reportgen.exchange.sheets.traffic_choice import Selection
from reportgen.exchange.sheets.traffic_columns import Counted, counts_of, read_counts
from reportgen.exchange.sheets.traffic_directions import (
    by_direction,
    for_the_lanes,
    refuse_directions_in_rows,
    refuse_merged_directions,
)
from reportgen.exchange.sheets.traffic_flows import (
    ROUNDING,
    giving_total,
    refuse_excess,
    sources_of,
    split_by_type,
    totals_of,
)
from reportgen.exchange.sheets.traffic_headers import FLOW, count_in, types_in
from reportgen.exchange.sheets.traffic_notes import (
    guesses,
    is_check,
    mismatches,
    missing_counts,
    uses_of,
    without_direction,
)
from reportgen.exchange.sheets.traffic_totals import check_totals
from reportgen.notation.spelling import quoted

__all__ = ["HourlyTraffic", "Selection", "traffic_in"]


@dataclass(frozen=True)
class HourlyTraffic:
    """`flows` are in veh/s. They have no "hgv" if neither the table nor the study gives any."""

    flows: dict[Direction, dict[VehicleType, float]]
    account: Account


def traffic_in(sheets: Sequence[Sheet], choice: Selection) -> HourlyTraffic:
    """Return the flows of the chosen hour, or of the busiest, from the sheet that holds them.

    Directions that belong to another tube are checked, but they neither choose the hour nor give
    a flow.
    """
    table = _find(sheets, choice)
    hours = hours_of(table)
    refuse_directions_in_rows(table)
    columns = for_the_lanes(read_counts(table, counts_of(table, choice.names), hours), choice)
    ways = by_direction(table, columns, choice)
    used = _used(ways, columns, choice)
    refuse_merged_directions(table, [*used.values()], choice)
    unsure = check_totals(table, [*used.values()], choice)
    _refuse_holes(used.values())
    totals = totals_of(table, ways, columns, choice)
    _refuse_unread_hgvs(table, columns, choice)
    own = (total for way, total in totals.items() if way not in choice.elsewhere)
    row = _row(table, np.unique(hours).tolist(), sum(own, np.zeros(1)), choice.hour)
    hour = int(np.unique(hours)[row])
    everybody = sum(float(total[row]) for total in totals.values())
    flows = {}
    for way, counted in ways.items():
        sources = sources_of(counted, columns, choice)
        split = split_by_type(float(totals[way][row]), sources, row, everybody, way, choice)
        if min(split.values()) < -ROUNDING * len(counted):
            refuse_excess(table, sources, split, int(np.argmax(hours == hour)))
        flows[way] = {kind: max(flow, 0.0) for kind, flow in split.items()}
    spare = [c for c in columns if c.place not in used and hour not in c.holes]
    checks = [column for column in spare if is_check(column, choice)]
    uses = uses_of(table, [*used.values()], checks, hour, choice.elsewhere)
    account = replace(table.account(()), uses=uses)
    doubts = (
        *unsure,
        *guesses(table, [*used.values()], account.name),
        *without_direction([*used.values()], account.name, choice),
        *missing_counts(table, used, account.name, choice.hour),
        *mismatches(table, checks, flows, row),
    )
    kept = {way: flow for way, flow in flows.items() if way not in choice.elsewhere}
    return HourlyTraffic(kept, replace(account, doubts=doubts))


def _used(
    ways: Mapping[Direction, list[Counted]], columns: list[Counted], choice: Selection
) -> dict[int, Counted]:
    """Return the columns that give the flows, by place."""
    giving = ((*sources_of(own, columns, choice), *giving_total(own)) for own in ways.values())
    return {column.place: column for own in giving for column in own}


def _refuse_holes(used: Iterable[Counted]) -> None:
    """Refuse a column with a cell that is no count, unless its type of vehicle is a minor one."""
    for column in sorted(used, key=lambda column: column.place):
        if column.fault and not column.count.is_minor:
            raise column.fault


def _find(sheets: Sequence[Sheet], choice: Selection) -> SheetTable:
    tables = [table for sheet in sheets if (table := hourly_table(sheet))]
    if len(tables) > 1:
        tables = [table for table in tables if counts_of(table, choice.names)] or tables[:1]
    if not tables:
        raise no_table(sheets, (HOUR_OF_DAY, FLOW))
    refuse_several([table.sheet for table in tables])
    return tables[0]


def _refuse_unread_hgvs(table: SheetTable, columns: Sequence[Counted], choice: Selection) -> None:
    if choice.hgv_share is not None or any(column.count.type == "hgv" for column in columns):
        return
    for header in table.unused.values():
        if types_in(header) == ["hgv"] and count_in(header, choice.names, False) is None:
            remedy = "give 'hgv [veh/h]' or 'hgv share [%]', or `hgv_share` under `hourly`"
            message = f"is not understood as the HGVs of one hour; {remedy}"
            raise table.sheet.fault(message, table.header, quoted(header))


def _row(table: SheetTable, hours: list[int], total: Array, hour: int | None) -> int:
    """Return the row of the hour that was asked for, or of the busiest of a whole day."""
    if missing := [h for h in (range(24) if hour is None else [hour]) if h not in hours]:
        remedy = "give all 24 hours of the day, or choose one with `hour`"
        if hour is not None:
            remedy = f"add it, or choose `hour` among {', '.join(map(str, hours))}"
        message = f"has no row for the hour from {missing[0]}:00; {remedy}"
        raise table.sheet.fault(message, table.header)
    return int(total.round(12).argmax()) if hour is None else hours.index(hour)
