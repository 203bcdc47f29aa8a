"""The gettext catalogues: one PO file for each topic, in `templates/translations/<code>/`."""

from functools import cache

from babel.messages.pofile import read_po

from reportgen.resources import TEMPLATES


@cache
def catalogue(code: str) -> dict[str, tuple[str, ...]]:
    """English text to its translation, or to its singular and plural."""
    entries: dict[str, tuple[str, ...]] = {}
    for path in sorted((TEMPLATES / "translations" / code).glob("*.po")):
        with path.open("rb") as file:
            for message in read_po(file, locale=code):
                english, translated = _forms(message.id), _forms(message.string or "")
                if english[0] and all(translated):
                    entries[english[-1] if len(english) == 1 else "\0".join(english)] = translated
    return entries


def _forms(text: str | tuple[str, ...] | list[str]) -> tuple[str, ...]:
    return (text,) if isinstance(text, str) else tuple(text)
