import random

from reportgen.document.page import Page
from reportgen.document.pdf.floats import Run, arrange
from reportgen.document.pdf.layout import Part, lay_out

CSS = "@page { size: A4; margin: 24mm 20mm 20mm } * { margin: 0 } figure { break-inside: avoid }"


def test_text_moves_up_into_the_gap_before_a_figure():
    # On a page of 253 mm, the figure does not fit after 150 mm, and the 80 mm after it do.
    body = """<section><p id="before" style="height: 150mm"></p>
    <figure id="figure" style="height: 140mm"></figure>
    <p id="after" style="height: 80mm"></p></section>"""
    first, second = Part.read(lay_out(Page("en", "", CSS).around(body), {})).sheets
    assert (list(first.anchors), list(second.anchors)) == (["before", "after"], ["figure"])


def test_a_part_is_tightened_only_if_that_saves_its_last_page():
    def pages(height):
        css = f"{CSS} p {{ height: 250mm }} .tight p {{ height: {height}mm }}"
        body = '<section><p id="text"></p><figure style="height: 10mm"></figure></section>'
        sheets = Part.read(lay_out(Page("en", "", css).around(body), {})).sheets
        _, bottom, _, top = sheets[0].anchors["text"]
        return len(sheets), round((top - bottom) * 25.4 / 72)

    assert (pages(240), pages(248)) == ((1, 240), (2, 250))


def test_every_block_is_kept_and_figures_and_text_each_keep_their_order():
    rng = random.Random(3)
    for _ in range(200):
        kinds = [rng.choice("fsk") for _ in range(rng.randint(0, 30))]
        runs = [Run((i,), rng.uniform(5, 1200), k == "f", k == "s") for i, k in enumerate(kinds)]
        order = arrange(runs, 950)
        for floats in (True, False):
            wanted = [i for i, run in enumerate(runs) if run.floats == floats]
            assert [i for i in order if runs[i].floats == floats] == wanted
