"""Small study files for the tests."""

from pathlib import Path

import pytest

from reportgen.core.errors import InputError, Problem
from reportgen.study.loading import Study, load

TUNNEL = """\
format: 1
tunnel:
  name: Test tube
  length: 1000 m
  area: 60 m²
  perimeter: 32 m
  height: 7 m
  lanes: {forward: 2}
"""
FULL = f"""\
{TUNNEL}\
  exits: {{every: 250 m}}
traffic:
  peak: {{speed: 72 km/h, forward: {{car: 1620 veh/h, hgv: 180 veh/h}}}}
ventilation:
  jet_fans:
    - {{name: north, at: 150 m, count: 4, flow: 20 m³/s, speed: 30 m/s}}
  extraction:
    - {{name: duct, from: 200 m, to: 600 m, dampers: {{every: 100 m}}}}
  plans:
    push:
      - {{after: 0 s, jet_fans: {{north: 4}}}}
      - {{after: 2 min, extraction: {{duct: {{flow: 110 m³/s, within: 150 m}}}}}}
scenarios:
  - id: S1
    fire: {{at: 500 m, curve: hgv-30}}
    traffic: peak
    ventilation: push
    timeline: {{ventilation: 2 min, sirens: 3 min}}
"""


def written(folder: Path, text: str, name: str = "study.yaml") -> Path:
    path = folder / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def loaded(folder: Path, text: str = FULL, *overrides: str) -> Study:
    return load(written(folder, text), overrides)


def problems(folder: Path, text: str, *overrides: str) -> tuple[Problem, ...]:
    with pytest.raises(InputError) as caught:
        loaded(folder, text, *overrides)
    return caught.value.problems


def only_problem(folder: Path, text: str, *overrides: str) -> Problem:
    (problem,) = problems(folder, text, *overrides)
    return problem
