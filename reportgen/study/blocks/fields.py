"""A scenario's `fields`: results of another program, in place of the smoke model's."""

from collections.abc import Iterator
from pathlib import Path
from typing import Annotated, Literal

from pydantic import Field

from reportgen.core.fire import SourceTerms
from reportgen.study.reading.block import Block, ByShape, Fault
from reportgen.study.reading.parameters import quantity_of
from reportgen.study.reading.values import FilePath, Name, Quantity, Text

Tables = Annotated[FilePath | dict[Name, FilePath], ByShape()]
Coordinate = Annotated[float, Quantity("m", -5e6, 5e6, "km")]
_FDS_KEYS = (
    "axis",
    "floor",
    "across",
    "mesh",
    "boundaries",
    "heat_of_combustion",
    "soot_yield",
    "co_yield",
)


class FieldsBlock(Block):
    csv: Tables | None = Field(
        None, description="One table of all quantities, or a time-by-position grid for each"
    )
    xlsx: Tables | None = Field(None, description="The same, in workbooks")
    sheet: Name | None = Field(None, description="The workbook's sheet")
    fds: FilePath | None = Field(None, description="The .smv file of an FDS run")
    axis: Literal["x", "y", "-x", "-y"] = Field(
        "x", description="The FDS axis that points towards the end portal"
    )
    origin: Coordinate = Field(
        0.0,
        description="The other program's coordinate of x = 0; if absent, a table's chainages "
        "count from `tunnel.start_chainage`",
    )
    floor: Coordinate | None = Field(
        None, description="FDS height of the roadway; found from the run if absent"
    )
    across: tuple[Coordinate, Coordinate] | None = Field(
        None, description="FDS coordinates of the tube's two walls, where there is air beside it"
    )
    mesh: Text = Field("", description="The run's mesh sizes, where its input file is not at hand")
    boundaries: Text = Field("", description="Its boundary conditions, likewise")
    heat_of_combustion: Annotated[float, quantity_of(SourceTerms, "heat_of_combustion")] | None = (
        Field(None, description="Its heat of combustion, likewise")
    )
    soot_yield: Annotated[float, quantity_of(SourceTerms, "soot_yield")] | None = Field(
        None, description="Its soot yield, likewise"
    )
    co_yield: Annotated[float, quantity_of(SourceTerms, "co_yield")] | None = Field(
        None, description="Its CO yield, likewise"
    )

    @property
    def table(self) -> Path | dict[str, Path] | None:
        """The file, or the files by quantity, under whichever key they were given."""
        return self.csv or self.xlsx

    def problems(self) -> Iterator[Fault]:
        if sum(map(bool, (self.csv, self.xlsx, self.fds))) != 1:
            yield Fault("", "give one of csv, xlsx and fds; null takes back an inherited one")
        if self.across and self.across[0] >= self.across[1]:
            yield Fault("across", "give two different coordinates, the lower one first")
        for key in ("sheet",) if self.fds else _FDS_KEYS:
            if self.gave(key):
                yield Fault(key, f"does not apply to {'FDS' if self.fds else 'a table'}; remove it")
