import pytest
from PIL import Image

import reportgen
from reportgen.document.compose import compose
from tests.reports import small_study, write


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    return reportgen.analyse(small_study(tmp_path_factory.mktemp("study")))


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
