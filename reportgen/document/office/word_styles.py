"""Gives pandoc's Word file the report's page, styles, table rules and live contents."""

import io
import math
import re
from collections.abc import Mapping, Sequence
from typing import Any

from docx.enum.text import WD_TAB_ALIGNMENT
from docx.oxml import OxmlElement, parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Pt, RGBColor

from reportgen.document.compose import Document
from reportgen.figures.style import WIDTH

_CELL_MARGIN, _LETTER = 1.0, 1.65  # mm; a letter of 9 points
_TABLE_TYPE, _SMALLEST_TYPE = 9, 7  # points
_PANDOC_WIDTH = 420 * 25.4 / 72  # mm
_FONT = "Calibri"  # Word would not find the report's own font
_W = nsdecls("w")
# Size in points, space before and after, and whether in the accent colour.
_STYLES = {
    "Normal": (10, 0, 0, False),
    "Body Text": (10, 0, 6, False),
    "First Paragraph": (10, 0, 6, False),
    "Compact": (_TABLE_TYPE, 1.5, 1.5, False),
    "Title": (28, 12, 12, True),
    "Subtitle": (15, 40, 20, False),
    "Heading 1": (20, 0, 14, True),
    "Heading 2": (13.5, 16, 6, True),
    "Heading 3": (11, 12, 4, True),
    "Heading 4": (10, 8, 3, True),
    "Table Caption": (9, 10, 3, False),
    "Captioned Figure": (10, 8, 0, False),
    "Image Caption": (9, 3, 10, False),
    "Note": (8.5, 3, 6, False),
    "Footnote Text": (8.5, 0, 2, False),
    "Notice": (9.5, 6, 6, False),
    "Formula": (10, 3, 3, False),
    "toc 1": (10, 6, 0, True),
    "toc 2": (9.5, 0, 0, False),
}


def dress(word: Any, document: Document, info: Mapping[str, str], logo: bytes) -> None:
    """Change pandoc's file to the report's look. `logo` is a PNG, a JPEG or nothing."""
    accent, tint = (_colour(document.page.css, name) for name in ("accent", "tint"))
    _set_styles(word, accent, tint)
    _set_page(word.sections[0], document.footer_text)
    for table in word.tables:
        _set_table(table, tint)
    for shape in word.inline_shapes:
        _widen(shape)
    _open_pages(word, document.parts)
    _make_contents_live(word)
    if logo:
        first = word.paragraphs[0].insert_paragraph_before()
        first.add_run().add_picture(io.BytesIO(logo), height=Mm(18))
    properties = word.core_properties
    properties.title, properties.author = info["Title"][:255], info.get("Author", "")[:255]
    properties.keywords = info["Keywords"]


def _colour(css: str, name: str) -> str:
    """The last value that the style sheets give to a colour."""
    return str(re.findall(rf"--{name}:\s*#([0-9a-fA-F]{{6}})", css)[-1])


def _set_styles(word: Any, accent: str, tint: str) -> None:
    styles = {style.name.lower(): style for style in word.styles}
    for name, (size, before, after, strong) in _STYLES.items():
        if (style := styles.get(name.lower())) is None:
            continue
        properties = style.element.get_or_add_rPr()
        properties._remove_rFonts()  # its theme font would win over ours
        style.font.name, style.font.size, style.font.italic = _FONT, Pt(size), False
        style.font.bold = strong or None
        if strong:
            properties._remove_color()
            style.font.color.rgb = RGBColor.from_string(accent)
        style.paragraph_format.space_before, style.paragraph_format.space_after = (
            Pt(before),
            Pt(after),
        )
        if name in ("Notice", "Formula"):
            _shade(
                style.element.get_or_add_pPr(), "FDF1E7" if name == "Notice" else tint, first=True
            )
    styles["heading 1"].paragraph_format.page_break_before = True


def _shade(properties: Any, colour: str, first: bool) -> None:
    shading = parse_xml(f'<w:shd {_W} w:val="clear" w:color="auto" w:fill="{colour}"/>')
    properties.insert(0 if first else len(properties), shading)


def _set_page(section: Any, name: str) -> None:
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin = section.right_margin = Mm((210 - WIDTH) / 2)
    section.top_margin = section.bottom_margin = Mm(22)
    section.header_distance = section.footer_distance = Mm(10)
    section.gutter = Mm(0)
    section.different_first_page_header_footer = True
    footer = section.footer.paragraphs[0]
    footer.paragraph_format.tab_stops.add_tab_stop(Mm(WIDTH), WD_TAB_ALIGNMENT.RIGHT)
    for text, field in ((f"{name}\tpage ", "PAGE"), (" / ", "NUMPAGES")):
        footer.add_run(text)
        footer._p.extend([*_field_start(field), _field_mark("end")])
    for run in footer.runs:
        run.font.size = Pt(8)


def _set_table(table: Any, tint: str) -> None:
    properties = table._tbl.tblPr
    width = properties.find(qn("w:tblW"))
    width.set(qn("w:type"), "pct")
    width.set(qn("w:w"), "5000")
    rules = "".join(
        f'<w:{side} w:val="single" w:sz="4" w:color="C9D0D8"/>' for side in ("bottom", "insideH")
    )
    margins = "".join(
        f'<w:{side} w:w="{Mm(_CELL_MARGIN).twips}" w:type="dxa"/>' for side in ("left", "right")
    )
    width.addnext(parse_xml(f"<w:tblBorders {_W}>{rules}</w:tblBorders>"))
    look = "w:tblLook", "w:tblCaption"
    properties.insert_element_before(
        parse_xml(f"<w:tblCellMar {_W}>{margins}</w:tblCellMar>"), *look
    )
    _share_width(table)
    for row in table.rows:
        row._tr.get_or_add_trPr().append(OxmlElement("w:cantSplit"))
    if table._tbl.xpath("./w:tr[1]/w:trPr/w:tblHeader"):
        for cell in table.rows[0].cells:
            _shade(cell._tc.get_or_add_tcPr(), tint, first=False)
            for run in (run for paragraph in cell.paragraphs for run in paragraph.runs):
                run.bold = True


def _share_width(table: Any) -> None:
    """Each column gets room for its longest word; what is left goes by how much text it holds.

    Where those words do not fit the page, the type is made smaller.
    """
    rows = (row.cells for row in table.rows if row.cells[0].grid_span == 1)
    columns = list(zip(*([cell.text for cell in cells] for cells in rows), strict=False))
    words = [max(len(w) for text in texts for w in re.split(r"[ -]", text)) for texts in columns]
    letters, margins = [_LETTER * min(count, 24) for count in words], 2 * _CELL_MARGIN
    scale = min(1.0, (WIDTH - margins * len(words)) / (sum(letters) or 1))
    if scale < 1:
        size = Pt(max(math.floor(2 * _TABLE_TYPE * scale) / 2, _SMALLEST_TYPE))
        for run in table._tbl.xpath(".//w:r"):
            run.get_or_add_rPr().sz_val = size
    least = [margins + scale * mm for mm in letters]
    bulk = [1 + max(map(len, texts[1:] or texts)) for texts in columns]
    spare = max(0.0, WIDTH - sum(least))
    widths = [mm + spare * share / sum(bulk) for mm, share in zip(least, bulk, strict=True)]
    for column, width in zip(table.columns, widths, strict=False):
        column.width = Mm(WIDTH * width / sum(widths))


def _widen(shape: Any) -> None:
    """Pandoc fits a figure to a narrower page than ours."""
    scale = WIDTH / _PANDOC_WIDTH
    shape.width, shape.height = round(shape.width * scale), round(shape.height * scale)


def _open_pages(word: Any, parts: Sequence[str]) -> None:
    """A section that opens a page of the PDF, as each scenario does, opens one here too."""
    opens = [
        bool(top) for part in parts for top in re.findall(r'("running">[^<]*</p>\s*)?<h2', part)
    ]
    headings = [p for p in word.paragraphs if p.style.name.lower() == "heading 2"]
    for heading, first in zip(reversed(headings), reversed(opens), strict=False):
        heading.paragraph_format.page_break_before = first or None


def _make_contents_live(word: Any) -> None:
    """Wrap the list of headings in a field, which Word fills with page numbers on F9."""
    entries = [p._p for p in word.paragraphs if p.style.name.lower() in ("toc 1", "toc 2")]
    if entries:
        entries[0][1:1] = _field_start(r'TOC \o "1-2" \h')
        entries[-1].append(_field_mark("end"))


def _field_start(code: str) -> list[Any]:
    instruction = parse_xml(f"<w:r {_W}><w:instrText>{code}</w:instrText></w:r>")
    return [_field_mark("begin"), instruction, _field_mark("separate")]


def _field_mark(kind: str) -> Any:
    run = OxmlElement("w:r")
    run.append(OxmlElement("w:fldChar", {qn("w:fldCharType"): kind}))
    return run
