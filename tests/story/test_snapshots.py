"""A scenario at one moment. Expected values are hand calculations in uniform air."""

from dataclasses import replace

import numpy as np
import pytest

from reportgen.story.snapshots import head_counts, snapshot
from tests.evacuation_studies import scenario_in

X = np.array([0.0, 1000.0])
PAIR = ("vehicles: [{at: 440 m, type: car, people: 2}]", "timeline: {sirens: 0 s}")


@pytest.mark.parametrize(
    ("air", "time", "seen", "counts"),
    [
        # They set off at 90 s, at 1 m/s, for the exit at 380 m. 3 kW/m² stops them at 120 s.
        ("20,0,0,0", 60, [(440, "waiting", 0)], {"waiting": 2}),
        ("20,0,0,0", 110, [(420, "walking", -1)], {"walking": 2}),
        ("20,0,0,0", 151, [], {"escaped": 2}),
        ("20,0,0,3", 600, [(410, "incapacitated", 0)], {"incapacitated": 2}),
    ],
)
def test_where_people_are(tmp_path, air, time, seen, counts):
    scenario, _ = scenario_in(tmp_path, *PAIR, air=air)
    shot = snapshot(scenario, time, X)
    assert [(round(g.x), g.state, g.heading) for g in shot.groups] == seen
    assert [(v.x, v.driving) for v in shot.vehicles] == [(440, False)]
    assert head_counts(scenario, [time])[0] == counts
    assert shot.temperature == pytest.approx(293.15) and shot.fans == ()


def test_fans_run_from_the_start_of_their_plan(tmp_path):
    keys = ("ventilation: push", "timeline: {ventilation: 2 min}", "duration: 5 min")
    scenario, _ = scenario_in(tmp_path, *keys, air=None)
    assert [snapshot(scenario, t, X).fans[0].state for t in (110, 130)] == ["idle", "running"]


def test_counts_are_those_of_the_tables(tmp_path):
    # 1.5 users on each side make 2 and 1. The one car that is stopped by 100 s is the second.
    cars = "vehicles: [{at: 490 m, type: car}, {at: 510 m, type: car}]"
    scenario, _ = scenario_in(tmp_path, cars, air="130,0,0,0")
    late, early = scenario.evacuation.groups
    groups = (replace(late, end_time=200.0), early)
    scenario = replace(scenario, evacuation=replace(scenario.evacuation, groups=groups))
    assert head_counts(scenario, [100])[0] == {"incapacitated": 1, "waiting": 2}
