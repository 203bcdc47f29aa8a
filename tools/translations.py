"""List faults in the French catalogues: `python -m tools.translations [PART OF A PATH ...]`."""

import ast
import sys
from collections.abc import Iterator
from pathlib import Path
from string import Formatter

from babel.messages.pofile import read_po
from jinja2 import Environment
from jinja2.ext import extract_from_ast

ROOT = Path(__file__).resolve().parents[1]
KEYWORDS = {"tr": 1, "trn": 2, "N_": 1, "Message": 1}  # how many leading arguments are text
Text = tuple[str, ...]


def in_python(path: Path) -> Iterator[Text]:
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Call):
            name = getattr(node.func, "attr", None) or getattr(node.func, "id", "")
            texts = tuple(getattr(arg, "value", None) for arg in node.args[: KEYWORDS.get(name, 0)])
            if texts and all(isinstance(text, str) for text in texts):
                yield texts


def in_template(path: Path) -> Iterator[Text]:
    tree = Environment(extensions=["jinja2.ext.do"]).parse(path.read_text(encoding="utf-8"))
    for _, name, texts in extract_from_ast(tree, tuple(KEYWORDS)):
        texts = ((texts,) if isinstance(texts, str) else texts or ())[: KEYWORDS[name]]
        if texts and all(texts):
            yield texts


def wanted() -> dict[Text, Path]:
    found = {t: p for p in sorted(ROOT.glob("reportgen/**/*.py")) for t in in_python(p)}
    templates = ROOT.glob("templates/**/*.j2")
    return found | {t: p for p in sorted(templates) for t in in_template(p)}


def translated() -> Iterator[tuple[Text, Text, Path]]:
    for path in sorted(ROOT.glob("templates/translations/fr/*.po")):
        with path.open("rb") as file:
            for message in read_po(file, locale="fr"):
                if message.id and message.pluralizable:
                    yield tuple(message.id), tuple(message.string), path
                elif message.id:
                    yield (message.id,), (message.string,), path


def placeholders(texts: Text) -> set[tuple[str, str | None]]:
    return {(name, spec) for text in texts for _, name, spec, _ in Formatter().parse(text) if name}


def faults() -> Iterator[str]:
    needed, seen = wanted(), {}
    for english, french, path in translated():
        if english not in needed and path.name != "earlier.po":  # those serve old themes
            yield f"{path.name}: unused: {english}"
        elif not all(french) or placeholders(english) != placeholders(french):
            yield f"{path.name}: empty, or other placeholders: {english}"
        elif english in seen:
            yield f"{path.name}: {english} is already in {seen[english]}"
        seen.setdefault(english, f"{path.name} as {french}")
    for english, path in needed.items():
        if english not in seen:
            yield f"{path.relative_to(ROOT).as_posix()}: missing: {english}"


if __name__ == "__main__":
    lines = [line for line in faults() if any(part in line for part in sys.argv[1:] or [""])]
    print("\n".join(lines) or "The French catalogues are complete.")
    sys.exit(bool(lines))
