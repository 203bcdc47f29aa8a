"""Each finding appears in its own situation, and none in a well-ventilated fire."""

from dataclasses import replace

import pytest

from reportgen.core.smoke.settings import SmokeSettings
from reportgen.core.ventilation import DuctFlow, SpeedControl, Step
from reportgen.language import Language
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
