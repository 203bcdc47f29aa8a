"""One object that words everything in a report."""

import datetime
import re
from collections.abc import Iterable
from dataclasses import dataclass
from numbers import Real
from string import Formatter
from typing import Any

from babel.dates import format_date
from babel.lists import format_list

from reportgen.core.message import Message
from reportgen.language.catalogue import catalogue
from reportgen.language.numbers import format_number
from reportgen.language.typography import typeset

LANGUAGES = ("fr", "en")
_LOCALES = {"fr": "fr_FR", "en": "en_GB"}
_UNIT_WORDS = {
    "fr": {"veh": "véh", "year": "an", "years": "ans", "day": "j"},
    "en": {"véh": "veh", "an": "year", "ans": "years", "j": "day", "jour": "day", "mn": "min"},
}


@dataclass(frozen=True)
class Language:
    code: str

    def tr(self, template: str, /, **values: Any) -> str:
        """Translate `template` and fill it in.

        >>> Language("en").tr("{count} in {share:.0%}", count=1200, share=0.5).split()
        ['1,200', 'in', '50', '%']
        """
        return self._fill(catalogue(self.code).get(template, (template,))[0], values)

    def trn(self, one: str, many: str, n: float, /, **values: Any) -> str:
        """As `tr`, in the singular or plural that `n` calls for; the text may use `{n}`."""
        forms = catalogue(self.code).get(f"{one}\0{many}", (one, many))
        singular = abs(n) < 2 if self.code == "fr" else abs(n) == 1
        return self._fill(forms[0 if singular else 1], {"n": n, **values})

    def say(self, message: Message | str) -> str:
        """Word a Message, or a label marked with `N_`. Not for the user's own text."""
        if isinstance(message, Message):
            return self.tr(message.template, **dict(message.values))
        return typeset(catalogue(self.code).get(message, (message,))[0], self.code)

    def word(self, text: Message | str) -> str:
        """Word a Message. A string is the user's own text, which is typeset and no more."""
        return self.say(text) if isinstance(text, Message) else typeset(text, self.code)

    def number(self, value: float, spec: str = "n") -> str:
        return format_number(value, spec, self.code)

    def unit(self, symbol: str) -> str:
        """Some units are words: veh/day is véh/j in French."""
        words, symbol = _UNIT_WORDS[self.code], "m⁻¹" if symbol == "1/m" else symbol
        return re.sub(r"[^\W\d]+", lambda word: words.get(word[0], word[0]), symbol)

    def join(self, items: Iterable[str]) -> str:
        return format_list(list(items), locale=_LOCALES[self.code])

    def date(self, day: datetime.date) -> str:
        text = format_date(day, "long", locale=_LOCALES[self.code])
        return text.replace("1", "1er", 1) if self.code == "fr" and day.day == 1 else text

    def _fill(self, template: str, values: dict[str, Any]) -> str:
        # Fields are plain names: unlike str.format, a template cannot reach into an object.
        return "".join(
            text + ("" if name is None else self._value(values[name], spec or ""))
            for text, name, spec, _ in Formatter().parse(typeset(template, self.code))
        )

    def _value(self, value: Any, spec: str) -> str:
        if isinstance(value, Message):
            return self.say(value)
        if isinstance(value, tuple | list):
            return self.join(self._value(item, spec) for item in value)
        if isinstance(value, Real):
            return self.number(value if isinstance(value, int) else float(value), spec)
        return str(value)


ENGLISH = Language("en")
