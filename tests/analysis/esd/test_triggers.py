"""The tube is 1 km long, so 1,000 vehicles a day drive 365,250 veh·km a year."""

import math

import pytest

from tests.esd_studies import analysed

E1 = "hazards.triggers.E1"


def record(events):
    # 10 years of 1,000 vehicles a day: 0.036525e8 veh·km.
    return f"{E1}.record={{events: {events}, period: 10 years, daily_traffic: 1000 veh/day}}"


@pytest.mark.parametrize(
    ("overrides", "source", "per_year", "frequency_class"),
    [
        ((), "national", 3 * 0.0036525, "C"),
        ((f"{E1}.share=50 %",), "national", 1.5 * 0.0036525, "D"),
        ((f"{E1}.national=car-fire",), "national", 2 * 0.0328725, "C"),
        ((f"{E1}.national=accident",), "national", 41 * 0.036525, "A"),
        ((f"{E1}.vehicles=[car, hgv, hgv]",), "national", 3 * 0.036525, "B"),
        (("hazards.national_rates.hgv_fire=6",), "national", 6 * 0.0036525, "C"),
        ((record(9),), "national", 3 * 0.0036525, "C"),
        ((record(10),), "local", 1.0, "A"),
        ((f"{E1}.national=null", f"{E1}.rate=1 /1e8 veh.km"), "given", 0.036525, "C"),
        ((f"{E1}.national=null", f"{E1}.frequency=2e-5 /year"), "frequency", 2e-5, "F"),
    ],
)
def test_frequencies_by_hand(tmp_path, overrides, source, per_year, frequency_class):
    (trigger,) = analysed(tmp_path, *overrides).data["triggers"]
    assert trigger["per_year"] == pytest.approx(per_year)
    assert (trigger["source"], trigger["frequency_class"]) == (source, frequency_class)


def test_no_event_and_no_national_rate_is_not_a_rate_of_zero(tmp_path):
    esd = analysed(tmp_path, record(0), f"{E1}.national=null", f"{E1}.vehicles=[hgv]").esd
    assert esd.triggers[0].per_year == pytest.approx(-math.log(0.025) / 10)
    assert [finding.code for finding in esd.findings] == ["short-record"]


def test_a_short_record_far_above_the_national_rate_is_pointed_out(tmp_path):
    # The national rate expects 0.11 events; the interval starts at 0.025 for one, 0.24 for two.
    assert not analysed(tmp_path, record(1)).esd.findings
    assert [f.code for f in analysed(tmp_path, record(2)).esd.findings] == ["record-above-national"]


def test_only_the_rates_used_are_listed(tmp_path):
    keys = [r.key for r in analysed(tmp_path).esd.records if "national_rates" in r.key]
    assert keys == ["hazards.national_rates.hgv_fire"]
