"""Figures, tables and text of networks and twin tubes."""

import re
from dataclasses import replace
from itertools import combinations

import pytest

from reportgen.analysis.headcount import headcount
from reportgen.analysis.run import analyse
from reportgen.core.queue import form_queue
from reportgen.document.narrative.evacuation import context, scenario_text
from reportgen.figures.picture import Picture
from reportgen.figures.scenario import figures, pictures_of
from reportgen.figures.style import drawn
from reportgen.language import ENGLISH
from reportgen.story.snapshots import head_counts, snapshot
from reportgen.tables.evacuation import tables_of
from reportgen.tables.evacuation.run import Run
from reportgen.work.pool import Work
from tests.core.networks import builders
from tests.evacuation_studies import plain
from tests.figures.scenario.test_graphs import artists, box_of, words
from tests.study.studies import loaded
from tests.twin_studies import twins

STUDY = """\
format: 1
report: {language: en}
tunnel:
  length: 1000 m
  area: 60 m²
  perimeter: 32 m
  height: 6 m
  lanes: {forward: 2}
  exits: [300 m]
  portals: {start: West, end: East}
  start_chainage: PK 12+000
  branches:
    - {name: Slip road, at: 500 m, length: 300 m, area: 36 m², perimeter: 24 m, height: 5 m,
       lanes: {in: 1}}
    - {name: Stack, at: 20 m, length: 30 m, rise: 30 m, area: 4 m², perimeter: 8 m}
traffic:
  peak: {speed: 72 km/h, forward: {car: 1200 veh/h}, entering: {Slip road: {car: 720 veh/h}}}
  jam: {congested: true, speed: 5 km/h, forward: {car: 1200 veh/h},
        entering: {Slip road: {car: 720 veh/h}}}
ventilation:
  jet_fans:
    - {name: F1, at: 640 m, count: 2, thrust: 600 N, rated_temperature: 100 °C, rated_time: 1 min}
  plans: {push: [{jet_fans: {F1: 2}}]}
scenarios:
  - id: A
    fire: {at: 560 m, curve: hgv-100}
    traffic: peak
    duration: 15 min
    ventilation: push
    timeline: {closure: 2 min, ventilation: 2 min, sirens: 3 min}
  - id: B
    fire: {in: Slip road, at: 100 m, curve: hgv-100}
    traffic: jam
    duration: 15 min
    timeline: {sirens: 3 min}
"""


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    return analyse(loaded(tmp_path_factory.mktemp("network"), STUDY), Work())


@pytest.fixture(scope="module")
def made(results):
    return {picture.name: picture for picture in figures(results, results.study.language)}


@pytest.fixture(scope="module")
def texts(results):
    return context(results, results.study.language)["scenarios"]


def test_a_branch_has_a_strip_only_if_smoke_or_people_reach_it(made):
    assert [strip.leg for strip in made["A-graphs"].draw.args[0].strips] == ["main", "Slip road"]
    assert "Slip road" in words(made["A-side-views"])
    assert "joins the main tube at PK 12+500" in plain(made["A-graphs"].note)
    main, ramp, *_ = made["B-graphs"].draw.args[0].strips
    assert (main.fire, ramp.fire) == (None, 100)


@pytest.mark.parametrize("name", ["A-graphs", "B-graphs", "B-side-views", "B-close-up"])
def test_no_text_is_on_another(made, name):
    boxes = [(item.text, box_of(item.shape)) for item in artists(made[name])[0]]
    assert [(a, b) for (a, one), (b, two) in combinations(boxes, 2) if one.overlaps(two)] == []


def test_everybody_is_in_one_leg_at_a_time(results):
    for scenario in results.scenarios:
        for time in (201.3, 333.3, 600.1):
            legs = [snapshot(scenario, time, air.fields.x, air.name) for air in scenario.air.legs]
            seen, counts = (
                sum(g.people for leg in legs for g in leg.groups),
                head_counts(scenario, [time])[0],
            )
            assert sum(counts.values()) == headcount(scenario.evacuation).users
            assert seen == pytest.approx(sum(counts.values()) - counts.get("escaped", 0), abs=2)


def test_sentences_name_the_leg(texts):
    assert "in “Slip road”" in " ".join(text for _, text in texts[0].zones)
    assert "100 m into “Slip road”" in plain(texts[1].setting)


def test_the_queue_of_a_network_adds_up(results, texts):
    # By the ramp: 0.2 × 360/20 + 0.2 × 120 = 27.6 vehicles. By the portal: (560/20 + 120)/3 = 49.3.
    *entries, spread, _ = texts[0].queue
    assert sorted(plain(step.formula.result) for step in entries) == ["28 vehicles", "49 vehicles"]
    assert sum(map(int, re.findall(r": (\d+)", spread.text))) == 77


def test_lost_fans_are_in_the_chronogram_and_the_text(made, texts):
    assert "Jet fans lost: F1" in words(made["A-chronogram"])
    told = dict(texts[0].provisions)["Ventilation."]
    assert "bank F1 out of service" in told and "spent their rated time" in told


def test_a_scenario_names_its_tube_and_takes_that_tubes_chainages(tmp_path):
    results = analyse(twins(tmp_path), Work())
    south, north = context(results, results.study.language)["scenarios"]
    assert plain(south.setting).startswith("Southern · ") and "PK 40+250" in plain(south.setting)
    assert "PK 12+450" in plain(north.setting)
    made = {picture.name: picture for picture in figures(results, results.study.language)}
    assert "40+200" in words(made["S-graphs"]) and "12+400" in words(made["N-graphs"])


@pytest.mark.parametrize("seed", range(6))
def test_any_network_is_told_with_its_whole_headcount(results, seed):
    case = builders.random_network(seed)
    air, like = builders.spreading(case, 2.0, 0.4 * (seed % 4)), results.scenarios[0]
    people = builders.run(case, air)
    result = replace(like, case=case, queue=form_queue(case), air=air, evacuation=people)
    run = Run.of(result, results.study.model, ENGLISH)
    held = re.findall(
        r"holds? (one|\d+) user", " ".join(t for _, t in scenario_text(run, ()).zones)
    )
    assert sum(int(n.replace("one", "1")) for n in held) == headcount(people).users
    losses = next(table for table in tables_of(run, ()) if table.name == "A-losses")
    assert sum(row[3] for row in losses.rows) == headcount(people).incapacitated
    for picture in (each for each in pictures_of(result, run.places) if isinstance(each, Picture)):
        with drawn(picture, ENGLISH) as figure:
            assert figure.get_figheight() * 25.4 < 240
