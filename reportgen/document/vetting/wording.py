"""The sentences of our templates, today and in each release, as given to `tr` and `trn`."""

import json
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from hashlib import sha256

from babel.messages.pofile import read_po
from jinja2 import Environment
from jinja2.ext import extract_from_ast

from reportgen.document.theme import our_template
from reportgen.resources import TEMPLATES

RELEASED = TEMPLATES / "released.json"  # written by `python -m tools.release`
EARLIER = TEMPLATES / "translations" / "fr" / "earlier.po"


def digest(text: str) -> str:
    """Return eight characters that stand for a sentence or a template in every release."""
    return sha256(text.encode()).hexdigest()[:8]


@lru_cache(maxsize=128)
def sentences_in(source: str) -> frozenset[str]:
    """Return the digests of a template's sentences. One with a plural goes by its singular."""
    calls = extract_from_ast(Environment().parse(source), ("tr", "trn"))
    firsts = (texts if isinstance(texts, str) else texts and texts[0] for _, _, texts in calls)
    return frozenset(digest(first) for first in firsts if first)


def original_of(name: str, copy: str) -> frozenset[str]:
    """Return the sentences of the template from which a theme's copy was made.

    That is the version which shares most sentences with the copy, and the oldest in a tie.
    """
    released = (each[name].split() for each in _releases().values() if name in each)
    versions = (*map(frozenset, released), sentences_in(our_template(name)))
    return max(versions, key=lambda version: len(version & sentences_in(copy)))


@cache
def rewordings() -> Mapping[str, Sequence[str]]:
    """Map each earlier sentence that still holds to the sentences of today that it stands for."""
    with EARLIER.open("rb") as file:
        messages = [message for message in read_po(file) if message.id]
    return {m.id if isinstance(m.id, str) else m.id[0]: m.auto_comments for m in messages}


@cache
def _releases() -> dict[str, dict[str, str]]:
    releases: dict[str, dict[str, str]] = json.loads(RELEASED.read_text(encoding="utf-8"))
    return releases
