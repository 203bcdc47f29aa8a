"""The replay of each scenario, which only the HTML report has. `templates/browser` plays it."""

import json
from dataclasses import asdict
from html import escape

from reportgen.analysis.results import Results
from reportgen.document.compose import Document
from reportgen.document.page import browser_file
from reportgen.document.replay.recording import record
from reportgen.story.places import Places

REPLAY_SCRIPTS = ("elements.js", "smoke.js", "strip.js", "cursors.js", "replay.js")
REPLAY_STYLE = "replay.css"
_FIGURES = ("side-views", "chronogram", "graphs")


def web_page(document: Document, results: Results) -> str:
    """`report.html`. Without a scenario, it has no script."""
    body = with_replays(document, results)
    if "<tunnel-replay" not in body:
        return document.page.around(body)
    return document.page.around(body, browser_file(*REPLAY_SCRIPTS), browser_file(REPLAY_STYLE))


def with_replays(document: Document, results: Results) -> str:
    """The report's body, with a replay for each scenario that it holds."""
    body = "\n".join((document.front, document.contents({}), *document.parts))
    axes = {each.name: each.time_axis for each in document.pictures if each.time_axis}
    for scenario in results.scenarios:
        id = escape(scenario.id)
        if (at := _place(body, id)) is None:
            continue
        axis = axes.get(f"{scenario.id}-graphs")
        portals = results.study.tube_of(scenario.model).model.tunnel.portals
        places = Places(scenario.case, portals, document.lang.in_tube(scenario.model.tube))
        element = (
            f'<tunnel-replay id="replay-{id}" data-graphs="picture-{id}-graphs" '
            f'data-axis="{escape(json.dumps(axis and asdict(axis)))}" '
            f'data-recording="{record(scenario, places)}">'
        )
        body = f"{body[:at]}{element}</tunnel-replay>\n{body[at:]}"
    return body


def _place(body: str, id: str) -> int | None:
    """Before the first of the scenario's figures that a theme has kept."""
    places = (body.find(f'<figure id="figure-{id}-{name}"') for name in _FIGURES)
    return min((at for at in places if at >= 0), default=None)
