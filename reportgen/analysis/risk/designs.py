"""From a study to the designs to simulate: its own, its variants and its samples."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from reportgen.analysis.risk.results import Design, Label, UncertainInput
from reportgen.core.constants import Array
from reportgen.core.errors import InputError
from reportgen.core.message import Message
from reportgen.core.risk.uncertainty import latin_hypercube
from reportgen.study.loading import Study, load
from reportgen.study.risk.circumstances import FireSize
from reportgen.study.risk.comparisons import Uncertainty, Variant
from reportgen.study.risk.simulation import Simulation
from reportgen.study.tree import leaves

KEY = ("risk", "simulation")


def simulation_of(study: Study) -> Simulation | None:
    return study.model.risk.simulation if study.model.risk else None


def design_of(study: Study, block: Simulation, positions: int | None = None) -> Design:
    count = positions or block.positions
    return Design(
        id="",
        name=block.name or Message("Design studied"),
        grid=block.grid(study.model, count),
        likelihood=block.likelihood(study.model, count),
        lethality=block.lethality,
        sizes=tuple(map(_size_name, block.sizes)),
        traffic=tuple(each.name for each in block.traffic),
    )


def _size_name(size: FireSize) -> Label:
    power, standard = size.curve.peak / 1e6, size.curve.name
    if standard and not size.name:
        return Message("{power:n} MW ({name})", power=power, name=standard)
    return size.name or Message("{power:n} MW", power=power)


def variant_designs(study: Study, own: Simulation) -> Iterator[tuple[Design, tuple[Path, ...]]]:
    """Each variant, and the files that it reads."""
    for index, variant in enumerate(own.variants):
        changed = _variant_study(study, variant)
        block, key = simulation_of(changed), (*KEY, "variants", index)
        if block is None:
            message = "has no risk.simulation; keep that block, or have its file extend this study"
            raise InputError(study.problem(key, message))
        placed = block.model_copy(update={"positions": own.positions, "seed": own.seed})
        if not variant.file and (block.positions, block.seed) != (own.positions, own.seed):
            message = "variants are compared on the same fires; leave positions and seed alone"
            raise InputError(study.problem((*key, "set"), message))
        design = replace(
            design_of(changed, placed),
            id=variant.id,
            name=variant.name or variant.id,
            changes=tuple(_changes(variant.set)),
            file=variant.file.name if variant.file else "",
        )
        yield design, changed.files


def _variant_study(study: Study, variant: Variant) -> Study:
    if variant.file:
        study = load(variant.file, [f"report.language={study.model.report.language}"])
    return study.variant(variant.set) if variant.set else study


def _changes(changes: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    for key, node in changes.items():
        yield from ((name, _typed(leaf)) for name, leaf in leaves(node, key))


def _typed(node: object) -> str:
    if isinstance(node, list):
        return f"[{', '.join(map(_typed, node))}]"
    return str(node) if isinstance(node, str) else "null"


@dataclass(frozen=True)
class Draws:
    """`values` has a row for each of `samples`, and a column for each of `inputs`."""

    inputs: tuple[UncertainInput, ...]
    values: Array
    nominal: Design
    samples: tuple[Design, ...]


def draw_samples(study: Study, own: Simulation, given: Uncertainty) -> Draws:
    inputs = tuple(UncertainInput(i.key, i.name or i.key, i.unit, i.law()) for i in given.inputs)
    values = latin_hypercube([each.distribution for each in inputs], given.samples, own.seed)
    key, positions = (*KEY, "uncertainty", "inputs"), given.positions or own.positions
    # Each input's extremes are tried alone first, so that a fault points at its line.
    for index, (each, column) in enumerate(zip(inputs, values.T, strict=True)):
        ends = (column.min(), column.max())
        low, high = (_sample(study, [each], [end], positions, (*key, index)) for end in ends)
        if low == high:
            message = "changes nothing in the simulation; give a key that it uses"
            raise InputError(study.problem((*key, index, "key"), message))
    samples = tuple(_sample(study, inputs, row, positions, key) for row in values.tolist())
    return Draws(inputs, values, design_of(study, own, positions), samples)


def _sample(
    study: Study,
    inputs: Sequence[UncertainInput],
    values: Sequence[float],
    positions: int,
    key: tuple[str | int, ...],
) -> Design:
    typed = {i.key: f"{v:.10g} {i.unit}".strip() for i, v in zip(inputs, values, strict=True)}
    try:
        changed = study.variant(typed)
    except InputError as error:
        messages = (f"in a sample, {p.key}: {p.message}" for p in error.problems)
        raise InputError(*(study.problem(key, message) for message in messages)) from None
    block = simulation_of(changed)
    assert block is not None  # a sample changes only numbers
    return design_of(changed, block, positions)
