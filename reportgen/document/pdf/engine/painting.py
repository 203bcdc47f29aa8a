"""Paints a part's pages into a PDF. Keys that start with `Loose` are for `binding` to tie up."""

import io
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from importlib import import_module
from typing import Any
from xml.etree.ElementTree import Element

from pydyf import PDF, Array, Dictionary, String
from pydyf import Stream as PlainStream
from tinycss2.color5 import D50, D65
from weasyprint import DEFAULT_OPTIONS
from weasyprint.formatting_structure import boxes
from weasyprint.pdf import _use_references
from weasyprint.pdf.fonts import build_fonts_dictionary
from weasyprint.pdf.stream import Stream

from reportgen.document.pdf.engine.fonts import undated
from reportgen.document.pdf.engine.measuring import replaced
from reportgen.document.pdf.engine.pagination import filled
from reportgen.document.pdf.engine.tags import Mark, TagTree
from reportgen.document.pdf.part import PageFacts
from reportgen.notation.spelling import quoted

_POINTS = 0.75  # in a CSS pixel
_bounds = import_module("weasyprint.svg.bounding_box")  # a function hides the module's name
# WeasyPrint cuts an SVG's translucent group to the bounds of its shapes, and forgets its pictures.
_SVG_BOUNDS = {**_bounds.BOUNDING_BOX_METHODS, "image": _bounds.bounding_box_rect}


class Placeholder:
    """Stands in for a figure, which WeasyPrint would decode and compress again."""

    def __init__(self, address: str, width: int, height: int) -> None:
        self.address, self.size = address, (width, height, width / height)

    def get_intrinsic_size(self, resolution: float, font_size: float) -> tuple[int, int, float]:
        return self.size

    def draw(self, stream: Any, width: float, height: float, style: Any) -> None:
        images = stream._resources["XObject"]
        name = f"Picture{len(images)}"
        images[name] = PlainStream([], {"LoosePicture": String(self.address)})
        stream.transform(width, 0, 0, -height, 0, height)
        stream.draw_x_object(name)


class _MarkedStream(Stream):  # type: ignore[misc]
    marks: dict[Any, Mark]
    owners: list[bytes]

    @contextmanager
    def marked(self, box: Any, tag: str) -> Iterator[None]:
        if mark := self.marks.get(box):
            mark.number = len(self.owners)
            self.owners.append(mark.node.reference)
        self.stream.append(f"/{tag} <</MCID {mark.number}>> BDC" if mark else "/Artifact BMC")
        yield
        self.stream.append("EMC")

    @contextmanager
    def artifact(self) -> Iterator[None]:
        self.stream.append("/Artifact BMC")
        yield
        self.stream.append("EMC")


class Painter:
    """`root` is the HTML to tag the pages with, if they are to be."""

    def __init__(self, pages: Sequence[Any], root: Element | None) -> None:
        self.pdf = PDF()
        self.fonts: dict[Any, Any] = {}
        self.images: dict[str, Any] = {}
        self.warnings: list[str] = []
        self.sheets = [_sheet(page) for page in pages]
        kinds = ("ExtGState", "XObject", "Pattern", "Shading")
        self.resources = self._added(Dictionary({kind: Dictionary() for kind in kinds}))
        self.resources["ColorSpace"] = self._added(_lab_colours()).reference
        leaves = [self._leaf(sheet) for sheet in self.sheets]
        self.structure = None if root is None else TagTree(root, self.pdf, leaves[0])
        with replaced(_bounds, "BOUNDING_BOX_METHODS", _SVG_BOUNDS):
            for page, leaf in zip(pages, leaves, strict=True):
                self._paint(page, leaf)

    def finish(self) -> bytes:
        with undated():
            fonts = build_fonts_dictionary(self.pdf, self.fonts, True, True, DEFAULT_OPTIONS)
        self.resources["Font"] = self._added(fonts).reference
        for image in self.images.values():
            image["interpolate"] = False  # PDF/A forbids a viewer to smooth an image
        _use_references(self.pdf, self.resources, self.images, {})
        if self.structure:
            self.pdf.catalog["LooseStructure"] = self.structure.top.reference
            self.pdf.catalog["LooseNotes"] = self._added(Array(self.structure.notes())).reference
        self.pdf.write(content := io.BytesIO())
        return content.getvalue()

    def _leaf(self, sheet: PageFacts) -> Any:
        leaf = Dictionary({"Type": "/Page", "Parent": self.pdf.pages.reference})
        leaf.update(MediaBox=Array([0, 0, *sheet.size]), Resources=self.resources.reference)
        self.pdf.add_page(leaf)
        return leaf

    def _paint(self, page: Any, leaf: Any) -> None:
        area = (0, 0, page.width, page.height)
        kind = _MarkedStream if self.structure else Stream
        stream = kind(self.fonts, area, self.resources, self.images, None, {}, None, compress=True)
        stream.marks = self.structure.marks(page._page_box, leaf) if self.structure else {}
        stream.owners = []
        with stream.stacked():
            stream.transform(d=-1, f=page.height * _POINTS)
            page.paint(stream, _POINTS)
        leaf.update(Contents=self._added(stream).reference, LooseMarks=Array(stream.owners))
        leaf["Annots"] = Array(self._links(page, leaf))
        for box in stream.marks:
            if isinstance(box, boxes.TextBox) and _is_off(box, page):
                self.warnings.append(f"this text runs off the page: {quoted(box.text)}")
                break

    def _links(self, page: Any, leaf: Any) -> Iterator[bytes]:
        for kind, target, (left, top, right, bottom), box in page.links:
            if self.structure is None or not box.element.get("href") or "::" in box.element_tag:
                continue
            edges = (left, page.height - bottom, right, page.height - top)
            node = self.structure.node(box.element)
            link = self._added(Dictionary({"Type": "/Annot", "Subtype": "/Link", "F": 4}))
            link.update(Rect=Array(round(edge * _POINTS, 2) for edge in edges), Border="[0 0 0]")
            link["Contents"] = String("".join(box.element.itertext()) or target)
            link["LooseOwner"] = node.reference
            if kind == "internal":
                link["LooseTarget"] = String(target)
            else:
                link["A"] = Dictionary({"S": "/URI", "URI": String(target)})
            node.kids.append(b"<</Type/OBJR/Pg %b/Obj %b>>" % (leaf.reference, link.reference))
            yield link.reference

    def _added(self, item: Any) -> Any:
        self.pdf.add_object(item)
        return item


def _sheet(page: Any) -> PageFacts:
    def points(*lengths: float) -> list[float]:
        return [round(length * _POINTS, 3) for length in lengths]

    box = page._page_box
    return PageFacts(
        points(page.width, page.height),
        points(box.margin_top, box.margin_right, box.margin_bottom, box.margin_left),
        round(filled(box), 3),
        {name: points(page.height - place[1])[0] for name, place in page.anchors.items()},
        [(level, title, points(page.height - y)[0]) for level, title, (_, y), _ in page.bookmarks],
    )


def _is_off(text: Any, page: Any) -> bool:
    right, bottom = text.position_x + text.width, text.position_y + text.height
    return bool(right > page.width or bottom > page.height)


def _lab_colours() -> Any:
    """For a theme that gives its colours in `lab()` or `oklch()`."""
    spaces = {
        name: Dictionary({"WhitePoint": Array(white), "Range": "[-125 125 -125 125]"})
        for name, white in (("lab-d50", D50), ("lab-d65", D65))
    }
    return Dictionary({name: Array(("/Lab", space)) for name, space in spaces.items()})
