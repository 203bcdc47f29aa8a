"""Gives each SVG drawing a PNG, since only recent versions of Word draw an SVG themselves."""

import io
from collections.abc import Mapping
from functools import partial
from importlib.util import find_spec
from typing import Any

from docx.opc.constants import RELATIONSHIP_TYPE
from docx.opc.part import Part as PackagePart
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn

from reportgen.core.errors import Problem, SystemFault
from reportgen.document.compose import Document, warn
from reportgen.document.images import printed_size
from reportgen.document.pdf.binding import bound_alone
from reportgen.document.pdf.layout import Copy, embed_fonts, lay_out
from reportgen.document.pdf.part import Part
from reportgen.figures.style import WIDTH
from reportgen.work.pool import Work

_LONGER_SIDE = 2400  # pixels, which is 300 an inch on the tallest figure
_CSS = "@page { margin: 0 } body { margin: 0 } img { display: block }"
_UNDRAWN = "in the Word file this SVG may be blank, since {}; or save it as PNG"
# Office's extension of a picture, as pandoc writes it.
_VECTOR = """<a:extLst {namespaces}><a:ext uri="{{96DAC541-7B7A-43D3-8B79-37D633B846F1}}">
<asvg:svgBlip xmlns:asvg="http://schemas.microsoft.com/office/drawing/2016/SVG/main"
 r:embed="{link}"/></a:ext></a:extLst>"""


def drawings_as_png(document: Document, work: Work) -> dict[str, bytes]:
    """Return a PNG for each SVG's address. One that cannot be drawn is left out, with a warning."""
    drawings = {name: svg for name, svg in document.assets.items() if name.endswith(".svg")}
    pngs, reason = {}, "it could not be drawn; save it again"
    try:
        if find_spec("pypdfium2"):
            tasks = [partial(as_png, svg) for svg in drawings.values()]
            drawn = zip(drawings, work.run("Drawing for Word", tasks), strict=True)
            pngs = {name: png for name, png in drawn if png}
        else:
            reason = 'pypdfium2 is missing; run pip install ".[docx]" again'
    except SystemFault:
        reason = "Pango could not be loaded; install it as for the PDF"
    undrawn = (document.origins[name] for name in drawings if name not in pngs)
    warn(Problem(_UNDRAWN.format(reason), file) for file in undrawn)
    return pngs


def as_png(svg: bytes) -> bytes:
    """Return the drawing as the PDF prints it, or nothing if WeasyPrint fails on it."""
    import pypdfium2  # type: ignore[import-untyped]

    width, height = (f"{mm:f}mm" for mm in printed_size(svg, WIDTH))
    rules = f"@page {{ size: {width} {height} }} img {{ width: {width}; height: {height} }}"
    copy = Copy('<img src="a.svg">', _CSS, files={"a.svg": svg}, tagged=False, page_rules=rules)
    if (part := Part.read(lay_out(copy))).errors:
        return b""
    fonts = Part.read(embed_fonts(_CSS, part.glyphs))
    with pypdfium2.PdfDocument(bound_alone(part, fonts)) as pdf:
        scale = _LONGER_SIDE / max(pdf[0].get_size())
        picture = pdf[0].render(scale=scale, fill_color=(255, 255, 255, 0)).to_pil()
        picture.save(content := io.BytesIO(), "PNG")
    return content.getvalue()


def add_vectors(word: Any, pngs: Mapping[str, bytes], assets: Mapping[str, bytes]) -> None:
    """Put each drawing's SVG beside its PNG, for the programs that draw it sharp at any size.

    One that embeds pictures keeps only its PNG, in which they are sure to show.
    """
    vectors = {png: assets[name] for name, png in pngs.items() if b"data:" not in assets[name]}
    package = word.part.package
    for picture in word.element.xpath("//a:blip[@r:embed]"):
        if svg := vectors.get(word.part.related_parts[picture.get(qn("r:embed"))].blob):
            name = package.next_partname("/word/media/drawing%d.svg")
            part = PackagePart(name, "image/svg+xml", svg, package)
            link = word.part.relate_to(part, RELATIONSHIP_TYPE.IMAGE)
            picture.append(parse_xml(_VECTOR.format(namespaces=nsdecls("a", "r"), link=link)))
