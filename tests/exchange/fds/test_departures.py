"""A run laid out by one case's deck, read against another case."""

from dataclasses import replace

import numpy as np
import pytest

from reportgen.core.case import Air
from reportgen.core.fire import SourceTerms
from reportgen.core.ventilation import DuctFlow, Step
from reportgen.exchange.fds.placement import Placement
from reportgen.exchange.fds.reader import read_fds
from reportgen.language.language import Language
from tests.exchange.fds.test_deck import DAMPERS, FANS, HOLD, case_of, planned, steady, text_of
from tests.exchange.fds.test_reader import STANDARD, heated
from tests.exchange.fds_runs import Run, mesh

CASE = case_of(slopes=(-0.01, 0.03), area=60.0)
DRAWING = planned(Step(extraction={"smoke": DuctFlow(90, 100)}), DAMPERS, area=60.0)
LEVEL = case_of(area=60.0)


def told(folder, deck, case=CASE, flows=(150.0, 150.0), velocity=None, entries="", **place):
    """The findings on a run from 350 to 650 m in air at 15 °C, by code."""
    times = tuple(np.arange(0, 1801.0, 30))
    run = Run([mesh(x=(350, 650, 6))], times=times, planned=1800, entries=entries)
    heated(lambda *_: 15.0, run)
    if velocity:
        run.add("U-VELOCITY", velocity)
    model = steady(case, flows, case.air.temperature).fields
    found = read_fds(run.write(folder, deck), Placement(**place), case, model=model).findings
    return {f.code: Language("en").say(f.message).replace("\xa0", " ") for f in found}


@pytest.mark.parametrize("case", [CASE, DRAWING])
@pytest.mark.parametrize("flows", [(150.0, 150.0), (-200.0, 100.0), (0.0, 0.0)])
def test_a_run_of_the_scenarios_own_deck_is_in_order(tmp_path, case, flows):
    assert not told(tmp_path, text_of(case, steady(case, flows)), case, flows)


@pytest.mark.parametrize(
    ("case", "code", "words"),
    [
        (replace(CASE, air=Air(263.15)), "fds-ambient", "15 °C, and the scenario at −10 °C"),
        (case_of(slopes=(-0.01, -0.035), area=60.0), "fds-slope", "3.0 % in the FDS run, and −3.5"),
        (replace(CASE, tunnel=replace(CASE.tunnel, altitude=1000)), "fds-altitude", "101 kPa"),
        (
            replace(CASE, fire=replace(CASE.fire, terms=SourceTerms(soot_yield=0.12))),
            "fds-other-source-terms",
            "against 5.0 g and 2.7 g",
        ),
        (
            replace(DRAWING, tunnel=CASE.tunnel),
            "fds-duct-flow",
            "0 m³/s in the FDS run, against 90",
        ),
    ],
)
def test_an_edited_scenario_is_told_with_both_figures(tmp_path, case, code, words):
    found = told(tmp_path, text_of(CASE), case)
    assert list(found) == [code]
    assert words in found[code]


@pytest.mark.parametrize(
    ("flows", "words"),
    [
        ((-150.0, -150.0), "2.5 m/s (imposed at an end), against −2.5"),
        ((150.0, 110.0), "Around 29 min 30 s"),
    ],
)
def test_another_flow_is_told_where_it_is_worst(tmp_path, flows, words):
    assert words in told(tmp_path, text_of(CASE), flows=flows)["fds-air-flow"]


def test_a_deck_rewritten_since_the_run_does_not_vouch_for_it(tmp_path):
    found = told(tmp_path, text_of(LEVEL), LEVEL, velocity=lambda *_: -1, entries="GVEC\n -1 0 -10")
    assert "−1.0 m/s (read 2 m above the road), against 2.5" in found["fds-air-flow"]
    assert "10.0 % in the FDS run" in found["fds-slope"]


@pytest.mark.parametrize(
    "inlet",
    [
        "&SURF ID='IN', VEL=-2.5 /\n&VENT MB='XMIN', SURF_ID='IN' /",
        "&SURF ID='IN', VOLUME_FLOW=150, TAU_V=2 /\n&VENT PBX=650, SURF_ID='IN' /",
        "&SURF ID='IN', MASS_FLUX_TOTAL=-3.06 /\n&VENT XB=350,350,-6,6,0,7, SURF_ID='IN' /",
    ],
)
@pytest.mark.parametrize(("axis", "origin", "flow"), [("x", 0, 150.0), ("-x", 1000, -150.0)])
def test_any_way_of_imposing_the_flow(tmp_path, inlet, axis, origin, flow):
    def against(flow):
        return told(tmp_path, STANDARD + inlet, LEVEL, (flow, flow), axis=axis, origin=origin)

    assert (list(against(flow)), list(against(-flow))) == ([], ["fds-air-flow"])


@pytest.mark.parametrize(("draught", "codes"), [(0.0, []), (1.0, ["fds-air-flow"])])
def test_open_ends_are_judged_by_the_slice_less_the_fires_own_indraught(tmp_path, draught, codes):
    def velocity(t, x, y, z):
        return draught + np.sign(500 - x)

    assert list(told(tmp_path, STANDARD, LEVEL, (0.0, 0.0), velocity)) == codes


def test_a_flow_that_cannot_be_read_is_told(tmp_path):
    inlet = "&SURF ID='IN', VEL=-2.5 /\n&VENT MB='XMIN', SURF_ID='IN', DEVC_ID='ALARM' /"
    assert list(told(tmp_path, STANDARD + inlet, LEVEL)) == ["fds-air-flow-unchecked"]


@pytest.mark.parametrize(
    ("vent", "codes"),
    [
        ("PBX=350, SURF_ID='OPEN'", ["fds-no-fans"]),
        ("XB=400,403,0,1,4,4, SURF_ID='AIR'", ["fds-no-fans"]),
        ("XB=400,400,0,1,3,4, SURF_ID='AIR'", []),
        ("PBX=350, SURF_ID='OPEN', DYNAMIC_PRESSURE=-3", []),
    ],
)
def test_air_held_by_fans_needs_something_to_hold_it_in_the_run(tmp_path, vent, codes):
    deck = f"{STANDARD}&SURF ID='AIR', VEL=1 /\n&VENT {vent} /"
    assert list(told(tmp_path, deck, planned(HOLD, FANS), (0.0, 0.0))) == codes
