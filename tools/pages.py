"""List the pages of a report that tire a reader: `python -m tools.pages REPORT.pdf [BUDGET]`."""

import re
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pypdfium2

MOST_CLOCKS = 15  # readings on one page; tables and figures give theirs without "T₀"
LEAST_FILLED = 1 / 3
_TOP, _BOTTOM = 24 / 297, 277 / 297  # of the text, as shares of the page's height


def filled(page: pypdfium2.PdfPage) -> float:
    """The share of the text's height down to its last ink."""
    grey = page.render(scale=0.4, grayscale=True).to_numpy()
    body = grey[round(_TOP * len(grey)) : round(_BOTTOM * len(grey))].reshape(-1, grey[0].size)
    return float(np.flatnonzero(body.min(axis=1) < 245).max(initial=0) + 1) / len(body)


def header(page: pypdfium2.PdfPage) -> str:
    return str(page.get_textpage().get_text_bounded(bottom=page.get_height() * (1 - 0.8 * _TOP)))


def faults(report: Path, most_pages: int | None = None) -> Iterator[str]:
    pdf = pypdfium2.PdfDocument(report.read_bytes())
    opening = {mark.get_dest().get_index() for mark in pdf.get_toc() if mark.level == 0}
    if most_pages and len(pdf) > most_pages:
        yield f"{len(pdf)} pages, for a budget of {most_pages}"
    if header(pdf[1]) == header(pdf[2]):
        yield "the summary takes more than one page"
    for index, page in enumerate(pdf):
        clocks = len(re.findall("T₀", page.get_textpage().get_text_range()))
        if clocks > MOST_CLOCKS:
            yield f"page {index + 1}: {clocks} clock readings"
        closes_chapter = index + 1 in opening or index + 1 == len(pdf)
        if not closes_chapter and (share := filled(page)) < LEAST_FILLED - 0.01:
            yield f"page {index + 1}: {share:.0%} full"


if __name__ == "__main__":
    lines = list(faults(Path(sys.argv[1]), *map(int, sys.argv[2:3])))
    print("\n".join(lines) or "No page is too empty or has too many clock readings.")
    sys.exit(bool(lines))
