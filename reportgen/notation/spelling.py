"""Names as people type them: in any letter case, and sometimes misspelt."""

import difflib
import unicodedata
from collections.abc import Iterable

_LISTED = 20


def fold(name: str) -> str:
    """What is left of a name without its case, its accents and its choice of separator.

    >>> fold("Véhicule_Léger") == fold("vehicule leger")
    True
    """
    if not name.isascii():
        letters = unicodedata.normalize("NFKD", name)
        name = "".join(c for c in letters if not unicodedata.combining(c))
    return "-".join(name.casefold().replace("_", " ").split())


def match(name: str, known: Iterable[str]) -> str | None:
    """The known name that `name` stands for, if any."""
    names = list(known)
    if name in names:
        return name
    folded = fold(name)
    return next((candidate for candidate in names if fold(candidate) == folded), None)


def suggestion(name: str, known: Iterable[str]) -> str:
    """The remedy for an unknown name: the nearest spelling, or else the choices.

    >>> suggestion("perimetre", ["area", "perimeter"])
    "did you mean 'perimeter'?"
    """
    names = {fold(candidate): candidate for candidate in known}
    if not names:
        return "none is defined"
    if nearest := difflib.get_close_matches(fold(name[:100]), list(names)[:1000], n=1):
        return f"did you mean '{names[nearest[0]]}'?"
    listed = list(names.values())
    return "choose from " + ", ".join(listed[:_LISTED]) + (", ..." if listed[_LISTED:] else "")


def quoted(text: str) -> str:
    """Someone's text, short enough for a message and on one line."""
    text = " ".join(text[:200].split())
    return f"'{text[:57]}...'" if len(text) > 60 else f"'{text}'"
