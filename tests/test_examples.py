"""The urban example's PDF, opened as its reader would."""

import re

import pikepdf
import pypdfium2
import pytest

import reportgen
from reportgen.document.compose import compose
from reportgen.resources import EXAMPLES
from tests.reports import page_texts
from tools.pages import faults


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    return reportgen.build(EXAMPLES / "urban", tmp_path_factory.mktemp("urban"), jobs=1)


@pytest.fixture(scope="module")
def pages(report):
    return page_texts(report)


@pytest.fixture(scope="module")
def html(report):
    return report.with_suffix(".html").read_text(encoding="utf-8")


def test_the_report_is_whole_and_in_french(pages):
    text = " ".join(pages)
    assert "fictifs" in pages[0]
    for words in ("Description fonctionnelle", "Hypothèses", "Synthèse des scénarios", "GAME"):
        assert words in text
    assert not re.search(r"À rédiger|\{\{|\bNone\b|\bnan\b|temps de retour", text)


def test_every_page_but_the_cover_has_its_number(pages):
    for number, text in enumerate(pages[1:], 2):
        assert f"page {number} / {len(pages)}" in text


def test_the_contents_give_the_page_of_each_heading(pages, html):
    entries = re.findall(r'<p class="level-\d"><a href="#section-([^"]+)">', html)
    contents = " ".join(text for text in pages if "Sommaire" in text)
    titles = dict(re.findall(r'<h[12] id="section-([^"]+)"[^>]*>.*?</span> (.*?)</h', html))
    assert len(entries) > 40
    for number in entries:
        heading = " ".join(f"{number} {titles[number]}".split())
        page = re.search(rf"{re.escape(heading)} (\d+)", contents)
        assert heading in pages[int(page[1]) - 1]


def test_each_scenario_has_its_four_graphs_on_the_page_of_their_caption(report, pages, html):
    document = pypdfium2.PdfDocument(report.read_bytes())
    for name in (f"S{n}-graphs" for n in range(1, 7)):
        label = re.search(rf'id="figure-{name}".*?class="label">(.*?)<', html, re.S)[1]
        (index,) = (i for i, text in enumerate(pages) if f"{label} –" in text)
        images = list(document[index].get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]))
        assert len(images) == len(re.findall(r"Figure \S+ –", pages[index]))
        assert all(image.get_bitmap().to_numpy().std() > 10 for image in images)


def test_the_report_keeps_its_budget_and_no_page_tires_the_reader(report):
    assert list(faults(report, most_pages=75)) == []


def test_a_scenarios_first_page_tells_it(pages):
    for n in range(1, 7):
        (page,) = (text for text in pages if re.search(rf"Scénario S{n} : coupes", text))
        assert re.search(rf"5\.\d Scénario S{n} :", page) and f"S{n} : chronogramme" in page


def test_bookmarks_and_links_lead_to_their_pages(report, pages):
    with pikepdf.open(report) as pdf, pdf.open_outline() as outline:
        for item in outline.root:
            assert " ".join(item.title.split()) in pages[pikepdf.Page(item.destination[0]).index]
        assert len(outline.root) > 12
        assert sum(len(page.Annots) for page in pdf.pages) > 100
    assert report.stat().st_size < 10e6


@pytest.mark.parametrize(
    ("example", "language"), [("urban", "en"), ("mountain", "en"), ("memorial", "fr")]
)
def test_the_examples_are_whole_in_their_other_language(example, language):
    study = reportgen.load(EXAMPLES / example, {"report.language": language})
    assert 'class="to-write"' not in compose(reportgen.analyse(study)).html
