"""Users' fault trees and event trees."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from itertools import product
from typing import Annotated, Literal

from pydantic import Field

from reportgen.core.risk import event_tree, fault_tree
from reportgen.core.risk.common_cause import TreeOutcome, conditional_probability
from reportgen.notation.spelling import fold, quoted
from reportgen.study.blocks.risk.shares import ShareOrRest, completed, sum_faults
from reportgen.study.reading.block import Block, ByShape, Fault, repeated
from reportgen.study.reading.values import Identifier, NameIn, PerYear, Quantity, Share, Text, Whole

FaultTrees = Mapping[str, fault_tree.Gate]  # by id
MOST_ENDS = 500  # of one tree, which must be drawn


class FailureBlock(Block):
    """A part that fails with a `probability`, or a gate over `parts`."""

    name: Text = Field(description="What fails")
    probability: Share | None = Field(None, description="That a part fails when it is needed")
    count: Annotated[int, Whole(1, 100)] = Field(1, description="Like, independent copies of it")
    gate: Literal["and", "or"] | None = Field(None, description="Fails if all parts do, or any")
    at_least: Annotated[int, Whole(1, MOST_ENDS)] | None = Field(
        None, description="In place of gate: fails if this many parts do"
    )
    parts: tuple["FailureBlock", ...] = Field((), description="The gate's inputs")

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
        return fault_tree.BasicEvent(self.name, self.probability, fold(self.name))


class FaultTreeBlock(FailureBlock):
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
Known = tuple[TreeOutcome, ...]  # what has become of the fault trees met so far


def reliability(given: float | FromFaultTree, trees: FaultTrees, known: Known = ()) -> float:
    if isinstance(given, FromFaultTree):
        return conditional_probability((trees[given.fault_tree], False), known)
    return given


class EventBlock(Block):
    """An event that may follow its parent. One without branches ends a sequence."""

    name: Text = Field(description="The event")
    probability: Annotated[ShareOrRest | FromFaultTree, ByShape()] = Field(
        description="Given its parent: a share, rest, or {fault_tree: ID} for that tree's failure"
    )
    branches: tuple["EventBlock", ...] = Field((), description="What may follow")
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


class EventTreeBlock(Block):
    """An initiating event and what may follow it."""

    id: Identifier = Field(description="Names its figures and its entry in the results")
    name: Text | None = Field(None, description="The initiating event; the id if absent")
    frequency: PerYear = Field(description="That of the initiating event")
    branches: tuple[EventBlock, ...] = Field(min_length=1, description="What may follow it")

    def problems(self) -> Iterator[Fault]:
        yield from _sibling_faults(self.branches)
        if _ends(self.branches) > MOST_ENDS:
            yield Fault("branches", f"holds more than the limit of {MOST_ENDS} sequences")

    def built(self, trees: FaultTrees) -> event_tree.EventTree:
        branches = _built(self.branches, trees, ())
        return event_tree.EventTree(self.name or self.id, self.frequency, branches)


def faults_with_fault_trees(
    branches: Sequence[EventBlock],
    trees: FaultTrees,
    path: tuple[str | int, ...],
    known: Known = (),
) -> Iterator[Fault]:
    """The sums that had to wait until the fault trees were read."""
    try:
        probabilities = _probabilities(branches, trees, known)
    except ValueError as error:
        yield Fault((*path, "branches"), str(error))
        return
    shared = probabilities != _probabilities(branches, trees, ())
    for fault in sum_faults("", probabilities):
        hint = "; a fault tree here shares parts with one met earlier in the sequence" * shared
        yield Fault((*path, "branches"), fault.message + hint)
    for index, branch in enumerate(branches):
        then = known + _implied(branch, branches, trees)
        yield from faults_with_fault_trees(branch.branches, trees, (*path, "branches", index), then)


def meetings(branches: Sequence[EventBlock]) -> Iterator[tuple[str, str]]:
    """The ids of each two fault trees that follow one another in a sequence."""
    for branch in branches:
        yield from product(_named(branches), _all_named(branch.branches))
        yield from meetings(branch.branches)


def _named(branches: Sequence[EventBlock]) -> list[str]:
    return [b.probability.fault_tree for b in branches if isinstance(b.probability, FromFaultTree)]


def _all_named(branches: Sequence[EventBlock]) -> list[str]:
    return _named(branches) + [id_ for each in branches for id_ in _all_named(each.branches)]


def _implied(branch: EventBlock, siblings: Sequence[EventBlock], trees: FaultTrees) -> Known:
    """Siblings exclude one another: on a branch without a fault tree, none of theirs has failed."""
    own = _named([branch])
    return tuple((trees[id_], bool(own)) for id_ in own or _named(siblings))


def _sibling_faults(branches: Sequence[EventBlock]) -> Iterator[Fault]:
    yield from repeated("branches", (branch.name for branch in branches))
    if not _named(branches):
        yield from sum_faults("branches", _probabilities(branches, {}, ()))


def _probabilities(
    branches: Sequence[EventBlock], trees: FaultTrees, known: Known
) -> list[float | Literal["rest"]]:
    return [
        conditional_probability((trees[given.fault_tree], True), known)
        if isinstance(given := branch.probability, FromFaultTree)
        else given
        for branch in branches
    ]


def _ends(branches: Sequence[EventBlock]) -> int:
    return sum(_ends(branch.branches) or 1 for branch in branches)


def _built(
    branches: Sequence[EventBlock], trees: FaultTrees, known: Known
) -> tuple[event_tree.EventBranch, ...]:
    def built(branch: EventBlock, probability: float) -> event_tree.EventBranch:
        after = _built(branch.branches, trees, known + _implied(branch, branches, trees))
        return event_tree.EventBranch(
            branch.name, probability, after, branch.outcome, branch.fatalities
        )

    probabilities = completed(_probabilities(branches, trees, known)) if branches else ()
    return tuple(map(built, branches, probabilities))
