"""`reportgen serve` as a consultant uses it. The small study's users are out at 250 s."""

import subprocess
import sys

import pytest
from playwright.sync_api import expect

import reportgen
from tests.reports import STUDY, page_texts, small_study, write

MARKUP = '</title></script><img src=x onerror="document.title=1"><b>&amp;'
expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def served(browser, tmp_path_factory):
    """It starts on a study that cannot be read."""
    folder = tmp_path_factory.mktemp("served")
    reportgen.analyse(reportgen.load(small_study(folder)))  # compiles, if need be
    study = small_study(folder, STUDY.replace("1000 m", "1000"))
    options = ["--no-open", "--port", "0", "--jobs", "1", "--chapters", "scenario"]
    command = [sys.executable, "-m", "reportgen", "serve", study, "--out", folder / "out", *options]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield study, server.stdout.readline().split()[-1]
        finally:
            server.terminate()


def save(page, study, text):
    """Wait until the page is that of this save."""
    panel = page.locator("#live-preview")
    before = panel.get_attribute("data-edition")
    write(study, text)
    expect(panel).not_to_have_attribute("data-edition", before)
    expect(panel).to_have_attribute("data-state", "current")


def top(page, id):
    return page.evaluate("id => document.getElementById(id).getBoundingClientRect().top", id)


def test_edit_error_and_recovery(page, served):
    study, address = served
    asked = []
    page.on("request", lambda request: asked.append(request.url))
    page.goto(address)
    alert, shifts = page.get_by_role("alert"), page.locator("#live-preview .shifts")
    expect(alert).to_contain_text("study.yaml:5: tunnel.length")

    save(page, study, STUDY)
    expect(alert).to_be_hidden()
    graphs, slider = page.locator("#picture-S1-graphs"), page.get_by_role("slider")
    slider.fill("200")
    graphs.scroll_into_view_if_needed()
    expect(page.locator("#picture-S1-graphs[data-drawn]")).to_be_visible()
    place, drawn = top(page, "figure-S1-graphs"), graphs.get_attribute("data-drawn")

    # Sirens 20 s later, under a text that pushes the graphs down the page.
    write(study.parent / "prose/scenarios/S1.md", "A long comment.\n\n" * 20)
    expect(page.get_by_text("A long comment.")).to_have_count(20)
    expect(shifts).to_have_text("No headline result moved with this save.")
    save(page, study, STUDY.replace("60 s", "80 s"))
    expect(shifts).to_have_text("S1 Last one out 4 min 10 s → 4 min 30 s")
    expect(page.locator("#picture-S1-graphs[data-drawn]")).not_to_have_attribute("src", drawn)
    expect(slider).to_have_value("200")
    assert top(page, "figure-S1-graphs") == pytest.approx(place, abs=2)

    write(study, STUDY.replace("sirens", "'<b>sirens'"))
    expect(alert).to_contain_text("study.yaml:15")
    expect(alert).to_contain_text("<b>sirens")
    expect(page.locator("section.scenario").nth(1)).to_contain_text("4 min 30 s")

    save(page, study, STUDY)
    expect(alert).to_be_hidden()
    expect(shifts).to_have_text("S1 Last one out 4 min 30 s → 4 min 10 s")
    assert top(page, "figure-S1-graphs") == pytest.approx(place, abs=2)
    assert all(url.startswith(address) for url in asked)
    assert not (study.parent / "out").exists()


def test_figures_on_the_screen_come_first_and_far_ones_not_at_all(page, served):
    study, address = served
    write(study, STUDY)
    asked = []
    page.on("request", lambda r: "/figures/" in r.url and asked.append(r.url.split("/")[-1]))
    page.set_viewport_size({"width": 1280, "height": 300})
    page.goto(address)
    expect(page.get_by_role("slider")).to_be_visible()
    assert asked == []
    page.evaluate("document.getElementById('picture-S1-graphs').scrollIntoView({block: 'center'})")
    expect(page.locator("#picture-S1-chronogram[data-drawn]")).to_be_attached()
    assert asked[0].startswith("S1-graphs.png")


def test_a_name_full_of_markup_stays_text_and_goes_into_the_pdf(page, served):
    study, address = served
    write(study, STUDY)
    page.goto(address)
    expect(page.get_by_role("slider")).to_be_visible()
    save(page, study, STUDY.replace("Test tube", f"'{MARKUP}'"))
    expect(page.locator(".cover .subject")).to_contain_text("</title></script><img src=x onerror=")
    assert page.locator("img[src=x]").count() == 0

    page.get_by_role("button", name="Make the PDF").click()
    link = page.get_by_role("link", name="Open the PDF")
    expect(link).to_be_visible(timeout=120_000)
    pdf = study.parent / "out/report.pdf"
    assert page.request.get(address + link.get_attribute("href")[1:]).body() == pdf.read_bytes()
    assert "</title></script>" in page_texts(pdf)[0]
