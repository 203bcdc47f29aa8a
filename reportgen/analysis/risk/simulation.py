"""Simulates every design of a study, in one run of batches."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from reportgen.analysis.risk.batches import simulate_grids
from reportgen.analysis.risk.designs import KEY, design_of, draw_samples, variant_designs
from reportgen.analysis.risk.results import Design, DesignRisk, Simulation, Uncertainty
from reportgen.analysis.work import Work
from reportgen.core.errors import InputError
from reportgen.core.risk.profile import RiskProfile
from reportgen.study.loading import Study
from reportgen.study.risk import simulation as given
from reportgen.study.risk.comparisons import acceptance_line


def simulate(
    study: Study, block: given.Simulation, work: Work
) -> tuple[Simulation, tuple[Path, ...]]:
    """The simulated risk, and the files that its variants read."""
    variants = list(variant_designs(study, block))
    designs = [design_of(study, block), *(design for design, _ in variants)]
    spacings = sorted(set(block.exit_spacings))
    draws = draw_samples(study, block, block.uncertainty) if block.uncertainty else None
    runs = [run for design in designs for run in _with_spacings(design, spacings)]
    runs += [draws.nominal, *draws.samples] if draws else []
    cases = sum(run.grid.size for run in runs)
    if refusal := given.too_many(cases):
        raise InputError(study.problem((*KEY, "positions"), refusal))
    risks, smoke_runs = simulate_designs(runs, work)
    compared = [_gathered(risks, spacings) for _ in designs]
    uncertainty = None
    if draws:
        uncertainty = Uncertainty(draws.inputs, draws.values, next(risks), tuple(risks))
    simulation = Simulation(
        base=compared[0],
        variants=tuple(compared[1:]),
        lines=tuple(map(acceptance_line, block.acceptance)),
        casualty_target=block.casualty_target,
        uncertainty=uncertainty,
        seed=block.seed,
        total_cases=cases,
        total_smoke_runs=smoke_runs,
    )
    return simulation, tuple(file for _, files in variants for file in files)


def simulate_designs(designs: Sequence[Design], work: Work) -> tuple[Iterator[DesignRisk], int]:
    """The risk of each design in turn, and the number of smoke runs that they took."""
    outcomes, smoke_runs = simulate_grids([design.grid for design in designs], work)
    risks = (
        DesignRisk(d, RiskProfile(d.likelihood, d.lethality, *outcome.counts), outcome.flagged)
        for d, outcome in zip(designs, outcomes, strict=True)
    )
    return risks, smoke_runs


def _with_spacings(design: Design, spacings: Sequence[float]) -> list[Design]:
    return [design, *(replace(design, grid=design.grid.with_exits_every(s)) for s in spacings)]


def _gathered(risks: Iterator[DesignRisk], spacings: Sequence[float]) -> DesignRisk:
    """Takes from `risks` those of one `_with_spacings`."""
    own = next(risks)
    return replace(own, by_spacing=tuple((s, next(risks).profile) for s in spacings))
