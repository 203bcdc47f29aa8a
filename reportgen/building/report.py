"""From results to every file of a build."""

import datetime
import os
from collections.abc import Mapping
from dataclasses import replace
from functools import partial

from reportgen.analysis.comparing.changes import compare
from reportgen.analysis.earlier import stored_results
from reportgen.analysis.results import Results
from reportgen.building.composing import composed
from reportgen.building.request import Built, Request
from reportgen.building.summary import summary
from reportgen.core.errors import InputError, Problem
from reportgen.core.version import VERSION
from reportgen.document.compose import Document, warn
from reportgen.document.office.spreadsheets import csv_file, workbook
from reportgen.document.pdf.layout import preload_engine
from reportgen.document.replay import web_page
from reportgen.figures.picture import Picture
from reportgen.figures.style import render
from reportgen.files.ledger import recording
from reportgen.files.publishing import publish
from reportgen.resources import TEMPLATES
from reportgen.work.fingerprint import content_fingerprint
from reportgen.work.pool import Order, Work


def build_report(results: Results, request: Request, work: Work) -> Built:
    results = with_changes(results, request, work)
    # The prose printed is the prose of the fingerprint.
    with recording(results.ledger), work.staffed() as staffed:
        return _build(results, request, staffed)


def with_changes(results: Results, request: Request, work: Work) -> Results:
    if request.since is None:
        return results
    return replace(results, changes=compare(stored_results(request.since, work), results.data))


def assets(document: Document) -> dict[str, bytes]:
    """The fonts and the user's images, by their address in the HTML."""
    fonts = sorted((TEMPLATES / "fonts").iterdir())
    return {**{f"assets/{font.name}": font.read_bytes() for font in fonts}, **document.assets}


def _build(results: Results, request: Request, work: Work) -> Built:
    if "pdf" in request.formats:
        preload_engine()  # before the workers are forked
    document, pictures = _illustrated(results, request, work)
    printed = {picture.name: pictures[picture.name] for picture in document.pictures}
    files = _files(results, document, printed, request, work)
    files |= {f"figures/{name}.png": png for name, png in pictures.items()}
    publish(request.out, files, tidy=True)
    written = {str((request.out / n).absolute()): content_fingerprint(c) for n, c in files.items()}
    return Built(written, summary(results))


def _illustrated(
    results: Results, request: Request, work: Work
) -> tuple[Document, dict[str, bytes]]:
    """Return the document and its figures' PNG files. Workers draw while the text is written."""
    orders: dict[tuple[str, tuple[str, ...]], Order] = {}

    def order(picture: Picture) -> Order:
        # Only the whole text tells whether other fonts are needed, and then it is drawn again.
        if (key := (picture.name, picture.fonts)) not in orders:
            orders[key] = work.order(partial(render, picture, results.study.language))
        return orders[key]

    document = composed(results, request.chapters, request.theme, order)
    warn(document.remarks)
    spares = document.spares if results.study.model.report.figures == "all" else ()
    pictures = [*document.pictures, *(spare.picture for spare in spares)]
    drawn = work.collect("Drawing", [order(picture) for picture in pictures])
    return document, {p.name: png for p, png in zip(pictures, drawn, strict=True)}


def _files(
    results: Results,
    document: Document,
    pictures: Mapping[str, bytes],
    request: Request,
    work: Work,
) -> dict[str, bytes]:
    """The PDF comes first when files are replaced: a viewer is most likely to hold it."""
    made, setter, files = _moment(results), None, {}
    info = _info(results, document, made)
    if "pdf" in request.formats:
        from reportgen.document.pdf.write import Setter

        setter = Setter(document, pictures, work)  # workers lay it out while the rest is written
    if "docx" in request.formats:
        from reportgen.document.office.word import write_docx

        files["report.docx"] = write_docx(document, pictures, info, made, work)
    if "xlsx" in request.formats:
        files["report.xlsx"] = workbook(document.tables, document.lang, made)
    files |= _data_files(results, document)
    return {"report.pdf": setter.pdf(info, _attachments(results)), **files} if setter else files


def _data_files(results: Results, document: Document) -> dict[str, bytes]:
    return {
        "report.html": web_page(document, results).encode(),
        "results.json": results.to_json().encode(),
        **{f"tables/{table.name}.csv": csv_file(table) for table in document.tables},
        **assets(document),
    }


def _moment(results: Results) -> datetime.datetime | None:
    """The files' date. It is never the clock's, so that the same inputs give the same bytes."""
    if epoch := os.environ.get("SOURCE_DATE_EPOCH"):
        try:
            return datetime.datetime.fromtimestamp(int(epoch), datetime.UTC)
        except (ValueError, OverflowError, OSError):
            message = f"found '{epoch}'; give whole seconds since 1970"
            raise InputError(Problem(message, key="SOURCE_DATE_EPOCH")) from None
    day = results.study.model.report.date
    return datetime.datetime.combine(day, datetime.time(), datetime.UTC) if day else None


def _info(results: Results, document: Document, made: datetime.datetime | None) -> dict[str, str]:
    model = results.study.model
    stamp = made.strftime("D:%Y%m%d%H%M%SZ") if made else None
    info = {
        "Title": document.page.title,
        "Subject": model.tunnel.name,
        "Author": model.report.author,
        "Keywords": f"inputs:{results.fingerprint}",
        "Creator": f"reportgen {VERSION}",
        "Language": document.lang.code,
        "CreationDate": stamp,
        "ModDate": stamp,
    }
    return {key: value for key, value in info.items() if value}


def _attachments(results: Results) -> dict[str, bytes]:
    attached = {"results.json": results.to_json().encode()}
    for rank, path in enumerate(results.study.sources):
        name = path.name if path.name not in attached else f"{rank}-{path.name}"
        attached[name] = results.study.ledger.content(path)
    return attached
