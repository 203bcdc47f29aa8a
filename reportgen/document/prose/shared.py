"""What the texts of one report share: their faults, the names they give and use, their notes."""

from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from reportgen.analysis.results import Results
from reportgen.core.errors import InputError, Problem
from reportgen.document.assets import Assets
from reportgen.document.outline import OWN, Outline
from reportgen.document.prose.syntax import targets
from reportgen.language import Language
from reportgen.notation.spelling import fold, suggestion
from reportgen.study.prose import printed_lines, prose_file, slots

_OF_LOSSES = ("-close-up", "-losses")


@dataclass(frozen=True)
class Mention:
    """Where a text names a figure, a table or a section."""

    kind: str
    name: str
    file: str
    line: int

    @property
    def anchor(self) -> str:
        return f"{self.kind}:{self.name}"

    def problem(self, message: str) -> Problem:
        return Problem(message, self.file, self.line, self.name)


@dataclass
class Prose:
    """`problems` stop the build, and are gathered to be seen at once; `remarks` do not."""

    results: Results
    lang: Language
    assets: Assets
    problems: list[Problem] = field(default_factory=list)
    remarks: list[Problem] = field(default_factory=list)
    references: list[Mention] = field(default_factory=list)
    exhibits: list[Mention] = field(default_factory=list)  # the consultant's own
    chapter: str = "front"
    notes: int = 0  # so far in this chapter

    @cached_property
    def cited(self) -> set[str]:
        """What any of the texts refers to, known before the chapters that hold them are written."""
        study = self.results.study
        files = (prose_file(study, name, self.lang.code) for name in slots(study))
        read = (file for file in files if file and file not in self.results.left_out)
        return {name for file in read for _, line in printed_lines(file) for name in targets(line)}

    def start(self, chapter: str) -> None:
        self.chapter, self.notes = chapter, 0

    def name_of(self, path: Path) -> str:
        folder = self.results.study.folder
        return (path.relative_to(folder) if path.is_relative_to(folder) else path).as_posix()

    def adopt(self, exhibit: Mention) -> str:
        """The name under which one of the consultant's figures or tables is numbered."""
        rank = len(self._namesakes(exhibit))
        self.exhibits.append(exhibit)
        return OWN + fold(exhibit.name) + (f"~{rank}" if rank else "")

    def check(self, outline: Outline) -> None:
        """References can only be checked once every chapter is numbered."""
        for link in self.references:
            if not outline.knows(link.anchor):
                remedy = suggestion(link.name, outline.names(link.kind))
                if link.name.lower().endswith(_OF_LOSSES):
                    remedy = f"it goes when nobody is stopped, so re-read this text; or {remedy}"
                message = f"the report shows no {link.kind} of this name; {remedy}"
                self.problems.append(link.problem(message))
            elif len(set(self._namesakes(link))) + outline.is_ours(link.anchor) > 1:
                message = f"several {link.kind}s have this name; put {{#another-name}} after yours"
                self.remarks.append(link.problem(message))
        if self.problems:
            raise InputError(*dict.fromkeys(self.problems))

    def _namesakes(self, mention: Mention) -> list[Mention]:
        return [each for each in self.exhibits if fold(each.anchor) == fold(mention.anchor)]
