"""A record of what templates say, by which a theme's copy is compared with our template."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from markupsafe import Markup


@dataclass(frozen=True)
class Statement:
    """A piece of plain text: one of a template's own sentences, or a value that it was given."""

    text: str
    sentence: str = ""  # the English that the template gave to `tr`; empty for a value
    figure: str = ""  # the name of the figure whose caption holds it


@dataclass
class Transcript:
    statements: list[Statement] = field(default_factory=list)
    figures: set[str] = field(default_factory=set)  # the names of those shown
    texts: set[str] = field(default_factory=set)  # the names of the consultant's texts shown
    _figure: str = ""

    def note_value(self, value: Any) -> Any:
        """Note a value that a template prints, and return it unchanged.

        HTML is passed over: it comes from another template or a macro, which noted its parts.
        """
        if isinstance(value, list | tuple):
            for item in value:
                self.note_value(item)
        elif isinstance(value, str) and not isinstance(value, Markup):
            self.statements.append(Statement(value, figure=self._figure))
        return value

    def note_sentence(self, english: str, text: str) -> str:
        """Note that a template's sentence was worded as `text`, and return that text."""
        self.statements.append(Statement(text, english, self._figure))
        return text

    @contextmanager
    def in_figure(self, name: str) -> Iterator[None]:
        """Attribute to that figure whatever is noted inside the block."""
        self.figures.add(name)
        self._figure = name
        yield
        self._figure = ""
