"""Fault trees of independent parts. Every probability is that of failing."""

from dataclasses import dataclass

import numpy as np


@dataclass(frozen=True)
class Part:
    """A part that fails on its own. Naming it twice makes two parts, not a common cause."""

    name: str
    probability: float

    def __post_init__(self) -> None:
        if not 0 <= self.probability <= 1:
            raise ValueError("the probability of a part must be between 0 and 100 %")


@dataclass(frozen=True)
class Gate:
    """Fails when `at_least` of its inputs do: 1 for an OR gate, all of them for an AND gate.

    >>> Gate("Two fans of three", 2, (Part("Fan", 0.5),) * 3).probability
    0.5
    """

    name: str
    at_least: int
    inputs: tuple["Part | Gate", ...]

    def __post_init__(self) -> None:
        if not 1 <= self.at_least <= len(self.inputs):
            raise ValueError(
                f"the gate asks for {self.at_least} of {len(self.inputs)} inputs; "
                "ask for at least one, and no more than there are"
            )

    @property
    def probability(self) -> float:
        """Exact, with no rare-event approximation."""
        exactly = np.ones(1)  # the chance that 0, 1, 2... inputs fail
        for each in self.inputs:
            fails = each.probability
            exactly = np.asarray(np.convolve(exactly, (1 - fails, fails)), float)
        return min(1.0, float(exactly[self.at_least :].sum()))


FaultTree = Part | Gate


def all_of(name: str, *inputs: FaultTree) -> Gate:
    """An AND gate."""
    return Gate(name, len(inputs), inputs)


def any_of(name: str, *inputs: FaultTree) -> Gate:
    """An OR gate."""
    return Gate(name, 1, inputs)
