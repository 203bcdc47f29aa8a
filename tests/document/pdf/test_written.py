"""One short report on Letter paper, with all that a consultant can put in a text."""

import shutil
import subprocess

import docx
import pikepdf
import pypdfium2
import pytest
from PIL import Image

import reportgen
from reportgen.document.assets import Assets
from reportgen.document.pdf.layout import Copy, lay_out, load_engine
from reportgen.document.pdf.part import Part
from reportgen.document.prose.shared import Prose
from reportgen.document.prose.text import Text
from reportgen.language import ENGLISH
from tests.reports import page_texts, small_study, write

COLUMNS = range(14)
TEXT = f"""See {{{{ figure:photo }}}}[^a] and [this](https://example.org).

![A photo](../photo.jpg)

![A mast](../mast.png)

![A drawing](../plan.svg)

Table: Wide[^b]

|{"|".join(f"Heading{n}abcdef" for n in COLUMNS)}|
|{"-|" * len(COLUMNS)}
|{"|".join(f"cell{n}" for n in COLUMNS)}|

3. Third
4. Fourth
   - A bullet

[^a]: The first note.
[^b]: The second note.
"""
SVG = """<svg xmlns="http://www.w3.org/2000/svg" width="80mm" height="20mm">
<rect width="90" height="30" fill="red" opacity="0.5"/><text y="50">Plan</text></svg>"""


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    (turned := Image.Exif())[0x0112] = 6  # a landscape photo, stored on its side
    Image.new("CMYK", (600, 1200)).save(folder / "photo.jpg", exif=turned)
    Image.new("RGBA", (400, 4000), "#0000ff80").save(folder / "mast.png", dpi=(72, 72))
    write(folder / "plan.svg", SVG)
    write(folder / "prose" / "tunnel.md", TEXT)
    theme = write(folder / "theme" / "style.css", "@page { size: Letter }").parent
    options = {"formats": ("pdf", "docx"), "chapters": ["tunnel"], "theme": theme, "jobs": 1}
    return reportgen.build(small_study(folder), folder / "out", **options).parent


def elements(node):
    yield node
    kids = node.K if isinstance(node.K, pikepdf.Array) else [node.K]
    for kid in kids:
        if isinstance(kid, pikepdf.Dictionary) and "/S" in kid:
            yield from elements(kid)


def test_footers_lie_on_the_paper_that_the_theme_chose(out):
    cover, *pages = pypdfium2.PdfDocument((out / "report.pdf").read_bytes())
    assert cover.get_size() == (612, 792)
    for number, page in enumerate(pages, 2):
        foot = page.get_textpage().get_text_bounded(0, 25, 612, 50)
        assert f"page {number} / {len(pages) + 1}" in foot


def test_a_text_is_printed_whole_with_its_notes_at_the_foot_of_the_page(out):
    pages = page_texts(out / "report.pdf")
    assert all(f"cell{n}" in " ".join(pages) for n in COLUMNS)
    assert {"3.", "4."} <= set(next(page for page in pages if "Fourth" in page).split())
    for call, note in (("See figure", "1. The first note."), ("Wide", "2. The second note.")):
        (page,) = (page for page in pages if note in page)
        assert call in page


def test_word_has_real_notes_and_images_of_the_size_that_they_have_in_the_pdf(out):
    word = docx.Document(out / "report.docx")
    sizes = [(round(shape.width.mm), round(shape.height.mm)) for shape in word.inline_shapes]
    assert {(170, 85), (20, 200), (80, 20)} <= set(sizes)
    (notes,) = (part for part in word.part.package.parts if part.partname.endswith("footnotes.xml"))
    assert b"The first note." in notes.blob and b"The second note." in notes.blob
    assert ("Image Caption", "Figure 1.1 – A photo") in {
        (p.style.name, " ".join(p.text.split())) for p in word.paragraphs
    }


def test_the_pdf_is_tagged_and_every_figure_has_words(out):
    with pikepdf.open(out / "report.pdf") as pdf:
        tree = list(elements(pdf.Root.StructTreeRoot.K))
        figures = [str(node.Alt) for node in tree if node.S == "/Figure"]
        assert figures[:3] == ["A photo", "A mast", "A drawing"] and all(figures[3:])
        assert len(figures) == (out / "report.html").read_text("utf-8").count("<img")
        assert {"/H1", "/H2", "/TH", "/TD", "/Link", "/Note", "/LBody"} <= {str(n.S) for n in tree}
        index, known = pdf.Root.StructTreeRoot.ParentTree.Nums, {node.objgen for node in tree}
        for page in pdf.pages:
            owners = index[2 * page.StructParents + 1]
            marks = b"".join(stream.read_bytes() for stream in page.Contents).count(b"/MCID")
            assert len(owners) == marks and {owner.objgen for owner in owners} <= known
        assert (pdf.Root.Lang, pdf.open_metadata().pdfa_status) == ("en", "3A")


def test_lists_say_how_they_are_numbered_and_notes_are_indexed(out):
    with pikepdf.open(out / "report.pdf") as pdf:
        tree = list(elements(pdf.Root.StructTreeRoot.K))
        assert [node.A.ListNumbering for node in tree if node.S == "/L"] == ["/Decimal", "/Circle"]
        notes = {str(node.ID): node.objgen for node in tree if node.S == "/Note"}
        index = pikepdf.NameTree(pdf.Root.StructTreeRoot.IDTree)
        assert {name: node.objgen for name, node in index.items()} == notes and len(notes) == 2


def test_each_font_is_embedded_once(out):
    with pikepdf.open(out / "report.pdf") as pdf:
        found = (item for item in pdf.objects if isinstance(item, pikepdf.Dictionary))
        names = [str(item.FontName) for item in found if "/FontFile2" in item]
    assert len(names) == len(set(names)) >= 2


@pytest.mark.skipif(not shutil.which("verapdf"), reason="veraPDF (conda-forge) is not installed")
@pytest.mark.parametrize("standard", ["3a", "ua1"])
def test_verapdf_accepts_it(out, standard):
    command = ["verapdf", "--flavour", standard, "--format", "text", "-v", out / "report.pdf"]
    assert subprocess.run(command, capture_output=True, text=True).stdout.startswith("PASS")


def test_a_fault_in_a_theme_is_told_with_its_line_from_the_cache_too(tmp_path, told):
    write(tmp_path / "theme" / "style.css", "p { color: red }\nh1 { colr: red }")
    results = reportgen.analyse(small_study(tmp_path))
    for _ in range(2):
        reportgen.build(
            results, tmp_path, chapters=["bibliography"], theme=tmp_path / "theme", jobs=1
        )
        assert "style.css:2: Ignored `colr: red" in told.pop()


@pytest.mark.parametrize(
    "text",
    [
        "|a[^n]|\n|-|\n" + "|b|\n" * 70,
        "> - # Title[^n]",
        "Filler.\n\n" * 33 + "Called[^n] twice[^n]^[and " + "long " * 900 + "]",
        "Outer^[inner[^n]]",
    ],
    ids=["header", "nested", "overflowing", "within a note"],
)
def test_no_note_is_lost_wherever_it_is_called(out, tmp_path, text):
    prose = Prose(reportgen.analyse(out.parent), ENGLISH, Assets((tmp_path,)))
    html = Text(write(tmp_path / "a.md", f"{text}\n\n[^n]: The note."), prose).html()
    part = Part.read(lay_out(Copy(f"<section>{html}</section>", "")))
    anchors = {name for sheet in part.sheets for name in sheet.anchors}
    assert anchors == {f"note-front-{n + 1}" for n in range(prose.notes)} and prose.notes
    assert not part.errors + part.warnings


def test_what_leaves_the_page_is_told():
    (warning,) = Part.read(lay_out(Copy(f"<p>{'wide' * 99}</p>", ""))).warnings
    assert warning.startswith("this text runs off the page: 'widewide")


def test_layout_reads_no_file(tmp_path):
    Image.new("RGB", (4, 4)).save(tmp_path / "a.png")
    for address in ((tmp_path / "a.png").as_uri(), "figures/absent.png"):
        (error,) = Part.read(lay_out(Copy(f'<img src="{address}">', ""))).errors
        assert "only its own figures" in error


def test_without_harfbuzz_subset_a_build_works_repeats_and_gives_one_line(
    tmp_path, monkeypatch, told
):
    load_engine()
    monkeypatch.setattr("weasyprint.pdf.fonts.harfbuzz_subset", None)
    results, pdfs = reportgen.analyse(small_study(tmp_path)), []
    for clock in (1e9, 2e9):
        monkeypatch.setattr("fontTools.misc.timeTools.time.time", lambda now=clock: now)
        report = reportgen.build(results, tmp_path, chapters=["bibliography"], jobs=1, cache=False)
        pdfs.append(report.read_bytes())
        assert "install HarfBuzz-Subset" in told.pop()
    assert pdfs[0] == pdfs[1] and "Bibliography" in page_texts(report)[-1]
