"""A scenario's tables. Expected values are hand calculations in uniform air."""

import pytest

from reportgen.analysis.headcount import headcount
from reportgen.core.fire import FireCurve
from reportgen.document.cells import without_zeros
from reportgen.language import ENGLISH
from reportgen.tables.assumptions import _phases
from reportgen.tables.evacuation import tables_of as all_tables
from reportgen.tables.evacuation.run import with_sensitivities
from reportgen.tables.evacuation.words import margin_text
from reportgen.tables.table import Column, Table
from tests.evacuation_studies import plain, scenario_in

HEATING = {"air": "20,1,0,0", "later": "620,1,0,0"}  # 120 °C at 300 s; walking at 0.5 m/s


def tables_of(scenario, model):
    made = all_tables(*with_sensitivities(scenario, model, ENGLISH))
    return {table.name: table for table in made if table.rows}


def test_every_table_adds_up_to_the_same_totals(tmp_path):
    keys = ("traffic: jam", "sensitivities: [bus, long-hesitation]")
    scenario, model = scenario_in(tmp_path, *keys, air="20,2.5,0,0", later="620,2.5,0,0")
    made = tables_of(scenario, model)
    names = ["S", "S-sensitivity-bus", "S-sensitivity-long-hesitation"]
    runs = zip(
        names, (scenario, *scenario.sensitivities), made["S-sensitivities"].rows, strict=True
    )
    cases = dict.fromkeys(row[0] for row in made["S-losses"].rows)
    for (name, run, compared), case in zip(runs, cases, strict=True):
        losses = [row for row in made["S-losses"].rows if row[0] == case]
        assert (sum(row[3] for row in losses), sum(row[5] for row in losses)) == compared[3:6:2]
        whole = headcount(run.evacuation)
        totals = (whole.users, whole.escaped, whole.incapacitated, whole.inside, whole.borderline)
        assert whole.escaped and whole.incapacitated and whole.borderline
        assert compared[1:6] == totals
        for table in (made[f"{name}-zones"], made[f"{name}-vehicles"]):
            *rows, total = (row[2:] for row in table.rows)
            assert tuple(map(sum, zip(*rows, strict=True))) == total == totals
            assert all(row[0] == sum(row[1:4]) for row in rows)
        groups = made[f"{name}-groups"].frame["Users"]
        assert groups.sum() == pytest.approx(run.evacuation.users, abs=0.01)


def test_conditions_margin_and_borderline_of_a_narrow_escape(tmp_path):
    # Out at 90 + 196 s, in air at 115 °C, 14 s before it reaches 120 °C.
    made = tables_of(*scenario_in(tmp_path, "vehicles: [{at: 478 m, type: car}]", **HEATING))
    (row,) = made["S-conditions"].in_print.frame.to_numpy().tolist()
    assert [plain(cell) for cell in row[2:5]] == ["0′00″", "1′30″", "0′00″–4′50″"]
    assert (row[5], *row[7:]) == pytest.approx((286, 4, 115, 0, 0))
    assert plain(row[6]) == "0′10″"
    assert "S-losses" not in made
    assert [c.header for c in without_zeros(made["S-conditions"].in_print).columns][
        -1
    ] == "Max. temp."
    assert made["S-borderline"].rows[0][2:5] == ("480", 1.5, 0.75)


def test_the_context_shows_a_scenarios_own_parameters(tmp_path):
    made = tables_of(
        *scenario_in(tmp_path, "evacuation: {model: dose}", "timeline: {sirens: 95 s}")
    )
    context = {label: plain(text) for label, text in made["S-context"].rows}
    assert context["Criteria for being stopped"] == "thresholds and doses"
    assert context["Start of the sirens"] == "T₀ + 1 min 35 s"
    assert context["Start of the guidance lights"] == "never"
    assert "Closure of the tunnel" not in context  # no traffic enters
    assert "S-zones" not in made


@pytest.mark.parametrize(
    ("margin", "text"), [(9, "under 10 s"), (59, "50 s"), (None, "not limited")]
)
def test_a_margin_is_never_rounded_up(margin, text):
    assert plain(margin_text(margin, ENGLISH)) == text


def test_an_escape_at_ignition_is_not_printed_as_none():
    columns = (Column("Users", "n"), Column("Last one out", "time"))
    shown = without_zeros(Table("t", "", columns, ((0, 0.0),), style="sparse"))
    assert shown.rows == ((0.0,),)


@pytest.mark.parametrize(
    ("minutes_and_megawatts", "phases"),
    [
        ([(0, 0), (5, 30), (60, 30)], [5, 55, None]),
        ([(0, 0), (5, 30), (20, 30), (50, 0)], [5, 15, 30]),
        ([(0, 0), (9, 41), (10, 30), (60, 30), (90, 0)], [9, None, None]),
        ([(0, 0), (5, 30), (9, 10), (20, 30), (50, 0)], [5, None, None]),
    ],
)
def test_a_studys_fire_has_only_the_phases_that_its_curve_has(minutes_and_megawatts, phases):
    curve = FireCurve(tuple((60.0 * t, 1e6 * p) for t, p in minutes_and_megawatts))
    assert _phases(curve) == phases
