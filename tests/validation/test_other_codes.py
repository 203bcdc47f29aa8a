"""Expected values are those of OpenSES and Hobyah. The margins hold the differences seen."""

import pytest

from validation.other_codes import HOBYAH_VELOCITY, OPEN_SES, like, piston_velocity

COLD, *BURNING, STALLED = OPEN_SES


def test_cold_flows_agree():
    assert piston_velocity() == pytest.approx(HOBYAH_VELOCITY, rel=0.005)
    assert like(COLD).velocity == pytest.approx(COLD.velocity, rel=0.005)


@pytest.mark.parametrize("theirs", BURNING, ids=lambda each: f"{each.slope:+.0%} {each.fans}")
def test_fires_are_near_those_of_open_ses(theirs):
    ours = like(theirs)
    assert ours.velocity == pytest.approx(theirs.velocity, rel=0.11)
    assert ours.celsius == pytest.approx(theirs.celsius, abs=20)


def test_both_codes_nearly_stall_against_the_slope():
    assert like(STALLED).velocity == pytest.approx(STALLED.velocity, abs=0.3)
