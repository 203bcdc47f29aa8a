"""A laid-out part of the report, as workers hand it back and as the cache keeps it."""

import json
from dataclasses import dataclass, field

Glyphs = dict[str, dict[str, tuple[int, str]]]  # by font and by glyph: its width and its text


@dataclass(frozen=True)
class PageFacts:
    """One page. Lengths are in points, and heights count from the bottom."""

    size: list[float]
    margins: list[float]  # top, right, bottom, left
    filled: float  # the share of the page's height that its content takes
    anchors: dict[str, float]
    bookmarks: list[tuple[int, str, float]]  # level, title, height


@dataclass(frozen=True)
class Part:
    """Its `pdf` lacks what parts share: fonts, figures, and the ends of links."""

    pdf: bytes
    sheets: list[PageFacts] = field(default_factory=list)
    glyphs: Glyphs = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)

    def packed(self) -> bytes:
        facts = ([vars(sheet) for sheet in self.sheets], self.glyphs, self.warnings, self.errors)
        return json.dumps(facts).encode() + b"\0" + self.pdf

    @classmethod
    def read(cls, packed: bytes) -> "Part":
        facts, _, pdf = packed.partition(b"\0")
        sheets, *rest = json.loads(facts)
        return cls(pdf, [PageFacts(**sheet) for sheet in sheets], *rest)
