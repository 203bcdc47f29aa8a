"""From a composed document and its drawn figures to the PDF's bytes."""

from collections.abc import Mapping, Sequence
from functools import partial

from reportgen.analysis.work import Work
from reportgen.document.compose import Document
from reportgen.document.pdf.binding import bind, page_numbers
from reportgen.document.pdf.layout import Part, lay_out
from reportgen.document.pdf.pictures import blank_like


def write_pdf(
    document: Document,
    pictures: Mapping[str, bytes],
    info: Mapping[str, str],
    attachments: Mapping[str, bytes],
    work: Work,
) -> bytes:
    files = {f"figures/{name}.png": blank_like(png) for name, png in pictures.items()}
    files |= document.assets

    def laid_out(label: str, bodies: Sequence[str]) -> list[Part]:
        pages = [document.page.around(body) for body in bodies]
        tasks = [partial(lay_out, p, {n: f for n, f in files.items() if n in p}) for p in pages]
        # The longest go first, so that no worker is left alone with one at the end.
        order = sorted(range(len(tasks)), key=lambda index: -len(pages[index]))
        done = dict(zip(order, work.run(label, [tasks[index] for index in order]), strict=True))
        return [Part.read(done[index]) for index in range(len(tasks))]

    # The contents take as many pages without their numbers as with them.
    front, draft, *parts = laid_out(
        "Laying out", [document.front, document.contents({}), *document.parts]
    )
    numbers = page_numbers([front, draft, *parts])
    total = sum(len(part.sheets) for part in (front, draft, *parts))
    contents, footers = laid_out(
        "Numbering pages", [document.contents(numbers), document.footer(total)]
    )
    return bind([front, contents, *parts], footers, pictures, info, attachments)
