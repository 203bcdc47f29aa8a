"""From results to every file of a build."""

import datetime
import os
from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path

from reportgen.analysis.changes import compare, stored_results
from reportgen.analysis.fingerprint import content_fingerprint
from reportgen.analysis.results import Results
from reportgen.analysis.work import Work
from reportgen.core.errors import InputError, Problem
from reportgen.core.version import VERSION
from reportgen.document.compose import Document, compose
from reportgen.document.outputs import publish
from reportgen.document.request import Built, Request
from reportgen.document.spreadsheets import csv_file, workbook
from reportgen.document.terminal import summary
from reportgen.figures.style import render
from reportgen.resources import TEMPLATES
from reportgen.study.decoding import read_bytes


def build_report(results: Results, request: Request, work: Work) -> Built:
    compared: tuple[Path, ...] = ()
    if request.since is not None:
        earlier, compared = stored_results(request.since, work)
        results = replace(results, changes=compare(earlier, results.data))
    document = compose(results, request.chapters, request.theme)
    tasks = [partial(render, picture, document.lang) for picture in document.pictures]
    drawn = work.run("Drawing", tasks)
    others = _data_files(results, document)
    pictures = {picture.name: png for picture, png in zip(document.pictures, drawn, strict=True)}
    files = _reports(results, document, pictures, request, work) | others
    files |= {f"figures/{name}.png": png for name, png in pictures.items()}
    publish(request.out, files, tidy=True)
    work.cache.trim()
    written = {str((request.out / n).absolute()): content_fingerprint(c) for n, c in files.items()}
    return Built((*results.files, *document.files, *compared), written, summary(results))


def _reports(
    results: Results,
    document: Document,
    pictures: Mapping[str, bytes],
    request: Request,
    work: Work,
) -> dict[str, bytes]:
    """These come first when files are replaced: a viewer is most likely to hold one of them."""
    reports, made = {}, _moment(results)
    if "pdf" in request.formats:
        from reportgen.document.pdf.write import write_pdf

        info, attached = _info(results, document, made), _attachments(results)
        reports["report.pdf"] = write_pdf(document, pictures, info, attached, work)
    if "docx" in request.formats:
        from reportgen.document.word import write_docx

        reports["report.docx"] = write_docx(
            document, pictures, _info(results, document, made), made
        )
    if "xlsx" in request.formats:
        reports["report.xlsx"] = workbook(document.tables, document.lang, made)
    return reports | {"report.html": document.html.encode()}


def _data_files(results: Results, document: Document) -> dict[str, bytes]:
    fonts = sorted((TEMPLATES / "fonts").iterdir())
    return {
        "results.json": results.to_json().encode(),
        **{f"tables/{table.name}.csv": csv_file(table) for table in document.tables},
        **{f"assets/{font.name}": font.read_bytes() for font in fonts},
        **document.assets,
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
        attached[name] = read_bytes(path)
    return attached
