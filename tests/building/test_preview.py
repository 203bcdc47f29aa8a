"""The preview's server, without a browser."""

import json
import re
import socket
from http.client import HTTPConnection
from unittest import mock
from urllib.parse import urlsplit

import pytest

from reportgen.building.job import Job
from reportgen.building.preview.edition import edition_of
from reportgen.building.preview.headlines import Shift, shifts
from reportgen.building.preview.server import serving
from reportgen.building.preview.session import Preview
from reportgen.building.request import Request
from reportgen.language import ENGLISH
from reportgen.work.pool import Work
from reportgen.work.reuse import Memory
from tests.reports import command, small_study, write
from tests.twin_studies import TWINS

SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"></svg>'


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    folder = tmp_path_factory.mktemp("preview")
    write(folder / "prose/scenarios/S1.md", "![A plan](plan.svg)")
    write(folder / "prose/scenarios/plan.svg", SVG)
    preview = Preview(Job(small_study(folder), (), Request(folder / "out", chapters=("scenario",))))
    preview.refresh()
    with serving(preview, 0) as address:
        yield preview, urlsplit(address).port


def ask(port, path, method="GET", **headers):
    connection = HTTPConnection("127.0.0.1", port)
    named = {name.replace("_", "-"): value.format(port=port) for name, value in headers.items()}
    connection.request(method, path, headers=named)
    answer = connection.getresponse()
    return answer.status, answer.read(), answer.headers


@pytest.mark.parametrize(
    ("path", "headers", "status"),
    [
        ("/", {}, 200),
        ("/", {"Host": "localhost:{port}"}, 200),
        ("/", {"Host": "other.example:{port}"}, 403),
        ("/", {"Host": "localhost.other.example:{port}"}, 403),
        ("/status", {"Host": "localhost:1"}, 403),
        ("/", {"Sec_Fetch_Site": "cross-site", "Sec_Fetch_Dest": "document"}, 200),
        ("/", {"Sec_Fetch_Site": "cross-site", "Sec_Fetch_Dest": "iframe"}, 403),
        ("/figures/S1-graphs.png", {"Sec_Fetch_Site": "same-site"}, 403),
        ("/figures/S1-chronogram.png", {"Sec_Fetch_Site": "same-origin"}, 200),
        ("/figures/S1-chronogram.png?0123456789abcdef", {}, 404),  # of another save
        ("/assets/SourceSans3-It.ttf", {}, 200),
        *((path, {}, 404) for path in ("/study.yaml", "/air.csv", "/report.pdf", "/pdf")),
        *((f"/assets/{up}/study.yaml", {}, 404) for up in ("..", "%2e%2e", "..%2f..")),
    ],
)
def test_it_answers_to_its_own_name_with_the_reports_files(served, path, headers, status):
    assert ask(served[1], path, **headers)[0] == status


@pytest.mark.parametrize(
    ("headers", "made"),
    [
        ({}, False),
        ({"Origin": "null"}, False),
        ({"Origin": "http://127.0.0.1:1"}, False),
        ({"Origin": "http://other.example:{port}", "Host": "other.example:{port}"}, False),
        ({"Origin": "http://127.0.0.1:{port}"}, True),
    ],
)
def test_only_its_own_page_can_ask_for_the_pdf(served, headers, made):
    _, port = served
    with mock.patch("reportgen.work.workers.aside", side_effect=OSError("disk full")) as build:
        status, body, _ = ask(port, "/pdf", "POST", **headers)
    assert (status, build.called) == (200 if made else 403, made)
    assert not made or "disk full" in json.loads(body)["problems"][0]["message"]


def test_a_users_svg_can_run_nothing_and_the_page_cannot_be_framed(served):
    _, page, headers = ask(served[1], "/")
    assert headers["Content-Security-Policy"] == "frame-ancestors 'none'"
    image = re.search(r'src="(assets/\w+\.svg)"', page.decode())[1]
    assert ask(served[1], f"/{image}")[2]["Content-Security-Policy"].startswith("sandbox;")


def test_a_port_in_use_is_told(tmp_path, capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        ran = command(capsys, "serve", small_study(tmp_path), "--no-open", "--port", port)
    assert ran.status == 1
    assert f"port {port}" in ran.err and "--port" in ran.err


def test_shifts_are_those_that_the_report_would_show():
    old = {("S1", 0): 3, ("S1", 5): 251.0, ("S2", 0): 4, ("risk.fatalities_per_year", None): 0.01}
    new = {("S1", 0): 5, ("S1", 5): 254.0, ("risk.fatalities_per_year", None): 0.02}
    users, total, gone = shifts(old, new, ENGLISH)
    assert (users, gone) == (Shift("S1", "Users", "3", "5"), Shift("S2", "Users", "4", "–"))
    assert total.new.split() == ["2.0", "×", "10⁻²"]


def test_a_page_made_from_memory_is_the_page_made_afresh(tmp_path):
    """Each edit is of something that a scenario's tables, text or figures depend on."""
    edits = [
        ("at: 450 m", "at: 470 m"),
        ("start: West", "start: Ouest"),
        ("PK 12+000", "PK 13+000"),
        ("backward: {car: 600", "backward: {car: 900"),
        ("language: en", "language: fr"),
    ]
    study, text, memory = write(tmp_path / "study.yaml", TWINS), TWINS, Memory()
    job, work, seen = (
        Job(study, (), Request(tmp_path, chapters=("scenario",))),
        Work.of(1, True),
        [],
    )
    for old, new in [("", ""), *edits]:
        write(study, text := text.replace(old, new))
        with memory.building():
            seen.append(edition_of(job, work).body)
        assert seen[-1] == edition_of(job, work).body
    assert len(set(seen)) == len(seen)
