"""The wording of our templates, today and in each release, by which a copy is dated."""

import json
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache
from hashlib import sha256

from babel.messages.pofile import read_po
from jinja2 import Environment, nodes

from reportgen.document.theme import our_template
from reportgen.resources import TEMPLATES

RELEASED = "released.json"  # written by `python -m tools.release`
_EARLIER = "translations/fr/earlier.po"


def digest(text: str) -> str:
    """Return eight characters that stand for a sentence or a template in every release."""
    return sha256(text.encode()).hexdigest()[:8]


@lru_cache(maxsize=128)
def terms_in(source: str) -> frozenset[str]:
    """Return the digests of a template's terms: its sentences, other strings and variables."""
    tree = Environment().parse(source)
    strings = (each.value for each in tree.find_all(nodes.Const) if isinstance(each.value, str))
    return frozenset(map(digest, (*strings, *(each.name for each in tree.find_all(nodes.Name)))))


def original_of(name: str, copy: str) -> frozenset[str]:
    """Return the terms of the template from which a theme's copy was made.

    That is the version whose terms differ least from the copy's, and the oldest in a tie.
    """
    released = (each[name].split() for each in _releases().values() if name in each)
    versions = (*map(frozenset, released), terms_in(our_template(name)))
    return min(versions, key=lambda version: len(version ^ terms_in(copy)))


@cache
def rewordings() -> Mapping[str, Sequence[str]]:
    """Map each earlier sentence that still holds to the sentences of today that it stands for."""
    with (TEMPLATES / _EARLIER).open("rb") as file:
        messages = [message for message in read_po(file) if message.id]
    return {m.id if isinstance(m.id, str) else m.id[0]: m.auto_comments for m in messages}


@cache
def _releases() -> dict[str, dict[str, str]]:
    releases: dict[str, dict[str, str]] = json.loads((TEMPLATES / RELEASED).read_bytes())
    return releases
