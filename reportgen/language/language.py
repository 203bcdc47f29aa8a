"""One object that words everything in a report."""

import datetime
import re
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache
from numbers import Real
from string import Formatter
from typing import Any

from babel import Locale
from babel.dates import format_date
from babel.lists import format_list

from reportgen.core.chainage import Chainage
from reportgen.core.message import Message
from reportgen.language.catalogue import catalogue
from reportgen.language.numbers import NO_BREAK, format_number
from reportgen.language.positions import format_position, named, portal_in_words, with_article
from reportgen.language.typography import typeset

LANGUAGES = ("fr", "en")
_LOCALES = {"fr": "fr_FR", "en": "en_GB"}
_UNIT_WORDS = {
    "fr": {"veh": "véh", "year": "an", "years": "ans", "day": "j"},
    "en": {"véh": "veh", "an": "year", "ans": "years", "j": "day", "jour": "day", "mn": "min"},
}


@dataclass(frozen=True)
class Language:
    """With a `chainage`, it prints places in the tunnel as chainages.

    Places are given in metres from the start portal, under the format `position`: `{at:position}`
    is "450 m" or "PK 12+850", and `{at:x-position}` is "x = 450 m" or that same chainage.
    A portal's name takes the format `portal`, or `bare-portal` without its article.
    `tubes` holds the chainage of each twin tube; a Message with a value `tube` is worded in it.
    """

    code: str
    chainage: Chainage | None = None
    tubes: tuple[tuple[str, Chainage], ...] = ()

    def in_tube(self, tube: str) -> "Language":
        """The same, for places in the tube of that id."""
        return replace(self, chainage=dict(self.tubes).get(tube, self.chainage))

    def tr(self, template: str, /, **values: Any) -> str:
        """Translate `template` and fill it in.

        >>> Language("en").tr("{count} in {share:.0%}", count=1200, share=0.5).split()
        ['1,200', 'in', '50', '%']
        """
        return self._fill(catalogue(self.code).get(template, (template,))[0], values)

    def trn(self, one: str, many: str, n: float, /, **values: Any) -> str:
        """As `tr`, in the singular or plural that `n` calls for; the text may use `{n}`."""
        forms = catalogue(self.code).get(f"{one}\0{many}", (one, many))
        singular = _is_singular(abs(float(n)), self.code)
        return self._fill(forms[0 if singular else 1], {"n": n, **values})

    def say(self, message: Message | str) -> str:
        """Word a Message, or a label marked with `N_`. Not for the user's own text."""
        if isinstance(message, Message):
            values = dict(message.values)
            lang = self.in_tube(values.get("tube", "")) if self.tubes else self
            return lang.tr(message.template, **values)
        return typeset(catalogue(self.code).get(message, (message,))[0], self.code)

    def word(self, text: Message | str) -> str:
        """Word a Message. A string is the user's own text, which is typeset and no more."""
        return self.say(text) if isinstance(text, Message) else typeset(text, self.code)

    def number(self, value: float, spec: str = "n") -> str:
        """The figures alone: a column's header or an axis's title names their unit."""
        if spec in ("position", "position-tens"):
            return format_position(value, self.chainage, self.code, tens=spec != "position")
        return format_number(value, spec, self.code)

    def position(self, *places: float, with_x: bool = False) -> str:
        """One place or a list of them, with their unit or their prefix."""
        return self.placed(self.join(self.number(x, "position") for x in places), with_x=with_x)

    def placed(self, figures: str, *, with_x: bool = False) -> str:
        """Figures of positions, such as "120 to 180", with their unit or their prefix."""
        lead = f"x{NO_BREAK}={NO_BREAK}" if with_x and not self.chainage else ""
        return lead + named(figures, self.chainage)

    @property
    def position_unit(self) -> str:
        return self.chainage.prefix if self.chainage else "m"

    def position_title(self, title: str) -> str:
        return f"{title} ({self.position_unit})" if self.position_unit else title

    def unit(self, symbol: str) -> str:
        """Some units are words: veh/day is véh/j in French."""
        words, symbol = _UNIT_WORDS[self.code], re.sub(r"^1/(\w+)$", r"\1⁻¹", symbol)
        return re.sub(r"[^\W\d]+", lambda word: words.get(word[0], word[0]), symbol)

    def join(self, items: Iterable[str]) -> str:
        return format_list(list(items), locale=_LOCALES[self.code])

    def date(self, day: datetime.date) -> str:
        text = format_date(day, "long", locale=_LOCALES[self.code])
        return text.replace("1", "1er", 1) if self.code == "fr" and day.day == 1 else text

    def _fill(self, template: str, values: dict[str, Any]) -> str:
        # Fields are plain names: unlike str.format, a template cannot reach into an object.
        return "".join(
            text if name is None else self._field(text, values[name], spec or "")
            for text, name, spec, _ in _parsed(template, self.code)
        )

    def _field(self, before: str, value: Any, spec: str) -> str:
        if spec in ("portal", "bare-portal"):
            return before + portal_in_words(self._value(value, ""), self.code, spec == "portal")
        if spec not in ("position", "x-position") or isinstance(value, Message):
            return before + self._value(value, spec)
        places = value if isinstance(value, tuple | list) else [value]
        if self.code == "fr" and self.chainage and self.chainage.prefix:
            before = with_article(before, len(places) > 1)
        return before + self.position(*places, with_x=spec != "position")

    def _value(self, value: Any, spec: str) -> str:
        if isinstance(value, Message):
            return self.say(value)
        if isinstance(value, tuple | list):
            return self.join(self._value(item, spec) for item in value)
        if isinstance(value, Real):
            return self.number(value if isinstance(value, int) else float(value), spec)
        return str(value)


@lru_cache(maxsize=4096)
def _is_singular(n: float, code: str) -> bool:
    return bool(Locale(code).plural_form(n) == "one")


@lru_cache(maxsize=4096)
def _parsed(template: str, code: str) -> tuple[tuple[str, str | None, str | None, str | None], ...]:
    return tuple(Formatter().parse(typeset(template, code)))


ENGLISH = Language("en")
