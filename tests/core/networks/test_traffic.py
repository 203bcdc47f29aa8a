"""Hand calculations, at 20 m/s with two lanes in the main tube and one in a ramp."""

import numpy as np
from pytest import approx

from reportgen.core.queue import form_queue
from reportgen.core.streams import streams
from reportgen.core.traffic import Traffic
from tests.core.networks.builders import air_from, network, ramp, run

MERGING = Traffic(20.0, {"car": 0.4}, entering={"on": {"hgv": 0.1}})
PARTING = Traffic(20.0, {"car": 0.4}, leaving={"off": 0.25})
ON, OFF = ramp("on", 500.0), ramp("off", 500.0, (1, 0))


def by_leg(queue):
    return {side.leg: side.vehicles for side in queue.sides}


def test_a_queue_backs_up_into_both_legs_that_feed_it():
    # The main tube brings 0.4·(600/20 + 120) = 60, and the ramp 0.1·(300/20 + 185) = 20. The 100 m
    # past the merge hold 20, of which a fifth came by the ramp.
    case = network([ON], fire=600, traffic=MERGING, closure=120, branch_closure={"on": 185})
    queue = form_queue(case)
    assert by_leg(queue) == {"main": 64, "on": 16}
    assert queue.position[queue.leg == 1].tolist() == list(range(10, 170, 10))
    assert queue.position[queue.leg == 0].min() == 500 - 220
    assert np.bincount(queue.type[queue.leg == 0]).tolist() == [60, 4]


def test_a_ramp_past_the_fire_brings_nobody():
    queue = form_queue(network([ON], fire=400, traffic=MERGING, closure=100))
    assert by_leg(queue) == {"main": 0.4 * (20 + 100)}


def test_traffic_leaves_by_a_ramp_until_the_queue_blocks_it():
    # The 300 m past the ramp hold 60 vehicles, three in four of the first 80. All the others of
    # 0.4·(800/20 + 260) = 120 then stop.
    queue = form_queue(network([OFF], fire=800, traffic=PARTING, closure=260))
    assert (len(queue), queue.diverted, queue.shut_out) == (100, 20, 0)


def test_a_fire_in_an_exit_ramp_stops_the_main_tube_once_the_ramp_is_full():
    # The ramp holds 10, one in four of the first 38; 0.4·(600/20 + 170) = 80 come.
    case = network([OFF], fire_in="off", fire=100, traffic=PARTING, closure=170)
    queue = form_queue(case)
    assert (by_leg(queue), queue.diverted) == ({"off": 10, "main": 42}, 28)


def test_a_fire_in_an_entry_ramp_stops_that_ramp_alone():
    queue = form_queue(network([ON], fire_in="on", fire=50, traffic=MERGING, closure=600))
    assert (by_leg(queue), queue.shut_out) == ({"on": 15}, 61 - 15)


def test_a_jam_fills_every_leg():
    jam = Traffic(0.0, {"car": 0.4}, congested=True)
    queue = form_queue(network([ON, ramp("off", 700.0, (1, 0))], fire=600, traffic=jam))
    assert np.bincount(queue.leg).tolist() == [200, 20, 20]


def test_moving_traffic_pushes_the_air_until_its_last_vehicle_is_out():
    case = network([ON], fire=400, traffic=MERGING, closure=100, branch_closure={"on": 30})
    moving = list(streams(case, form_queue(case), np.array([0.0, 15, 35, 50])))
    driven = {(s.road.leg, *s.road.flows, s.low[0]): (s.high - s.low).tolist() for s in moving}
    assert driven["on", "hgv", 0] == [200, 200, 100, 0]
    assert driven["main", "hgv", 500] == [500, 500, 500, 300]
    assert driven["main", "car", 500] == [500, 300, 0, 0]


def test_smoke_in_a_ramp_stops_its_drivers_and_not_those_of_the_main_tube():
    case = network([ON], fire=900, traffic=MERGING, closure=100, sirens=0)
    air = air_from(case, lambda leg, time, x: {"k": 4.0 * (leg == "on") * (x <= 50) * (time > 20)})
    evacuation = run(case, air)
    blinded = [group for group in evacuation.groups if group.stopped_by_smoke]
    assert (blinded[0].leg, blinded[0].start) == ("on", approx(55))
    in_ramp = sorted(group.start for group in evacuation.groups if group.leg == "on")
    assert np.diff(in_ramp) == approx(10)
    assert sum(group.people for group in evacuation.groups if group.type == "car") == 1.5 * 58
    merged = next(g for g in evacuation.groups if g.type == "hgv" and len(g.drive.x) > 2)
    assert merged.drive.legs == ("on", "on", "main", "main")
    assert merged.drive.x[1:3].tolist() == [0, 500]


def test_a_finding_tells_of_traffic_that_is_taken_to_drive_through_smoke():
    def told(closure):
        case = network([ON], fire=400, traffic=MERGING, closure=closure)
        air = air_from(case, lambda leg, time, x: {"k": 4.0 * (x > 600) * (time > 200)})
        return [dict(f.message.values) for f in run(case, air).findings if "traffic" in f.code]

    assert (told(300), told(100)) == ([{"time": 210, "at": 610}], [])
