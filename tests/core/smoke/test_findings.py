"""Each finding appears in its own situation, and none in a well-ventilated fire."""

import math
from dataclasses import replace

import pytest

from reportgen.core.case import Timeline
from reportgen.core.smoke.backlayering import height_at_fire
from reportgen.core.smoke.settings import SmokeSettings
from reportgen.core.traffic import Traffic
from reportgen.core.ventilation import DuctFlow, Injector, SpeedControl, Step, Ventilation
from reportgen.language import ENGLISH, Language
from validation.comparison import simulate
from validation.tubes import air, plain_case, standard_fire, tube

LOW = replace(tube().main, height=3.5)


def ventilated(*steps, **changes):
    return plain_case(
        *steps, **{"fire": standard_fire(), "air": air(imposed_velocity=3), **changes}
    )


CASES = {
    "": ventilated(),
    "air-supply-short layering-likely": ventilated(air=air()),
    "layering-likely": ventilated(air=air(), fire=standard_fire("car-8")),
    "backlayering-slope": ventilated(tunnel=tube(slope=-0.05)),
    "backlayering-width": ventilated(tunnel=tube(main=LOW, sections=(LOW,))),
    "fire-beyond-validation": ventilated(fire=standard_fire("tanker-200")),
    "air-beyond-validation": ventilated(air=air(imposed_velocity=16)),
    "coarse-cells": ventilated(smoke=SmokeSettings(cell_size=50)),
    "fans-overridden": ventilated(Step(jet_fans={"fans": 2})),
    "target-speed-not-held": ventilated(Step(control=SpeedControl(8.0, ("fans",))), air=air()),
    "duct-out-of-reach": ventilated(
        Step(extraction={"out": DuctFlow(100.0, within=50.0)}), fire=standard_fire(at=900.0)
    ),
}


@pytest.mark.parametrize("codes", CASES)
def test_findings(codes):
    findings = simulate(CASES[codes]).findings
    assert [finding.code for finding in findings] == codes.split()
    for finding in findings:
        assert Language("fr").say(finding.message) != Language("en").say(finding.message)


def test_an_unbroken_spell_lasts_from_its_start_to_its_end():
    (finding,) = simulate(CASES["layering-likely"]).findings
    span = dict(finding.message.values)
    assert span["lasting"] == pytest.approx(span["end"] - span["start"])


FLOWING = Traffic(20.0, {"car": 0.4})
BACKWARDS = {
    "tunnel": tube(forward_lanes=0, backward_lanes=2),
    "traffic": Traffic(20.0, {}, {"car": 0.4}),
}
TWO_WAY = {"tunnel": tube(backward_lanes=2), "traffic": Traffic(20.0, {"car": 0.4}, {"car": 0.1})}
NOZZLE = Ventilation(injectors=(Injector("nozzle", 900.0, 4.0, math.radians(160)),))


def over_the_queue(*steps, **changes):
    usual = {"air": air(), "traffic": FLOWING, "timeline": Timeline(closure=120, ventilation=120)}
    run = simulate(ventilated(*steps, **usual | changes))
    return [ENGLISH.say(f.message) for f in run.findings if f.code == "smoke-blown-over-queue"]


@pytest.mark.parametrize("model", ["section-mean", "layered"])
@pytest.mark.parametrize(
    ("step", "changes", "cause"),
    [
        (Step(jet_fans={"fans": -8}), {}, "The plan “plan”"),
        (Step(jet_fans={"fans": 8}), BACKWARDS, "The plan “plan”"),
        (Step(control=SpeedControl(-2.0, ("fans",))), {}, "The plan “plan”"),
        (Step(injectors={"nozzle": 100.0}), {"ventilation": NOZZLE}, "The plan “plan”"),
        (Step(jet_fans={"fans": 1}), {"air": air(portal_pressure=-60)}, "The plan “plan”"),
        (Step(), {"tunnel": tube(slope=-0.03), "plan": None}, "No ventilation plan"),
        (Step(), {"air": air(imposed_velocity=-2)}, "No ventilation plan"),
    ],
)
def test_air_that_runs_against_flowing_traffic_whatever_drives_it(model, step, changes, cause):
    (told,) = over_the_queue(step, smoke=SmokeSettings(model), **changes)
    assert cause in told


@pytest.mark.parametrize(
    ("step", "changes"),
    [
        (Step(jet_fans={"fans": 8}), {}),
        (Step(jet_fans={"fans": -8}), BACKWARDS),
        (Step(control=SpeedControl(0.0, ("fans",))), {}),
        (Step(jet_fans={"fans": -8}), TWO_WAY),
        (Step(jet_fans={"fans": -8}), {"traffic": replace(FLOWING, congested=True)}),
        (Step(jet_fans={"fans": -8}), {"traffic": None}),
    ],
)
def test_no_finding_with_the_traffic_or_where_people_stand_on_both_sides(step, changes):
    assert not over_the_queue(step, **changes)


def test_the_backlayer_makes_no_jump_as_the_fire_crosses_a_step_in_the_ceiling():
    low, high = replace(tube().main, end=500.0), replace(tube().main, start=500.0, height=9.5)
    stepped = tube(sections=(low, high))

    def at(x):
        return ventilated(tunnel=stepped, fire=standard_fire(at=x), air=air(imposed_velocity=2))

    # The mean over 20 m on each side: a quarter of the 2.5 m step counts from 10 m before it.
    assert [height_at_fire(at(x)) for x in (400, 490, 500, 600)] == [7, 7.625, 8.25, 9.5]
    before, after = (simulate(at(x)).backlayering.max() for x in (499.9, 500.1))
    assert after == pytest.approx(before, rel=0.01)
