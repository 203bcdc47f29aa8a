"""The summary holds what a reader of nothing else needs, on one page."""

import html
import re
from dataclasses import replace

import pytest

from reportgen.analysis.run import analyse
from reportgen.core.air import AirResult
from reportgen.core.message import Finding, Message
from reportgen.document.compose import compose
from reportgen.document.narrative.caveats import caveats
from reportgen.document.narrative.smoke_model import described
from reportgen.document.pdf.layout import Copy, lay_out
from reportgen.document.pdf.part import Part
from reportgen.document.pdf.pictures import size_of
from reportgen.figures.style import render
from reportgen.language import ENGLISH
from reportgen.tables.summary import tables
from reportgen.work.pool import Work
from tests.esd_studies import CLEAR_AIR, analysed
from tests.risk_studies import simulated
from tests.study.studies import written


def text_of(markup):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", markup)).split())


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    """A limit under the air's 50 °C stops the 1.5 occupants of S2's car, who count as two."""
    folder = tmp_path_factory.mktemp("summary")
    written(folder, CLEAR_AIR.replace(",15,", ",50,"), "warm.csv")
    warm = f"fields.csv: '{(folder / 'warm.csv').as_posix()}'"
    limits = "evacuation.temperature_level: 41 °C, evacuation.temperature_time: 0 s"
    cases = f"[{{id: mild, set: {{{warm}}}}}, {{id: harsh, set: {{{warm}, {limits}}}}}]"
    return analysed(folder, f"scenarios.S2.sensitivities={cases}", "tunnel.exits=[600 m]")


def with_findings(results, *codes):
    found = tuple(Finding(code, Message("-")) for code in codes)
    bare = [replace(s, findings=(), sensitivities=()) for s in results.scenarios]
    scenarios = (replace(bare[0], findings=found), replace(bare[1], findings=found), *bare[2:])
    return " ".join(caveats(replace(results, scenarios=scenarios), ENGLISH))


def test_it_gives_the_worst_sensitivity_and_the_departures(results):
    text = text_of(compose(results).front)
    assert "“harsh”, stops 2 users in S2, against 0 in the base case" in text
    assert re.search(r"S2 2 0 harsh 2 S3", text)
    assert "mild" not in text
    assert re.search(
        r"Departure Exits about every 200 m[^.]*\. Widest gap [^.]*600 m\. To be", text
    )


def test_twenty_scenarios_hold_on_one_page_and_the_gravest_keeps_its_row(results):
    harmless, grave = results.scenarios[:2]
    many = [replace(harmless, id=f"H{n}") for n in range(19)]
    document = compose(replace(results, scenarios=(*many, grave)))
    rows = next(t for t in document.tables if t.name == "summary-outcomes").in_print.rows
    assert [row[0] for row in rows[-2:]] == ["S2", "13 other scenarios, at most"]
    plan = next(each for each in document.pictures if each.name == "summary-plan")
    sizes = {"figures/summary-plan.png": size_of(render(plan, document.lang))}
    front = Part.read(lay_out(Copy(document.front, document.page.css, pictures=sizes)))
    assert len(front.sheets) == 2  # with the cover


def test_a_sensitivity_with_more_borderline_users_is_worse(results):
    base = results.scenarios[0]
    close = replace(base, id="close", evacuation=replace(base.evacuation, borderline=0.75))
    document = compose(
        replace(results, scenarios=(replace(base, sensitivities=(close,)),)), ["tunnel"]
    )
    (row,) = next(t for t in document.tables if t.name == "summary-outcomes").in_print.rows
    assert row[-2:] == ("close (1 borderline)", 0)  # half of 1.5 people


def test_a_caveat_is_named_once_with_its_scenarios(results):
    text = with_findings(results, "layering-likely", "fds-slope", "fds-width", "speeds-unused")
    assert text.count("3D calculation is advisable (S1 and S2)") == 1
    assert text.count("imported results") == 1
    assert "other points" not in text


def test_a_count_that_hangs_on_the_layer_is_given_without_it(results):
    harmless, other = results.scenarios[:2]
    mixed = other.sensitivities[1]
    scenarios = (
        replace(harmless, on_section_means=mixed),
        replace(other, on_section_means=other),
    )
    assert next(caveats(replace(results, scenarios=scenarios), ENGLISH)).endswith("(2 in S1)")


def test_a_finding_of_an_unknown_kind_is_not_passed_over(results):
    assert "other points that the chapter notes (S1 and S2)" in with_findings(results, "novel")


def test_the_layered_model_is_never_called_one_dimensional(results):
    settings = replace(results.scenarios[0].case.smoke, smoke="layered", head_margin=1.7)
    text = described(settings, ENGLISH)
    assert "margin of 1.7" in text and "dimension" not in text
    assert "one-dimensional" in described(replace(settings, smoke="section-mean"), ENGLISH)


def test_a_study_of_risk_alone_has_its_f_n_curve(tmp_path):
    document = compose(analyse(simulated(tmp_path, "report.language=en"), Work(jobs=1)))
    pictures = {picture.name: picture for picture in document.pictures}
    assert 'id="figure-summary-result"' in document.front
    assert pictures["summary-result"].caption == pictures["risk-fn"].caption
    assert (
        size_of(render(pictures["summary-result"], document.lang))[1]
        < 0.8 * size_of(render(pictures["risk-fn"], document.lang))[1]
    )
    assert all(each.alt for name, each in pictures.items() if name.startswith(("risk", "summary")))


def test_what_left_the_body_comes_back_when_a_text_cites_it(tmp_path):
    assert "table-walking-speeds" not in compose(analysed(tmp_path)).html
    (tmp_path / "prose").mkdir(exist_ok=True)
    written(tmp_path / "prose", "See {{ table:Walking-speeds }}.", "limits.md")
    page = compose(analysed(tmp_path)).html
    assert 'id="table-walking-speeds"' in page and 'href="#table-walking-speeds"' in page


def test_each_source_heads_its_parameters(results):
    document = compose(results, ["inputs"])
    rows = re.findall(r"<tr class=.*?</tr>", document.parts[0])
    under, source = {}, ""
    for row in rows:
        if "colspan" in row:
            source = text_of(row)
        else:
            under[text_of(re.findall(r"<td.*?</td>", row)[1]).replace("\u200b", "")] = source
    assert set(under) == {record.key for record in results.records}
    assert under["evacuation.spacing"] == "CETU 2023 §5.1.1 · cited"


def test_the_note_on_borderline_users_gives_the_range_of_their_shares(results):
    def counting(scenario, share):
        case = replace(
            scenario.case, evacuation=replace(scenario.case.evacuation, borderline_share=share)
        )
        return replace(scenario, case=case, evacuation=replace(scenario.evacuation, borderline=1))

    def note(*shares):
        scenarios = tuple(map(counting, results.scenarios, shares))
        made = tables(replace(results, scenarios=scenarios), ENGLISH)
        return text_of(next(each for each in made if each.name == "summary-outcomes").note)

    assert note(0.5, 0.5).endswith("; the figure is 50 % of their number.")
    assert note(1, 0.5).endswith("; the figure is 50 %–100 % of their number.")


def test_losses_beside_the_fire_are_named_only_where_a_model_gives_them(results):
    harsh = results.scenarios[1].sensitivities[1]
    stopped = next(group for group in harsh.evacuation.groups if group.cause)

    def told(distance, air):
        group = replace(stopped, end=harsh.case.fire.at + distance)
        run = replace(harsh, air=air, evacuation=replace(harsh.evacuation, groups=(group,)))
        return "close to the fire" in " ".join(caveats(replace(results, scenarios=(run,)), ENGLISH))

    modelled = AirResult(fields=harsh.fields)
    assert (told(20, modelled), told(40, modelled), told(20, harsh.air)) == (True, False, False)
