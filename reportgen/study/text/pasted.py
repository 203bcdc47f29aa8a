"""Word processors and web pages put other spaces where YAML wants plain ones."""

import re

_ODD = "\u00a0\u2007\u2009\u202f"
_LINE_START = re.compile(rf"^[ {_ODD}]*(?:-[ {_ODD}]+)?(?:[\w.-]+[ {_ODD}]?:[{_ODD}]+)?", re.M)
_INDENT = re.compile(r"(^[ \t]*(?=[^\s#]))|\t", re.M)
_OPENS = re.compile(r"^ *(?:- +)*(?:[^\s#'\"\[{][^:\n]*: +)?(?:&\S+ +)?(?=[\[{])", re.M)
_IN_BRACKETS = re.compile(
    rf"""(?P<mark>[\[{{,]\s*(?:[\w.-]+[ {_ODD}]?:\s+)?|[\]}}][ {_ODD}]*)
    (?P<quoted>"(?:[^"\\]|\\.)*"|'[^']*')? | \ \#[^\n]*""",
    re.VERBOSE,
)


def with_plain_spaces(text: str) -> str:
    """Plain spaces around YAML's own marks. Those within a value are the user's, and stay."""
    text = _LINE_START.sub(lambda start: _plain(start[0]), text)
    # A tab is as good as a space, except in the indentation, where its width is unknown.
    text = _INDENT.sub(lambda blank: " " if blank[1] is None else blank[1], text)
    letters, reached = list(text), 0
    for opening in _OPENS.finditer(text) if re.search(f"[{_ODD}]", text) else ():
        if opening.end() >= reached:
            reached = _mend_brackets(text, opening.end(), letters)
    return "".join(letters)


def _mend_brackets(text: str, start: int, letters: list[str]) -> int:
    """Mends `letters` within the bracket that opens at `start`, and says where it closes."""
    depth = 0
    for found in _IN_BRACKETS.finditer(text, start):
        if mark := found["mark"]:
            letters[slice(*found.span("mark"))] = _plain(mark)
            depth += (mark[0] in "[{") - (mark[0] in "]}")
        if not depth:
            return found.end()
    return len(text)


def _plain(text: str) -> str:
    return re.sub(f"[{_ODD}]", " ", text)
