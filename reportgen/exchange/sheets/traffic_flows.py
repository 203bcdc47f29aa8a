"""Works out each direction's total from its columns, and splits it by type of vehicle."""

from collections.abc import Mapping, Sequence

import numpy as np

from reportgen.core.constants import HOUR, Array
from reportgen.core.traffic import Direction, VehicleType
from reportgen.exchange.sheets.table import SheetTable
from reportgen.exchange.sheets.traffic_choice import Selection, lacking, no_flow
from reportgen.exchange.sheets.traffic_columns import Counted
from reportgen.exchange.sheets.traffic_headers import (
    Count,
)
from reportgen.notation.spelling import quoted

ROUNDING = 0.5 / HOUR  # of each count


def giving_total(own: Sequence[Counted]) -> list[Counted]:
    """Return the columns that add up to a direction's flow: its total, or its counts by type.

    The counts by type are taken if the cars are named more plainly than the total.
    """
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


def totals_of(
    table: SheetTable,
    ways: Mapping[Direction, list[Counted]],
    columns: list[Counted],
    choice: Selection,
) -> dict[Direction, Array]:
    """Return each direction's flow of all vehicles in each row, in veh/s."""
    if not all(map(giving_total, ways.values())):
        raise no_flow(table, choice)
    counted = {way: np.sum([c.values for c in giving_total(ways[way])], axis=0) for way in ways}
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
    """Return one direction's flow of all vehicles in each row, in veh/s.

    `total` is what the direction's own columns count, and `part` its share of the row's.
    """
    counts, sources = giving_total(own), sources_of(own, columns, choice)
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
        raise lacking(table, "their shares leave no room for the cars; check them")
    return np.asarray(total / np.where(rest > 0, rest, 1))


def sources_of(
    own: Sequence[Counted], columns: Sequence[Counted], choice: Selection
) -> list[Counted]:
    """Return the columns, of the direction or else of the row, that give each type but cars."""
    known = {None, "car", *(["hgv"] if choice.hgv_share is not None else [])}
    sources = [column for column in own if column.count.type not in known]
    known |= {column.count.type for column in sources}
    sources += [c for c in columns if not c.count.direction and c.count.type not in known]
    counted = {column.count.type for column in sources if not column.count.share}
    return [c for c in sources if not (c.count.share and c.count.type in counted)]


def split_by_type(
    total: float,
    sources: Sequence[Counted],
    row: int,
    everybody: float,
    way: Direction,
    choice: Selection,
) -> dict[VehicleType, float]:
    """Return a direction's `total` in one row by type, in veh/s. The cars are what is left."""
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


def refuse_excess(
    table: SheetTable, sources: Sequence[Counted], flows: Mapping[VehicleType, float], index: int
) -> None:
    """Raise the error for a row whose types add up to more than the column that holds them."""
    kinds = "HGVs" if all(c.count.type == "hgv" for c in sources) else "HGVs, buses and others"
    message = f"there are more {kinds} than vehicles; check the row"
    for column in sources:
        if column.count.within not in (None, "car") and flows.get(column.count.within, 0) < 0:
            message = f"{quoted(column.header)} exceeds the column that includes it; check the row"
    raise table.sheet.fault(message, table.body[index])
