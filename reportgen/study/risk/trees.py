"""Users' fault trees and event trees."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Annotated, Literal

from pydantic import Field

from reportgen.core import event_tree, fault_tree
from reportgen.study.base import Block, ByShape, Fault, repeated
from reportgen.study.risk.shares import ShareOrRest, completed, sum_faults
from reportgen.study.spelling import fold, quoted
from reportgen.study.values import Identifier, NameIn, PerYear, Quantity, Share, Text, Whole

Failures = Mapping[str, float]  # the probability of each fault tree, by id
MOST_ENDS = 500  # of one tree, which must be drawn


class Failure(Block):
    """A part that fails with a `probability`, or a gate over `parts`."""

    name: Text = Field(description="What fails")
    probability: Share | None = Field(None, description="That a part fails when it is needed")
    count: Annotated[int, Whole(1, 100)] = Field(1, description="Like, independent copies of it")
    gate: Literal["and", "or"] | None = Field(None, description="Fails if all parts do, or any")
    at_least: Annotated[int, Whole(1, MOST_ENDS)] | None = Field(
        None, description="In place of gate: fails if this many parts do"
    )
    parts: tuple["Failure", ...] = Field((), description="The gate's inputs")

    def problems(self) -> Iterator[Fault]:
        rules = (self.gate is not None) + (self.at_least is not None)
        if (self.probability is None) != bool(self.parts):
            yield Fault("", "give either a probability, or parts and a gate")
        elif rules != bool(self.parts):
            yield Fault("gate", "parts take one of gate (and, or) and at_least; a part takes none")
        elif (self.at_least or 0) > (inputs := sum(part.count for part in self.parts)):
            yield Fault("at_least", f"found {self.at_least} of {inputs} parts; ask for no more")
        elif self._ends() > MOST_ENDS:
            yield Fault("parts", f"holds more than the limit of {MOST_ENDS} parts")

    def _ends(self) -> int:
        return self.count * (sum(part._ends() for part in self.parts) or 1)

    def part_names(self) -> list[str]:
        return [name for part in self.parts for name in part.part_names()] or [self.name]

    def as_gate(self) -> fault_tree.Gate:
        inputs = tuple(part._built() for part in self.parts for _ in range(part.count))
        needed = self.at_least or (len(inputs) if self.gate == "and" else 1)
        return fault_tree.Gate(self.name, needed, inputs)

    def _built(self) -> fault_tree.FaultTree:
        if self.probability is None:
            return self.as_gate()
        return fault_tree.Part(self.name, self.probability)


class FaultTree(Failure):
    """The probability that a system fails, from that of its independent parts."""

    id: Identifier = Field(description="The name by which probabilities refer to it")

    def problems(self) -> Iterator[Fault]:
        yield from super().problems()
        if self.probability is not None or self.count > 1:
            yield Fault("", "the top of a fault tree is one gate; give it parts and no count")
        # Named twice, a part is probably a common cause, which would be silently understated.
        counts = Counter(map(fold, self.part_names()))
        if name := next((name for name in self.part_names() if counts[fold(name)] > 1), None):
            yield Fault(
                "parts",
                f"the part {quoted(name)} appears twice, yet parts are independent; move a common "
                "cause up to one gate, or give distinct parts their own names or a count",
            )


class FromFaultTree(Block):
    """A probability of failure that a fault tree gives."""

    fault_tree: Annotated[str, NameIn("risk.fault_trees")] = Field(description="Its id")


Reliability = Annotated[Share | FromFaultTree, ByShape()]


def reliability(given: float | FromFaultTree, failures: Failures) -> float:
    return 1 - failures[given.fault_tree] if isinstance(given, FromFaultTree) else given


class Branch(Block):
    """An event that may follow its parent. One without branches ends a sequence."""

    name: Text = Field(description="The event")
    probability: Annotated[ShareOrRest | FromFaultTree, ByShape()] = Field(
        description="Given its parent: a share, rest, or {fault_tree: ID} for that tree's failure"
    )
    branches: tuple["Branch", ...] = Field((), description="What may follow")
    outcome: Text | None = Field(None, description="How the sequence ends")
    fatalities: Annotated[float, Quantity("", 0, 1e5)] | None = Field(
        None, description="The deaths in the sequence"
    )

    def problems(self) -> Iterator[Fault]:
        ends = self.outcome is not None or self.fatalities is not None
        if self.branches and ends:
            yield Fault("", "only the last branch of a sequence has fatalities or an outcome")
        elif not self.branches and not ends:
            yield Fault("", "leads nowhere; give it fatalities (0 if none), an outcome or branches")
        yield from _sibling_faults(self.branches)


class EventTree(Block):
    """An initiating event and what may follow it."""

    id: Identifier = Field(description="Names its figures and its entry in the results")
    name: Text | None = Field(None, description="The initiating event; the id if absent")
    frequency: PerYear = Field(description="That of the initiating event")
    branches: tuple[Branch, ...] = Field(min_length=1, description="What may follow it")

    def problems(self) -> Iterator[Fault]:
        yield from _sibling_faults(self.branches)
        if _ends(self.branches) > MOST_ENDS:
            yield Fault("branches", f"holds more than the limit of {MOST_ENDS} sequences")

    def built(self, failures: Failures) -> event_tree.EventTree:
        branches = _built(self.branches, failures)
        return event_tree.EventTree(self.name or self.id, self.frequency, branches)


def faults_with_fault_trees(
    branches: Sequence[Branch], failures: Failures, path: tuple[str | int, ...]
) -> Iterator[Fault]:
    """The sums that had to wait until the fault trees were read."""
    for fault in sum_faults("", _probabilities(branches, failures)):
        yield Fault((*path, "branches"), fault.message)
    for index, branch in enumerate(branches):
        yield from faults_with_fault_trees(branch.branches, failures, (*path, "branches", index))


def _sibling_faults(branches: Sequence[Branch]) -> Iterator[Fault]:
    yield from repeated("branches", (branch.name for branch in branches))
    if not any(isinstance(branch.probability, FromFaultTree) for branch in branches):
        yield from sum_faults("branches", _probabilities(branches, {}))


def _probabilities(branches: Sequence[Branch], failures: Failures) -> list[float | Literal["rest"]]:
    given = (branch.probability for branch in branches)
    return [failures[p.fault_tree] if isinstance(p, FromFaultTree) else p for p in given]


def _ends(branches: Sequence[Branch]) -> int:
    return sum(_ends(branch.branches) or 1 for branch in branches)


def _built(branches: Sequence[Branch], failures: Failures) -> tuple[event_tree.Branch, ...]:
    probabilities = completed(_probabilities(branches, failures)) if branches else ()
    return tuple(
        event_tree.Branch(b.name, p, _built(b.branches, failures), b.outcome, b.fatalities)
        for b, p in zip(branches, probabilities, strict=True)
    )
