"""Dates, in French or in English."""

import datetime
import re

from reportgen.notation.numbers import tidy
from reportgen.notation.spelling import fold, quoted

_MONTHS = (
    "janvier fevrier mars avril mai juin juillet aout septembre octobre novembre decembre",
    "january february march april may june july august september october november december",
)
_FILLERS = re.compile(
    r"\b(?:le|the|of|(?:lun|mar|mercre|jeu|vendre|same)di|dimanche|[a-z]+day)\b"
    r"|(?<=[0-9])(?:er|st|nd|rd|th)\b"
)
_DAY, _YEAR = r"(?P<day>[0-9]{1,2})", r"(?P<year>[0-9]{4})"
_MONTH = r"(?P<month>[0-9]{1,2}|[a-z]+)"
_ORDERS = (
    rf"{_YEAR} {_MONTH} {_DAY}(?:[ t]00:00(?::00)?)?",
    rf"{_DAY} {_MONTH} {_YEAR}",
    rf"(?P<month>[a-z]+) {_DAY} {_YEAR}",
)


def parse_date(text: str) -> datetime.date:
    """A date in ISO order or with its day first. A month comes first only if it is named.

    >>> parse_date("01/02/2026") == parse_date("1er févr. 2026") == parse_date("Feb 1, 2026")
    True
    """
    words = " ".join(re.split(r"[-/., ]+", _FILLERS.sub("", fold(tidy(text))))).strip()
    for order in _ORDERS:
        if found := re.fullmatch(order, words):
            try:
                return datetime.date(int(found["year"]), _month(found["month"]), int(found["day"]))
            except ValueError:
                break
    raise ValueError(
        f"found {quoted(text)}; give a date as 2026-03-31 or, day first, as 31/03/2026"
    )


def _month(word: str) -> int:
    """Its number, or its name down to three letters if those fit one month alone."""
    fitting = {
        number
        for names in _MONTHS
        for number, name in enumerate(names.split(), 1)
        if len(word) >= 3 and name.startswith(word)
    }
    return fitting.pop() if len(fitting) == 1 else int(word)
