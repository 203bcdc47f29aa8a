"""Joins laid-out parts into one PDF: its fonts, figures, footers, links, tags and bookmarks."""

import io
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager

from pikepdf import Array, Dictionary, Name, NameTree, Object, OutlineItem, Page, Pdf, Stream

from reportgen.document.pdf.part import PageFacts, Part
from reportgen.document.pdf.pictures import fill

_HEADROOM = 12  # points shown above what a link leads to
_FOOTER = b"/Artifact <</Type/Pagination/Subtype/Footer>> BDC /Footer%d Do EMC\n"


def page_numbers(parts: Sequence[Part], first: int = 1) -> dict[str, int]:
    sheets = list(enumerate((sheet for part in parts for sheet in part.sheets), first))
    return {name: number for number, sheet in reversed(sheets) for name in sheet.anchors}


@contextmanager
def bound(
    parts: Sequence[Part], footers: Part, fonts: Part, pictures: Mapping[str, bytes]
) -> Iterator[Pdf]:
    """`pictures` go by their addresses. The PDF reads from the parts until it is saved."""
    with ExitStack() as stack:
        pdf = stack.enter_context(Pdf.new())
        *sources, overlay, specimen = (
            stack.enter_context(Pdf.open(io.BytesIO(part.pdf))) for part in (*parts, footers, fonts)
        )
        shared = pdf.copy_foreign(specimen.pages[0].Resources.Font)
        for part, source in zip(parts, sources, strict=True):
            pdf.pages.extend(source.pages)
            _supply(pdf.pages[-1].Resources, part, shared, pictures)
        sheets = (sheet for part in parts for sheet in part.sheets)
        pages = list(zip(pdf.pages, sheets, strict=True))
        for number, (page, footer) in enumerate(zip(pdf.pages, overlay.pages, strict=True)):
            drawing = pdf.copy_foreign(footer.as_form_xobject())
            _supply(drawing.Resources, footers, shared, pictures)
            page.Resources.XObject[f"/Footer{number}"] = drawing
            page.Contents = Array([page.Contents, Stream(pdf, _FOOTER % number)])
        _link(pages)
        _tag(pdf, [pdf.copy_foreign(source.Root.LooseStructure) for source in sources])
        _index_notes(pdf, [pdf.copy_foreign(source.Root.LooseNotes) for source in sources])
        _bookmark(pdf, pages)
        yield pdf


def bound_alone(part: Part, fonts: Part) -> bytes:
    """Return a plain PDF of one part that has no figure of ours, with its fonts."""
    with Pdf.open(io.BytesIO(part.pdf)) as pdf, Pdf.open(io.BytesIO(fonts.pdf)) as specimen:
        shared = pdf.copy_foreign(specimen.pages[0].Resources.Font)
        _supply(pdf.pages[0].Resources, part, shared, {})
        pdf.save(content := io.BytesIO())
    return content.getvalue()


def _supply(resources: Object, part: Part, fonts: Object, pictures: Mapping[str, bytes]) -> None:
    """All the pages of a part share one list of resources."""
    for name in part.glyphs:
        if f"/{name}" in fonts:
            resources.Font[f"/{name}"] = fonts[f"/{name}"]
    for _, image in resources.XObject.items():
        if "/LoosePicture" in image:
            fill(image, pictures[str(_taken(image, "/LoosePicture"))])
        elif "/Resources" in image:  # a group that a theme has made translucent
            _supply(image.Resources, part, fonts, pictures)


def _taken(item: Object, key: str) -> Object:
    value = item[key]
    del item[key]
    return value


def _destination(page: Page, top: float) -> Array:
    return Array([page.obj, Name.XYZ, 0, round(top) + _HEADROOM, 0])


def _link(pages: Sequence[tuple[Page, PageFacts]]) -> None:
    targets = {name: (page, top) for page, s in reversed(pages) for name, top in s.anchors.items()}
    for page, _ in pages:
        for link in page.Annots.as_list():
            if "/LooseTarget" in link:
                here = (page, float(link.Rect[3]))
                link.Dest = _destination(*targets.get(str(_taken(link, "/LooseTarget")), here))


def _tag(pdf: Pdf, parts: Sequence[Object]) -> None:
    """One tree over the parts, and the index that leads back to it from each page and link."""
    root = pdf.make_indirect(Dictionary(Type=Name.StructTreeRoot))
    root.K = pdf.make_indirect(Dictionary(S=Name.Document, P=root, K=Array(parts)))
    for part in parts:
        part.P = root.K
    owners: list[Object] = []
    for page in pdf.pages:
        page.StructParents, page.Tabs = len(owners), Name.S
        owners.append(_taken(page.obj, "/LooseMarks"))
        for link in page.Annots.as_list():
            link.StructParent = len(owners)
            owners.append(_taken(link, "/LooseOwner"))
    index = Array([item for pair in enumerate(owners) for item in pair])
    root.ParentTree = pdf.make_indirect(Dictionary(Nums=index))
    pdf.Root.StructTreeRoot, pdf.Root.MarkInfo = root, Dictionary(Marked=True)


def _index_notes(pdf: Pdf, parts: Sequence[Object]) -> None:
    """List the footnotes by their identifiers, as ISO 32000-1, table 322, requires."""
    if notes := [note for part in parts for note in part.as_list()]:
        index = NameTree.new(pdf)
        for note in notes:
            index[str(note.ID)] = note
        pdf.Root.StructTreeRoot.IDTree = index.obj


def _bookmark(pdf: Pdf, pages: Sequence[tuple[Page, PageFacts]]) -> None:
    with pdf.open_outline() as outline:
        branches = [outline.root]
        for page, sheet in pages:
            for level, title, top in sheet.bookmarks:
                item = OutlineItem(title, _destination(page, top))
                item.is_closed = True
                del branches[level:]
                branches[-1].append(item)
                branches.append(item.children)
    pdf.Root.PageMode = Name.UseOutlines
