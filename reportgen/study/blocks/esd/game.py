"""`game`: the tunnel as it would be if it met the reference rules (CETU 2023 §2.1)."""

from collections.abc import Iterator

from pydantic import Field

from reportgen.study.blocks.sensitivities import Changes
from reportgen.study.reading.block import Block, Fault
from reportgen.study.reading.values import FilePath, Text


class Game(Block):
    """The compliant reference tunnel, on which the same scenarios are run."""

    description: Text | None = Field(None, description="How it differs from the tunnel studied")
    set: Changes | None = Field(None, description="Changes to this study, by dotted key")
    file: FilePath | None = Field(None, description="Another study with the same scenarios")

    def problems(self) -> Iterator[Fault]:
        if bool(self.set) == (self.file is not None):
            yield Fault("", "give the reference tunnel either by set or by file")
