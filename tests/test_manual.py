"""The manual is true: its tutorial can be followed, and its links and paths lead somewhere."""

import re
import shlex
from pathlib import Path
from unittest import mock

import pytest
from markdown_it import MarkdownIt

from tests.reports import command, page_texts, write

ROOT = Path(__file__).parents[1]
PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/*.md")])
MARKDOWN = MarkdownIt().enable("table")


def parsed(page):
    return MARKDOWN.parse(page.read_text(encoding="utf-8"))


def blocks(study):
    return {block.partition(":")[0]: block for block in re.split(r"(?m)^(?=[a-z_]+:)", study)}


def shown_in(printed, expected):
    """Line by line, whatever the spacing; `…` stands for anything."""
    lines = (" ".join(line.split()).split("…") for line in expected.splitlines())
    printed = re.sub(" +", " ", printed).replace("\\", "/")
    return all(re.search(".*".join(map(re.escape, parts)), printed) for parts in lines)


def test_the_tutorial_can_be_followed(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr("reportgen.cli.commands.serve_report", served := mock.Mock())
    study, said, ran = Path("my-tunnel/study.yaml"), "", None
    for token in parsed(ROOT / "docs/tutorial.md"):
        if token.type == "inline":
            said = token.content
        elif token.info == "yaml":
            edited = blocks(study.read_text(encoding="utf-8")) | blocks(token.content)
            write(study, "".join(edited.values()))
        elif token.info == "markdown":
            write(Path(re.search(r"`(\S+\.md)`", said)[1]), token.content)
        elif token.info == "sh":
            ran = command(capsys, *shlex.split(token.content)[1:])
            assert ran.status == 0, ran.err
        elif token.info == "text" and (mistake := re.search(r"typed `((\w+): .+)`", said)):
            text = re.sub(rf"\b{mistake[2]}: .*", mistake[1], study.read_text(encoding="utf-8"))
            refused = command(capsys, "run", write(Path("mistaken") / study, text))
            assert shown_in(refused.err, token.content), refused.err
        elif token.info == "text":
            assert shown_in(ran.out, token.content), ran.out
    pages = " ".join(page_texts(Path("outputs/my-tunnel/report.pdf")))
    assert "Hill Tunnel" in pages
    assert re.search(
        r"smoke away from the \d+ users.*stops [1-9]\d* people: see figure 5\.\d", pages
    )
    assert served.call_args.args[0].study == study


def inline(page):
    return [child for token in parsed(page) for child in token.children or ()]


def anchors(page):
    """As GitHub makes them from headings, and those that are set by hand."""
    text = page.read_text(encoding="utf-8")
    headings = re.findall(r"(?m)^#+ (.*)", re.sub(r"(?s)```.*?```", "", text))
    made = (re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings)
    return {*made, *re.findall(r'<a id="(.*?)"', text)}


def links(page):
    given = (token.attrs.get("href") or token.attrs.get("src") for token in inline(page))
    for link in {link for link in given if link and "://" not in link}:
        file, _, anchor = link.partition("#")
        yield (page.parent / file).resolve() if file else page, anchor


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    lost = [(to, a) for to, a in links(page) if not to.exists() or (a and a not in anchors(to))]
    assert lost == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_modules_that_a_page_names_exist(page):
    named = (token.content for token in inline(page) if token.type == "code_inline")
    modules = {
        name for name in named if re.fullmatch(r"\w+/[\w/]+\.py", name) and "drainage" not in name
    }
    assert [
        m for m in modules if not (ROOT / m).exists() and not (ROOT / "reportgen" / m).exists()
    ] == []


def test_the_readme_leads_to_every_page():
    assert set(ROOT.glob("docs/*.md")) - {to for to, _ in links(ROOT / "README.md")} == set()
