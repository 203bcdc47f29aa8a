"""Each release's templates, edited by a firm, on each release's study."""

import re
from pathlib import Path

import pytest
from PIL import Image

from reportgen.document.compose import compose
from reportgen.document.theme import our_template, our_template_names
from reportgen.document.vetting.wording import RELEASED, digest, rewordings, terms_in
from reportgen.language.catalogue import catalogue
from reportgen.resources import TEMPLATES
from tests.reports import write
from tools.release import released_terms, releases, templates_of
from tools.translations import in_template

COVER = "front/cover.html.j2"
# They have no place of their own in every report, so a mark in them may not show.
OCCASIONAL = ("macros", "stale", "chapters/changes", "chapters/risk-choice")
# What still serves for both studies. A change that takes a name from here costs firms their edits.
SERVING = (COVER, "front/front.html.j2", "table.html.j2", "figure.html.j2", "chapters/game.html.j2")
FRENCH = ("summary", "tunnel", "hazards", "assumptions", "synthesis", "structure", "conclusion")


def firm_theme(release, folder):
    """Copy a release's templates whole, with a mark in each, a logo and a style."""
    for name, source in templates_of(release).items():
        write(folder / name, f"{source}\n<p>Edited {name}</p>\n")
    write(folder / "style.css", ":root { --accent: #8a1538; }")
    Image.new("RGB", (4, 4)).save(folder / "logo.png")
    return folder


def set_aside(document, theme):
    files = (Path(each.file) for each in document.remarks if "uses ours" in each.message)
    return {file.relative_to(theme).as_posix() for file in files}


def words_of(document, chapter):
    """Return a chapter's text, without the consultant's."""
    sections = re.findall(rf'<section class="part {chapter}">.*?</section>', document.html, re.S)
    return re.sub(r'<div class="prose">.*?</div>|<[^>]*>', " ", "".join(sections), flags=re.S)


@pytest.mark.parametrize("made_for", releases())
def test_a_whole_copy_builds_keeps_what_it_can_and_tells_the_rest(made_for, results, tmp_path):
    theme = firm_theme(made_for, tmp_path)
    document, ours = compose(results["fr"], theme_folder=theme), compose(results["fr"])
    html, refused = document.html + document.footer(2), set_aside(document, theme)
    kept = set(re.findall(r"Edited (\S+\.j2)", html))
    names = {name for name in templates_of(made_for) if name.endswith(".j2")}
    assert names <= set(our_template_names())
    assert not kept & refused and set(SERVING) <= kept
    assert [name for name in names - kept - refused if not name.startswith(OCCASIONAL)] == []
    assert "#8a1538" in html and f'src="{document.logo}"' in document.front

    # The model, its margin, the outcomes and the caveats, each in its own chapter.
    for chapter in ("summary", "assumptions", "risk", "conclusion"):
        said = words_of(document, chapter)
        for word in ("stratifi", "marge", "unidimensionnel", "usagers", "décès"):
            assert (word in said) == (word in words_of(ours, chapter)), (chapter, word)
    assert not re.search(r"\b(the|and|with)\b", " ".join(words_of(document, c) for c in FRENCH))


def test_the_first_chapters_serve_unless_the_study_has_what_they_cannot_tell(results, tmp_path):
    names = {f"chapters/{name}.html.j2" for name in ("tunnel", "hazards")}
    for name in names:
        write(tmp_path / name, templates_of("0.1.0")[name])
    refused = set_aside(compose(results["en"], ["tunnel", "hazards"], tmp_path), tmp_path)
    study = results["en"].study
    rated = {"chapters/tunnel.html.j2" for bank in study.ventilation.jet_fans if bank.rating}
    assert refused == (names if study.twin else rated)


def test_every_released_cover_keeps_its_french(release, tmp_path):
    sentences = list(in_template(write(tmp_path / COVER, templates_of(release)[COVER])))
    assert sentences and [s for (s,) in sentences if s not in catalogue("fr")] == []


def test_the_package_knows_the_sentences_of_each_release():
    assert (TEMPLATES / RELEASED).read_text("utf-8") == released_terms(), "run tools.release"


def test_an_earlier_sentence_was_released_and_stands_for_sentences_of_today():
    today = {s for name in our_template_names() for s in terms_in(our_template(name))}
    released = (TEMPLATES / RELEASED).read_text("utf-8")
    for old, new in rewordings().items():
        assert digest(old) in released, old
        assert [sentence for sentence in new if digest(sentence) not in today] == [], old
