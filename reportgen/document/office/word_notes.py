"""Fits footnotes to Word, where a note has one call and holds no other note."""

import re
from typing import Any

_LIST = re.compile(r'(<aside class="footnotes".*?</aside>)', re.S)
_NOTE = re.compile(r'<li id="(note-[^"]*)">')
_CALL = re.compile(r'<a class="call" role="doc-noteref" href="#([^"]*)"><sup>(\d+)</sup></a>')


def with_one_call_each(html: str) -> str:
    """Return `html` with one call for each note, in the text. Other calls become plain numbers.

    A note that only other notes call is called together with the note before it. Word numbers
    notes through the whole document, so the plain numbers are counted in the same way.
    """
    numbers = {note: number for number, note in enumerate(_NOTE.findall(html), 1)}
    pieces = _LIST.split(html)
    called_by_text = {call[1] for text in pieces[::2] for call in _CALL.finditer(text)}
    groups = _groups(list(numbers), called_by_text)

    def in_note(call: re.Match[str]) -> str:
        return f"<sup>{numbers.get(call[1], call[2])}</sup>"

    def in_text(call: re.Match[str]) -> str:
        calls = (f'<a role="doc-noteref" href="#{note}"></a>' for note in groups.pop(call[1], ()))
        return "<sup>,</sup>".join(calls) or in_note(call)

    pieces[::2] = [_CALL.sub(in_text, text) for text in pieces[::2]]
    pieces[1::2] = [_CALL.sub(in_note, notes) for notes in pieces[1::2]]
    return "".join(pieces)


def link_images(word: Any) -> None:
    """Give the notes their images, which pandoc links only to the main text."""
    parts = word.part.related_parts.values()
    notes = next(part for part in parts if part.partname.endswith("footnotes.xml"))
    for name in re.findall(r'<[^<>]* r:embed="(\w+)"', notes.blob.decode()):
        link = word.part.rels[name]
        notes.rels.add_relationship(link.reltype, link.target_part, name)


def _groups(notes: list[str], called_by_text: set[str]) -> dict[str, list[str]]:
    """Return, for each note that the text calls, itself and the notes that come with it."""
    groups: dict[str, list[str]] = {}
    group: list[str] = []
    for note in notes:
        if note in called_by_text:
            group = groups[note] = []
        group.append(note)
    return groups
