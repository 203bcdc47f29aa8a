"""Blocks that take their values from a table in another file."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import TypeVar

from pydantic import Field

from reportgen.core.errors import InputError
from reportgen.exchange.sheets.account import Account
from reportgen.study.reading.block import Block, Context, Fault, Faults
from reportgen.study.reading.values import FilePath, Name

T = TypeVar("T")


class SheetFile(Block):
    csv: FilePath | None = Field(None, description="A table in a text file")
    xlsx: FilePath | None = Field(None, description="A table in a workbook")
    sheet: Name | None = Field(None, description="The workbook's sheet")

    def problems(self) -> Iterator[Fault]:
        if (self.csv is None) == (self.xlsx is None):
            yield Fault("", "give one file, under csv or under xlsx")

    @property
    def source(self) -> object:
        """What is equal for two blocks that name the same table."""
        return self.csv or self.xlsx, self.sheet

    def read(self, reader: Callable[[Path, str | None], T], context: Context | None) -> T:
        """What `reader` finds in the table. A study reads it once, however many blocks name it."""
        path = self.csv or self.xlsx
        assert path is not None
        known, key = context.sheets if context else {}, (reader, path, self.sheet)
        if key not in known:
            try:
                known[key] = reader(path, self.sheet)
            except InputError as error:
                known[key] = error
        if isinstance(known[key], InputError):
            raise faults_of(known[key])
        found: T = known[key]
        return found


def faults_of(error: InputError) -> Faults:
    """A table's problems, as faults of the block that names it."""
    return Faults(*(Fault("", str(problem)) for problem in error.problems))


def curve_tables(context: Context) -> list[tuple[object, Account]]:
    """The points of each fire curve that is in a table, and what was read there."""
    return [(t.points, t.account) for t in context.sheets.values() if hasattr(t, "points")]
