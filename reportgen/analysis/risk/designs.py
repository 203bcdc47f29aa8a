"""From a study to the designs to simulate: its own, its variants and its samples."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from reportgen.analysis.risk.results import Design, UncertainInput
from reportgen.core.constants import Array
from reportgen.core.errors import InputError
from reportgen.core.message import Message
from reportgen.core.risk.uncertainty import latin_hypercube
from reportgen.notation.spelling import fold
from reportgen.study.blocks.risk.comparisons import UncertaintyBlock, VariantBlock
from reportgen.study.blocks.risk.simulation import SimulationBlock
from reportgen.study.loading import Study
from reportgen.study.text.tree import leaves

KEY = ("risk", "simulation")
# The parts of a variant's file that can bear on its risk, and within them those that cannot.
_COMPARED = (
    *("tunnel", "traffic", "ventilation", "model", "source_terms", "evacuation"),
    *("risk.simulation", "risk.fault_trees"),
)
_OF_THE_STUDY = tuple(
    f"risk.simulation.{key}"
    for key in (
        *("positions", "seed", "acceptance", "casualty_target"),
        *("variants", "exit_spacings", "uncertainty"),
    )
)
_WORDS = ("name", "description")


def simulation_of(study: Study) -> SimulationBlock | None:
    return study.model.risk.simulation if study.model.risk else None


def design_of(study: Study, block: SimulationBlock, positions: int | None = None) -> Design:
    tubes = {each.tube.id: each.model for each in study.tubes}
    likelihood = block.likelihood(tubes, positions or block.positions)
    # Each tube's block has the pressures and closures of its own branches.
    grid = likelihood.grid(
        {t.tube.id: (simulation_of(t) or block).base_case(t.model) for t in study.tubes}
    )
    names = {each.tube.id: each.tube.name for each in study.tubes}
    name = block.name or Message("Design studied")
    return Design("", name, grid, likelihood, block.lethality, names)


def variant_designs(study: Study, own: SimulationBlock) -> Iterator[Design]:
    for index, variant in enumerate(own.variants):
        key = (*KEY, "variants", index)
        read = study.other(variant.file, (*key, "file")) if variant.file else study
        changed = read.variant(variant.set) if variant.set else read
        if (block := simulation_of(changed)) is None:
            message = "has no risk.simulation; keep that block, or have its file extend this study"
            raise InputError(study.problem(key, message))
        if not variant.file and (block.positions, block.seed) != (own.positions, own.seed):
            message = "variants are compared on the same fires; leave positions and seed alone"
            raise InputError(study.problem((*key, "set"), message))
        design = _on_the_same_fires(changed, own)
        of_file = [each for each in _differing(study, read) if _bears_on_risk(each)]
        keys = dict.fromkeys((*of_file, *_differing(read, changed)))
        yield replace(
            design,
            id=variant.id,
            name=variant.name or variant.id,
            changes=_listed(variant, changed, of_file),
            file=variant.file.name if variant.file else "",
            unread=tuple(each for each in keys if _unread(each, study, changed, design, own)),
        )


def _on_the_same_fires(study: Study, own: SimulationBlock) -> Design:
    block = simulation_of(study)
    assert block is not None
    return design_of(study, block.model_copy(update={"positions": own.positions, "seed": own.seed}))


def _differing(ours: Study, theirs: Study) -> list[str]:
    values = [{key: given.value for key, given in each.inputs().items()} for each in (ours, theirs)]
    keys = (key for key in values[0] | values[1] if values[0].get(key) != values[1].get(key))
    # The variant's own `set` is among its inputs too, where it has now been read.
    keys = (key for key in keys if not under(key, ["risk.simulation.variants"]))
    return [key for key in keys if fold(key.rpartition(".")[2]) not in _WORDS]


def under(key: str, blocks: Sequence[str]) -> bool:
    """Whether a key, however it is spelt, is one of these or lies within one."""
    return any(f"{fold(key)}.".startswith(f"{fold(block)}.") for block in blocks)


def _bears_on_risk(key: str) -> bool:
    return under(key, _COMPARED) and not under(key, _OF_THE_STUDY)


def _unread(key: str, study: Study, changed: Study, design: Design, own: SimulationBlock) -> bool:
    """Whether the variant stays the same once this key is as in the study."""
    try:
        undone = changed.variant({key: study.written(key)})
    except InputError:  # its other changes need this one
        return False
    return bool(simulation_of(undone)) and _on_the_same_fires(undone, own).as_read == design.as_read


def _listed(
    variant: VariantBlock, changed: Study, of_file: Sequence[str]
) -> tuple[tuple[str, str], ...]:
    in_file = {key: _typed(changed.written(key)) for key in of_file}
    return tuple((in_file | dict(_changes(variant.set))).items())


def _changes(changes: Mapping[str, Any]) -> Iterator[tuple[str, str]]:
    for key, node in changes.items():
        yield from ((name, _typed(leaf)) for name, leaf in leaves(node, key))


def _typed(node: object) -> str:
    if isinstance(node, list):
        return f"[{', '.join(map(_typed, node))}]"
    return str(node) if isinstance(node, str) else "null"


@dataclass(frozen=True)
class Draws:
    """`values` has a row for each of `samples`, and a column for each of `inputs`.

    `extremes` holds each input alone at its lowest value, then at its highest.
    """

    inputs: tuple[UncertainInput, ...]
    values: Array
    nominal: Design
    samples: tuple[Design, ...]
    extremes: tuple[Design, ...]


def draw_samples(study: Study, own: SimulationBlock, given: UncertaintyBlock) -> Draws:
    inputs = tuple(UncertainInput(i.key, i.name or i.key, i.unit, i.law()) for i in given.inputs)
    laws = {fold(each.key): each.distribution for each in inputs}
    values = latin_hypercube(laws, given.samples, own.seed)
    key, positions = (*KEY, "uncertainty", "inputs"), given.positions or own.positions
    extremes: list[Design] = []
    # Each input's extremes are tried alone first, so that a fault points at its line.
    for index, (each, column) in enumerate(zip(inputs, values.T, strict=True)):
        ends = (column.min(), column.max())
        low, high = (_sample(study, [each], [end], positions, (*key, index)) for end in ends)
        if low == high:
            message = "changes nothing in the simulation; give a key that it uses"
            raise InputError(study.problem((*key, index, "key"), message))
        extremes += (low, high)
    samples = tuple(_sample(study, inputs, row, positions, key) for row in values.tolist())
    return Draws(inputs, values, design_of(study, own, positions), samples, tuple(extremes))


def _drawn(study: Study, varied: UncertainInput, value: float) -> str:
    """As it would be typed. A count, as of fans, takes the nearest whole number."""
    given = study.inputs().get(varied.key)
    is_count = given is not None and type(given.value) is int
    return f"{round(value) if is_count else value:.10g} {varied.unit}".strip()


def _sample(
    study: Study,
    inputs: Sequence[UncertainInput],
    values: Sequence[float],
    positions: int,
    key: tuple[str | int, ...],
) -> Design:
    typed = {i.key: _drawn(study, i, v) for i, v in zip(inputs, values, strict=True)}
    try:
        changed = study.variant(typed)
    except InputError as error:
        messages = (f"in a sample, {p.key}: {p.message}" for p in error.problems)
        raise InputError(*(study.problem(key, message) for message in messages)) from None
    block = simulation_of(changed)
    assert block is not None  # a sample changes only numbers
    return design_of(changed, block, positions)
