"""French and English: wording, plurals, numbers and typography."""

from reportgen.language.language import ENGLISH, LANGUAGES, Language

__all__ = ["ENGLISH", "LANGUAGES", "Language"]
