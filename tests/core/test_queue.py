"""Expected values are hand calculations with N = q·x/v + q·t, at most lanes·x/10 m."""

from dataclasses import replace

import numpy as np
import pytest

from reportgen.core.queue import form_queue, spread_types
from reportgen.core.traffic import VEHICLE_TYPES, Traffic, Vehicle
from tests.core.evacuation.builders import make_case

MIX = {"car": 0.45, "hgv": 0.05}
PEAK = Traffic(20.0, MIX)


@pytest.mark.parametrize(
    ("fire", "closure", "vehicles"),
    [(800, 180, 20 + 90), (800, 0, 20), (200, 180, 40), (800, None, 160), (9, 180, 0), (0, 180, 0)],
)
def test_vehicles_present_and_entering_up_to_the_room_there_is(fire, closure, vehicles):
    queue = form_queue(make_case(fire=fire, traffic=PEAK, closure=closure))
    assert len(queue) == queue.sides[0].vehicles == vehicles
    assert queue.people.sum() == 1.5 * vehicles


def test_ranks_are_ten_metres_apart_and_fill_in_order():
    queue = form_queue(make_case(fire=800, traffic=PEAK, closure=180))
    assert queue.position[:5].tolist() == [790, 790, 780, 780, 770]
    # The last would have reached the fire at 109.5 / 0.5 s, and stops 550 m short at 20 m/s.
    assert (queue.position[-1], queue.arrival[-1]) == (250, 219 - 27.5)
    assert queue.sides[0].length == 550


def test_two_way_traffic_queues_on_both_sides():
    traffic = Traffic(20.0, {"car": 0.1}, {"car": 0.2})
    queue = form_queue(make_case(fire=400, lanes=(1, 1), traffic=traffic, closure=100))
    assert [side.vehicles for side in queue.sides] == [2 + 10, 6 + 20]
    assert np.array_equal(queue.heading, np.sign(400 - queue.position))
    assert set(queue.lane) == {0}


@pytest.mark.parametrize("lanes", [(2, 0), (1, 1)])
def test_a_jam_fills_every_lane_on_both_sides_from_the_start(lanes):
    queue = form_queue(make_case(fire=200, lanes=lanes, traffic=Traffic(0.0, MIX, congested=True)))
    assert len(queue) == 200
    assert not queue.arrival.any()
    assert (queue.position > 200).sum() == 160


def test_a_listed_bus_takes_one_place_and_others_add_theirs():
    listed = (Vehicle(702, "bus"), Vehicle(800, "hgv", 1), Vehicle(50, "coach"))
    queue = form_queue(make_case(*listed, fire=800, traffic=PEAK, closure=180))
    assert (len(queue), queue.replaced) == (112, 1)
    assert queue.people.sum() == 109 * 1.5 + 65 + 1 + 80
    assert (queue.position == 700).sum() == 1


def test_a_listed_vehicle_replaces_the_emptier_of_a_rank():
    traffic = Traffic(0.0, {"car": 0.1, "bus": 0.1}, congested=True)
    for flows in (traffic.forward, {"bus": 0.11, "car": 0.1}):
        case = make_case(Vehicle(490, "coach"), traffic=replace(traffic, forward=flows))
        queue = form_queue(case)
        assert sorted(queue.people[queue.position == 490]) == [65, 80]


def test_every_stretch_of_the_queue_has_the_traffics_mix():
    types = spread_types({"car": 0.88, "hgv": 0.1, "coach": 0.02}, 500)
    for name, share in (("hgv", 0.1), ("coach", 0.02)):
        so_far = np.cumsum(types == VEHICLE_TYPES.index(name))
        assert np.abs(so_far - share * np.arange(1, 501)).max() < 1


def test_no_flow_is_no_queue():
    assert len(form_queue(make_case(traffic=Traffic(20.0, {"car": 0.0})))) == 0
