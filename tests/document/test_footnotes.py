"""Every word of every note reaches the PDF, the HTML and Word once, in the order of reading.

The words of the notes are n1, n2, n3..., typed so that a reader meets them in that order.
"""

import re
import zipfile
from itertools import pairwise

import pikepdf
import pypdfium2
import pytest
from PIL import Image

import reportgen
from reportgen.document.assets import Assets
from reportgen.document.prose.shared import Prose
from reportgen.document.prose.text import Text
from reportgen.language import ENGLISH
from tests.reports import page_texts, small_study, write


def words(first, last):
    return " ".join(f"n{rank}" for rank in range(first, last + 1))


WIDE = "|" + "|".join(f"Heading{n}abcdef" for n in range(14)) + "|\n|" + "-|" * 14
# Each text goes to a chapter of its own, and the chapters come in this order.
TEXTS = {
    "tunnel": """### Title[^title]

Outer[^outer], twice[^twice][^twice], circle[^one], inline^[n9 ^[n10]].

![Caption[^figure] and^[n12]](../plan.png)

|a|
|-|
|Cell[^cell]|

Table: After[^table] and^[n14]

![Described^[n17]](../plan.png "Titled^[n16]")

[^cell]: n15
[^inner]: n3 [^innermost]
[^outer]: n2 [^inner] see[^twice]
[^innermost]: n4
[^twice]: n5

    - n6
[^one]: n7 [^other]
[^other]: n8 [^one][^other]
[^title]: n1
[^figure]: n11
[^table]: n13
""",
    "functions": f"Long[^a] short^[n3001].\n\n![Plan](../plan.png)\n\n[^a]: {words(18, 3000)}",
    "hazards": " ".join(f"Many^[{words(n, n + 299)}]" for n in range(3002, 6002, 300)),
    "assumptions": f"{WIDE}\n|a^[n6002]{'|b' * 12}|c^[n6004]|\n|d^[n6003]{'|e' * 13}|",
    "synthesis": "|Header^[n6005]|\n|-|\n" + "|b|\n" * 70 + "|Last^[n6006]|",
}
WORDS = words(1, 6006).split()
NOTES = 16 + 2 + 10 + 3 + 2


def found(text):
    return re.findall(r"\bn\d+", text)


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    Image.new("RGB", (400, 100), "grey").save(folder / "plan.png")
    for name, text in TEXTS.items():
        write(folder / "prose" / f"{name}.md", text)
    options = {"formats": ("pdf", "docx"), "chapters": list(TEXTS), "jobs": 1}
    return reportgen.build(small_study(folder), folder / "out", **options).parent


def test_the_html_has_every_word_in_order(out):
    body = (out / "report.html").read_text("utf-8").partition("<body>")[2]
    assert found(re.sub("<[^>]*>", " ", body)) == WORDS


def test_the_pdf_has_every_word_in_order(out):
    assert found(" ".join(page_texts(out / "report.pdf"))) == WORDS


def test_word_has_every_word_in_the_order_of_its_calls(out):
    with zipfile.ZipFile(out / "report.docx") as word:
        text, notes = (word.read(f"word/{part}.xml").decode() for part in ("document", "footnotes"))
    by_id = dict(re.findall(r'<w:footnote w:id="(\d+)">(.*?)</w:footnote>', notes, re.S))
    called = [by_id[id] for id in re.findall(r'<w:footnoteReference w:id="(\d+)"', text)]
    assert found(re.sub("<[^>]*>", " ", "".join(called))) == WORDS
    assert len(called) == NOTES and "footnoteReference " not in notes
    assert re.sub("<[^>]*>", "", called[1]).split() == ["n2", "3", "see5"]


def test_no_line_of_a_note_is_printed_over_anything_or_below_the_page(out):
    for page in pypdfium2.PdfDocument((out / "report.pdf").read_bytes()):
        notes, others = [], []
        for item in page.get_objects(max_depth=1, textpage=page.get_textpage()):
            if isinstance(item, pypdfium2.PdfTextObj) and found(item.extract()):
                notes.append(item.get_bounds())
            elif isinstance(item, pypdfium2.PdfTextObj | pypdfium2.PdfImage):
                others.append(item.get_bounds())
        for note in notes:
            assert note[1] > 20 / 25.4 * 72 - 1  # the bottom margin, in points
            assert not [box for box in others if overlap(note, box)]


def overlap(one, other):
    shared = (min(one[n + 2], other[n + 2]) - max(one[n], other[n]) for n in (0, 1))
    return all(points > 1 for points in shared)


def test_notes_that_fit_are_at_the_foot_of_a_page(out):
    """Only a footnote has an identifier in the PDF: one under its text is an item of a list."""
    with pikepdf.open(out / "report.pdf") as pdf:
        index = pikepdf.NameTree(pdf.Root.StructTreeRoot.IDTree)
        counts = {"tunnel": 16, "hazards": 10, "assumptions": 3}
        assert {f"note-{c}-{n + 1}" for c in counts for n in range(counts[c])} <= set(index.keys())


def test_calls_are_numbered_as_they_are_read(out):
    page = next(page for page in page_texts(out / "report.pdf") if "Outer" in page)
    assert "Title1 Outer2, twice5,5, circle6, inline8." in re.sub("\u2060| (?=[\\d,.])", "", page)


@pytest.fixture
def prose(out, tmp_path):
    return Prose(reportgen.analyse(out.parent), ENGLISH, Assets((tmp_path,)))


def test_a_note_that_only_an_unprinted_note_calls_is_named(prose, tmp_path):
    text = "Text.\n\n[^a]: One[^b].\n[^b]: Two[^a]."
    assert Text(write(tmp_path / "a.md", text), prose).html() == "<p>Text.</p>\n"
    assert [(remark.line, remark.key) for remark in prose.remarks] == [(3, "[^a]"), (4, "[^b]")]


def test_a_chain_of_notes_may_be_of_any_length(prose, tmp_path):
    notes = (f"[^{one}]: n{one} [^{other}]" for one, other in pairwise([*range(1, 1101), 1]))
    html = Text(write(tmp_path / "a.md", "Start[^1]\n\n" + "\n".join(notes)), prose).html()
    assert found(html) == WORDS[:1100]
