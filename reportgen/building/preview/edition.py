"""The report as one save gives it. Nothing is written, and no figure is drawn until asked for."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import partial
from html import unescape
from uuid import uuid4

from reportgen.analysis.run import analyse
from reportgen.building.composing import composed
from reportgen.building.job import Job
from reportgen.building.preview.headlines import Headlines, headlines
from reportgen.building.report import assets, with_changes
from reportgen.document.compose import warn
from reportgen.document.page import Page, browser_file
from reportgen.document.replay import REPLAY_SCRIPTS, REPLAY_STYLE, with_replays
from reportgen.figures.picture import Picture
from reportgen.figures.style import render
from reportgen.files.ledger import recording
from reportgen.language import ENGLISH, Language
from reportgen.study.loading import load
from reportgen.work.fingerprint import fingerprint
from reportgen.work.pool import Work
from reportgen.work.reuse import reused

_FIGURE = re.compile(r'(<img\b[^<>]*? )src="(figures/[^"<>]+)"')


@dataclass(frozen=True)
class Edition:
    """`assets`, `figures` and the figures' `versions` go by their address in the page."""

    page: Page
    body: str
    lang: Language
    assets: Mapping[str, bytes] = field(default_factory=dict)
    figures: Mapping[str, "partial[bytes]"] = field(default_factory=dict)
    versions: Mapping[str, str] = field(default_factory=dict)
    headlines: Headlines | None = None
    remarks: tuple[str, ...] = ()
    id: str = field(default_factory=lambda: uuid4().hex)

    @property
    def html(self) -> str:
        return self.page.around(
            f'{self.body}\n<aside id="live-preview" data-edition="{self.id}"></aside>',
            script=browser_file("live.js", "figures.js", *REPLAY_SCRIPTS),
            style=browser_file("live.css", REPLAY_STYLE),
            served=True,
        )


def blank_edition() -> Edition:
    """What lies under the errors of a study that has not yet been read once."""
    return Edition(Page(ENGLISH.code, "reportgen", ""), "", ENGLISH)


def edition_of(job: Job, work: Work) -> Edition:
    request = job.request
    results = with_changes(analyse(load(job.study, job.overrides), work), request, work)
    with recording(results.ledger):
        document = composed(results, request.chapters, request.theme)
    warn(document.remarks)
    lang, pictures = document.lang, {f"figures/{p.name}.png": p for p in document.pictures}
    versions = {address: _version(picture, lang) for address, picture in pictures.items()}

    def deferred(image: re.Match[str]) -> str:
        """The page asks for a figure when it comes near the screen, and again if it changes."""
        version = versions.get(unescape(image[2]))
        return f'{image[1]}data-src="{image[2]}?{version}"' if version else image[0]

    return Edition(
        document.page,
        _FIGURE.sub(deferred, with_replays(document, results)),
        lang,
        assets(document),
        {address: partial(render, picture, lang) for address, picture in pictures.items()},
        versions,
        headlines(results),
        tuple(map(str, document.remarks)),
    )


@reused
def _version(picture: Picture, lang: Language) -> str:
    return fingerprint(picture.draw, picture.fonts, lang)[:16]
