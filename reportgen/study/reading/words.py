"""The single values that are not numbers: text, names, dates and paths."""

import datetime
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic_core import core_schema

from reportgen.files.reader import exists, is_file, is_folder
from reportgen.notation.dates import parse_date
from reportgen.notation.spelling import fold, quoted
from reportgen.study.reading.block import (
    LANGUAGES,
    Context,
)
from reportgen.study.reading.single import Value
from reportgen.study.text.sources import named_path, no_such_file
from reportgen.study.text.tree import Scalar


class YesOrNo(Value):
    json_types = ("boolean", "string")

    def read(self, text: str, context: Context | None) -> bool:
        if fold(text) in ("true", "yes", "on", "oui", "vrai"):
            return True
        if fold(text) in ("false", "no", "off", "non", "faux"):
            return False
        raise ValueError(f"found {quoted(text)}; give {self.takes()}")

    def takes(self) -> str:
        return "true or false"

    def show(self, value: bool) -> str:
        return str(value).lower()


class Words(Value):
    """Text, or one text a language, of which the report's is taken."""

    json_types = ("string", "number", "object")
    may_be_empty = True

    def _validate(self, given: Any, info: core_schema.ValidationInfo) -> Any:
        if isinstance(given, Mapping):
            texts = {fold(language): text for language, text in given.items()}
            if not texts or not set(texts) <= set(LANGUAGES):
                raise ValueError("found a map; give text in quotes, or {fr: ..., en: ...}")
            language = info.context.language if info.context else LANGUAGES[0]
            given = texts.get(language, next(iter(texts.values())))
        return super()._validate(given, info)

    def read(self, text: str, context: Context | None) -> str:
        return str(text).strip()

    def takes(self) -> str:
        return "text"


class ShortName(Value):
    def read(self, text: str, context: Context | None) -> str:
        if len(text) > 100 or "\n" in text.strip():
            raise ValueError(f"found {quoted(text)}; give a name of at most 100 characters")
        return str(text).strip()

    def takes(self) -> str:
        return "a name"


class FileSafeName(Value):
    """A name that goes into file names, so it holds nothing that any system reads as a path."""

    def read(self, text: str, context: Context | None) -> str:
        name = str(text).strip()
        if len(name) > 60 or not re.fullmatch(r"[^\W_][\w-]*(?:\.[\w-]+){0,3}", name):
            raise ValueError(
                f"found {quoted(text)}; an id names files, so give at most 60 letters, digits, "
                "'-', '_' and inner dots, and put the rest in a title"
            )
        if re.fullmatch(r"(con|prn|aux|nul|com\d|lpt\d)(\..*)?", name, re.I):
            raise ValueError(f"Windows allows no file called {quoted(name)}; choose another id")
        return name

    def takes(self) -> str:
        return "an id: letters, digits, - and _"


class Day(Value):
    def read(self, text: str, context: Context | None) -> datetime.date:
        return parse_date(text)

    def takes(self) -> str:
        return "a date"

    def reading(self, value: datetime.date, text: str) -> tuple[object, str]:
        return value.isoformat(), ""


@dataclass(frozen=True)
class OnDisk(Value):
    """An existing file or folder, named relative to the file that names it."""

    folder: bool = False

    def read(self, text: str, context: Context | None) -> Path:
        path = named_path(text, text.place.folder if isinstance(text, Scalar) else Path.cwd())
        if not exists(path):
            raise ValueError(no_such_file(text, path))
        if not (is_folder(path) if self.folder else is_file(path)):
            raise ValueError(f"found {quoted(text)}; give {self.takes()}")
        return path

    def takes(self) -> str:
        return "the path of a folder" if self.folder else "the path of a file"

    def reading(self, value: Path, text: str) -> tuple[object, str]:
        return text.strip().replace("\\", "/"), ""
