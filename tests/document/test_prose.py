import pytest
from PIL import Image

import reportgen
from reportgen.document.compose import compose
from reportgen.document.prose.lookup import live_value
from reportgen.language import ENGLISH
from tests.evacuation_studies import scenario_in
from tests.reports import small_study, write


def synthesis(folder, text, **overrides):
    write(folder / "prose" / "synthesis.md", text)
    results = reportgen.analyse(reportgen.load(small_study(folder), overrides))
    return "".join(compose(results, ["synthesis"]).parts).replace("\u00a0", " ")


def test_live_values_are_rounded_as_the_report_rounds_them(tmp_path):
    text = (
        "{{ scenarios.S1.users }} out by {{scenarios.s1.last_escape_s}}, {{ study.tunnel.length }}"
    )
    assert "2 out by 4 min 10 s, 1,000 m" in synthesis(tmp_path, text)


def test_a_count_on_section_means_is_in_whole_people_too(tmp_path):
    # One car holds 1.5 people, and halves go up.
    keys = ("model: {smoke: layered}", "duration: 1 min", "vehicles: [{at: 100 m, type: car}]")
    scenario_in(tmp_path, *keys, air=None)
    results = reportgen.analyse(reportgen.load(tmp_path / "study.yaml"))
    assert live_value("scenarios.S.section_means.users", results, ENGLISH) == "2"


def test_references_keep_their_numbers_outside_their_chapter(tmp_path):
    html = synthesis(tmp_path, "{{ Table:synthesis }}, {{ figure:fire-curves }}")
    assert '<a href="#table-synthesis">Table 6.1</a>, figure 4.1' in html


def test_unknown_names_come_together_with_file_line_and_nearest_spelling(tmp_path):
    with pytest.raises(reportgen.InputError) as caught:
        synthesis(tmp_path, "Fine.\n\n{{ scenarios.S1.userz }}\n{{ figure:S1-visiblity }}\n")
    value, figure = map(str, caught.value.problems)
    assert value.startswith("prose/synthesis.md:3:") and "'users'" in value
    assert figure.startswith("prose/synthesis.md:4:") and "s1-visibility" in figure.lower()


def test_text_stays_text(tmp_path):
    html = synthesis(tmp_path, '<script>a</script> {{ 7*7 }} {% raw %} <x-ref to="a" capital="0">')
    assert "&lt;script&gt;a&lt;/script&gt; {{ 7*7 }} {% raw %} &lt;x-ref" in html


def test_a_missing_text_shows_a_box_and_the_language_has_its_own_file(tmp_path):
    assert "To be written" in synthesis(tmp_path, " \n")
    write(tmp_path / "prose" / "synthesis.fr.md", "Texte")
    assert "<p>Text</p>" in synthesis(tmp_path, "Text")
    assert "<p>Texte</p>" in synthesis(tmp_path, "Text", **{"report.language": "fr"})


def test_an_image_of_the_study_is_taken_in(tmp_path):
    Image.new("RGB", (4, 4)).save(tmp_path / "coupe à.png")
    assert '<img src="assets/' in synthesis(tmp_path, "![Section](<../coupe à.png>)")


@pytest.mark.parametrize("address", ["../../secret.png", "link.png", "http://localhost/a.png"])
def test_an_image_from_elsewhere_is_refused(tmp_path, address):
    Image.new("RGB", (4, 4)).save(tmp_path / "secret.png")
    (tmp_path / "study" / "prose").mkdir(parents=True)
    (tmp_path / "study" / "prose" / "link.png").symlink_to(tmp_path / "secret.png")
    with pytest.raises(reportgen.InputError, match=r"synthesis\.md:2"):
        synthesis(tmp_path / "study", f"Text\n![a]({address})")


def test_prose_from_outside_the_study_is_refused(tmp_path):
    write(tmp_path / "other" / "synthesis.md", "Secret")
    with pytest.raises(reportgen.InputError, match="outside the study's folder"):
        synthesis(tmp_path / "study", "", **{"report.prose": str(tmp_path / "other")})
