"""Where a scenario's fields came from, as the report and results.json tell it."""

from dataclasses import dataclass
from typing import Any, Literal

from reportgen.core.message import Message
from reportgen.exchange.sheets.account import Account

Kind = Literal["model", "table", "fds"]
Row = tuple[str, Message]


@dataclass(frozen=True)
class FieldSource:
    """`start` and `end` bound the stretch that the source covers; `rows` are (label, text)."""

    kind: Kind
    files: tuple[str, ...]
    start: float
    end: float
    rows: tuple[Row, ...] = ()
    tables: tuple[Account, ...] = ()

    def to_json(self) -> dict[str, Any]:
        return {
            "kind": self.kind,
            "files": list(self.files),
            "from_m": round(self.start, 2),
            "to_m": round(self.end, 2),
        }
