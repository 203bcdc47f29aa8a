import io
from dataclasses import replace
from itertools import combinations, pairwise

import numpy as np
import pytest
from matplotlib.colors import to_rgb
from matplotlib.transforms import Bbox
from PIL import Image

from reportgen.analysis.air import ImportedAir
from reportgen.core.evacuation.rules import EvacuationRules
from reportgen.exchange.source import FieldSource
from reportgen.figures.picture import Spare
from reportgen.figures.scenario import Contour, pictures_of, temperature_graph
from reportgen.figures.scenario.bands import GRAPHS
from reportgen.figures.scenario.graphs import telling_graph
from reportgen.figures.scenario.lettering import Lettering
from reportgen.figures.scenario.scene import scene_of
from reportgen.figures.scenario.space_time import LEFT, RIGHT
from reportgen.figures.style import WIDTH, drawn, render
from reportgen.language import ENGLISH, Language
from reportgen.story.places import Places
from reportgen.study.blocks.tunnel import Portals
from reportgen.work.fingerprint import fingerprint
from tests.core.evacuation.builders import grid
from tests.figures.scenario.studies import STUDIES, scenario


def places(result, lang=ENGLISH):
    return Places(result.case, Portals.model_construct(start="Nord", end="Sud"), lang)


def pictures(result, lang=ENGLISH):
    made = pictures_of(result, places(result, lang))
    return {each.name: each.picture if isinstance(each, Spare) else each for each in made}


def always_shown(result, lang=ENGLISH):
    made = pictures_of(result, places(result, lang))
    return {each.name: each for each in made if not isinstance(each, Spare)}


def scene(study):
    return scene_of(scenario(study), places(scenario(study)))


def artists(picture, lang=ENGLISH):
    """The texts, the other artists by id, and the height in mm."""
    with drawn(picture, lang) as figure:
        (lettering,) = figure.findobj(Lettering)
        named = {artist.get_gid(): artist for artist in figure.artists}
        return lettering.items, named, figure.get_figheight() * 25.4


def box_of(shape):
    return Bbox([shape.vertices.min(axis=0), shape.vertices.max(axis=0)])


def words(picture):
    return [item.text.replace("\u00a0", " ") for item in artists(picture)[0]]


def test_names_and_cache_keys():
    made = pictures(scenario("long"))
    shown = list(always_shown(scenario("long")))
    assert shown == ["S-side-views", "S-chronogram", "S-graphs", "S-close-up", "S-air"]
    assert {*(f"S-{graph}" for graph in GRAPHS), "S-long-hesitation-graph"} <= set(made)
    assert all(picture.alt for picture in made.values())
    assert len({fingerprint(picture.draw) for picture in made.values()}) == len(made)


@pytest.mark.parametrize(("study", "code"), [("jam", "en"), *((name, "fr") for name in STUDIES)])
def test_no_text_is_on_another_or_off_the_sheet(study, code):
    lang = Language(code)
    for name, picture in always_shown(scenario(study), lang).items():
        texts, _, height = artists(picture, lang)
        boxes = [(item.text, box_of(item.shape)) for item in texts]
        assert [(a, b) for (a, one), (b, two) in combinations(boxes, 2) if one.overlaps(two)] == []
        outside = [t for t, b in boxes if min(b.x0, b.y0, WIDTH - b.x1, height - b.y1) < 0]
        assert outside == [], name
        assert height < 240  # a page, with the caption


@pytest.mark.parametrize("study", ["jam", "long", "unalerted"])
def test_each_line_has_a_label_that_hides_no_label_and_no_end(study):
    _, named, _ = artists(pictures(scenario(study))["S-temperature"])
    boxes = [shape.get_extents() for shape in named["labels"].get_paths()]
    assert len(boxes) == len(scene(study).lines)
    assert not any(one.overlaps(two) for one, two in combinations(boxes, 2))
    ends = [named[k].get_xydata() for k in ("escaped", "incapacitated", "inside") if k in named]
    assert not any(box.contains(*end) for box in boxes for end in np.concatenate(ends))


def test_the_four_graphs_show_the_same_paths_under_one_legend():
    picture = pictures(scenario("jam"))["S-graphs"]
    copies = np.split(np.concatenate(artists(picture)[1]["main"].get_segments()), 4)
    rises = np.array(picture.time_axis.repeats) * WIDTH
    assert all(np.allclose(c - (0, r), copies[0]) for c, r in zip(copies, rises, strict=True))
    texts = words(picture)
    assert [texts.count(text) for text in ("Wrong way", "← Nord", "Sud", "Time (min)")] == [
        1,
        1,
        1,
        4,
    ]


@pytest.mark.parametrize(
    ("result", "title"),
    [
        (lambda: scenario("nobody"), "Temperature, from section means"),
        (lambda: scenario("layered"), "Temperature at 2 m, with a margin of 1.3"),
        (lambda: with_air(), "Temperature, as imported"),
    ],
)
def test_a_title_says_what_is_shown(result, title):
    assert title in words(pictures(result())["S-temperature"])


def test_wrong_way_paths_are_dashed_and_set_off_towards_the_fire():
    _, named, _ = artists(pictures(scenario("jam"))["S-visibility"])
    assert named["wrong-way"].get_linestyle()[0][1] and not named["main"].get_linestyle()[0][1]
    # All are downstream, on the right of the fire.
    assert all(walk[1, 0] < walk[0, 0] for walk in named["wrong-way"].get_segments())


def test_the_people_on_the_lines_of_a_bus_add_up_to_its_load():
    labels = [line.label for line in scene("jam").lines if line.bus]
    assert len(labels) > 1
    assert sum(int(label.removeprefix("Bus (").removesuffix(")")) for label in labels) == 65


def test_a_long_tunnel_is_framed_on_all_who_are_affected():
    (strip,), until = scene("long").strips, scene("long").until
    assert strip.end - strip.start < 3000
    affected = [group for group in scenario("long").evacuation.groups if group.affected]
    assert affected and all(strip.holds(g.start) and strip.holds(g.end) for g in affected)
    last = max(group.end_time for group in affected)
    assert last < until < 1.3 * last < 7200


def test_side_views_show_the_first_loss_and_a_close_up_shows_its_cause():
    result = scenario("jam")
    first = min((g for g in result.evacuation.groups if g.cause), key=lambda g: g.end_time)
    made = pictures(result)
    views = made["S-side-views"].draw.args[1]
    (view,) = (view for view in views if "first loss" in view.title)
    assert len(views) == 4 and view.legs[0].time == first.end_time
    assert first.end in [g.x for g in view.legs[0].groups if g.state == "incapacitated"]
    close, _, chart, limits, (time, x, _), *_ = made["S-close-up"].draw.args
    assert close.since <= time <= close.until <= close.since + 240 and close.strips[0].holds(x)
    # The ringed group is stopped on reaching the level that stops people at once.
    assert chart.curves[0].values[-1] == pytest.approx(max(limits), rel=0.02)


def test_side_views_of_a_layered_run_show_the_smoke_under_the_ceiling():
    shot = pictures(scenario("layered"))["S-side-views"].draw.args[1][1].legs[0]
    assert shot.extinction[-1].sum() > 3 * shot.extinction[0].sum()


def test_people_never_alerted_wait_until_the_end():
    lines = scene("unalerted").lines
    waiting = [(ln.label, ln.wait.time[-1], ln.walks) for ln in lines if ln.outcome == "inside"]
    assert sorted(waiting) == [("1", 1800, ()), ("Bus (65)", 1800, ())]


def test_an_empty_tube_says_so():
    assert "Nobody stops" in pictures(scenario("nobody"))["S-visibility"].note


def with_air(rules=None, kind="table", end=600.0, **air):
    """The empty 600 m tube, with fields known at its four corners only."""
    result = scenario("nobody")
    case = replace(result.case, evacuation=EvacuationRules(**rules or {}))
    fields, source = grid([0, 1800], [0, 600], **air), FieldSource(kind, (), 0.0, end)
    return replace(result, case=case, air=ImportedAir(fields=fields, source=source))


def band_at(picture, x, time):
    """The rank of the band whose colour the rendered graph has there."""
    image = Image.open(io.BytesIO(render(picture, ENGLISH))).convert("RGB")
    axis = picture.time_axis  # which the replay's cursor relies on
    place = (
        np.interp(x, (0, 600), (axis.left, axis.right)),
        np.interp(time, axis.times, axis.depths),
    )
    pixel = np.array(image.getpixel(tuple(round(share * image.width) for share in place))) / 255
    colours = picture.draw.args[1][0].scale.colours
    return int(np.argmin([np.abs(pixel - to_rgb(colour)).sum() for colour in colours]))


def test_bands_break_where_the_field_crosses_the_thresholds():
    # From 20 °C at 0 m to 140 °C at 600 m: 80 °C at 300 m, and 120 °C at 500 m.
    picture = pictures(with_air(celsius=np.array([20, 140])))["S-temperature"]
    assert [band_at(picture, x, 900) for x in (295, 305, 495, 505)] == [2, 3, 3, 4]


def test_time_runs_upwards_and_visibility_is_c_over_k():
    # C = 2, and K from 0 to 2 /m: 10 m at 180 s, 2 m at 900 s.
    picture = pictures(with_air(k=np.array([[0], [2]])))["S-visibility"]
    assert [band_at(picture, 200, time) for time in (160, 200, 880, 920)] == [1, 2, 2, 3]


def test_a_value_on_a_threshold_is_in_the_band_that_the_method_gives_it():
    made = pictures(with_air(celsius=80, k=1.0))
    assert band_at(made["S-temperature"], 200, 900) == 3  # at or above 80 °C
    assert band_at(made["S-visibility"], 200, 900) == 2  # 2 m is not under 2 m


def test_bands_follow_the_studys_rules():
    changed = with_air({"temperature_level": 323.15, "temperature_time": 300.0}, celsius=55)
    picture = pictures(changed)["S-temperature"]
    assert {"40 to 50 °C", "50 to 120 °C", "stops after 5 min"} <= set(words(picture))
    assert band_at(picture, 200, 900) == 2


@pytest.mark.parametrize("graph", GRAPHS)
def test_bands_darken_steadily_in_greyscale(graph):
    colours = pictures(scenario("nobody"))[f"S-{graph}"].draw.args[1][0].scale.colours
    greys = [np.dot(to_rgb(colour), (0.299, 0.587, 0.114)) for colour in colours]
    assert np.diff(greys).max() < -0.06


def test_a_graph_in_its_first_band_says_so_and_gives_its_peak():
    made = pictures(with_air(celsius=31, ppm=2100, kw=6, k=0.125))
    assert "Stays under 40 °C everywhere: peak of 31 °C" in words(made["S-temperature"])
    assert "Stays under 3,000 ppm everywhere: peak of 2,100 ppm" in words(made["S-co"])
    assert "Never under 10 m: 16 m at worst" in words(made["S-visibility"])
    assert not any("Stays" in text for text in words(made["S-radiation"]))


def test_the_backlayer_is_named_as_a_correlation_on_the_visibility_graph_alone():
    made = pictures(scenario("jam"))
    named = [g for g in GRAPHS if "Backlayering overhead (correlation)" in words(made[f"S-{g}"])]
    assert named == ["visibility"]


def test_the_stretch_of_an_fds_run_is_marked_and_a_missing_velocity_explained():
    made = pictures(with_air(kind="fds", end=160.0))
    assert "Stretch computed by FDS" in words(made["S-co"])
    assert made["S-air"].note == "The imported fields hold no air velocity."


def test_an_outline_is_drawn_and_its_label_stays_text():
    result = with_air(celsius=np.array([20, 140]))
    outline = Contour("$x^2$ zone", result.fields.temperature, 373.15)
    picture = temperature_graph(result, ENGLISH, name="zones", caption="", outlines=[outline])
    assert "$x^2$ zone" in words(picture)
    (line,) = artists(picture)[1]["outline"].get_segments()
    assert line[:, 0] == pytest.approx(LEFT + (RIGHT - LEFT) * 400 / 600, abs=0.01)  # 100 °C


def test_a_sensitivity_is_shown_on_the_graph_of_what_stops_more_people():
    base = scenario("unalerted")
    first, *rest = base.evacuation.groups
    poisoned = (replace(first, outcome="incapacitated", cause="toxic-dose"), *rest)
    variant = replace(base, evacuation=replace(base.evacuation, groups=poisoned))
    assert (telling_graph(base, variant), telling_graph(variant, variant)) == ("co", "visibility")


def test_the_chronogram_gives_the_fire_the_events_and_the_people():
    texts = words(pictures(scenario("long"))["S-chronogram"])
    rows = dict(pairwise(texts))
    assert rows["Growth to 30 MW"] == "0 s to 10 min"
    assert (rows["Closure"], rows["Rescue"]) == ("3 min", "40 min")
    # The nearest vehicle sees 1 MW at 20 s, and its people leave 90 s later.
    assert rows["Set off on foot"].startswith("1 min 50 s to")


def test_the_critical_velocity_is_drawn_on_the_side_of_the_flow():
    _, air = pictures(scenario("long"))["S-air"].draw.args[0]
    velocity, critical = air.curves
    assert velocity.values[-1] == pytest.approx(-2, abs=0.01)
    assert critical.values.min() == pytest.approx(-0.43 * (9.81 * 6) ** 0.5, rel=0.01)
