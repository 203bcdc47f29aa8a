"""The `risk` entry of `results.json`; docs/risk.md describes its keys."""

from collections.abc import Sequence
from typing import Any

from reportgen.analysis.risk.results import Choice, DesignRisk, Simulation, Uncertainty
from reportgen.core.constants import Array
from reportgen.core.risk.acceptance import AcceptanceLine
from reportgen.core.risk.event_tree import EventTree
from reportgen.core.risk.positions import convergence
from reportgen.core.risk.profile import Contribution, NearestPoint, RiskProfile
from reportgen.core.risk.ventilation_choice import SYSTEMS

Data = dict[str, Any]
_FRACTILE_NAMES = ("p05", "p50", "p95")


def tree_data(tree: EventTree) -> Data:
    return {
        "name": tree.name,
        "frequency_per_year": tree.frequency,
        "fatalities_per_year": tree.expected_fatalities,
        "fn": _fn(*tree.fn),
        "leaves": [
            {
                "path": list(leaf.path),
                "probability": leaf.probability,
                "per_year": leaf.frequency,
                "outcome": leaf.outcome,
                "fatalities": leaf.fatalities,
            }
            for leaf in tree.leaves
        ],
        "outcomes": [
            {"outcome": outcome, "per_year": probability * tree.frequency}
            for outcome, probability in tree.outcomes.items()
        ],
    }


def choice_data(choice: Choice) -> Data:
    model = choice.model

    def risks(at: float) -> Data:
        return {"exit_spacing_m": at} | {f"{s}_per_year": model.risk(s, at) for s in SYSTEMS}

    return risks(choice.spacing) | {
        "break_even_spacing_m": model.break_even_spacing,
        "area": model.area,
        "reliability": {system: model.reliability(system) for system in SYSTEMS},
        "spacings": [risks(at) for at in choice.spacings],
    }


def simulation_data(simulation: Simulation) -> Data:
    base, uncertainty = simulation.base, simulation.uncertainty
    return _design(base, simulation) | {
        "total_cases": simulation.total_cases,
        "total_smoke_runs": simulation.total_smoke_runs,
        "seed": simulation.seed,
        "casualty_target_per_year": simulation.casualty_target,
        "variants": [
            {"id": variant.design.id}
            | _design(variant, simulation)
            | {
                "ratio": variant.ratio_to(base),
                "ratio_standard_error": variant.ratio_error(base),
                "equivalent_spacing_m": simulation.equivalent_spacing(variant),
            }
            for variant in simulation.variants
        ],
        "uncertainty": _uncertainty(uncertainty, simulation) if uncertainty else None,
    }


def _fn(fatalities: Array, frequencies: Array) -> list[Data]:
    return [{"n": n, "per_year": f} for n, f in zip(fatalities, frequencies, strict=True)]


def _totals(profile: RiskProfile) -> Data:
    low, high = profile.bounds
    return {
        "fatalities_per_year": profile.expected_fatalities,
        "if_inside_survive_per_year": low.expected_fatalities,
        "if_inside_die_per_year": high.expected_fatalities,
        "standard_error_per_year": profile.standard_error,
        "stopped_per_year": profile.yearly(profile.stopped),
        "inside_per_year": profile.yearly(profile.inside),
        "casualty_probability_per_year": profile.casualty_probability,
    }


def _part(profile: RiskProfile) -> Data:
    return {"fires_per_year": profile.frequency.sum()} | _totals(profile)


def _curve(profile: RiskProfile, lines: Sequence[AcceptanceLine]) -> Data:
    approaches = [_acceptance(profile.approach(line), line) for line in lines]
    return {"fn": _fn(*profile.fn), "acceptance": approaches}


def _design(risk: DesignRisk, simulation: Simulation) -> Data:
    grid, profile = risk.design.grid, risk.profile
    shares = profile.by_position
    return {
        "name": risk.design.name,
        "cases": grid.size,
        "smoke_runs": grid.smoke_runs,
        "fires_per_year": risk.design.likelihood.fires,
        **_totals(profile),
        **_curve(profile, simulation.lines_for(risk)),
        "tubes": [
            {"id": tube} | _part(part) | _curve(part, simulation.lines_for(risk, tube))
            for tube, part in risk.by_tube.items()
        ],
        "legs": [
            {"tube": tube or None, "in": leg} | _part(part)
            for (tube, leg), part in risk.by_leg.items()
        ],
        "positions": [
            {"at_m": site.at, "in": site.leg, "tube": site.tube or None, "per_year": share}
            for site, share in zip(grid.positions, shares, strict=True)
        ],
        "convergence": [
            {"positions": step.positions, "low_per_year": step.low, "high_per_year": step.high}
            for step in convergence(shares, grid.positions)
        ],
        "contributors": [_contribution(risk, each) for each in risk.contributors],
        "spacings": [{"exit_spacing_m": at} | _totals(each) for at, each in risk.by_spacing],
        "spacing_exponent": curve.exponent if (curve := risk.curve) else None,
        "departs_from_proportional": curve.departs if curve else None,
    }


def _acceptance(approach: NearestPoint | None, line: AcceptanceLine) -> Data:
    return {
        "name": line.name,
        "highest_ratio": approach.ratio if approach else 0.0,
        "n": approach.fatalities if approach else None,
    }


def _contribution(risk: DesignRisk, contribution: Contribution) -> Data:
    states = {axis: risk.design.labels(axis)[i] for axis, i in contribution.states.items()}
    return states | {
        "fires_per_year": contribution.frequency,
        "fatalities_per_year": contribution.risk,
    }


def _uncertainty(uncertainty: Uncertainty, simulation: Simulation) -> Data:
    fatalities, band = uncertainty.band
    ranking = uncertainty.ranking
    return {
        "samples": len(uncertainty.samples),
        "positions": len(uncertainty.nominal.design.grid.positions),
        "nominal_per_year": uncertainty.nominal.profile.expected_fatalities,
        "mean_per_year": uncertainty.risks.mean(),
        **_fractiles(uncertainty.fractiles),
        "standard_errors": _fractiles(uncertainty.fractile_errors),
        "fn": [{"n": n} | _fractiles(row) for n, row in zip(fatalities, band.T, strict=True)],
        "acceptance": [
            _acceptance(uncertainty.approach(line), line)
            | {"samples_above": uncertainty.samples_above(line)}
            for line in simulation.lines_for(simulation.base)
        ],
        "ranking": [{"key": each.key, "coefficient": c} for each, c in uncertainty.ranked],
        "explained_share": ranking.explained if ranking else None,
    }


def _fractiles(values: Any) -> Data:
    return {f"{name}_per_year": v for name, v in zip(_FRACTILE_NAMES, values, strict=True)}
