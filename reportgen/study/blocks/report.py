"""The `report` block: the cover, the revision table, and what a build reads and writes."""

from typing import Literal

from pydantic import Field

from reportgen.study.reading.block import LANGUAGES, Block, Language
from reportgen.study.reading.values import Date, Flag, Folder, Text


class Revision(Block):
    revision: Text = Field(description="Its letter or number")
    date: Date | None = Field(None, description="When it was issued")
    change: Text = Field("", description="What changed")


class Report(Block):
    title: Text = Field("", description="Title on the cover")
    language: Language = Field(LANGUAGES[0], description="Language of the report")
    client: Text = Field("", description="Who the study is for")
    author: Text = Field("", description="Who made the study")
    reference: Text = Field("", description="The document's reference")
    date: Date | None = Field(None, description="Date of this revision")
    revision: Text = Field("", description="Letter or number of this revision")
    revisions: tuple[Revision, ...] = Field((), description="Rows of the revision table")
    invented: Flag = Field(False, description="Say on the cover that the tunnel is invented")
    prose: Folder | None = Field(
        None, description="Folder of the consultant's Markdown; `prose` beside the study if absent"
    )
    figures: Literal["all", "printed"] = Field(
        "all", description="Which figures go to `figures/`; `printed` makes a build faster"
    )
    theme: Folder | None = Field(
        None, description="Folder of a firm's logo, colours and template overrides"
    )
