"""Blocks of known heights, on a page with 250 mm of room."""

import contextlib
import random

import pypdfium2
import pytest

from reportgen.document.pdf.layout import Copy, lay_out, load_engine
from reportgen.document.pdf.part import Part

CSS = """@page { size: 210mm 290mm; margin: 20mm } body, p, figure, h2 { margin: 0 }
p, h2 { break-inside: avoid } h2 { break-after: avoid } .spaced { margin-bottom: 5mm }
figure { break-inside: avoid } img { display: block; width: 100% }"""
TAGS = {"p": "p", "h": "h2", "s": 'p class="spaced"', "n": 'p style="break-before: page"'}


def laid(blocks, closes_chapter=True):
    """Each page's blocks by their rank, and the mm filled, from such as "p150 f140"."""
    body, sizes = "", {}
    for rank, block in enumerate(blocks.split()):
        kind, height = block[0], int(block[1:])
        if kind == "f":
            sizes[f"{rank}.png"] = (170, height)
            body += f'<figure id="{rank}"><img src="{rank}.png"></figure>'
        else:
            inside = f'<span style="display: block; height: {height}mm"></span>'
            body += f'<{TAGS[kind]} id="{rank}">{inside}</{TAGS[kind].split()[0]}>'
    copy = Copy(f"<section>{body}</section>", CSS, pictures=sizes, closes_chapter=closes_chapter)
    sheets = Part.read(lay_out(copy)).sheets
    return [[int(n) for n in s.anchors] for s in sheets], [round(250 * s.filled) for s in sheets]


@pytest.mark.parametrize(
    ("blocks", "pages", "filled"),
    [
        ("p150 f140 p80", [[0, 2], [1]], [230, 140]),  # text fills the gap
        ("p150 f105 p100", [[0, 1], [2]], [250, 100]),  # the figure shrinks by 5 %
        ("p150 f140 n100", [[0], [1], [2]], [150, 140, 100]),  # but not across a forced break
        ("p150 f140 h10 p80", [[0], [1, 2, 3]], [150, 230]),  # nor into the next section
        ("p150 h10 f140 p80", [[0, 1, 3], [2]], [240, 140]),  # and a heading keeps its text
        ("f400", [[0]], [250]),
        ("f200 p65", [[0, 1]], [245]),  # a last page is saved by 10 % of the figure
        ("s55 s55 s55 s55 p15", [[0, 1, 2, 3, 4]], [247]),  # or by 40 % of the spacing
        ("p80 p80 p80 p20", [[0, 1, 2], [3]], [240, 20]),  # a chapter may end on little
    ],
)
def test_pages_are_filled(blocks, pages, filled):
    assert laid(blocks) == (pages, filled)


def test_within_a_chapter_a_short_page_takes_from_those_before():
    assert laid("p80 p80 p80 p20", False) == ([[0, 1], [2, 3]], [160, 100])


def test_a_page_that_needs_no_mending_is_made_once(monkeypatch):
    laid("p1")
    from weasyprint.layout import page

    assert load_engine()
    made, make = [], page.make_page
    monkeypatch.setattr(page, "make_page", lambda *args: made.append(1) or make(*args))
    assert len(laid("p150 f140 p80 p100 f200 p40")[0]) == len(made) == 3


def test_no_block_is_lost_no_page_overflows_and_figures_and_text_keep_their_order():
    rng = random.Random(3)
    for _ in range(25):
        kinds = [rng.choice("ffpps") for _ in range(rng.randint(1, 14))]
        blocks = " ".join(f"{k}{rng.randint(5, 160 if k == 'f' else 50)}" for k in kinds)
        pages, filled = laid(blocks, False)
        order = [rank for page in pages for rank in page]
        for figures in (True, False):
            wanted = [rank for rank, kind in enumerate(kinds) if (kind == "f") == figures]
            assert [rank for rank in order if rank in wanted] == wanted, blocks
        assert max(filled) <= 250, blocks
        assert len(pages) == 1 or min(filled) >= 83, blocks


def test_no_line_ends_within_a_unit():
    body = "".join(
        f'<p style="width: {mm}mm">The air flows at 3\u00a0m/s</p>' for mm in range(20, 60)
    )
    pages = pypdfium2.PdfDocument(Part.read(lay_out(Copy(body, ""))).pdf)
    assert "".join(page.get_textpage().get_text_range() for page in pages).count("m/s") == 40


def test_shortcuts_change_no_byte(monkeypatch):
    """WeasyPrint without them gives the expected value."""
    css = """body { font-size: 14pt; color: teal; text-decoration: underline; direction: rtl }
    p { margin-inline-start: 20%; padding-block: 3mm; width: calc(50% + 2em); border: solid }
    td { --gap: 2mm; padding: var(--gap); font-size: 80% } b { float: left; min-width: 20% }"""
    body = f"<p>{'Some words <b>and</b> more. ' * 9}</p><table><tr><td>a b<td>c</table>"
    quick = lay_out(Copy(body, css))
    monkeypatch.setattr(load_engine(), "shortcuts", contextlib.nullcontext)
    assert lay_out(Copy(body, css)) == quick


def with_notes(body, *heights):
    """Return the laid-out part of `body`, whose `{}` call notes of these heights in mm."""
    ranks = range(len(heights))
    calls = (f'<a class="call" href="#note-{rank}">1</a>' for rank in ranks)
    notes = "".join(f'<li id="note-{n}" style="height: {heights[n]}mm">Note</li>' for n in ranks)
    html = f'{body.format(*calls)}<aside class="footnotes"><ol>{notes}</ol></aside>'
    sizes = {"tall.png": (170, 200), "low.png": (170, 20)}
    return Part.read(lay_out(Copy(f"<section>{html}</section>", CSS, pictures=sizes)))


def test_a_figure_that_calls_a_note_does_not_pass_one_that_waits():
    body = """<p style="height: 150mm"></p><figure id="first"><img src="tall.png"></figure>
    <figure id="second"><img src="low.png"><figcaption>{}</figcaption></figure>"""
    anchors = [name for sheet in with_notes(body, 5).sheets for name in sheet.anchors]
    assert anchors == ["first", "second", "note-0"]


def test_a_note_that_waits_for_the_next_page_is_not_printed_over_its_figure():
    body = '<p style="padding-top: 200mm">{}</p><figure><img src="tall.png"></figure>'
    assert max(sheet.filled for sheet in with_notes(body, 120).sheets) <= 1
