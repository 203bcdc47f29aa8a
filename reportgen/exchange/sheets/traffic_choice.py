"""What the study asks of its table of traffic, and the errors when the table lacks it."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from reportgen.core.errors import InputError
from reportgen.core.traffic import Direction
from reportgen.exchange.sheets.table import SheetTable
from reportgen.exchange.sheets.traffic_headers import FLOW, count_in, seems_to_count
from reportgen.notation.spelling import quoted

NAMING = "name the directions' columns under `hourly`, as in forward: Nord, backward: Sud"


@dataclass(frozen=True)
class Selection:
    """What the study says of its table. `names` are the table's words for the directions.

    `lanes` are the directions of all the tubes that share the table, and `elsewhere` those among
    them in which the tube that is being read has no lane.
    """

    hour: int | None = None
    hgv_share: float | None = None
    names: Mapping[Direction, str] = field(default_factory=dict)
    lanes: tuple[Direction, ...] = ("forward",)
    elsewhere: tuple[Direction, ...] = ()


def lacking(table: SheetTable, remedy: str) -> InputError:
    """Return an error that lists the table's columns before the remedy."""
    return table.sheet.fault(f"found the columns {table.listed}; {remedy}", table.header)


def no_flow(table: SheetTable, choice: Selection) -> InputError:
    """Return the error for a table without a flow. It names a column that seems to be one."""
    remedy = f"add '{FLOW.header}' or the cars, or {NAMING}"
    for header in table.unused.values():
        count = count_in(header, choice.names, cars_are_coaches=False)
        if seems_to_count(header) and (count is None or count.both):
            message = f"is not understood as the vehicles of one hour and one direction; {remedy}"
            return table.sheet.fault(message, table.header, quoted(header))
    return lacking(table, remedy)
