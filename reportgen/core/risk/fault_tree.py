"""Fault trees of independent parts. Every probability is that of failing."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class BasicEvent:
    """A part that fails on its own. Within one tree, each mention is a copy.

    `key` is its name however spelt, by which another tree may share it.
    """

    name: str
    probability: float
    key: str = ""

    def __post_init__(self) -> None:
        if not 0 <= self.probability <= 1:
            raise ValueError("the probability of a part must be between 0 and 100 %")


@dataclass(frozen=True)
class Gate:
    """Fails when `at_least` of its inputs do: 1 for an OR gate, all of them for an AND gate.

    >>> Gate("Two fans of three", 2, (BasicEvent("Fan", 0.5),) * 3).probability
    0.5
    """

    name: str
    at_least: int
    inputs: tuple["BasicEvent | Gate", ...]

    def __post_init__(self) -> None:
        if not 1 <= self.at_least <= len(self.inputs):
            raise ValueError(
                f"the gate asks for {self.at_least} of {len(self.inputs)} inputs; "
                "ask for at least one, and no more than there are"
            )

    @property
    def probability(self) -> float:
        return chance_of_at_least(self.at_least, (each.probability for each in self.inputs))


FaultTree = BasicEvent | Gate


def parts_of(tree: FaultTree) -> Iterator[BasicEvent]:
    if isinstance(tree, BasicEvent):
        yield tree
    else:
        yield from (part for each in tree.inputs for part in parts_of(each))


def chance_of_at_least(count: int, probabilities: Iterable[float]) -> float:
    """That of so many failures among independent inputs, with no rare-event approximation."""
    exactly = np.ones(1)  # the chance that 0, 1, 2... inputs fail
    for fails in probabilities:
        exactly = np.asarray(np.convolve(exactly, (1 - fails, fails)), float)
    return min(1.0, float(exactly[count:].sum()))
