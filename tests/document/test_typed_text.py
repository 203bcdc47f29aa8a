"""What is typed in a text reaches the page as it was meant, or is named in a remark."""

import io
import random
import re
from html import unescape

import pytest
from PIL import Image

import reportgen
from reportgen.document.assets import Assets
from reportgen.document.compose import compose
from reportgen.document.images import printed_size
from reportgen.document.prose.shared import Prose
from reportgen.document.prose.text import Text
from reportgen.figures.style import render
from reportgen.language import ENGLISH
from reportgen.study.prose import prose_file
from tests.reports import STUDY, small_study, write

SVG = '<svg xmlns="http://www.w3.org/2000/svg" {}>{}</svg>'


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    (folder / "img").mkdir()
    for name in ("plan.png", "vue tête (2).png", "_a.png", "fire-curves.png"):
        Image.new("RGB", (4, 4)).save(folder / "img" / name)
    return reportgen.analyse(small_study(folder))


def typed(results, text):
    prose = Prose(results, ENGLISH, Assets((results.study.folder,)))
    html = Text(write(results.study.folder / "prose" / "a.md", text), prose).html()
    return html.replace("\n", "").replace("\u00a0", " "), prose


@pytest.mark.parametrize(
    ("text", "printed"),
    [
        ("{{ 7*7 }} and 2*3*4 m", "<p>{{ 7*7 }} and 2*3*4 m</p>"),
        ("Q*t*(1-x)*2, 2**3 and 4**2", "<p>Q*t*(1-x)*2, 2**3 and 4**2</p>"),
        ("{{ scenarios.S1.users }}*3*4", "<p>2*3*4</p>"),
        ("*2 cars* and **3**", "<p><em>2 cars</em> and <strong>3</strong></p>"),
        ("{{ scenarios.S1.users} {scenarios.S1.users}} {scenarios.S1.users}", "<p>2 2 2</p>"),
        ("The set {a}, `{{ a.b }}`", "<p>The set {a}, <code>{{ a.b }}</code></p>"),
        ("A\n\n\t{{ scenarios.S1.users }} out", "<p>A</p><p>2 out</p>"),
        ("A <!-- b\n\nc -->d\n<!-- {{ e }} -->\nf", "<p>A df</p>"),
        ("A<!– b –> `<!-- c -->`", "<p>A <code>&lt;!-- c --&gt;</code></p>"),
        ("---\ntitle: x\ntags:\n  - y\n---\nA", "<p>A</p>"),
        ("---\nA rule.\n\n---", "<hr /><p>A rule.</p><hr />"),
        ("So:\n•\ta\n• b\nNext", "<p>So:</p><ul><li>a</li><li>b</li></ul><p>Next</p>"),
        ("\uf0b7\ta\no\tb", "<ul><li>a<ul><li>b</li></ul></li></ul>"),
        ("So:\n– a\n– b", "<p>So:</p><ul><li>a</li><li>b</li></ul>"),
        ("A wrapped\n– aside", "<p>A wrapped– aside</p>"),
        ("a) one\nb) two", "<p>a) one<br />b) two</p>"),
        ("> 50 m", "<p>&gt; 50 m</p>"),
        ("[1]: CETU\n\nSee [1]", "<p>[1]: CETU</p><p>See [1]</p>"),
        ("[x][1]\n\n[1]: https://example.org", '<p><a href="https://example.org">x</a></p>'),
    ],
)
def test_text_is_printed_as_it_was_meant(results, text, printed):
    html, prose = typed(results, text)
    assert (html, prose.problems, prose.remarks) == (printed, [], [])


@pytest.mark.parametrize(
    ("text", "line", "said"),
    [
        ("<!-- a\nb -->\nc\n{{ scenarios.S1.userz}", 4, "did you mean 'users'"),
        ("a\n{{ scenarios.S1.users | round }}", 2, "printed as typed"),
        ("a\n{{ scenarios.S1.users", 2, "printed as typed"),
        ("a\n<!-- never closed", 2, "never closed"),
        ("a\n![x] (plan.png)", 2, "printed as text"),
        ("|a|b|\n|-|-|\n|1|2|\n|3|4|5|", 4, "no column for '5'"),
        ("a\nb[^x]", 2, "has no text"),
        ("a\n\n[^x]: b", 3, "nothing calls it"),
        ("a[^x]\n\n[^x]: b\n[^x]: c", 3, "a later one"),
    ],
)
def test_what_cannot_be_printed_as_meant_is_named_with_its_line(results, text, line, said):
    (remark,) = typed(results, text)[1].remarks
    assert (remark.file, remark.line) == ("prose/a.md", line)
    assert said in remark.message


def test_no_jumble_of_marks_fails_or_lets_markup_through(results):
    rng = random.Random(5)
    pieces = [*"*_[]()!^|>#`{}\\\t•-:", "\n", "\n\n", " ", "a", "2", "<b>", "<!--", "-->", "```"]
    pieces += ["[^a]", "\n[^a]: ", "^[", "\n|a|b|\n|-|-|\n", "\nTable: ", "{{", "}}", "{#n}", "1. "]
    pieces += [
        "![a](../img/plan.png)",
        "![",
        "](x.png)",
        "{{ figure:a }}",
        "{{ scenarios.S1.users }}",
    ]
    for _ in range(600):
        text = "".join(rng.choices(pieces, k=rng.randint(1, 25)))
        assert "<b>" not in typed(results, text)[0], text


def test_a_text_of_comments_alone_is_not_written(results):
    write(results.study.folder / "prose" / "game.md", "<!-- Your judgement. -->\n")
    assert prose_file(results.study, "game", "en") is None


@pytest.mark.parametrize(
    "path", [r"..\img\plan.png", "../img/vue tête (2).png", r"..\img\_a.png", r"../img/\_a.png"]
)
def test_a_path_is_read_as_a_file_manager_gives_it(results, path):
    html, prose = typed(results, f"See ![x]({path}).")
    assert re.fullmatch(r'<p>See <img src="assets/\w+.png" alt="x">.</p>', html)
    assert not prose.problems


def noise(kind):
    image = Image.frombytes("RGB", (64, 64), random.Random(1).randbytes(64 * 64 * 3))
    image.save(content := io.BytesIO(), kind)
    return content.getvalue()


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("cut.jpg", noise("JPEG")[:-900]),
        ("cut.png", noise("PNG")[:-900]),
        ("cut.svg", b"<svg><g>"),
        ("page.svg", b"<html/>"),
        ("linked.svg", SVG.format("", '<image href="plan.png"/>').encode()),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_damaged_image_is_refused_by_its_name(results, name, content):
    (results.study.folder / name).write_bytes(content)
    (problem,) = typed(results, f"a\n![x](../{name})")[1].problems
    assert str(problem).startswith(f"prose/a.md:2: ../{name}: this ")


@pytest.mark.parametrize(
    ("size", "width"),
    [('width="4cm" height="1cm"', 40), ('viewBox="0 0 9 3"', 170), ('viewBox="0 0 1 4"', 50)],
)
def test_a_drawing_is_at_most_170_by_200_mm(size, width):
    assert printed_size(SVG.format(size, "").encode(), 170)[0] == pytest.approx(width)


def test_every_cell_of_any_table_is_printed_beside_its_first_column(results):
    rng = random.Random(2)
    for columns in (1, 2, 5, 14, 40):
        rows = [[f"{r}x{c}" + "0" * rng.randint(0, 30) for c in range(columns)] for r in range(3)]
        lines = [f"|{'|'.join(row)}|" for row in (rows[0], "-" * columns, *rows[1:])]
        html = typed(results, "\n".join(lines))[0]
        printed = [re.findall(r">(\d\w+)<", row) for row in html.split("<tr>")[1:]]
        for index, row in enumerate(rows):
            assert {band[0] for band in printed[index::3]} == {row[0]}
            assert [cell for band in printed[index::3] for cell in band[1:]] == row[1:]


def composed(tmp_path, chapters, study=STUDY, **texts):
    for name in ("plan.png", "fire-curves.png"):
        Image.new("RGB", (4, 4)).save(tmp_path / name)
    for name, text in texts.items():
        write(tmp_path / "prose" / f"{name}.md", text)
    document = compose(reportgen.analyse(small_study(tmp_path, study)), chapters)
    words = unescape(re.sub("<[^>]*>", "", document.front + "".join(document.parts)))
    return document, " ".join(words.split())


def test_own_figures_and_tables_are_numbered_and_referred_to(tmp_path):
    text = """{{ Figure:Plan }}, {{ figure:détail }}, {{ table:counts }}, {{ figure:first }}.

![The *plan*](../plan.png)

![Seen from above](../plan.png "A detail"){#détail}

Table: Counts of {{ scenarios.S1.users }} days {#counts}
|a|
|-|
|1|

|b|
|-|
|2|
Tableau : After"""
    summary = "![In front](../plan.png){#first}"
    document, words = composed(tmp_path, ["synthesis"], synthesis=text, summary=summary)
    assert "Figure 6.1, figure 6.2, table 6.2, figure 1." in words
    assert "Figure 6.1 – The plan Figure 6.2 – A detail Table 6.2 – Counts of 2 days" in words
    assert "Table 6.3 – After" in words
    assert 'alt="Seen from above"' in document.html
    assert not document.remarks


def test_a_name_that_the_program_uses_stays_the_programs(tmp_path):
    text = "![Mine](../fire-curves.png)\n\nSee {{ figure:fire-curves }}."
    document, words = composed(tmp_path, ["assumptions"], assumptions=text)
    number = re.search(r"Figure (\S+) – Heat release", words)[1]
    assert f"See figure {number}." in words
    assert "several figures have this name" in str(*document.remarks)


def test_notes_are_numbered_through_a_chapter(tmp_path):
    texts = {"provisions": "A[^a] B^[Inline.]\n\n[^a]: First.", "operator": "C[^a]\n\n[^a]: Third."}
    document, words = composed(tmp_path, ["conclusion"], **texts)
    assert "A1 B2 First. Inline." in words and "C3 Third." in words
    assert 'href="#note-conclusion-3"' in document.html and '<ol start="3"' in document.html


def test_a_script_that_no_font_has_is_named_once_with_its_line(tmp_path, monkeypatch, recwarn):
    monkeypatch.setattr("matplotlib.font_manager.findSystemFonts", list)
    study = STUDY.replace("  exits:", "  portals: {start: 北口, end: Ωμέγα}\n  exits:")
    document, _ = composed(tmp_path, ["tunnel"], study)
    assert "study.yaml:10: no installed font has '北口'" in str(*document.remarks)
    render(document.pictures[0], ENGLISH)
    assert not [warning for warning in recwarn if "Glyph" in str(warning.message)]


def test_an_installed_font_stands_in_for_a_script(tmp_path, monkeypatch):
    from matplotlib import get_data_path

    study = STUDY.replace("  exits:", "  portals: {start: 𝒜, end: B}\n  exits:")
    drawn = []
    for fonts in ([], [f"{get_data_path()}/fonts/ttf/STIXGeneralItalic.ttf"]):
        monkeypatch.setattr("matplotlib.font_manager.findSystemFonts", fonts.copy)
        document, _ = composed(tmp_path, ["tunnel"], study)
        drawn.append(render(document.pictures[0], ENGLISH))
    assert not document.remarks and '"STIXGeneral"' in document.page.css
    assert drawn[0] != drawn[1]
