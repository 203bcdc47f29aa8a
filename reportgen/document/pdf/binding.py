"""Joins laid-out parts into one PDF, with its figures, page numbers, links and bookmarks."""

import io
from collections.abc import Mapping, Sequence
from contextlib import ExitStack

from pikepdf import Array, AttachedFileSpec, Dictionary, Name, OutlineItem, Page, Pdf, Stream

from reportgen.document.pdf.layout import Part, Sheet
from reportgen.document.pdf.pictures import place

PICTURE = "picture-"  # starts the anchor of a figure's image
_HEADROOM = 12  # points shown above what a link leads to


def page_numbers(parts: Sequence[Part]) -> dict[str, int]:
    sheets = [sheet for part in parts for sheet in part.sheets]
    return {name: n for n, sheet in reversed(list(enumerate(sheets, 1))) for name in sheet.anchors}


def bind(
    parts: Sequence[Part],
    footers: Part,
    pictures: Mapping[str, bytes],
    info: Mapping[str, str],
    attachments: Mapping[str, bytes],
) -> bytes:
    with ExitStack() as stack:
        pdf = stack.enter_context(Pdf.new())
        *sources, overlay = (
            stack.enter_context(Pdf.open(io.BytesIO(p.pdf))) for p in (*parts, footers)
        )
        for source in sources:
            pdf.pages.extend(source.pages)
        pages = list(
            zip(pdf.pages, (sheet for part in parts for sheet in part.sheets), strict=True)
        )
        for (page, sheet), footer in zip(pages, overlay.pages, strict=True):
            _finish(pdf, page, sheet, footer, pictures)
        _link(pdf, pages)
        _bookmark(pdf, pages)
        _describe(pdf, info, attachments)
        pdf.save(content := io.BytesIO(), deterministic_id=True, min_version="1.7")
    return content.getvalue()


def _finish(
    pdf: Pdf, page: Page, sheet: Sheet, footer: Page, pictures: Mapping[str, bytes]
) -> None:
    # WeasyPrint's pages share one list of resources, and leave their own scale in force.
    page.Resources = Dictionary(
        {
            **page.Resources.as_dict(),
            "/XObject": Dictionary(dict(page.Resources.get("/XObject", {}))),
        }
    )
    page.contents_add(Stream(pdf, b"q\n"), prepend=True)
    page.contents_add(Stream(pdf, b"\nQ\n"))
    for index, (anchor, box) in enumerate(sheet.anchors.items()):
        if anchor.startswith(PICTURE):
            place(pdf, page, f"Picture{index}", pictures[anchor.removeprefix(PICTURE)], box)
    page.add_resource(pdf.copy_foreign(footer.as_form_xobject()), Name.XObject, Name.Footer)
    page.contents_add(Stream(pdf, b"/Footer Do\n"))
    page.contents_coalesce()


def _destination(page: Page, top: float) -> Array:
    return Array([page.obj, Name.XYZ, 0, round(top) + _HEADROOM, 0])


def _link(pdf: Pdf, pages: Sequence[tuple[Page, Sheet]]) -> None:
    targets = {
        name: (page, box[3]) for page, s in reversed(pages) for name, box in s.anchors.items()
    }
    for page, sheet in pages:
        links = [
            Dictionary(
                Type=Name.Annot,
                Subtype=Name.Link,
                Rect=box,
                Border=[0, 0, 0],
                Dest=_destination(*targets[name]),
            )
            for name, box in sheet.links
            if name in targets
        ]
        page.Annots = Array([*page.get("/Annots", []), *map(pdf.make_indirect, links)])


def _bookmark(pdf: Pdf, pages: Sequence[tuple[Page, Sheet]]) -> None:
    with pdf.open_outline() as outline:
        branches = [outline.root]
        for page, sheet in pages:
            for level, title, top in sheet.bookmarks:
                item = OutlineItem(title, _destination(page, top))
                item.is_closed = True
                del branches[level:]
                branches[-1].append(item)
                branches.append(item.children)


def _describe(pdf: Pdf, info: Mapping[str, str], attachments: Mapping[str, bytes]) -> None:
    for key, value in info.items():
        pdf.docinfo[f"/{key}"] = value
    pdf.Root.Lang = info["Language"]
    pdf.Root.PageMode = Name.UseOutlines
    pdf.Root.ViewerPreferences = Dictionary(DisplayDocTitle=True)
    for name, content in attachments.items():
        pdf.attachments[name] = AttachedFileSpec(pdf, content, filename=name)
