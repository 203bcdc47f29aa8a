"""Recognises the days, weeks and months that a table of traffic names, in French and in English."""

import re

from reportgen.exchange.sheets.traffic_headers import any_of, words_of

_WEEKDAY = (
    r"(?:lun|mar|mer|jeu|ven|sam|dim|(?:lun|mar|mercre|jeu|vendre|same)dis?|dimanches?"
    r"|mon|tues?|wed|thu(?:rs?)?|fri|sat|sun|(?:mon|tues|wednes|thurs|fri|satur|sun)days?)"
)
_MONTH = (
    r"jan(?:v|vier|uary)?|fevr?|fevrier|feb(?:ruary)?|mars|march|avr(?:il)?|apr(?:il)?|ma[iy]|juin"
    r"|june?|juil(?:let)?|july?|aout|aug(?:ust)?|sept?|oct|nov|dec"
    r"|(?:septem|octo|novem|decem)b(?:re|er)"
)
_DAY = any_of(
    rf"(?:\d+ )?(?:{_WEEKDAY}|{_MONTH})(?: \d+)?|(?:jour|day|j|d|semaine|sem|week|mois|month) \d+"
)
_DATE = re.compile(r"\d{1,4}([-/.])\d\d?\1\d{1,4}|\d\d/\d\d")
_YEAR = any_of(r"(?:19|20)\d\d")
_SUM = any_of(r"tota(?:l|le|ux|ls)|somme|sum|cumul\w*")
_MEAN = any_of(r"moyen(?:ne)?s?|moy|mean|average|avg")
_SEVERAL_DAYS = any_of(
    r"semaines?|weeks?|weekly|hebdo\w*|mois|months?|monthly|mensuel\w*|weekends?|jours|days"
    rf"|weekdays|\d+ j|(?:[2-9]|\d\d+|five|seven) day|{_WEEKDAY} (?:au |a |to |et |and )?{_WEEKDAY}"
)
_ONE_DAY = any_of(r"(?:jour|en|de) (?:de )?semaine|week day")
_PER_SPAN = any_of(r"(?:par|per) (?:semaine|week|mois|month)")
_EVERY_SPAN = any_of(r"weekly|hebdo\w*|monthly|mensuel\w*")
_FROM_TO = any_of(rf"\d+ (?:(?:{_MONTH}) )?(?:au|to) \d+ (?:{_MONTH})")
_ONE_WEEKDAY = any_of(_WEEKDAY)


def day_in(header: str) -> str:
    """Return the day, week or month that a header names, or an empty text.

    >>> [day_in(header) for header in ("VL Lun.", "12/03/2026", "Jour 2", "Débit")]
    ['lun', '12/03/2026', 'jour 2', '']
    """
    found = _DATE.search(header) or _DAY.search(words_of(header))
    return found[0] if found else ""


def names_a_span(header: str) -> bool:
    """Return whether a header names several days, or a year.

    >>> [names_a_span(header) for header in ("Jours ouvrés", "VL 2024", "Classe 2")]
    [True, True, False]
    """
    words = words_of(header)
    return bool(_SEVERAL_DAYS.search(words) or _YEAR.search(words))


def says_total_over_days(text: str) -> bool:
    """Return whether a title or a header speaks of a sum over several days, and of no mean.

    >>> [says_total_over_days(text) for text in ("7-day totals", "Total, Tuesday of week 12")]
    [True, False]
    """
    words = _ONE_DAY.sub("", words_of(text))
    if _MEAN.search(words) or len(_ONE_WEEKDAY.findall(words)) == 1:
        return False
    dates = {found[0] for found in _DATE.finditer(text)}
    several = _SEVERAL_DAYS.search(words) or _FROM_TO.search(words) or len(dates) > 1
    return bool(_PER_SPAN.search(words) or (_SUM.search(words) and several))


def says_weekly(text: str) -> bool:
    """Return whether a text says "weekly" or "monthly", and speaks of no mean."""
    words = words_of(text)
    return bool(_EVERY_SPAN.search(words) and not _MEAN.search(words))


def says_count_over_days(header: str) -> bool:
    """Return whether a column is a total over days, or a count by the week or the month."""
    return says_weekly(header) or says_total_over_days(header)


def is_bare_mean(header: str) -> bool:
    """Return whether a header says "mean", and at most over which days.

    >>> is_bare_mean("Moyenne 7 jours"), is_bare_mean("Mean (Mon-Fri)"), is_bare_mean("Mean speed")
    (True, True, False)
    """
    words, means = _MEAN.subn("", words_of(header))
    rest = _SEVERAL_DAYS.sub("", words)
    known = r"\d+|de|des|du|la|les|sur|of|the|over|jour|day|weekday|ouvr\w+|jo|working|veh|h"
    return bool(means) and not any_of(f"{known}|{_MONTH}").sub("", rest).strip()
