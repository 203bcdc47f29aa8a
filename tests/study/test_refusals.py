"""Bad input gets a located message, and never a traceback."""

import random
from contextlib import suppress

import pytest

from reportgen import limits
from reportgen.core.errors import InputError
from tests.study.studies import FULL, TUNNEL, loaded, only_problem, problems, written


@pytest.mark.parametrize(
    ("clean", "typed", "line", "key", "words"),
    [
        ("format: 1", "format: 2\nnovelty: 3", 1, "format", "later version"),
        ("format: 1", "", 2, "format", "missing"),
        ("1000 m", "1,500 m", 4, "tunnel.length", "1500 or as 1.5"),
        ("1000 m", "1.500 m", 4, "tunnel.length", "not plausible"),
        ("1000 m", "", 4, "tunnel.length", "is empty"),
        ("60 m²", "60 m", 5, "tunnel.area", "m²"),
        ("perimeter", "perimetre", 6, "tunnel.perimetre", "'perimeter'"),
        # A circle of 60 m² is 27.5 m round.
        ("32 m", "15 m", 6, "tunnel.perimeter", "27.5 m"),
        ("7 m", "7", 7, "tunnel.height", "without a unit"),
        ("7 m", "7 m\n  Height: 5 m", 8, "tunnel.Height", "first on line 7"),
        ("7 m", "7 m\n  slope: 0.1", 8, "tunnel.slope", "0.1 %"),
        ("7 m", "7 m\n  width: 5 m", 8, "tunnel.width", "cannot hold"),
        ("  height", "\theight", 7, "", "tabs"),
        ("{forward: 2}", "2", 8, "tunnel.lanes", "a map"),
        ("{forward: 2}", "{forward: 2", 8, "", "closed"),
        ("{forward: 2}", "{forward: 1.5}", 8, "tunnel.lanes.forward", "whole number"),
        ("{forward: 2}", "{backward: 2}", 11, "traffic.peak.forward", "no lane"),
        ("{every: 250 m}", "250 m", 9, "tunnel.exits", "a list or a map"),
        ("{every: 250 m}", "[1,5 m]", 9, "tunnel.exits.1", "1.5 m"),
        ("{every: 250 m}", "[5 m, 0.005 km]", 9, "tunnel.exits", "twice"),
        ("1620 veh/h", "16200 veh/h", 11, "traffic.peak.forward", "7200 veh/h"),
        ("car:", "cars:", 11, "traffic.peak.forward.cars", "choose from car"),
        ("1620 veh/h", "1.620 veh/h", 11, "traffic.peak.forward.car", "1620 or as 1.62"),
        ("72 km/h", "0 km/h", 11, "traffic.peak.speed", "congested"),
        ("to: 600 m", "to: 100 m", 16, "ventilation.extraction.duct.to", "not after"),
        ("{every: 100 m}", "[700 m]", 16, "ventilation.extraction.duct.dampers", "outside"),
        ("north: 4", "north: -5", 19, "ventilation.plans.push.1.jet_fans.north", "has 4"),
        ("north: 4", "nord: 4", 19, "ventilation.plans.push.1.jet_fans.nord", "'north'"),
        ("after: 0 s", "after: 3 min", 20, "ventilation.plans.push.2.after", "before"),
        ("id: S1", "id: ../S1", 22, "scenarios.../S1.id", "names files"),
        ("id: S1", "id: NUL", 22, "scenarios.NUL.id", "Windows"),
        ("at: 500 m", "at: 1,5 m", 23, "scenarios.1.fire.at", "ambiguous"),
        ("at: 500 m", "at: 1+250", 23, "scenarios.S1.fire.at", "outside the tunnel"),
        ("hgv-30", "hgv30", 23, "scenarios.S1.fire.curve", "'hgv-30'"),
        ("hgv-30", "[[0 s, 0 W], [9 s, 30 mW]]", 23, "scenarios.S1.fire.curve.2.2", "MW"),
        ("hgv-30", "[[0 s, 0 W], [9 s, 30 W]]", 23, "scenarios.S1.fire.curve", "MW"),
        ("hgv-30", "[[9 s, 0 W], [9 s, 1 MW]]", 23, "scenarios.S1.fire.curve.2", "increase"),
        ("hgv-30", "[[0 s, 0 W], [9 s]]", 23, "scenarios.S1.fire.curve.2", "too few"),
        ("hgv-30", "{csv: study.yml}", 23, "scenarios.S1.fire.curve.csv", "'study.yaml'"),
        ("traffic: peak", "traffic: peek", 24, "scenarios.S1.traffic", "'peak'"),
        ("Test tube", "{{ 7*7 }}", 3, "tunnel.name", "quotes"),
        ("Test tube", "!!python/name:os.getcwd", 3, "tunnel.name", "tags"),
        ("Test tube", '"a\\e[2J"', 3, "tunnel.name", "control character"),
        ("Test tube", "*tube", 3, "tunnel.name", "anchor"),
        ("scenarios:", "---\nscenarios:", 22, "", "second YAML document"),
    ],
)
def test_a_fault_has_its_line_key_and_remedy(tmp_path, clean, typed, line, key, words):
    assert clean in FULL
    problem = only_problem(tmp_path, FULL.replace(clean, typed, 1))
    assert (problem.file, problem.line, problem.key) == (str(tmp_path / "study.yaml"), line, key)
    assert words in problem.message


@pytest.mark.parametrize(
    ("override", "words"),
    [
        ("tunnel.length", "KEY=VALUE"),
        ("tunnel..length=1 km", "not a key"),
        ("tunnel.lenght=1 km", "'length'"),
        ("scenarios.S11.fire.at=1 m", "'S1'"),
        ("scenarios.S1.timeline.siren=null", "'sirens'"),
        ("traffic.peek.speed=50 km/h", "no flow"),
        ("extends=study.yaml", "in the study file"),
        ("source_terms.soot_yield=4", "400 %"),
        ("evacuation.no_visibility=12 m", "under clear_visibility"),
        ("evacuation.hesitation=-1 s", "not plausible"),
        ("tunnel.sections=[{from: 0 m, to: 9 m}, {from: 5 m, to: 20 m}]", "overlaps"),
        ("ventilation.plans.push={zones: [{from: 0 m, to: 900 m, steps: []}]}", "900 m to 1000 m"),
        ("ventilation.plans.push.1.air_speed.target=2 m/s", "also holds"),
        ("ventilation.plans.push={zones: [{from: 0 m, to: 2 km, steps: []}]}", "outside"),
        ("scenarios.S1.fields={fds: study.yaml, across: [4 m, -4 m]}", "lower one first"),
        ("scenarios.S1.fields={csv: study.yaml, fds: study.yaml}", "one of"),
    ],
)
def test_a_faulty_override_is_refused(tmp_path, override, words):
    assert words in only_problem(tmp_path, FULL, override).message


def test_faults_come_all_at_once_and_once_each(tmp_path):
    text = FULL.replace("60 m²", "60 m").replace("traffic: peak", "traffic: none")
    text += "  - {id: S2, id: S3, fire: {at: 5 m, curve: bus}}\nevacuation: {hesitation: 9}\n"
    assert [problem.line for problem in problems(tmp_path, text)] == [5, 24, 27, 28]


def test_ids_cannot_differ_by_case_alone(tmp_path):
    problem = only_problem(tmp_path, FULL + "  - {id: s1, fire: {at: 5 m, curve: bus}}\n")
    assert (problem.line, "twice" in problem.message) == (27, True)


def laughs(levels):
    rows = (f"a{n}: &a{n} [{', '.join([f'*a{n - 1}'] * 9)}]" for n in range(1, levels))
    return "\n".join(["a0: &a0 x", *rows])


def deep_aliases(levels):
    return "\n".join(["a0: &a0 x", *(f"a{n}: &a{n} [*a{n - 1}]" for n in range(1, levels))])


@pytest.mark.parametrize(
    "extra",
    [
        pytest.param("#" * limits.STUDY_BYTES, id="size"),
        pytest.param("a: " + "[" * 50 + "]" * 50, id="nesting"),
        pytest.param(deep_aliases(50), id="nesting by aliases"),
        pytest.param(laughs(12), id="aliases"),
        pytest.param("report: {title: " + "x" * 10_001 + "}", id="text"),
        pytest.param("scenarios: [" + "a, " * 1001 + "]", id="scenarios"),
    ],
)
def test_limits(tmp_path, extra):
    assert "limit" in only_problem(tmp_path, TUNNEL + extra).message


def test_the_grid_is_limited_well_above_a_25_km_tunnel(tmp_path):
    long = ("tunnel.length=25 km", "model.cell_size=1 m")
    assert loaded(tmp_path, FULL, *long).tunnel.length == 25_000
    assert "limit" in only_problem(tmp_path, FULL, *long, "scenarios.S1.duration=24 h").message


def test_extends_cannot_loop_or_go_on_for_ever(tmp_path):
    written(tmp_path, "extends: study.yaml", "other.yaml")
    assert "loop" in only_problem(tmp_path, "extends: other.yaml").message
    for n in range(20):
        written(tmp_path, f"extends: {n + 1}.yaml", f"{n}.yaml")
    assert "limit" in only_problem(tmp_path, "extends: 0.yaml").message


def test_damaged_studies_give_a_study_or_an_input_error(tmp_path):
    chance = random.Random(1)
    pieces = [*"[]{}:,-&*!|>'\"#%?\n\t 09é", "null", "<<: ", "1e400", "- ", ": ", "\n  ", ""]
    whole = FULL + "    sensitivities: [bus, {id: a, set: {fire.at: 9 m}}]\n"
    accepted = 0
    for _ in range(200):
        start = chance.randrange(len(whole))
        text = whole[:start] + chance.choice(pieces) + whole[start + chance.randrange(4) :]
        with suppress(InputError):
            study = loaded(tmp_path, text)
            accepted += all(study.case(scenario) for scenario in study.model.scenarios)
    assert 0 < accepted < 100


def test_a_faulty_block_does_not_hide_the_faults_between_sound_ones(tmp_path):
    text = FULL.replace("north: 4", "north: 5") + "report: {language: de}\n"
    found = {problem.key for problem in problems(tmp_path, text)}
    assert found == {"report.language", "ventilation.plans.push.1.jet_fans.north"}


def test_scenarios_that_would_not_fit_in_memory_together_are_refused(tmp_path):
    # 50 km in cells of 10 m, 720 times in two hours: 3.6 million points each.
    lines = (
        f"  - {{id: S{n}, duration: 2 h, fire: {{at: 5 m, curve: car-8}}}}\n" for n in range(70)
    )
    text = f"{TUNNEL.replace('1000 m', '50 km')}scenarios:\n{''.join(lines)}"
    assert "252000000 points" in only_problem(tmp_path, text).message
