"""Every numeric key of the schema changes a result of some small study, or is explained here.

A new key fails this test until a study of this folder shows its effect.
"""

import re
from contextlib import suppress
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path

import pytest

import reportgen
from reportgen.study.text.sources import Sources
from reportgen.study.text.tree import Entries, Items, Scalar
from tests.analysis.every_key.schema_keys import numeric_keys

STUDIES = sorted(Path(__file__).parent.glob("[0-9]*.yaml"))
KEYS = {".".join(key): (key, described) for key, described in numeric_keys().items()}
ECHOES = ("inputs", "parameters", "fingerprint", "input_files", "findings")
EXPLAINED = {
    "format": "has one value",
    "tunnel.width": "is printed, and sizes FDS decks",
    "tunnel.branches.[*].width": "is checked against the area and the height",
    "tunnel.branches.*headroom": "counts in the reference rules: see test_networks.py",
    "tunnel.branches.[*].altitude": "is checked against the slopes",
    "tunnel.altitude.*": "cannot move alone, since the slopes lead from one to the other",
    "tunnel.start_chainage": "names places; results stay in metres from the portal",
    "*.timeline.detection": "is printed in the chronology, and checked against the other times",
    "*.timeline.rescue": "is printed in the chronology; structure.rescue checks that of scenarios",
    "*.zones.[*].from": "cannot move alone, since zones tile the tunnel",
    "*.zones.[*].to": "cannot move alone, since zones tile the tunnel",
    "scenarios.[*].fields.floor": "needs an FDS run: see tests/exchange/fds",
    "scenarios.[*].fields.across.*": "needs an FDS run: see tests/exchange/fds",
    "scenarios.[*].fields.*_yield": "describes an FDS run in the report",
    "scenarios.[*].fields.heat_of_combustion": "describes an FDS run in the report",
    "reference_state.organisation.[*].spacing": "is printed with its provision",
    "source_terms.heat_per_oxygen": "decides the finding air-supply-short, and goes into FDS decks",
    "risk.ventilation_choice.sizes.[*].power": "names its row of the table",
    "risk.fault_trees.[*].probability": "is refused at the top of a tree",
    "risk.fault_trees.[*].count": "is refused at the top of a tree",
}


def results_of(study):
    data = reportgen.analyse(study, jobs=1, cache=False).data
    return {key: value for key, value in data.items() if key not in ECHOES}


@cache
def opened(path):
    study = reportgen.load(path)
    return study, Sources().tree(path, ()), results_of(study)


def places(node, parts, default, key=()):
    """The dotted key and the text of each value that `parts` match; its default if not written."""
    if not parts:
        if text := node if isinstance(node, Scalar) else node is None and default:
            yield ".".join(key), text
        return
    inside = dict(node) if isinstance(node, Entries) else {}
    if isinstance(node, Items):
        inside = {str(rank): item for rank, item in enumerate(node, 1)}
    for name in inside if parts[0] == "*" else [parts[0]]:
        if name in inside or (key and (node is None or isinstance(node, Entries))):
            yield from places(inside.get(name), parts[1:], default, (*key, name))


def other_values(text, takes):
    """Near values first, then far ones, then the ends of the range."""
    if found := re.match(r"(-?[0-9.]+(?:e[-+]?[0-9]+)?)(.*)", text):
        number, unit = float(found[1]), found[2]
        whole = "whole" in takes
        others = (number + 1, number - 1) if whole or not number else (1.1 * number, 0.9 * number)
        yield from (f"{other:.6g}{unit}" for other in (*others, number / 2, 2 * number))
    if bounds := re.fullmatch(r"(?:.* from )?(-?[0-9].*) to (.*)", takes):
        yield from bounds.groups()


def changes_a_result(parts, described, studies=STUDIES):
    for path in studies:
        study, tree, before = opened(path)
        for key, text in places(tree, parts, described.get("x-default")):
            for value in other_values(text, described["x-takes"]):
                with suppress(reportgen.InputError):
                    if results_of(study.variant({key: value})) != before:
                        return True
    return False


@pytest.mark.parametrize(
    "name", [name for name in KEYS if not any(fnmatchcase(name, told) for told in EXPLAINED)]
)
def test_a_key_changes_a_result(name):
    assert changes_a_result(*KEYS[name])


def test_every_explanation_is_of_a_key():
    assert [told for told in EXPLAINED if not any(fnmatchcase(key, told) for key in KEYS)] == []


def test_a_key_that_is_only_printed_is_seen_to_change_nothing():
    width = {"x-default": "10 m", "x-takes": "a width"}
    assert not changes_a_result(("tunnel", "width"), width, STUDIES[:1])
