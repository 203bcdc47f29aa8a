"""Simulates every design of a study, in one run of batches."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from reportgen.analysis.casualties import casualty_target
from reportgen.analysis.risk.batches import simulate_grids
from reportgen.analysis.risk.designs import KEY, Draws, design_of, draw_samples, variant_designs
from reportgen.analysis.risk.results import Design, DesignRisk, Simulation, Uncertainty
from reportgen.core.errors import InputError
from reportgen.study.blocks.risk.comparisons import acceptance_line
from reportgen.study.blocks.risk.simulation import SimulationBlock, too_many
from reportgen.study.loading import Study
from reportgen.work.pool import Work


def simulate(study: Study, block: SimulationBlock, work: Work) -> Simulation:
    designs = [design_of(study, block), *variant_designs(study, block)]
    spacings = sorted(set(block.exit_spacings))
    draws = draw_samples(study, block, block.uncertainty) if block.uncertainty else None
    runs = [run for design in designs for run in _with_spacings(design, spacings)]
    runs += [draws.nominal, *draws.samples] if draws else []
    cases = sum(run.grid.size for run in runs)
    if refusal := too_many(cases):
        raise InputError(study.problem((*KEY, "positions"), refusal))
    risks, smoke_runs = simulate_designs([*runs, *(draws.extremes if draws else ())], work)
    compared = [_gathered(risks, spacings) for _ in designs]
    return Simulation(
        base=compared[0],
        variants=tuple(compared[1:]),
        lines=tuple(map(acceptance_line, block.acceptance)),
        casualty_target=casualty_target(study.model, "risk"),
        uncertainty=_uncertainty(draws, risks) if draws else None,
        seed=block.seed,
        total_cases=cases,
        total_smoke_runs=smoke_runs,
    )


def _uncertainty(draws: Draws, risks: Iterator[DesignRisk]) -> Uncertainty:
    nominal, *samples = islice(risks, 1 + len(draws.samples))
    idle = tuple(each for each in draws.inputs if next(risks).profile.same_as(next(risks).profile))
    return Uncertainty(draws.inputs, draws.values, nominal, tuple(samples), idle)


def simulate_designs(designs: Sequence[Design], work: Work) -> tuple[Iterator[DesignRisk], int]:
    """The risk of each design in turn, and the number of smoke runs that they took."""
    outcomes, smoke_runs = simulate_grids([design.grid.as_read for design in designs], work)
    risks = (
        DesignRisk(design, design.profile(outcome.counts), outcome.flagged)
        for design, outcome in zip(designs, outcomes, strict=True)
    )
    return risks, smoke_runs


def _with_spacings(design: Design, spacings: Sequence[float]) -> list[Design]:
    return [design, *(replace(design, grid=design.grid.with_exits_every(s)) for s in spacings)]


def _gathered(risks: Iterator[DesignRisk], spacings: Sequence[float]) -> DesignRisk:
    """Takes from `risks` those of one `_with_spacings`."""
    own = next(risks)
    return replace(own, by_spacing=tuple((s, next(risks).profile) for s in spacings))
