"""The replay, from a file on disk.

Sirens at 60 s and 90 s of hesitation: the car's users leave x = 400 m at 150 s, at 1 m/s, and are
at the exit, x = 300 m, at 250 s. Smoke stays beyond x = 600 m, from 300 s on.
"""

from urllib.request import url2pathname

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

import reportgen
from tests.reports import STUDY, small_study, write

MARKUP = "</script><img src=x onerror=alert(1)><b>&amp;"
SMOKE = "time [s],x [m],temperature [°C],extinction [1/m],co [ppm],radiation [kW/m²]\n" + "".join(
    f"{time},{x},20,{2 * (time > 300 and x > 600)},0,0\n"
    for time in (0, 300, 310, 1800)
    for x in (0, 600, 610, 1000)
)


@pytest.fixture(scope="module")
def report(browser, tmp_path_factory):
    folder = tmp_path_factory.mktemp("replay")
    text = STUDY.replace("Test tube", f"'{MARKUP}'\n  portals: {{start: '{MARKUP}'}}")
    study = small_study(folder, text.replace("- id: S1", f"- id: S1\n    title: '{MARKUP}'"))
    write(folder / "air.csv", SMOKE)
    reportgen.build(study, folder / "out", formats="html", chapters="scenario", jobs=1)
    return folder / "out/report.html"


@pytest.fixture
def replay(page, report):
    page.context.set_offline(True)
    page.goto(report.as_uri())
    expect(page.get_by_role("slider")).to_be_visible()
    return page.locator("tunnel-replay")


def counts(replay):
    return replay.locator("header b").all_text_contents()[-4:]


def metres(replay, selector):
    tube, box = (replay.locator(f".stage {s}").bounding_box() for s in ("canvas", selector))
    return 1000 * (box["x"] + box["width"] / 2 - tube["x"]) / tube["width"]


def lightness(replay, x):
    read = "(c, x) => c.getContext('2d').getImageData(c.width * x / 1000, 5, 1, 1).data[1]"
    return replay.locator("canvas").evaluate(read, x)


def test_the_slider_moves_people_and_smoke(replay):
    slider = replay.get_by_role("slider")
    assert counts(replay) == ["2", "0", "0", "0"]
    slider.fill("200")
    assert counts(replay) == ["0", "2", "0", "0"]
    assert metres(replay, ".group") == pytest.approx(350, abs=3)
    assert metres(replay, ".vehicle") == pytest.approx(400, abs=3)
    assert metres(replay, ".exit") == pytest.approx(300, abs=3)
    assert lightness(replay, 800) > 240
    slider.fill("400")
    assert counts(replay) == ["0", "0", "2", "0"]
    assert replay.locator(".stage .group").count() == 0
    assert lightness(replay, 550) > 240 > 60 > lightness(replay, 650)


def test_the_cursor_meets_the_sirens_line_on_each_graph(page, replay):
    """The graphs mark the sirens with a dotted line, which the cursor must cover at their time."""
    replay.get_by_role("button", name="Sirens").click()
    figure = page.locator("#figure-S1-graphs")
    box = figure.locator("img").bounding_box()
    lines = [cursor.bounding_box() for cursor in figure.locator(".cursor").all()]
    source = figure.locator("img").evaluate("image => image.src")
    pixels = np.asarray(Image.open(url2pathname(source.removeprefix("file://"))).convert("L"))
    scale = pixels.shape[1] / box["width"]
    assert len(lines) == 4 == replay.locator(".graphs .cursor:visible").count()
    for line in lines:
        row = round((line["y"] + line["height"] / 2 - box["y"]) * scale)
        left = round((line["x"] - box["x"]) * scale)
        ink = (pixels[row - 12 : row + 13, left + 10 : left + 200] < 235).sum(axis=1)
        assert abs(ink.argmax() - 12) <= 3 and ink.max() > 30


def test_keys_play_it_and_tell_a_story(page, replay):
    replay.get_by_role("slider").focus()
    page.keyboard.press("ArrowRight")
    expect(replay.locator(".clock")).to_have_text("T₀ + 0′05″")
    page.keyboard.press("Shift+Tab")
    page.keyboard.press("Enter")
    expect(replay.locator(".clock")).not_to_have_text("T₀ + 0′05″")
    page.keyboard.press("Shift+Tab")
    page.keyboard.press("Space")
    expect(replay.get_by_role("button", name="Play", exact=True)).to_be_visible()
    expect(replay.locator(".story li")).to_have_text(
        [
            "1′00″Alerted by the sound of the sirens.",
            "2′30″Sets off away from the fire.",
            "4′10″Gets out at x = 300 m. Time to spare: not limited.",
        ]
    )


def test_pointing_tells_a_story(replay):
    replay.locator(".stage .group").hover(force=True)
    expect(replay.locator(".story strong")).to_have_text("Group of 1.5 users (1 car at x = 400 m)")


def test_markup_stays_text_and_no_other_script_runs(page, replay, complaints):
    expect(replay.locator(".name")).to_have_text(f"Scenario S1: {MARKUP}")
    expect(replay.locator(".end").first).to_have_text(MARKUP)
    assert page.locator("img[src=x]").count() == 0
    page.evaluate("document.body.append(element = document.createElement('script'))")
    with page.expect_console_message():
        page.evaluate("element.append('document.title = 1')")
    assert page.title() != "1" and "script-src" in complaints.pop()
    page.emulate_media(media="print")
    expect(replay).to_be_hidden()
