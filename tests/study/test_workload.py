"""A heavy study opens with a notice, and one that no machine could finish is refused."""

import pytest

from reportgen.core.errors import InputError
from reportgen.core.tunnel import spaced_positions
from reportgen.resources import EXAMPLES
from reportgen.study.blocks.stretches import Spacing
from reportgen.study.loading import load
from tests.risk_studies import simulated
from tests.study.studies import FULL, TUNNEL, loaded, only_problem

FINE_STEPS = ("model={smoke: layered, time_step: 0.01 s}", "scenarios.S1.duration=24 h")


def listed(key, item, count):
    return f"{key}: [{', '.join(item.replace('#', str(n)) for n in range(count))}]"


def scenarios(count, more=""):
    return listed("scenarios", f"{{id: S#, fire: {{at: 5 m, curve: car-8}}, {more}}}", count) + "\n"


@pytest.mark.parametrize(
    "study", sorted(EXAMPLES.glob("*/study.yaml")), ids=lambda p: p.parent.name
)
def test_no_example_is_heavy(study, caplog):
    load(study)
    assert caplog.messages == []


def test_millions_of_time_steps_get_a_notice(tmp_path, caplog):
    loaded(tmp_path, FULL, *FINE_STEPS)
    (notice,) = caplog.messages
    # 24 h / 0.01 s, and 1000 m / 10 m.
    assert "study.yaml:22: scenarios.S1: " in notice
    assert "8,640,000 time steps on 100 cells" in notice


def test_so_do_those_that_only_a_sensitivity_asks_for(tmp_path, caplog):
    changes = "{model.smoke: layered, model.time_step: 0.01 s, duration: 24 h}"
    loaded(tmp_path, f"{FULL}    sensitivities: [{{id: fine, set: {changes}}}]\n")
    assert "scenarios.S1.sensitivities.fine: " in caplog.text


def test_millions_of_dampers_get_a_notice_before_any_is_listed(tmp_path, caplog, monkeypatch):
    monkeypatch.setattr("reportgen.study.blocks.stretches.spaced_positions", None)
    ducts = listed("extraction", "{name: d#, from: 0 m, to: 10 km, dampers: {every: 2 m}}", 1200)
    loaded(tmp_path, f"{TUNNEL}ventilation: {{{ducts}}}\n{scenarios(1)}", "tunnel.length=10 km")
    assert "ventilation: the study may need" in caplog.text
    assert "6,000,000 dampers" in caplog.text  # 1,200 × 10 km / 2 m


@pytest.mark.parametrize("end", [1, 50, 51, 150, 150.5, 1000])
def test_the_outline_of_a_spacing_is_that_of_its_positions(end):
    positions = spaced_positions(50, end, 100)
    outermost = tuple(sorted({*positions[:1], *positions[-1:]}))
    assert Spacing(every="100 m").outline(50, end) == (len(positions), outermost)


@pytest.mark.parametrize(
    "dampers, told",
    [("{every: 2 m}", "limit of 5000"), ("{every: 1 km, to: 19 km}", "18500 m is outside")],
)
def test_spaced_dampers_are_still_checked(tmp_path, dampers, told):
    duct = f"ventilation: {{extraction: [{{name: d, from: 0 m, to: 12 km, dampers: {dampers}}}]}}"
    assert told in only_problem(tmp_path, TUNNEL + duct, "tunnel.length=20 km").message


@pytest.mark.parametrize(
    "changes, more, cause",
    [
        (["tunnel.length=20 km"], "duration: 80 min", "a grid of about 960,000 points"),
        (["tunnel={length: 20 km, lanes: {forward: 8}}"], "traffic: jam", "16,000 vehicles"),
        ([], f"duration: 2 h, {listed('probes', '# m', 200)}", "200 probes at 720 times"),
    ],
)
def test_what_many_scenarios_keep_in_memory_gets_a_notice(tmp_path, caplog, changes, more, cause):
    jam = "traffic: {jam: {congested: true, speed: 10 km/h, forward: {car: 900 veh/h}}}\n"
    loaded(tmp_path, TUNNEL + jam + scenarios(1, more), *changes)
    assert caplog.messages == []
    loaded(tmp_path, TUNNEL + jam + scenarios(40, more), *changes)
    (notice,) = caplog.messages
    assert "GB of memory" in notice
    assert cause in notice


def test_twin_tubes_add_up(tmp_path):
    def fire(tube):
        return f"  - {{id: {tube}, tube: {tube}, fire: {{at: 5 m, curve: car-8}}}}\n"

    twins = f"{TUNNEL}  tubes: {{a: {{}}, b: {{}}}}\nscenarios:\n{fire('a')}"
    one, two = (loaded(tmp_path, text).workload for text in (twins, twins + fire("b")))
    assert two.seconds == pytest.approx(2 * one.seconds)


def test_grids_that_only_sensitivities_enlarge_cannot_pass_the_limit(tmp_path):
    # 50 km in cells of 1 m, 180 times: 9 million points each, for a scenario's 90,000.
    finer = listed("sensitivities", "{id: s#, set: {model.cell_size: 1 m, fire.at: # m}}", 100)
    text = TUNNEL + scenarios(10, finer)
    problem = only_problem(
        tmp_path, text, "tunnel.length=50 km", "model={cell_size: 100 m, smoke: layered}"
    )
    assert "GB of memory, over the limit" in problem.message


def test_a_simulation_of_hours_gets_a_notice_and_one_of_decades_is_refused(tmp_path, caplog):
    simulated(tmp_path, "model.smoke=layered", positions=2000, cell_size="1 m")
    assert "risk.simulation: the study may need" in caplog.text
    assert "8,000 fires" in caplog.text  # 2,000 positions × 2 sizes × 2 traffic cases
    heavy = ("model={smoke: layered, time_step: 0.01 s}", "tunnel.length=25 km")
    pressures = "[" + ", ".join(f"{{pressure: {n} Pa, share: 2 %}}" for n in range(50)) + "]"
    with pytest.raises(InputError, match="years of one core, over the limit of 10 years"):
        simulated(tmp_path, *heavy, positions=2000, duration="24 h", portal_pressures=pressures)
