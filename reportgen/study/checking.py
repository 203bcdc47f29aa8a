"""From a study's tree to its checked models."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from reportgen.core.chainage import Chainage
from reportgen.core.errors import InputError, Problem
from reportgen.notation.chainages import typed_chainage
from reportgen.notation.spelling import fold, match
from reportgen.study.blocks.scenario import INHERITED, Scenario
from reportgen.study.blocks.tunnel import CHAINAGE, LENGTH
from reportgen.study.model import StudyModel
from reportgen.study.partial import SoundBlocks, Unread
from reportgen.study.reading.block import LANGUAGES, Context, Fault, Faults
from reportgen.study.reading.validation import located, references, validate
from reportgen.study.reading.values import Quantity
from reportgen.study.sensitivities import Sensitivity, expand, without_effect
from reportgen.study.text.tree import (
    Entries,
    Items,
    Node,
    Origin,
    Scalar,
    changed,
    find,
    leaves,
    merge,
    node_of,
    without_nulls,
)

_CHECKED_IN_PASSING = 200  # sensitivities of a study that is refused anyway: a refusal is quick


def context_of(tree: Entries) -> Context:
    """Reads first the few values that others depend on. Their own faults are reported later."""
    language = match(str(find(tree, "report.language")), LANGUAGES) or LANGUAGES[0]
    chainage = _chainage(tree)
    length = _peek(tree, "tunnel.length", LENGTH, Context(tree, chainage=chainage))
    return Context(without_nulls(tree), length, chainage, language)


def _chainage(tree: Entries) -> Chainage | None:
    if (start := _peek(tree, "tunnel.start_chainage", CHAINAGE)) is None:
        return None
    typed = typed_chainage(str(find(tree, "tunnel.start_chainage"))) or Chainage(start)
    return replace(typed, falling=fold(str(find(tree, "tunnel.chainage_direction"))) == "falling")


def _peek(
    tree: Entries, key: str, quantity: Quantity, context: Context | None = None
) -> float | None:
    with suppress(ValueError):
        if isinstance(text := find(tree, key), Scalar):
            return quantity.read(text, context)
    return None


def read_model(tree: Entries, context: Context) -> StudyModel:
    whole = Entries(tree).at(tree.place)
    key = match("scenarios", tree) or "scenarios"
    if isinstance(scenarios := tree.get(key), Items):
        whole[key] = Items(_inheriting(item, tree) for item in scenarios).at(scenarios.place)
    sound = SoundBlocks(whole)
    try:
        model = validate(StudyModel, whole, replace(context, blocks=sound.blocks))
        if not (faults := tuple(references(model, model))):
            return model
    except Faults as error:
        faults = (*error.faults, *sound.faults(whole))
    raise InputError(*located(whole, faults), *_sound_sensitivities(sound, context))


def _sound_sensitivities(sound: SoundBlocks, context: Context) -> list[Problem]:
    """The problems of the first sensitivities whose scenario has none."""
    problems: list[Problem] = []
    scenarios, left = find(sound.tree, ("scenarios",)), _CHECKED_IN_PASSING
    for index, node in enumerate(scenarios if isinstance(scenarios, Items) else ()):
        with suppress(Unread):
            if left > 0 and not any(sound.faults(node)):
                base = sound.block(node)
                left -= len(base.sensitivities)
                list(_sensitivities(index, base, sound.study, context, problems))
    return problems


def _inheriting(scenario: Node, tree: Entries) -> Node:
    shared = {key: node for key in INHERITED if isinstance(node := find(tree, (key,)), Entries)}
    if not shared or not isinstance(scenario, Entries):
        return scenario
    return merge(Entries(shared).at(scenario.place), scenario)


def with_changes(tree: Entries, changes: Mapping[str, Any], place: Origin) -> Entries:
    """`tree` after `changes`. Values that were not read from a file count as typed at `place`."""
    problems: list[Problem] = []
    for key, value in changes.items():
        try:
            tree = changed(tree, key, node_of(value, place))
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)
    return tree


def read_changed(
    index: int, changes: Mapping[str, Any], place: Origin, model: StudyModel, context: Context
) -> Scenario:
    """The scenario at `index` after `changes`, without its sensitivities.

    A fault is placed at the change that holds it, or else at `place`.
    """
    node = find(context.tree, ("scenarios", index))
    assert isinstance(node, Entries)
    node = Entries(node).at(node.place)
    node.pop(match("sensitivities", node) or "", None)
    base = _inheriting(node, context.tree)
    assert isinstance(base, Entries)
    node = without_nulls(with_changes(base, changes, place))
    try:
        scenario = validate(Scenario, node, context)
        if scenario.tube != model.scenarios[index].tube:
            raise Faults(Fault("tube", "cannot change here; write a scenario in that other tube"))
        if faults := tuple(references(scenario, model)):
            raise Faults(*faults)
    except Faults as error:
        own = {(n.place.file, n.place.line) for _, n in leaves(node_of(changes, place))}
        problems = (
            p if (p.file, p.line) in own else place.problem(p.message, p.key)
            for p in located(node, error.faults)
        )
        raise InputError(*problems) from None
    return scenario


def read_sensitivities(model: StudyModel, context: Context) -> dict[str, tuple[Sensitivity, ...]]:
    """Each scenario's sensitivities, by its id."""
    problems: list[Problem] = []
    found = {
        scenario.id: tuple(_sensitivities(index, scenario, model, context, problems))
        for index, scenario in enumerate(model.scenarios)
    }
    if problems:
        raise InputError(*problems)
    return found


def _sensitivities(
    index: int, base: Scenario, model: StudyModel, context: Context, problems: list[Problem]
) -> Iterator[Sensitivity]:
    for rank, entry in enumerate(base.sensitivities):
        node = find(context.tree, ("scenarios", index, "sensitivities", rank))
        assert node is not None
        key = f"scenarios.{base.id}.sensitivities.{entry.name}"
        try:
            title, changes = expand(entry, base, model)
            scenario = read_changed(index, changes, node.place, model, context)
        except ValueError as error:
            problems.append(node.place.problem(str(error), key))
        except InputError as error:
            problems += (replace(p, key=f"{key}.set.{p.key}".rstrip(".")) for p in error.problems)
        else:
            findings = without_effect(base, scenario)
            yield Sensitivity(entry.name, entry.kind, title, changes, scenario, findings)
