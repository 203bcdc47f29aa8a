import base64
import json
import re
import zlib

import numpy as np
import pytest

import reportgen
from reportgen.analysis.scenario import run_scenarios
from reportgen.document.compose import compose
from reportgen.document.replay import recording, web_page
from reportgen.document.replay.recording import LEVELS, opacity, record
from reportgen.language import ENGLISH, Language
from reportgen.story.places import Places
from reportgen.story.snapshots import head_counts, snapshot
from reportgen.study.blocks.tunnel import Portals
from tests.twin_studies import RAMP, twins

DRIFTING = ("scenarios.N.fire.at=260 m", "tunnel.slope=-3 %", "scenarios.N.ventilation=null")


@pytest.fixture(scope="module")
def ramp(tmp_path_factory):
    """Smoke drifts up to a ramp, where vehicles queue."""
    study = twins(tmp_path_factory.mktemp("ramp"), *RAMP, *DRIFTING, "model.smoke=layered")
    return run_scenarios(study)[1]


def recorded(scenario, lang=ENGLISH):
    return record(scenario, Places(scenario.case, Portals(), lang))


def unpacked(packed):
    text, _, air = zlib.decompress(base64.b64decode(packed)).partition(b"\0")
    facts, at = json.loads(text), 0
    for leg in facts["legs"]:
        shape = (2, facts["frames"], leg["rows"], len(leg["x"]))
        changes = np.frombuffer(air, np.uint8, np.prod(shape), at).reshape(shape)
        leg["smoke"], at = changes.cumsum(axis=1, dtype=np.uint8)[0] / LEVELS, at + changes.size
    assert at == len(air)
    return facts


def test_each_leg_has_the_smoke_and_the_people_of_the_still_side_views(ramp):
    facts = unpacked(recorded(ramp))
    assert [leg["joins"] for leg in facts["legs"]] == [None, 200]
    time = ramp.case.duration / 2
    for index, (name, leg) in enumerate(zip(("main", "slip"), facts["legs"], strict=True)):
        still = snapshot(ramp, time, np.array(leg["x"]), name)
        shown = leg["smoke"][facts["frames"] // 2]
        assert shown == pytest.approx(opacity(still.extinction), abs=1 / LEVELS)
        assert shown[-1].mean() > shown[0].mean() > 0  # denser under the ceiling
        places = [
            np.interp(time, times, x)
            for group in facts["groups"]
            for own, times, x in group["track"]
            if own == index and times[0] <= time < times[-1]
        ]
        assert places and places == pytest.approx([group.x for group in still.groups], abs=0.3)


def test_the_head_count_is_right_at_every_step(ramp):
    changes = unpacked(recorded(ramp))["counts"]
    for time in range(0, 481, 5):
        assert [count for at, count in changes if at <= time][-1] == head_counts(ramp, [time])[0]


def test_a_branch_that_nothing_reaches_has_no_strip(tmp_path):
    scenario = run_scenarios(twins(tmp_path, RAMP[0], "scenarios.N.duration=1 min"))[1]
    assert len(unpacked(recorded(scenario))["legs"]) == 1


def test_a_recording_loses_detail_until_it_fits_and_says_so(ramp, monkeypatch):
    whole = unpacked(recorded(ramp))
    monkeypatch.setattr(recording, "LARGEST", 5000)
    packed = recorded(ramp, Language("fr"))
    facts = unpacked(packed)
    assert len(packed) <= 5000
    assert facts["frames"] < whole["frames"] and len(facts["groups"]) < len(whole["groups"])
    assert "Un véhicule sur" in facts["words"]["note"]
    assert facts["counts"] == whole["counts"]


def test_only_the_web_page_has_replays_and_each_weighs_under_300_kb(tmp_path):
    results = reportgen.analyse(twins(tmp_path))
    document = compose(results, ["scenario"])
    page = web_page(document, results)
    assert page.count("</tunnel-replay>") == 2
    assert "replay" not in document.html  # what the PDF and Word are made from
    player = len(re.sub('data-recording="[^"]*"', "", page).encode()) - len(document.html.encode())
    assert player + recording.LARGEST < 300_000
    assert "<script" not in web_page(compose(results, ["tunnel"]), results)
