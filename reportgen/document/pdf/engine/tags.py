"""The structure that a screen reader follows: one element of the PDF for each of the HTML's."""

from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element

import pydyf
from weasyprint.formatting_structure import boxes

_HEADINGS = ("h1", "h2", "h3", "h4", "h5", "h6")
_ROLES = {
    **dict.fromkeys(("p", "dt", "dd", "pre"), "P"),
    **dict.fromkeys(("div", "dl", "figure", "aside"), "Div"),
    **dict.fromkeys(("caption", "figcaption"), "Caption"),
    **dict.fromkeys(("ul", "ol"), "L"),
    **{"section": "Sect", "blockquote": "BlockQuote", "li": "LI", "img": "Figure"},
    **{"table": "Table", "thead": "THead", "tbody": "TBody", "tfoot": "TFoot"},
    **{"tr": "TR", "th": "TH", "td": "TD"},
}
_NUMBERINGS = {
    **{"decimal": "Decimal", "lower-roman": "LowerRoman", "upper-roman": "UpperRoman"},
    **dict.fromkeys(("lower-alpha", "lower-latin"), "LowerAlpha"),
    **dict.fromkeys(("upper-alpha", "upper-latin"), "UpperAlpha"),
    **{"disc": "Disc", "circle": "Circle", "square": "Square", "none": "None"},
}


class Tag(pydyf.Object):  # type: ignore[misc]
    """A structure element. A report has thousands, so it writes itself."""

    def __init__(self, role: str, parent: "Tag | None", page: Any, more: bytes = b"") -> None:
        super().__init__()
        self.role, self.parent, self.page, self.more = role, parent, page, more
        self.kids: list[Tag | Mark | bytes] = []
        if parent:
            parent.kids.append(self)

    @property
    def data(self) -> bytes:
        kids = b" ".join(kid if isinstance(kid, bytes) else kid.reference for kid in self.kids)
        parent = b"/P " + self.parent.reference if self.parent else b""
        fields = (self.role.encode(), parent, self.page.reference, self.more, kids)
        return b"<</S/%b%b/Pg %b%b/K[%b]>>" % fields


class Mark:
    """A line of text or an image, which gets its number as it is painted."""

    def __init__(self, node: Tag, page: Any) -> None:
        self.node, self.page = node, page
        self.number: int | None = None
        node.kids.append(self)

    @property
    def reference(self) -> bytes:
        if self.number is None:
            return b""
        if self.page is self.node.page:
            return b"%d" % self.number
        return b"<</Type/MCR/Pg %b/MCID %d>>" % (self.page.reference, self.number)


class TagTree:
    def __init__(self, root: Element, pdf: Any, first_page: Any) -> None:
        self.pdf, self.page = pdf, first_page
        self.parents = {child: parent for parent in root.iter() for child in parent}
        self.top = self._add("Part", None)
        self.nodes: dict[Element, Tag] = {root: self.top}
        self.levels: list[str] = []  # the headings above the present one

    def marks(self, page_box: Any, page: Any) -> dict[Any, Mark]:
        """For the boxes of a page, in reading order. What has no mark is decoration."""
        self.page, marks = page, {}
        for box in self._content(page_box):
            node = self.node(box.element)
            if box.element_tag in ("ol", "ul"):
                node.more = _list_attributes(box)
            if box.element_tag == "li::marker" and node.parent and node.role == "LBody":
                node = self._label(node.parent)
            if isinstance(box, boxes.TextBox | boxes.ReplacedBox):
                marks[box] = Mark(node, page)
        return marks

    def node(self, element: Element) -> Tag:
        if element not in self.nodes:
            parent = self.node(self.parents[element])
            role = self._role(element)
            node = self._add(role, parent, _attributes(role, element)) if role else parent
            self.nodes[element] = self._add("LBody", node) if role == "LI" else node
        return self.nodes[element]

    def notes(self) -> list[bytes]:
        """Return a reference to each footnote."""
        tags = dict.fromkeys(self.nodes.values())
        return [tag.reference for tag in tags if tag.role == "Note"]

    def _content(self, parent: Any) -> Iterator[Any]:
        for box in parent.children:
            box = getattr(box, "_box", box)  # an absolute box has a stand-in
            repeated = box.element_tag == "thead" and box.element in self.nodes
            unspoken = box.element_tag == "img" and not box.element.get("alt", "").strip()
            hidden = box.style["visibility"] != "visible"
            if not (isinstance(box, boxes.MarginBox) or repeated or unspoken or hidden):
                if box.element is not None:
                    yield box
                yield from self._content(box)

    def _role(self, element: Element) -> str:
        if element.tag in _HEADINGS:
            # No level may be skipped. A part that opens on a lesser heading goes on a chapter.
            self.levels = [tag for tag in self.levels or ["h1"] if tag < element.tag]
            self.levels.append(element.tag)
            return f"H{len(self.levels)}"
        if element.get("class") == "footnote":
            return "Note"
        return "Link" if element.get("href") else _ROLES.get(element.tag, "")

    def _label(self, item: Tag) -> Tag:
        if len(item.kids) == 1:
            self._add("Lbl", item)
            item.kids.reverse()
        return next(kid for kid in item.kids if isinstance(kid, Tag))

    def _add(self, role: str, parent: Tag | None, more: bytes = b"") -> Tag:
        self.pdf.add_object(node := Tag(role, parent, self.page, more))
        return node


def _list_attributes(box: Any) -> bytes:
    """Return the attribute that says how a list is numbered, which PDF/UA-1 §7.6 requires."""
    usual = "Decimal" if box.element_tag == "ol" else "None"
    numbering = _NUMBERINGS.get(box.style["list_style_type"], usual)
    return f"/A<</O/List/ListNumbering/{numbering}>>".encode()


def _attributes(role: str, element: Element) -> bytes:
    if role == "Figure":
        return b"/Alt %b" % pydyf.String(element.get("alt")).data
    if role == "Note":
        return b"/ID %b" % pydyf.String(element.get("id")).data
    if role not in ("TH", "TD"):
        return b""
    spans = {"ColSpan": element.get("colspan", ""), "RowSpan": element.get("rowspan", "")}
    facts = "".join(f"/{name} {span}" for name, span in spans.items() if span.isdecimal())
    if role == "TH":
        facts += "/Scope/Row" if element.get("scope") == "row" else "/Scope/Column"
    return f"/A<</O/Table{facts}>>".encode() if facts else b""
