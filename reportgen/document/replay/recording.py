"""All that the browser needs to replay one scenario, as compressed JSON followed by its air."""

import base64
import json
import math
import zlib
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.case import Case
from reportgen.core.chainage import Chainage
from reportgen.core.constants import ZERO_CELSIUS, Array
from reportgen.core.evacuation.results import Group, Path
from reportgen.core.layers import HEAD_HEIGHT
from reportgen.core.tunnel import MAIN
from reportgen.document.replay import wording
from reportgen.figures.scenario.scene import timeline
from reportgen.language import Language
from reportgen.story import replay
from reportgen.story.places import Places
from reportgen.work.reuse import reused

LARGEST = 240_000  # characters, which leaves room for the player under 300 kB a scenario
STEP = 5.0  # s, of the slider and of the head count
LEVELS = 64  # of smoke, and of heat
_FRAMES, _COLUMNS = 180, 200  # at the finest
_MOST_TRIES = 20
_DEPTH = 2.5  # m of smoke that the picture looks through
_GLOW = (60.0, 300.0)  # °C at which the gas begins to be tinted, and is fully so


@reused
def record(scenario: ScenarioResult, places: Places) -> str:
    """In base 64. Until it fits, the heavier of the air and the people loses detail."""
    coarseness, one_in = 1.0, 1
    for _ in range(_MOST_TRIES):
        facts, air = _recorded(scenario, places, coarseness, one_in)
        text = json.dumps(facts, ensure_ascii=False, separators=(",", ":")).encode() + b"\0"
        packed = base64.b64encode(zlib.compress(text + air, 4)).decode()
        if len(packed) <= LARGEST:
            break
        if len(zlib.compress(text, 4)) > len(zlib.compress(air, 4)):
            one_in *= 2
        else:
            coarseness *= 1.4
    return packed


def opacity(extinction: ArrayLike) -> Array:
    return np.asarray(-np.expm1(-_DEPTH * np.maximum(extinction, 0)))


def _recorded(
    scenario: ScenarioResult, places: Places, coarseness: float, one_in: int
) -> tuple[dict[str, Any], bytes]:
    case, people, smoke = scenario.case, scenario.evacuation, scenario.smoke
    lang = places.lang
    times = np.linspace(0, case.duration, 1 + math.ceil(_FRAMES / coarseness))
    names = replay.legs_reached(scenario)
    legs = [_leg(scenario, name, times, math.ceil(_COLUMNS / coarseness)) for name in names]
    vehicles = list({group.vehicle: group for group in people.groups}.values())[::one_in]
    drawn = {group.vehicle for group in vehicles}
    rules = case.evacuation
    sights = (rules.sight_limit, rules.clear_visibility, rules.no_visibility)
    modelled = smoke is not None and scenario.source.kind == "model"
    facts = {
        "words": wording.words(scenario, one_in, _GLOW[0], lang),
        "duration": case.duration,
        "step": STEP,
        "frames": len(times),
        "levels": LEVELS,
        "head": HEAD_HEIGHT,
        "spacing": rules.spacing,
        "fire": {"leg": names.index(case.fire.leg), "x": case.fire.at},
        "power": _short(case.fire.curve.power(times) / 1e6),
        "velocity": _short(np.interp(times, smoke.fields.time, smoke.fire_velocity))
        if smoke and modelled
        else None,
        "events": [event for event in timeline(scenario, lang) if event[0] <= case.duration],
        "counts": list(replay.count_changes(scenario, STEP).items()),
        "shades": [
            [
                lang.tr("{d:n} m", d=sight),
                round(float(opacity(people.visibility_factor / sight)), 2),
            ]
            for sight in sights
            if sight > 0
        ],
        "legs": [
            leg | wording.leg_names(places, name) | _ticks(leg["length"], name, lang)
            for name, (leg, _) in zip(names, legs, strict=True)
        ],
        "vehicles": [_vehicle(group, case, names) for group in vehicles],
        "groups": [_group(g, names, lang) for g in people.groups if g.vehicle in drawn],
    }
    return facts, b"".join(air for _, air in legs)


def _leg(
    scenario: ScenarioResult, name: str, times: Array, columns: int
) -> tuple[dict[str, Any], bytes]:
    """The air is smoke, then heat, each (time, height, x) and as its change since the last time."""
    tunnel = scenario.case.tunnel
    tube, air = tunnel.leg(name), next((a for a in scenario.air.legs if a.name == name), None)
    x, levels = np.array([0.0, tube.length]), np.zeros((2, len(times), 1, 2))
    if air is not None:  # an import may cover the main tube alone
        x = _columns(air.fields.x, columns)
        smoke, heat = replay.side_views(air, times, x)
        glow = np.clip((heat - ZERO_CELSIUS - _GLOW[0]) / (_GLOW[1] - _GLOW[0]), 0, 1)
        levels = np.rint(LEVELS * np.stack([opacity(smoke), np.sqrt(glow)]))
    changes = np.diff(levels.astype(np.uint8), axis=1, prepend=np.uint8(0))
    facts = {
        "length": tube.length,
        "joins": next((branch.at for branch in tunnel.branches if branch.name == name), None),
        "sections": [[each.start, each.end, each.height] for each in tube.sections],
        "exits": tube.exits,
        "x": _short(x),
        "rows": levels.shape[2],
        "plant": [
            [seen.time, [[fans.x, fans.state] for fans in seen.fans], seen.extraction]
            for seen in (replay.plant_changes(scenario, name) if air else ())
        ],
    }
    return facts, changes.tobytes()


def _columns(x: Array, most: int) -> Array:
    """The source's own points, which are closest where it has most to show."""
    return x.take(np.unique(np.linspace(0, len(x) - 1, max(most, 2)).round().astype(np.int64)))


def _ticks(length: float, leg: str, lang: Language) -> dict[str, Any]:
    """Each with its number of steps from zero, so that the page can keep one in two, or in five."""
    scale = (leg == MAIN and lang.chainage) or Chainage()
    step = 50 if length <= 5000 else 100
    low, high = sorted((scale.at(0), scale.at(length)))
    ranks = range(math.ceil(low / step), math.floor(high / step) + 1)
    places = {rank: scale.x_of(rank * step) for rank in ranks}
    spec = "position" if leg == MAIN else "n"
    return {"step": step, "ticks": [[x, lang.number(x, spec), rank] for rank, x in places.items()]}


def _vehicle(group: Group, case: Case, legs: list[str]) -> dict[str, Any]:
    """One that never drives faces the traffic's way or, in a two-way tube, the fire."""
    tube, (fire, _) = case.tunnel.leg(group.leg), case.fire_seen_from(group.leg)
    forward = tube.forward_lanes and (not tube.backward_lanes or group.start < fire)
    return {
        "id": group.vehicle,
        "type": group.type,
        "facing": 1 if forward else -1,
        "track": _track(group.drive, legs),
    }


def _group(group: Group, legs: list[str], lang: Language) -> dict[str, Any]:
    return {
        "vehicle": group.vehicle,
        "people": round(group.people, 2),
        "arrives": _late(group.arrives),
        "moves": None if group.moves is None else _late(group.moves),
        "ends": _late(group.end_time),
        "outcome": group.outcome,
        "track": _track(group.path, legs),
        "title": wording.title(group, lang),
        "story": [[_late(time), text] for time, text in wording.story(group, lang)],
    }


def _track(path: Path, legs: list[str]) -> list[Any]:
    return [[legs.index(leg), _short(time), _short(x)] for leg, time, x in replay.stretches(path)]


def _late(time: float) -> float:
    """Rounded up, so that at each step of the slider the picture agrees with the head count."""
    return math.ceil(time * 10) / 10


def _short(values: Array) -> list[float]:
    return list(np.round(values, 1).tolist())
