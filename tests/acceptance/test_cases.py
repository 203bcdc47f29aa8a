"""Study files whose comments state closed-form or published results.

# expect PATH = VALUE [± TOLERANCE[%]]   a value of results.json; PATH@A..B is a mean over time
# same PATH = PATH                       two values of results.json agree
# bound PATH <= VALUE                    or >=
# finds CODE                             a finding with this code, anywhere in results.json
# refuse WORD, WORD                      an input error with these words
"""

import json
import re
from operator import ge, le
from pathlib import Path

import numpy as np
import pytest

import reportgen

CASES = sorted((Path(__file__).parent / "cases").glob("*.yaml"))


def directives(case, kind):
    return re.findall(rf"^# {kind} (.+)$", case.read_text(encoding="utf-8"), re.M)


def cases_with(kind):
    cases = [case for case in CASES if directives(case, kind)]
    return pytest.mark.parametrize("case", cases, ids=lambda case: case.stem)


def number_or_text(text):
    return float(text) if re.fullmatch(r"-?[\d.]+(e-?\d+)?", text) else text


def value_at(results, path):
    steps, _, window = path.partition("@")
    owner = value = results
    for key, selection in re.findall(r"(\w+)(?:\[(.*?)\])?", steps):
        owner, value = value, value[key]
        if wanted := {k: number_or_text(v) for k, v in re.findall(r"(\w+)=([^,]+)", selection)}:
            (value,) = (item for item in value if wanted.items() <= item.items())
    if window:
        start, end = map(float, window.split(".."))
        times = np.array(owner["time_s"])
        return np.mean(value, where=(start <= times) & (times <= end))
    return value


def expected(text):
    value, _, tolerance = text.partition(" ± ")
    if tolerance.endswith("%"):
        return pytest.approx(float(value), rel=float(tolerance[:-1]) / 100)
    return pytest.approx(number_or_text(value), abs=float(tolerance or 1e-9))


@cases_with("(?:expect|same|bound|finds)")
def test_results(case):
    results = reportgen.analyse(case).data
    for one, other in (line.split(" = ") for line in directives(case, "same")):
        assert value_at(results, one) == value_at(results, other), one
    for code in directives(case, "finds"):
        assert f'"code": "{code}"' in json.dumps(results)
    for path, sign, limit in map(str.split, directives(case, "bound")):
        assert {"<=": le, ">=": ge}[sign](value_at(results, path), float(limit)), path
    for line in directives(case, "expect"):
        path, value = line.split(" = ")
        assert value_at(results, path) == expected(value), path


@cases_with("refuse")
def test_refusals(case):
    with pytest.raises(reportgen.InputError) as caught:
        reportgen.analyse(case)
    for word in directives(case, "refuse")[0].split(", "):
        assert word.lower() in str(caught.value).lower()
