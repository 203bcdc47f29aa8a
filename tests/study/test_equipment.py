"""The tube and its equipment as drawings and catalogues give them. Values are worked by hand."""

import numpy as np
import pytest

import reportgen
from reportgen.core.queue import form_queue
from tests.study.studies import FULL, loaded, only_problem, written

BANK = "at: 150 m, count: 4, flow: 20 m³/s, speed: 30 m/s"
SUPPLIED = FULL.replace(
    "  plans:\n",
    "  supply: [{name: fresh, from: 0 m, to: 500 m}]\n  normal: {supply: {fresh: NORMAL}}\n"
    "  plans:\n    less: [{supply: {fresh: 25 %}}]\n",
)


def with_tunnel(line):
    return FULL.replace("  exits: {every: 250 m}\n", f"  {line}\n")


def case_of(folder, text, *overrides):
    study = loaded(folder, text, *overrides)
    return study.case(study.scenario("S1"))


@pytest.mark.parametrize("given", ["", ", speed: 30 m/s", ", flow: 20 m³/s"])
def test_a_fan_by_its_thrust(tmp_path, given):
    """1.2 kg/m³ × 20 m³/s × 30 m/s = 720 N."""
    text = FULL.replace(BANK, f"at: 150 m, count: 4, thrust: 720 N{given}")
    (bank,) = loaded(tmp_path, text).ventilation.jet_fans
    assert (bank.flow, bank.speed) == pytest.approx((20, 30))


def test_spread_fans_share_those_that_run(tmp_path):
    text = FULL.replace("at: 150 m, count: 4", "from: 100 m, to: 400 m, count: 8, abreast: 2")
    case = case_of(tmp_path, text)
    banks = case.ventilation.jet_fans
    assert [(bank.at, bank.count) for bank in banks] == [(100, 2), (200, 2), (300, 2), (400, 2)]
    assert case.plan.zone_for(500).steps[0].jet_fans == {bank.name: 1 for bank in banks}
    held = case_of(tmp_path, text.replace("jet_fans: {north: 4}", "air_speed: {target: 2 m/s}"))
    assert held.plan.zone_for(500).steps[0].control.fans == tuple(bank.name for bank in banks)


@pytest.mark.parametrize("normal", ["40 m³/s", "80 m³/s/km", "80 m3/s per km"])
def test_supply_per_km_and_as_a_share_of_the_normal_flow(tmp_path, normal):
    case = case_of(tmp_path, SUPPLIED.replace("NORMAL", normal), "scenarios.S1.ventilation=less")
    assert case.ventilation.normal.supply["fresh"].flow == 40
    assert case.plan.zone_for(500).steps[0].supply["fresh"].flow == 10


@pytest.mark.parametrize(
    ("bounds", "exits"),
    [
        ("", (300, 600, 900)),
        (", from: 100 m", (100, 400, 700)),
        (", from: 0 m, to: 600 m", (300, 600)),
    ],
)
def test_spaced_exits(tmp_path, bounds, exits):
    assert loaded(tmp_path, with_tunnel(f"exits: {{every: 300 m{bounds}}}")).tunnel.exits == exits


@pytest.mark.parametrize(
    ("line", "lowest"),
    [
        ("slope: 0 %", 7),
        ("headroom: 4,3 m", 4.3),
        ("sections: [{from: 0 m, to: 50 m, headroom: 3.5 m}]", 3.5),
        ("headroom: 4,5 m\n  sections: [{from: 0 m, to: 50 m, height: 4 m}]", 4),
    ],
)
def test_the_rules_test_the_headroom(tmp_path, line, lowest):
    text = with_tunnel(line).partition("scenarios:")[0]
    assert reportgen.analyse(written(tmp_path, text)).esd.state.facts["height"] == lowest


def test_a_queue_packs_into_the_lanes_that_exist(tmp_path):
    """Every 10 m from the fire at 500 m: 5 ranks of two, 10 of three, 15 of two and 20 of one."""
    stretches = "[{from: 350 m, to: 450 m, lanes: {forward: 3}}, "
    stretches += "{from: 0 m, to: 200 m, lanes: {forward: 1}}]"
    text = with_tunnel(f"sections: {stretches}")
    queue = form_queue(case_of(tmp_path, text))
    _, abreast = np.unique(queue.position, return_counts=True)
    assert abreast[::-1].tolist() == [2] * 5 + [3] * 10 + [2] * 15 + [1] * 20
    assert len(set(zip(queue.position, queue.lane, strict=True))) == queue.sides[0].capacity == 90


def test_vans_and_motorcycles_carry_their_own_occupants(tmp_path):
    """1800 veh/h for 25 s + 55 s are 40 vehicles: 20 cars, 10 vans and 10 motorcycles."""
    flows = "car: 900 veh/h, van: 450 veh/h, motorcycle: 450 veh/h"
    text = FULL.replace("car: 1620 veh/h, hgv: 180 veh/h", flows)
    case = case_of(
        tmp_path, text, "scenarios.S1.timeline.closure=55 s", "evacuation.van_occupancy=2"
    )
    assert form_queue(case).people.sum() == 20 * 1.5 + 10 * 2 + 10 * 1


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (FULL.replace(BANK, f"{BANK}, thrust: 700 N"), "keep two of the three"),
        (FULL.replace(", speed: 30 m/s", ""), "give flow and speed, or thrust"),
        (FULL.replace("at: 150 m", "from: 150 m"), "give it, or from and to"),
        (FULL.replace("at: 150 m", "from: 0 m, to: 90 m, abreast: 3"), "groups of 3"),
        (SUPPLIED.replace("NORMAL", "0 m³/s"), "share of a normal flow of 0"),
        (FULL.replace("110 m³/s", "110 m³/s/km"), "open length varies"),
        (with_tunnel("headroom: 8 m"), "above the ceiling"),
        (with_tunnel("sections: [{from: 0 m, to: 9 m, lanes: {backward: 1}}]"), "no backward lane"),
    ],
    ids=lambda value: value[-25:],
)
def test_refusals(tmp_path, text, words):
    assert words in only_problem(tmp_path, text).message
