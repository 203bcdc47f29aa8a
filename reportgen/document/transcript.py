"""A record of what templates say, by which a theme's copy is compared with our template."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from markupsafe import Markup

_NAME = 4  # words, at most, in a value that is only a part of its sentence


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
        """Note a value that a template prints, and return it unchanged."""
        self.statements += [Statement(text, figure=self._figure) for text in _plain_texts(value)]
        return value

    def note_sentence(self, english: str, text: str, values: Mapping[str, Any]) -> str:
        """Note that a template's sentence was worded as `text`, and return that text.

        A long value, such as a list of caveats, is a statement apart from the sentence around it.
        """
        self.statements.append(Statement(text, english, self._figure))
        self.note_value([v for v in _plain_texts([*values.values()]) if len(v.split()) > _NAME])
        return text

    @contextmanager
    def in_figure(self, name: str) -> Iterator[None]:
        """Attribute to that figure whatever is noted inside the block."""
        self.figures.add(name)
        self._figure = name
        yield
        self._figure = ""


def _plain_texts(value: Any) -> Iterator[str]:
    """Yield a value's texts. HTML comes from a template or a macro, which noted its own parts."""
    if isinstance(value, list | tuple):
        for item in value:
            yield from _plain_texts(item)
    elif isinstance(value, str) and not isinstance(value, Markup):
        yield value
