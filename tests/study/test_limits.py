"""The manual's tables of limits hold every limit, at its present value."""

import ast
import re
from importlib import import_module
from pathlib import Path

import pytest

from reportgen import limits
from reportgen.resources import PACKAGE
from reportgen.study.schema import schema

MANUAL = (Path(__file__).parents[2] / "docs/study-file.md").read_text(encoding="utf-8")
ROWS = re.findall(r"(?m)^\|.*", MANUAL.partition("## Limits")[2])
_BOUND = re.compile(r"_?(MOST|MAX|LARGEST|LONGEST)[A-Z_]*")
# Each limit by its name: words of its row, then its value there with `#`, and that number's unit.
STATED = {
    "TEXT_BYTES": ("text file", "# MB", 1e6),
    "STUDY_BYTES": ("files it extends", "# MB", 1e6),
    "ALIASED_VALUES": ("aliases", "#", 1),
    "LIST_ITEMS": ("Items of a list", "#", 1),
    "NESTING": ("Nesting", "# levels", 1),
    "EXTENDS": ("files it extends", "# files", 1),
    "QUANTITY_CHARACTERS": ("One quantity", "# characters", 1),
    "TEXT_CHARACTERS": ("One text", "# characters", 1),
    "TUNNEL_LENGTH": ("Length of a tunnel", "# km", 1e3),
    "DURATION": ("duration", "# h", 3600),
    "SCENARIOS": ("`scenarios`", "#,", 1),
    "SENSITIVITIES": ("`scenarios`", "# `sensitivities`", 1),
    "RUNS": ("`scenarios`", "# runs", 1),
    "BRANCHES": ("`branches`", "#", 1),
    "PROBES": ("`scenarios`", "# `probes`", 1),
    "CELLS": ("Cells of the smoke model", "#", 1),
    "GRID": ("one grid", "# million", 1e6),
    "ALL_GRIDS": ("all the grids", "# million", 1e6),
    "WORK": ("Estimated", "# years", 365.25 * 86_400),
    "MEMORY": ("Estimated", "# GB", 1e9),
    "PROBLEMS": ("Faults", "#", 1),
}
# Likewise for those that stand beside their check, by the name of their module and their own.
STATED_ELSEWHERE = {
    "tubes._MOST": ("`tubes`", "#", 1),
    "equipment.MOST_FANS": ("Jet fans", "#", 1),
    "new_energy._MOST_TANKS": ("Hydrogen tanks", "#", 1),
    "new_energy._LONGEST_NAME": ("one name", "# characters", 1),
    "trees.MOST_ENDS": ("Trees", "# parts", 1),
    "common_cause._MOST_STATES": ("Combinations", "#", 1),
    "simulation.MOST_CASES": ("Simulated risk", "# million cases", 1e6),
    "sweep._MOST_VALUES": ("sweep", "#", 1),
    "sheet.MOST_CELLS": ("A table", "# million cells", 1e6),
    "prose._LONGEST": ("prose", "# MB", 1e6),
    "theme._LONGEST": ("theme", "# MB", 1e6),
    "assets._LARGEST_IMAGE": ("image", "# MB", 1e6),
    "rasters.MOST_PIXELS": ("image", "# million pixels", 1e6),
    "stored._LARGEST": ("earlier", "# MB", 1e6),
    "output._MAX_INDEX_BYTES": ("FDS results", "# MB for the `.smv`", 1e6),
    "series._MAX_BYTES": ("FDS results", "# MB for a CSV", 1e6),
    "domain._MOST_CELLS": ("FDS deck", "# million cells", 1e6),
}
NOT_OF_INPUT = {"session._LARGEST_PDF"}  # the report that `serve` has just written


def is_stated(value, words, written, unit):
    figure = re.escape(written.replace("#", f"{value / unit:,g}"))
    return any(words in row and re.search(rf" {figure}(?![\d]|,\d)", row) for row in ROWS)


def bounds_that_refuse(tree):
    """The names of bounds that a file is read with, or that an `if` tests before a refusal."""
    for node in ast.walk(tree):
        checks = []
        if isinstance(node, ast.If | ast.Call):
            body = node.body[-1] if isinstance(node, ast.If) else node.func
            if re.match(r"raise |yield Fault|read_(text|bytes)$", ast.unparse(body)):
                checks = [node.test] if isinstance(node, ast.If) else node.args
        names = (n.id for check in checks for n in ast.walk(check) if isinstance(n, ast.Name))
        yield from filter(_BOUND.fullmatch, names)


@pytest.fixture(scope="module")
def bounds():
    """The module of each bound that is defined outside `limits`, and those seen to refuse."""
    defined, refusing = {}, set()
    for path in PACKAGE.rglob("*.py"):
        text = path.read_text(encoding="utf-8")
        if not _BOUND.search(text):
            continue
        module = ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts)
        own = {match[0] for match in re.finditer(rf"(?m)^{_BOUND.pattern}(?= =)", text)}
        defined |= {f"{path.stem}.{name}": module for name in own}
        refusing |= {f"{path.stem}.{name}" for name in own & {*bounds_that_refuse(ast.parse(text))}}
    return defined, refusing


@pytest.mark.parametrize("name", [name for name in vars(limits) if name.isupper()])
def test_each_shared_limit_is_stated(name):
    assert is_stated(getattr(limits, name), *STATED[name])


def test_each_limit_beside_its_check_is_stated(bounds):
    defined, refusing = bounds
    assert refusing - NOT_OF_INPUT - set(STATED_ELSEWHERE) == set()
    for name, stated in STATED_ELSEWHERE.items():
        assert is_stated(getattr(import_module(defined[name]), name.partition(".")[2]), *stated), (
            name
        )


def test_each_list_with_a_limit_of_its_own_is_stated():
    whole = schema()
    blocks = (whole, *whole["$defs"].values())
    lists = {
        (key, shape["maxItems"])
        for block in blocks
        for key, described in block.get("properties", {}).items()
        for shape in described.get("anyOf", [described])
        if shape.get("maxItems") != shape.get("minItems") and "maxItems" in shape
    }
    assert ("branches", 100) in lists
    assert {(key, most) for key, most in lists if not is_stated(most, f"`{key}`", "#", 1)} == set()
