"""Fault trees that meet in one case, and that may fail together because they share parts."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from reportgen.core.risk.fault_tree import FaultTree, Gate, chance_of_at_least

TreeOutcome = tuple[Gate, bool]  # a tree, and whether it fails

# While its shared parts are settled one by one, a tree is a bool, a part, or (at least, inputs).
_Open = Any
_Part = tuple[str, float, int]  # a key, a probability, and the rank among that part's copies
_MOST_STATES = 2000


def conditional_probability(outcome: TreeOutcome, known: Sequence[TreeOutcome]) -> float:
    """That of `outcome` once the others are `known`; its own if they cannot happen."""
    if reached := joint_probability(known):
        return min(1.0, joint_probability([*known, outcome]) / reached)
    return joint_probability([outcome])


def joint_probability(outcomes: Iterable[TreeOutcome]) -> float:
    """That of all these outcomes together. Parts of one key and one probability are the same.

    Raises ValueError, worded for the study's author, where the combinations are too many.

    >>> from reportgen.core.risk.fault_tree import BasicEvent
    >>> power = BasicEvent("Power", 0.25)
    >>> fans, sirens = (Gate(name, 1, (power, BasicEvent(name, 0.5))) for name in "AB")
    >>> joint_probability([(fans, True), (sirens, True)])  # 0.25 + 0.75 × 0.5 × 0.5
    0.4375
    """
    distinct = dict.fromkeys(outcomes)
    if any((tree, not fails) in distinct for tree, fails in distinct):
        return 0.0
    mentions: Counter[_Part] = Counter()
    states = {tuple(_opened(tree, Counter(), mentions) for tree, _ in distinct): 1.0}
    for shared in (part for part, count in mentions.items() if count > 1):
        states = _split(states, shared)
    wanted = [fails for _, fails in distinct]
    return math.fsum(
        weight * math.prod(map(_chance, state, wanted)) for state, weight in states.items()
    )


def _opened(tree: FaultTree, copies: Counter[object], mentions: Counter[_Part]) -> _Open:
    if isinstance(tree, Gate):
        return tree.at_least, tuple(_opened(each, copies, mentions) for each in tree.inputs)
    key = tree.key or tree.name
    copies[key] += 1
    part = (key, tree.probability, copies[key])
    mentions[part] += 1
    return part


def _split(states: dict[_Open, float], part: _Part) -> dict[_Open, float]:
    """Each state with the part failed and with it sound. Those that come to the same merge."""
    merged: dict[_Open, float] = defaultdict(float)
    for state, weight in states.items():
        for fails, chance in ((True, part[1]), (False, 1 - part[1])):
            merged[tuple(_settled(tree, part, fails) for tree in state)] += weight * chance
    if len(merged) > _MOST_STATES:
        raise ValueError(
            "the fault trees that meet here share too many parts; put one part in their place"
        )
    return merged


def _settled(tree: _Open, part: _Part, fails: bool) -> _Open:
    if isinstance(tree, bool) or isinstance(tree[0], str):
        return fails if tree == part else tree
    inputs = [_settled(each, part, fails) for each in tree[1]]
    needed = tree[0] - inputs.count(True)
    left = tuple(each for each in inputs if not isinstance(each, bool))
    return (needed, left) if 0 < needed <= len(left) else needed <= 0


def _chance(tree: _Open, fails: bool = True) -> float:
    if isinstance(tree, bool):
        failing = float(tree)
    elif isinstance(tree[0], str):
        failing = tree[1]
    else:
        failing = chance_of_at_least(tree[0], map(_chance, tree[1]))
    return failing if fails else 1 - failing
