"""The tree of a study: its file, the files it extends, then the overrides."""

import json
import os
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from reportgen import limits
from reportgen.core.errors import InputError, Problem
from reportgen.files.decoding import decode
from reportgen.files.ledger import keep
from reportgen.files.reader import is_file, nearest_file, read_bytes
from reportgen.notation.spelling import match, quoted
from reportgen.study.text.tree import Entries, Node, Origin, Scalar, changed, merge, node_of
from reportgen.study.text.yaml_text import parse, text_fault

FORMAT = 1
_OUTPUTS = (".pdf", ".html", ".docx", ".xlsx", ".csv", ".md")
# What stays YAML even for a key of text: the whole in quotes, or a map, which gives languages.
_QUOTED = re.compile(r"""'(?:[^']|'')*'|"(?:[^"\\]|\\.)*\"""", re.S)
_MAP = re.compile(r"""\{\s*["']?\w+["']?\s*:""")


def named_path(name: str, folder: Path) -> Path:
    """The path that `name` means in a file of `folder`, with either kind of slash."""
    name = name.strip().replace("\\", "/")
    if name.startswith("//"):
        raise ValueError(f"{quoted(name)} is a network path; give one relative to this file")
    return Path(os.path.normpath(folder / name))


def no_such_file(name: str, path: Path) -> str:
    """The message for a missing file, with the nearest name beside it."""
    remedy = nearest_file(path, "paths are relative to the file that names them")
    return f"cannot find {quoted(name)}; {remedy}"


@dataclass
class Sources:
    """Reads a study's file and those that it extends, which are its `files`."""

    takes_text: Callable[[str], bool] = lambda key: False  # asked of an override's dotted key
    files: list[Path] = field(default_factory=list)
    problems: list[Problem] = field(default_factory=list)
    size: int = 0
    loaded: Mapping[Path, Entries] = field(default_factory=dict)  # stand in for files extended

    def tree(
        self, path: Path, overrides: Sequence[str], content: Mapping[str, object] | None = None
    ) -> Entries:
        own = self._file(path) if content is None else self._scripted(path, content)
        tree = self._extended(own, path)
        for override in overrides:
            try:
                tree = changed(tree, *self._override(override, self.files[0].parent))
            except InputError as error:
                self.problems += error.problems
        return tree

    def _extended(self, tree: Entries, path: Path) -> Entries:
        key = match("extends", tree)
        if key is None:
            return tree
        base = self._base_path(tree.pop(key), path)
        beneath = self.loaded.get(base.resolve()) or self._extended(self._file(base), base)
        merged = merge(beneath, tree)
        assert isinstance(merged, Entries)
        return merged

    def _file(self, path: Path) -> Entries:
        self.files.append(Path(os.path.normpath(path.absolute())))
        origin = Origin(str(path), self.files[-1].parent, 1)
        if path.suffix.lower() in _OUTPUTS or path.name == "results.json":
            raise InputError(Problem("this is not a study; give its .yaml file", str(path)))
        data = read_bytes(path, limits.STUDY_BYTES)
        self.size += len(data)
        if self.size > limits.STUDY_BYTES:
            message = f"brings the study over the limit of {limits.STUDY_BYTES / 1e6:g} MB"
            raise InputError(origin.problem(message))
        tree, problems = parse(decode(data, str(path)), origin)
        if not isinstance(tree, Entries):
            found = "is not a study file" if tree else "is empty"
            raise InputError(origin.problem(f"{found}; a study starts with 'format: {FORMAT}'"))
        _check_format(tree)
        self.problems += problems
        return tree

    def _scripted(self, path: Path, content: Mapping[str, object]) -> Entries:
        """The ledger keeps it as JSON, which is YAML too, for the report to attach."""
        self.files.append(Path(os.path.normpath(path.absolute())))
        keep(self.files[-1], json.dumps(content, ensure_ascii=False, indent=2).encode())
        tree = node_of(content, Origin("", self.files[-1].parent))
        assert isinstance(tree, Entries)
        _check_format(tree)
        return tree

    def _base_path(self, name: Node, extending: Path) -> Path:
        try:
            if not isinstance(name, Scalar) or not name.strip():
                raise ValueError("give the path of one study file")
            path = named_path(name, extending.parent)
            if not is_file(path):
                raise ValueError(no_such_file(name, path))
            if any(path.resolve() == file.resolve() for file in self.files):
                chain = " -> ".join(file.name for file in (*self.files, path))
                raise ValueError(f"the studies extend each other in a loop: {chain}")
            if len(self.files) > limits.EXTENDS:
                raise ValueError(f"the chain is longer than the limit of {limits.EXTENDS} files")
        except ValueError as error:
            raise InputError(name.place.problem(str(error), "extends")) from None
        return path

    def _override(self, override: str, folder: Path) -> tuple[str, Node]:
        place = Origin("--set", folder)
        key, equals, text = (part.strip() for part in override.partition("="))
        if not equals or not key:
            message = f"found {quoted(override)}; write KEY=VALUE, as in 'tunnel.slope=2 %'"
            raise InputError(place.problem(message))
        if fault := text_fault(override):
            raise InputError(place.problem(fault))
        if self._is_yaml(key, text):
            value, problems = parse(text, Origin(f"--set {key}", folder))
            self.problems += problems
            return key, value
        return key, Scalar(text).at(place)

    def _is_yaml(self, key: str, text: str) -> bool:
        """Return whether an override's value is to be parsed, and not taken as it was typed."""
        if text == "null" or _QUOTED.fullmatch(text) or _MAP.match(text):
            return True
        opens = text.startswith(("[", "{", '"', "'")) and not text.startswith("{{")
        return opens and not self.takes_text(key)


def _check_format(tree: Entries) -> None:
    """Each file has its own format; when a second exists, older files are migrated here."""
    given = tree.get(match("format", tree) or "format")
    if isinstance(given, Scalar) and given.strip().isdecimal() and float(given) > FORMAT:
        message = (
            f"this study is in format {given}, and this version of reportgen reads format "
            f"{FORMAT}; install a later version"
        )
        raise InputError(given.place.problem(message, "format"))
