"""Expected verdicts are read by hand from the wording of each rule."""

import pytest

from reportgen.core.esd.reference_rules import RULES, assess

BY_ID = {rule.id: rule for rule in RULES}
COMPLIANT = {
    "trans-european": True,
    "new": True,
    "urban": True,
    "length": 3001.0,
    "lane-traffic": 2001.0,
    "gradient": 0.03,
    "exit-spacing": 200.0,
    "station-spacing": 150.0,
    "hydrant-spacing": 250.0,
    "ventilation": True,
    "longitudinal": True,
    "two-way-or-congested": False,
    "closure": True,
    "control-centre": True,
    "backup-power": True,
}


def failing(changes):
    verdicts = {rule.id: assess(rule, COMPLIANT | changes).verdict for rule in RULES}
    return {name: v for name, v in verdicts.items() if v not in ("met", "not-applicable")}


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, {}),
        ({"exit-spacing": 201}, {"exits-urban": "departure"}),
        ({"exit-spacing": 400, "urban": False}, {}),
        ({"exit-spacing": 500, "urban": False}, {"exits-rural": "departure"}),
        ({"exit-spacing": 501}, {"exits-urban": "departure", "exits": "departure"}),
        ({"exit-spacing": 501, "lane-traffic": 2000}, {"exits-urban": "departure"}),
        ({"gradient": 0.05}, {"steep-gradient": "to-justify"}),
        ({"gradient": 0.051}, {"steep-gradient": "to-justify", "gradient": "departure"}),
        ({"gradient": 0.051, "new": False}, {"steep-gradient": "to-justify"}),
        ({"station-spacing": 151}, {"stations-new": "departure"}),
        ({"station-spacing": 250, "new": False}, {}),
        ({"station-spacing": 251, "new": False}, {"stations-existing": "departure"}),
        ({"hydrant-spacing": 251}, {"hydrants": "departure"}),
        ({"ventilation": False}, {"mechanical-ventilation": "departure"}),
        ({"ventilation": False, "closure": False, "length": 1000}, {}),
        ({"two-way-or-congested": True}, {"longitudinal-ventilation": "to-justify"}),
        ({"two-way-or-congested": True, "longitudinal": False}, {}),
        ({"closure": False}, {"closure": "departure"}),
        ({"control-centre": False}, {"control-centre": "departure"}),
        ({"control-centre": False, "length": 3000}, {}),
        ({"backup-power": False}, {"backup-power": "departure"}),
        ({"backup-power": False, "length": 500}, {}),
        ({"backup-power": False, "trans-european": False}, {}),
    ],
)
def test_each_rule_at_its_limit(changes, expected):
    assert failing(changes) == expected


@pytest.mark.parametrize("fact", COMPLIANT)
def test_an_unknown_fact_never_passes(fact):
    assert set(failing({fact: None}).values()) == {"unknown"}


def test_an_unknown_verdict_names_what_is_missing():
    assessment = assess(BY_ID["exits"], COMPLIANT | {"new": None, "lane-traffic": None})
    assert assessment.deciding == ("new", "lane-traffic")


def test_a_rule_out_of_scope_needs_no_other_fact():
    assert assess(BY_ID["hydrants"], {"trans-european": False}).verdict == "not-applicable"


def test_rounding_is_no_departure():
    assert failing({"exit-spacing": 600.1 - 400.1, "gradient": 3 * 0.01}) == {}
