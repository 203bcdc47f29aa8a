"""A report on a tube whose chainages fall from PK 13+400: x = 500 m is PK 12+900."""

import re

import pytest

from tests.reports import command, write

STUDY = """\
format: 1
tunnel:
  length: 1000 m
  area: 60 m²
  perimeter: 32 m
  height: 7 m
  lanes: {forward: 2}
  start_chainage: PK 13+400
  chainage_direction: falling
  exits: [PK 13+170, PK 12+895]
  sections: [{from: PK 12+700, to: PK 12+400, slope: 2 %}]
model: {cell_size: 25 m}
evacuation: {clothing: light}
traffic:
  day: {speed: 70 km/h, forward: {VL: 900 véh/h}}
ventilation:
  jet_fans: [{name: A, at: PK 13+277, count: 4, flow: 20 m³/s, speed: 30 m/s}]
  extraction: [{name: D, from: PK 13+100, to: PK 12+600, dampers: {every: 100 m}}]
  plans: {push: [{jet_fans: {A: 4}, extraction: {D: 50 m³/s}}]}
scenarios:
  - id: S1
    duration: 10 min
    fire: {at: PK 12+900, curve: car-8}
    traffic: day
    ventilation: push
    vehicles: [{at: PK 12+900, type: VL}, {at: PK 13+063, type: VL}]
    timeline: {closure: 1 min, ventilation: 2 min, sirens: 2 min}
"""


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    folder = tmp_path_factory.mktemp("chainages")
    write(folder / "prose" / "summary.md", "Live: {{ scenarios.S1.fire.at_m }}.")
    return write(folder / "study.yaml", STUDY)


def test_every_place_is_a_chainage_and_the_files_keep_metres(study, capsys):
    out = study.parent / "out"
    options = ("--out", out, "--lang", "fr", "--format", "html", "--jobs", 1)
    assert command(capsys, "build", study, *options).status == 0
    html = (out / "report.html").read_text(encoding="utf-8")
    text = " ".join(re.sub(r"<[^>]+>", " ", html).split())
    for expected in ("Live : PK 12+900", "13+170 ; 12+895", "au PK 12+895", "(PK 13+063,"):
        assert expected.replace(" ", "") in text.replace(" ", "")
    assert "5 trappes, du PK 13+050 au PK 12+650" in text
    # The distances from the portal of an exit, the fans and the vehicle.
    assert not re.findall(r"x = \d|\b(?:230|123|337|505) m\b", text)
    assert '"at_m": 500.0' in (out / "results.json").read_text(encoding="utf-8")
    assert "123" in (out / "tables" / "jet-fans.csv").read_text(encoding="utf-8-sig")
    assert "Aucun calcul n’utilise evacuation.clothing" in text.replace("'", "’")
