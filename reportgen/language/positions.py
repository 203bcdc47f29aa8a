"""Places in the tunnel as a report prints them: metres from the start portal, or chainages."""

import re

from reportgen.core.chainage import Chainage
from reportgen.language.numbers import NO_BREAK, format_number, nearest

_ARTICLES = {"à": "au", "de": "du", "entre": "entre le", "et": "et le"}
_PORTAL = {
    "fr": re.compile(r"Tête \S.*"),
    "en": re.compile(r"(?i)(north|south|east|west|start|end|(north|south)-?(east|west)) portal"),
}
_PREPOSITION = re.compile(rf"\b({'|'.join(_ARTICLES)})\s$", re.IGNORECASE)


def format_position(x: float, chainage: Chainage | None, code: str, tens: bool = False) -> str:
    """The figures alone, to 0.1 m or to 10 m.

    >>> [format_position(450, Chainage(12_400, form=f), "fr") for f in ("km+m", "km")]
    ['12+850', '12,850']
    """
    metres = chainage.at(x) if chainage else x
    metres = nearest(metres, 10) if tens else round(metres, 1)
    decimals = 0 if metres == int(metres) else 1
    if chainage is None or chainage.form == "m":
        figures = format_number(metres, f".{decimals}f", code)
        # PM 1,250 could be read as kilometres.
        return re.sub(r"\D(?=\d{3})", "", figures) if chainage else figures
    if chainage.form == "km":
        return format_number(metres / 1000, f".{3 + decimals}f", code)
    km, rest = divmod(abs(metres), 1000)
    after = format_number(rest, f".{decimals}f", code).zfill(3 + 2 * decimals)
    return f"{'−' * (metres < 0)}{km:.0f}+{after}"


def named(figures: str, chainage: Chainage | None) -> str:
    """With the unit of metres, or the prefix of a chainage."""
    if chainage is None:
        return f"{figures}{NO_BREAK}m"
    return f"{chainage.prefix}{NO_BREAK}{figures}" if chainage.prefix else figures


def portal_in_words(name: str, code: str, article: bool = True) -> str:
    """A portal's label as a sentence takes it. A name that is no description is quoted.

    >>> portal_in_words("Tête est", "fr"), portal_in_words("Dover", "en")
    ('la tête est', '“Dover”')
    """
    if not _PORTAL[code].fullmatch(name):
        return f"«{NO_BREAK}{name}{NO_BREAK}»" if code == "fr" else f"“{name}”"
    return ("la " if code == "fr" else "the ") * article + name[0].lower() + name[1:]


def with_article(before: str, several: bool) -> str:
    """French text that runs into a prefix: « à 450 m », but « au PK 12+850 ».

    >>> with_article("De ", False), with_article("les issues à ", True)
    ('Du ', 'les issues aux ')
    """

    def contracted(found: re.Match[str]) -> str:
        words = _ARTICLES[found[1].lower()]
        words = {"au": "aux", "du": "des"}.get(words, f"{words}s") if several else words
        return f"{words.capitalize() if found[1].istitle() else words} "

    return _PREPOSITION.sub(contracted, before)
