import re
import shutil

import pytest
from PIL import Image

import reportgen
from reportgen.document.compose import compose
from reportgen.document.theme import our_template
from reportgen.document.vetting import checked_line, wording
from reportgen.language.catalogue import catalogue
from reportgen.resources import TEMPLATES
from tests.reports import command, small_study, write

CONCLUSION, SUMMARY = "chapters/conclusion.html.j2", "front/summary.html.j2"
MARK = "<p>By the firm</p>"
LIMIT = (
    "A few scenarios cannot cover every situation. Their results hold for the fire, position, "
    "traffic and timing chosen."
)


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    folder = tmp_path_factory.mktemp("study")
    write(folder / "prose" / "operator.md", "Mind the doors, as {{ section:limits }} says.")
    return reportgen.analyse(small_study(folder))


def with_cover(results, folder, template):
    write(folder / "front" / "cover.html.j2", template)
    return compose(results, ["bibliography"], folder).html


def test_a_firm_has_its_logo_colours_and_templates(results, tmp_path):
    Image.new("RGB", (4, 4)).save(tmp_path / "logo.png")
    write(tmp_path / "style.css", ":root { --accent: #aa0000; } </style><script>")
    html = with_cover(results, tmp_path, '<p>For {{ study.tunnel.name }}</p><img src="{{ logo }}">')
    assert '<p>For Test tube</p><img src="assets/' in html
    assert "--accent: #aa0000" in html
    assert "<script" not in html


@pytest.mark.parametrize(
    "template",
    [
        "{{ results.__class__.__mro__ }}",
        "{{ results.study.path.read_text() }}",
        "{{ results.scenarios[0].fields.x.tofile('written') }}",
        "{{ results.study.variant({}) }}",
        "{{ show.__closure__ }}",
        "{{ '{0.__class__}'.format(results) }}",
        "{{ 9 ** 9 ** 9 }}",
        "{% include '../../secret.j2' %}",
        "{% if %}",
    ],
)
def test_an_override_cannot_run_code(results, tmp_path, monkeypatch, template):
    monkeypatch.chdir(tmp_path)
    write(tmp_path / "secret.j2", "Secret")
    with pytest.raises(reportgen.InputError):
        with_cover(results, tmp_path / "study" / "theme", template)
    assert not (tmp_path / "written").exists()


@pytest.mark.parametrize(
    "html",
    [
        "<script>a</script>",
        '<img src="http://localhost/a.png">',
        '<img src="figures/../../a.png">',
        '<p onclick="a()">',
        '<a href="javascript:a()">',
        '<link rel="attachment" href="a.txt">',
    ],
)
def test_an_override_cannot_make_a_viewer_run_or_fetch(results, tmp_path, html):
    with pytest.raises(reportgen.InputError, match="shows only its own"):
        with_cover(results, tmp_path, html)


def test_a_study_cannot_name_a_theme_outside_its_folder(tmp_path):
    (tmp_path / "firm").mkdir()
    study = small_study(tmp_path / "study")
    results = reportgen.analyse(reportgen.load(study, {"report.theme": tmp_path / "firm"}))
    with pytest.raises(reportgen.InputError, match="--theme"):
        compose(results)


def edited(name, old, new):
    source = our_template(name)
    assert re.search(old, source), old
    return re.sub(old, new, source) + MARK


def tried(results, folder, copies):
    """Return whether the firm's mark is printed, and the warnings."""
    for name, source in copies.items():
        write(folder / name, source)
    document = compose(results, theme_folder=folder)
    return MARK in document.html, [str(each) for each in document.remarks]


@pytest.mark.parametrize(
    ("name", "old", "new"),
    [
        (CONCLUSION, "Points for the operator", "For the control room"),
        (CONCLUSION, "A few scenarios cannot cover", "No list of scenarios covers"),
        (CONCLUSION, r"<li>.*Distances are given to 10 m.*</li>", ""),
        ("chapters/tunnel.html.j2", r'\{\{ tr\("Distances count from.*?\) \}\}', ""),
        ("chapters/assumptions.html.j2", r'\{\{ show\("fire-curves"\) \}\}', ""),
        ("table.html.j2", r"\((\{\{ units.*? \}\})\)", r"[\1]"),
        ("front/contents.html.j2", '"le", 2', '"le", 1'),
    ],
)
def test_a_firm_may_reword_and_lay_out_its_copy(results, tmp_path, name, old, new):
    assert tried(results, tmp_path, {name: edited(name, old, new)}) == (True, [])


@pytest.mark.parametrize(
    ("name", "old", "new", "reason"),
    [
        (SUMMARY, r"\{\{ outcomes.*?\}\}", "", "leaves out"),
        (SUMMARY, r"(\{\{ outcomes.*?\}\})", r"<!-- \1 -->", "leaves out"),
        (CONCLUSION, r'\{\{ prose\("operator"\) \}\}', "", "your text operator.md"),
        (CONCLUSION, ' id="limits"', "", "'section:limits' leads nowhere"),
        (CONCLUSION, '"section:tunnel"', '"section:gone"', "'section:gone' leads nowhere"),
        (CONCLUSION, "tunnel_in_brief", "gone", r"j2:4: this template fails: .*'gone'"),
        (CONCLUSION, "tunnel_in_brief", "results.gone()", "j2:4: this template fails"),
        ("table.html.j2", r"\{\{ table.note \}\}", "", "leaves out"),
        ("front/cover.html.j2", "title }}", "gone }}", "j2:4: this template fails"),
        ("front/footer.html.j2", "footer }}", "gone }}", "j2:4: this template fails"),
        ("front/contents.html.j2", "heading.anchor", "heading.gone", "this template fails"),
    ],
)
def test_ours_replaces_a_copy_that_cannot_serve(results, tmp_path, name, old, new, reason):
    printed, (warning,) = tried(results, tmp_path, {name: edited(name, old, new)})
    assert not printed and re.search(reason, warning)
    assert warning.startswith(str(tmp_path / name)) and str(TEMPLATES / name) in warning
    assert compose(results, theme_folder=tmp_path).html == compose(results).html


def test_a_firm_vouches_for_its_copy_with_the_line_that_the_warning_gives(results, tmp_path):
    copy = edited(SUMMARY, r"\{\{ outcomes.*?\}\}", "")
    _, (warning,) = tried(results, tmp_path, {SUMMARY: copy})
    line = warning.rpartition(": ")[2]
    assert tried(results, tmp_path, {SUMMARY: f"{line}\n{copy}"}) == (True, [])
    assert not tried(results, tmp_path, {SUMMARY: f"{line}\n{copy}{{{{ gone }}}}"})[0]


def test_a_bad_copy_does_not_take_the_good_ones_with_it(results, tmp_path):
    copies = {
        "macros.html.j2": "{% macro signed() %}" + MARK + "{% endmacro %}",
        CONCLUSION: our_template(CONCLUSION) + "{{ m.signed() }}",
        SUMMARY: "{{ gone }}",
    }
    printed, (warning,) = tried(results, tmp_path, copies)
    assert printed and SUMMARY.rpartition("/")[2] in warning


@pytest.fixture
def upgrade(tmp_path, monkeypatch):
    """Return a function that changes our conclusion, as a later release would."""
    ours = shutil.copytree(TEMPLATES, tmp_path / "ours")
    for module in ("theme", "writer"):
        monkeypatch.setattr(f"reportgen.document.{module}.TEMPLATES", ours)
    released = our_template(CONCLUSION)
    releases = {"1.0": {CONCLUSION: " ".join(wording.terms_in(released))}}
    monkeypatch.setattr(wording, "_releases", lambda: releases)

    def change(new):
        assert f'tr("{LIMIT}")' in released
        write(ours / CONCLUSION, released.replace(f'tr("{LIMIT}")', new))
        if LIMIT not in new:
            monkeypatch.delitem(catalogue("fr"), LIMIT)

    return change


@pytest.mark.parametrize(
    ("new", "reason"),
    [
        ('tr("Scenarios cover nothing.")', 'leaves out "Scenarios cover nothing."'),
        (f'tr("{LIMIT}") ~ " " ~ tr("Nor do they rank.")', "leaves out"),
        ('""', "no longer holds"),
        (f'tr("{LIMIT}") if results.risk', "no longer holds"),
        (f'tr("Risk covers the rest.") if results.risk else tr("{LIMIT}")', None),
    ],
)
def test_a_change_of_ours_is_noticed_where_it_bears_on_the_study(
    results, tmp_path, upgrade, new, reason
):
    copy = f"{checked_line(CONCLUSION)}\n{our_template(CONCLUSION)}{MARK}"
    upgrade(new)
    printed, warnings = tried(results, tmp_path / "theme", {CONCLUSION: copy})
    assert printed == (reason is None)
    assert [reason in warning for warning in warnings] == ([True] if reason else [])


def test_a_breach_is_refused_even_in_a_copy_that_would_be_set_aside(results, tmp_path):
    for breach in ("<script></script>", "{{ results.__class__ }}", "{% if %}"):
        with pytest.raises(reportgen.InputError):
            tried(results, tmp_path, {SUMMARY: breach})


def test_a_build_tells_of_the_copy_and_ends_well(tmp_path, capsys, told):
    write(tmp_path / "theme" / CONCLUSION, "{{ gone }}")
    options = ("--theme", tmp_path / "theme", "--format", "html", "--chapters", "bibliography")
    ran = command(capsys, "build", small_study(tmp_path), "--out", tmp_path / "out", *options)
    assert ran.status == 0 and "the report uses ours instead" in told.pop()
