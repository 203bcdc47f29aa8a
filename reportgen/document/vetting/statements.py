"""Compares what a chapter says with a theme's copies, and what it says without them."""

import re
from collections.abc import Iterator, Mapping
from html import unescape

from reportgen.document.theme import our_template
from reportgen.document.transcript import Statement
from reportgen.document.vetting.drafts import Draft
from reportgen.document.vetting.wording import digest, original_of, rewordings, terms_in
from reportgen.language.catalogue import catalogue

_MARKUP = re.compile(r"<!--.*?-->|<[^>]*>", re.DOTALL)
_HEADING = re.compile(r"<h\d.*?</h\d>", re.DOTALL)
_NAMES = re.compile(r' (?:id|class)="([^"]*)"')
_END_OF_CLAUSE = re.compile(r"(?<=[.;:])\s+")


def omitted(ours: Draft, theirs: Draft, copies: Mapping[str, str]) -> list[str]:
    """Return the clauses that `ours` prints and `theirs` should print too, but does not.

    `copies` holds the source of each template that makes the difference. A firm is free to change
    headings, to leave figures out, and to reword or delete a sentence that its copy once had.
    """
    edited = {
        sentence
        for name, source in copies.items()
        for sentence in original_of(name, source) - terms_in(source)
    }
    reworded = {
        s for old in theirs.transcript.statements for s in rewordings().get(old.sentence, ())
    }
    wanted = (
        clause
        for each, clause in _clauses(ours)
        if not (each.sentence and (digest(each.sentence) in edited or each.sentence in reworded))
        and (not each.figure or each.figure in theirs.transcript.figures)
    )
    in_ours, in_theirs = _printed(_HEADING.sub(" ", ours.html)), _printed(theirs.html)
    words = {clause: _words(clause) for clause in wanted}
    return [clause for clause, own in words.items() if own not in in_theirs and own in in_ours]


def withdrawn(ours: Draft, theirs: Draft, copies: Mapping[str, str]) -> list[str]:
    """Return the sentences of an earlier release that `theirs` prints and that no longer hold.

    A sentence still holds if it has left our template but kept its French, there or in
    `earlier.po`. One that is still in our template holds only where we print it.
    """
    released = {s for name, source in copies.items() for s in original_of(name, source)}
    present = {s for name in copies for s in terms_in(our_template(name))}
    holding = released & {digest(key.partition("\0")[0]) for key in catalogue("fr")} - present
    said = {digest(each.sentence) for each in ours.transcript.statements if each.sentence}
    unfit, printed = released - holding - said, _printed(theirs.html)
    sentences = (each for each in theirs.transcript.statements if each.sentence)
    return [s.text for s in sentences if digest(s.sentence) in unfit and _words(s.text) in printed]


def _clauses(draft: Draft) -> Iterator[tuple[Statement, str]]:
    """Yield each clause with its statement.

    Among the values are the sentences once more, and names in the markup. Those are passed over.
    """
    statements = dict.fromkeys(draft.transcript.statements)
    split = [(each, part) for each in statements for part in _END_OF_CLAUSE.split(each.text)]
    of_sentences = {part for each, part in split if each.sentence}
    names = _words(" ".join(set(_NAMES.findall(draft.html))))
    for each, part in split:
        if each.sentence or (part not in of_sentences and _words(part) not in names):
            yield each, part


def _printed(html: str) -> str:
    return _words(unescape(_MARKUP.sub(" ", html)))


def _words(text: str) -> str:
    """Return the text's words between single spaces, so that layout and punctuation are ignored."""
    return " ".join(("", *re.findall(r"\w+", text.casefold()), ""))
