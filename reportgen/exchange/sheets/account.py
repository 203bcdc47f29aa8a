"""What became of each column of a table, for the findings, results.json and the annex."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from reportgen.core.message import Finding, Message


@dataclass(frozen=True)
class Use:
    """A column, or a grid. `meaning` is None for one that was left out."""

    header: str
    meaning: Message | None = None
    unit: str = ""
    is_guess: bool = False


def guessed(table: str, header: str, meaning: Message) -> Finding:
    told = Message(
        "In {table}, “{header}” was read as “{meaning}”. Check this, since its wording leaves a "
        "doubt.",
        table=table,
        header=header,
        meaning=meaning,
    )
    return Finding("table-column-guessed", told)


@dataclass(frozen=True)
class Account:
    """`doubts` are the findings that concern the values, rather than a column left out."""

    file: str
    sheet: str
    uses: tuple[Use, ...]
    doubts: tuple[Finding, ...] = ()

    @property
    def name(self) -> str:
        return f"{self.file} [{self.sheet}]" if self.sheet else self.file

    @property
    def findings(self) -> Iterator[Finding]:
        if left_out := tuple(use.header for use in self.uses if use.meaning is None):
            told = Message(
                "In {table}, no result uses these columns: {columns}.",
                table=self.name,
                columns=tuple(Message("“{header}”", header=header) for header in left_out),
            )
            yield Finding("table-column-unused", told)
        for use in self.uses:
            if use.is_guess and use.meaning:
                yield guessed(self.name, use.header, use.meaning)
        yield from self.doubts

    def to_json(self) -> dict[str, Any]:
        columns = [{"header": u.header, "read_as": u.meaning, "unit": u.unit} for u in self.uses]
        return {"file": self.file, "sheet": self.sheet or None, "columns": columns}
