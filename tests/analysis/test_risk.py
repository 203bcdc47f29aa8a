"""The `risk` block through the analysis. Simulated cases are checked against plain scenarios."""

import math
from itertools import product

import numpy as np
import pytest

from reportgen.analysis.risk import analyse_risk, batches
from reportgen.analysis.serialise import plain
from reportgen.core.errors import InputError
from reportgen.core.evacuation.run import evacuate
from reportgen.core.queue import form_queue
from reportgen.core.risk import simulation as core
from reportgen.core.smoke.run import burn, simulate_smoke
from reportgen.work.cache import Cache
from reportgen.work.pool import Work
from tests.risk_studies import TREES, simulated, study_of

SERIAL = Work(jobs=1)
UNCERTAIN = """{samples: 12, positions: 1, inputs: [
    {key: risk.simulation.fires, low: 0.01 /year, high: 1 /year, distribution: log-uniform},
    {key: risk.simulation.lethality.stopped, low: 90 %, high: 100 %}]}"""


def simulation_of(study, work=SERIAL):
    return analyse_risk(study, work).simulation


def data_of(study, work=SERIAL):
    return plain(analyse_risk(study, work).to_json())


@pytest.fixture
def smoke_runs(monkeypatch):
    """The cases that the smoke model is run on."""
    runs = []

    def counted(case, start):
        runs.append(case)
        return burn(case, start)

    monkeypatch.setattr(core, "burn", counted)
    return runs


def test_a_fault_tree_gives_a_branch_its_probability(tmp_path):
    # Two of three fans at 50 % fail with 0.5; with the power, 1 - 0.9 × 0.5 = 0.55.
    data = data_of(study_of(tmp_path, TREES))
    (tree,) = data["event_trees"]
    assert data["fault_trees"][0]["probability"] == 0.55
    assert (tree["fatalities_per_year"], tree["fn"]) == (1.1, [{"n": 4, "per_year": 0.275}])
    assert tree["outcomes"] == [{"outcome": "Safe", "per_year": 0.225}]


def test_the_published_model_takes_the_tunnels_spacing_and_the_studys_table(tmp_path):
    table = (
        "sizes=[{power: 30 MW, share: rest, works_flowing: 1, fails_flowing: 3, "
        "longitudinal_congested: 1, extraction_congested: 1, fails_congested: 3}]"
    )
    changes = (table, "scaling.reference_spacing=100 m", "reliability.longitudinal.fault_tree=fans")
    study = study_of(tmp_path, TREES, *(f"risk.ventilation_choice.{each}" for each in changes))
    choice = data_of(study)["ventilation_choice"]
    assert choice["exit_spacing_m"] == 200
    assert choice["longitudinal_per_year"] == pytest.approx(0.31 * (0.45 + 0.55 * 3) * 2)


def test_each_case_is_the_scenario_that_it_stands_for(tmp_path):
    pressures = "[{pressure: -15 Pa, share: 25 %}, {pressure: 10 Pa}]"
    study = simulated(
        tmp_path, positions=2, portal_pressures=pressures, alarm="{reliability: 80 %}",
        sizes="[{curve: hgv-100}]",
    )  # fmt: skip
    risk = simulation_of(study).base
    states = product(
        [(site.at, 0.5) for site in risk.design.grid.positions],
        [(("jam", "gently"), 0.05), (("peak", "blow"), 0.95)],
        [(-15, 0.25), (10, 0.75)],
        [(True, 0.9), (False, 0.1)],
        [(True, 0.8), (False, 0.2)],
    )
    scenarios, frequencies = [], []
    for index, state in enumerate(states):
        (at, (traffic, plan), pressure, works, alarm), shares = zip(*state, strict=True)
        frequencies.append(0.2 * math.prod(shares))
        scenarios.append(
            {
                "id": f"S{index}",
                "fire": {"at": f"{at!r} m", "curve": "hgv-100"},
                "duration": "12 min",
                "traffic": traffic,
                "air": {"portal_pressure": f"{pressure} Pa"},
                "ventilation": plan if works else None,
                "timeline": {"closure": "2 min", "ventilation": "2 min"}
                | ({"sirens": "3 min"} if alarm else {}),
                "model": {"cell_size": "25 m"},
                "evacuation": {"model": "dose"},
            }
        )
    spelt_out = study.variant({"scenarios": scenarios})
    ends = [evacuation_of(spelt_out.case(scenario)) for scenario in spelt_out.model.scenarios]
    stopped = [end.incapacitated for end in ends]
    assert len(set(stopped)) > 4  # else cases could be mixed up unseen
    assert risk.profile.stopped.ravel() == pytest.approx(stopped)
    assert risk.profile.users.ravel() == pytest.approx([end.users for end in ends])
    assert risk.profile.inside.ravel() == pytest.approx([end.inside for end in ends])
    assert risk.profile.expected_fatalities == pytest.approx(np.dot(frequencies, stopped))


def evacuation_of(case):
    queue = form_queue(case)
    return evacuate(case, queue, simulate_smoke(case, queue).fields)


def test_the_results_add_up(tmp_path):
    data = data_of(simulated(tmp_path))["simulation"]
    total = data["fatalities_per_year"]
    n, frequency = (np.array([point[key] for point in data["fn"]]) for key in ("n", "per_year"))
    assert (data["cases"], data["smoke_runs"]) == (24, 24)
    assert total > 0
    assert np.diff(n, prepend=0) @ frequency == pytest.approx(total)  # the area under F-N
    assert sum(each["per_year"] for each in data["positions"]) == pytest.approx(total)
    assert sum(each["fatalities_per_year"] for each in data["contributors"]) == pytest.approx(total)
    assert data["casualty_probability_per_year"] == pytest.approx(1 - math.exp(-frequency[0]))


def test_cases_that_differ_only_in_evacuation_share_their_smoke(tmp_path, smoke_runs):
    study = simulated(
        tmp_path,
        positions=4,
        bus="{share: 10 %}",
        alarm="{reliability: 80 %}",
        exit_spacings="[100 m, 200 m]",
        variants="[{id: slow, set: {evacuation.hesitation: 3 min, evacuation.car_occupancy: 3}}]",
    )
    simulation = simulation_of(study)
    base, slow = (risk.profile for risk in simulation.designs)
    assert (simulation.total_cases, simulation.total_smoke_runs, len(smoke_runs)) == (768, 32, 32)
    assert np.array_equal(dict(simulation.base.by_spacing)[200].stopped, base.stopped)
    assert simulation.variants[0].ratio_to(simulation.base) > 1.5
    # In the jam of 2 × 59 cars, a bus of 65 takes the place of one.
    assert set(base.users[:, :, 0, :, :, 1].flat) == {117 * 1.5 + 65}
    assert set(slow.users[:, :, 0, :, :, 0].flat) == {118 * 3}


def test_a_variant_gives_what_the_changed_study_gives(tmp_path):
    (tmp_path / "wide.yaml").write_text("extends: study.yaml\ntunnel: {area: 70 m²}\n", "utf-8")
    study = simulated(
        tmp_path,
        variants="[{id: set, set: {tunnel.area: 70 m²}}, {id: file, file: wide.yaml}]",
        seed=7,
    )
    result = analyse_risk(study, SERIAL)
    alone = simulation_of(simulated(tmp_path, "tunnel.area=70 m²", seed=7)).base.profile
    assert not np.array_equal(result.simulation.base.profile.stopped, alone.stopped)
    assert all(np.array_equal(v.profile.stopped, alone.stopped) for v in result.simulation.variants)


@pytest.mark.parametrize(
    ("change", "words"),
    [("risk.simulation.seed: 2", "the same fires"), ("risk: null", "has no risk.simulation")],
)
def test_a_variant_that_cannot_be_compared_is_refused(tmp_path, change, words):
    with pytest.raises(InputError, match=words):
        analyse_risk(simulated(tmp_path, variants=f"[{{id: other, set: {{{change}}}}}]"), SERIAL)


def test_an_interrupted_run_resumes_and_other_edits_cost_nothing(tmp_path, monkeypatch, smoke_runs):
    def interrupt(label, done, total):
        if done == 2:
            raise KeyboardInterrupt

    monkeypatch.setattr(batches, "_BATCH_CASES", 1)  # three batches: 10, 10 and 4 runs
    study, cache = simulated(tmp_path), Cache(tmp_path / "cache")
    with pytest.raises(KeyboardInterrupt):
        analyse_risk(study, Work(1, cache, interrupt))
    resumed = data_of(study, Work(1, cache))
    edited = simulated(tmp_path, "tunnel.name=Other", fires="2 /year", lethality="{stopped: 50 %}")
    risk = data_of(edited, Work(1, cache))["simulation"]["fatalities_per_year"]
    assert len(smoke_runs) == 24
    assert risk == pytest.approx(5 * resumed["simulation"]["fatalities_per_year"])
    assert resumed == data_of(study)


def test_workers_and_batches_change_no_number(tmp_path, monkeypatch):
    study = simulated(tmp_path, uncertainty=UNCERTAIN)
    alone = data_of(study)
    monkeypatch.setattr(batches, "_BATCH_CASES", 1)
    assert data_of(study, Work(jobs=2)) == alone
    assert data_of(simulated(tmp_path, uncertainty=UNCERTAIN, seed=2)) != alone


def test_samples_of_frequency_and_lethality_scale_the_risk(tmp_path, smoke_runs):
    uncertainty = simulation_of(simulated(tmp_path, uncertainty=UNCERTAIN)).uncertainty
    fires, percent = uncertainty.values.T
    nominal = uncertainty.nominal.profile.expected_fatalities
    assert uncertainty.risks == pytest.approx(nominal * fires / 0.2 * percent / 100)
    assert (uncertainty.ranked[0][0].key, uncertainty.ranked[0][1]) == (
        "risk.simulation.fires",
        pytest.approx(1),
    )
    assert (np.diff(uncertainty.band[1], axis=0) >= 0).all()
    assert len(smoke_runs) == 24 + 8


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ("key: evacuation.hesitaton, low: 1 min, high: 2 min", "did you mean 'hesitation'?"),
        ("key: evacuation.hesitation, low: 1 m, high: 2 m", "wrong kind of unit"),
        ("key: evacuation.hesitation, low: 1 s, high: 99 s, distribution: normal", "not plausible"),
        ("key: tunnel.headroom, low: 4 m, high: 5 m", "changes nothing"),
    ],
)
def test_an_unusable_uncertain_input_is_refused_before_any_run(tmp_path, smoke_runs, entry, words):
    with pytest.raises(InputError, match=r"uncertainty\.inputs\.1") as caught:
        analyse_risk(simulated(tmp_path, uncertainty=f"{{inputs: [{{{entry}}}]}}"), SERIAL)
    assert words in str(caught.value)
    assert not smoke_runs


def test_people_still_inside_are_reported_and_may_be_counted(tmp_path):
    # Nothing burns and nothing alerts, so that the 118 cars of the jam keep their people.
    study = simulated(
        tmp_path,
        sizes="[{curve: [[0 s, 0 MW], [1 min, 0 MW]]}]",
        positions=4,
        traffic="[{name: jam}]",
        lethality="{inside: 10 %}",
        **{"timeline.sirens": "null"},
    )
    result = analyse_risk(study, SERIAL)
    data = result.to_json()["simulation"]
    assert (data["stopped_per_year"], data["inside_per_year"]) == (0, pytest.approx(0.2 * 177))
    assert data["fatalities_per_year"] == pytest.approx(0.02 * 177)
    assert "risk-still-inside" in [finding.code for finding in result.findings]


def test_the_smoke_models_findings_mark_their_own_cases(tmp_path):
    study = simulated(tmp_path, sizes="[{curve: car-8, share: 75 %}, {curve: tanker-200}]")
    result = analyse_risk(study, SERIAL)
    by_code = {each.code: cases for each, cases in result.simulation.base.flagged.items()}
    flagged = by_code["fire-beyond-validation"]
    assert flagged[1].all() and not flagged[0].any()
    (finding,) = (f for f in result.findings if f.code == "risk-fire-beyond-validation")
    assert "25 % of the fires" in plain(finding.message)


@pytest.mark.parametrize(("smoke", "guess"), [("layered", 1), ("section-mean", 0.6)])
def test_stopping_early_changes_no_count(tmp_path, monkeypatch, smoke, guess):
    """Against the same fires run to their end. Where the guess is too short, they run again."""
    from reportgen.core.risk import simulation

    keys = {"positions": 3, "duration": "25 min", "traffic": "[{name: peak}]"}
    keys |= {"portal_pressures": "[{pressure: -60 Pa}]", "sizes": "[{curve: hgv-100}]"}
    study, durations = simulated(tmp_path, f"model.smoke={smoke}", **keys), []
    likely = simulation._likely_end
    monkeypatch.setattr(simulation, "_likely_end", lambda *case: guess * likely(*case))

    def watched(case, start):
        durations.append(case.duration)
        return burn(case, start)

    monkeypatch.setattr(simulation, "burn", watched)
    early = simulation_of(study).base.profile
    assert min(durations) < 600
    assert (1500 in durations) == (guess < 1)
    assert early.stopped.any()
    monkeypatch.setattr(simulation, "_WORTH_TRYING", 0)
    whole = simulation_of(study).base.profile
    for counts in ("users", "stopped", "inside"):
        assert getattr(early, counts) == pytest.approx(getattr(whole, counts))
