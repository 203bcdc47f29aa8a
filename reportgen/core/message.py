"""Sentences that calculations hand to the report, which puts them in the reader's language."""

from dataclasses import dataclass, replace
from typing import Any


def N_(text: str) -> str:
    """Mark English text for the translation catalogues, and return it unchanged."""
    return text


@dataclass(frozen=True, init=False)
class Message:
    """An English `str.format` template and its values; `Language.say` words it.

    A value may itself be a Message. `reportgen.language.numbers` lists the extra format specs.
    """

    template: str
    values: tuple[tuple[str, Any], ...]

    def __init__(self, template: str, /, **values: Any) -> None:
        object.__setattr__(self, "template", template)
        object.__setattr__(self, "values", tuple(values.items()))


@dataclass(frozen=True)
class Finding:
    """Something the reader must know: a model out of its range, a departure from the method.

    `general` says it of many fires, without the figures of any one; it is marked with `N_`.
    """

    code: str
    message: Message
    clause: str = ""
    general: str = ""

    def in_tube(self, tube: str) -> "Finding":
        """Return it with its places in the chainage of that twin tube, wherever it is quoted."""
        message = Message(self.message.template, **dict(self.message.values), tube=tube)
        return replace(self, message=message) if tube else self
