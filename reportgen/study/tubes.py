"""Twin tubes. Each is checked as a study of its own, made of what is shared and what it changes."""

import re
from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Annotated, TypeVar

from pydantic import Field

from reportgen.core.errors import InputError, Problem
from reportgen.core.traffic import DIRECTIONS
from reportgen.notation.spelling import fold, match, quoted, suggestion
from reportgen.study.blocks.traffic import Hourly, ways_with_lanes
from reportgen.study.checking import context_of
from reportgen.study.reading.block import Block, Context, Faults, repeated
from reportgen.study.reading.validation import located, validate
from reportgen.study.reading.values import Name, Quantity, Text
from reportgen.study.text.tree import (
    Entries,
    Items,
    Node,
    Scalar,
    children,
    find,
    locate,
    merge,
    node_of,
)

T = TypeVar("T")
KEY = ("tunnel", "tubes")
_OWN_BLOCKS = ("traffic", "ventilation")  # of the study, and yet a tube may change them
_BY_BRANCH = ("entering", "leaving", "shafts", "branch_pressure", "branch_closure", "wind")
_EQUIPMENT = ("jet_fans", "injectors", "extraction", "supply")
_MOST = 8
_ROUNDING = 1e-3  # of shares as people type them


class TwinBlock(Block):
    """What a tube gives besides its changes to the tunnel, the traffic and the ventilation."""

    id: Name
    name: Text = ""
    traffic_share: Annotated[float, Quantity("", 1e-3, 1, "%")] | None = Field(None)


@dataclass(frozen=True)
class Tube:
    """`share` is that of the daily traffic. `own` is what the study writes under its id."""

    id: str = ""
    name: str = ""
    share: float = 1.0
    own: Entries | None = None

    def key_in(self, tree: Entries, key: str) -> str:
        """Where the whole study's `tree` writes what this tube's own study has at `key`."""
        block, *parts = key.split(".")
        if self.own is None or fold(block) not in ("tunnel", *_OWN_BLOCKS):
            return key
        lead = () if fold(block) == "tunnel" else (block,)
        for depth in range(1, len(parts) + 1):
            own = find(self.own, (*lead, *parts[:depth]))
            merged = isinstance(own, Entries) and find(tree, (block, *parts[:depth])) is not None
            if own is not None and (depth == len(parts) or not merged):
                return ".".join((*KEY, self.id, *lead, *parts))
        return key


def named_for(exhibit: str, tube: str) -> str:
    """The name, fit for a file, of one tube's table or figure.

    >>> named_for("ramps", "Tube nord/1"), named_for("ramps", "")
    ('ramps-Tube-nord-1', 'ramps')
    """
    safe = re.sub(r"\W+", "-", tube)
    return f"{exhibit}-{safe}" if tube else exhibit


def read_tubes(context: Context) -> tuple[Tube, ...]:
    """Those of `tunnel.tubes`; none without that key."""
    tree = context.tree
    if (node := find(tree, KEY)) is None:
        return ()
    if not isinstance(node, Entries) or not 2 <= len(node) <= _MOST:
        message = f"give 2 to {_MOST} tubes by name, as in {{north: {{}}, south: {{}}}}"
        raise InputError(locate(tree, KEY, f"{message}; a single tube needs no such key"))
    problems: list[Problem] = []
    read = [_read(tree, id_, given, context, problems) for id_, given in node.items()]
    if problems:
        raise InputError(*problems)
    found = [each for each in read if each]
    shares = _shares([block.traffic_share for block, _ in found], tree)
    return tuple(
        Tube(block.id, block.name or block.id, share, own)
        for (block, own), share in zip(found, shares, strict=True)
    )


def _read(
    tree: Entries, id_: str, given: Node, context: Context, problems: list[Problem]
) -> tuple[TwinBlock, Entries] | None:
    own = Entries().at(given.place) if given == "" else given
    if not isinstance(own, Entries) or match("tubes", own):
        message = "give a map of what differs in this tube, or {}; it has no tubes of its own"
        problems.append(locate(tree, (*KEY, id_), message))
        return None
    keys = {key: value for key, value in own.items() if match(key, ("name", "traffic_share"))}
    try:
        return validate(TwinBlock, node_of(keys | {"id": id_}, own.place), context), own
    except Faults as error:
        faults = (replace(f, key=()) if f.key == ("id",) else f for f in error.faults)
        problems += located(tree, (fault.under((*KEY, id_)) for fault in faults))
        return None


def _shares(given: Sequence[float | None], tree: Entries) -> list[float]:
    """The tubes that give none share the rest equally."""
    rest, others = 1 - sum(filter(None, given)), given.count(None)
    if rest < _ROUNDING if others else abs(rest) > _ROUNDING:
        message = f"their traffic_share comes to {100 * (1 - rest):g} %; share out 100 % among all"
        raise InputError(locate(tree, KEY, message))
    return [share or rest / others for share in given]


def read_each(context: Context, tubes: Sequence[Tube], read: Callable[[Context], T]) -> list[T]:
    """What `read` makes of each tube's context, or else the problems of them all."""
    tree, trees = context.tree, _tube_trees(context.tree, tubes)
    # Any block may name any scenario, and a scenario its tube, though a tube's tree lacks them.
    for key in ("scenarios", "tunnel.tubes"):
        context.names[key] = {fold(name): name.strip() for name, _ in children(find(tree, key))}
    ways = _ways_by_table(trees)
    contexts = [
        replace(
            context_of(each),
            ways_by_table=ways,
            readings=context.readings,
            names=dict(context.names),
            sheets=context.sheets,
        )
        for each in trees
    ]
    found: dict[str, Sequence[Problem]] = {}
    studies = []
    for tube, own in zip(tubes, contexts, strict=True):
        try:
            studies.append(read(own))
        except InputError as error:
            found[tube.id] = error.problems
    problems = [*_scenario_problems(tree, tubes), *_told_by_tube(tree, tubes, found)]
    if len({each.chainage is None for each in contexts}) > 1:
        message = "only some have a start_chainage; give one for all, or for none"
        problems.append(locate(tree, KEY, message))
    if problems:
        raise InputError(*problems)
    return studies


def _ways_by_table(trees: Iterable[Entries]) -> dict[object, set[str]]:
    """Return, for each table of hours, the directions of all the tubes whose traffic names it."""
    ways: dict[object, set[str]] = {}
    for tree in trees:
        context = context_of(tree)
        for _, case in children(find(context.tree, ("traffic",))):
            with suppress(Faults):  # they are reported when the tube is read
                if node := find(case, ("hourly",)):
                    table = validate(Hourly, node, context).source
                    ways.setdefault(table, set()).update(ways_with_lanes(tree))
    return ways


def _scenario_problems(tree: Entries, tubes: Sequence[Tube]) -> Iterator[Problem]:
    """Scenarios that no tube would take, and ids that two tubes have."""
    ids = [tube.id for tube in tubes]
    names = (name for name, _ in children(find(tree, ("scenarios",))))
    yield from located(tree, repeated("scenarios", names, "id"))
    for index, scenario in enumerate(_scenarios(tree)):
        key, named = ("scenarios", index, "tube"), find(scenario, ("tube",))
        if not isinstance(named, Scalar) or not named.strip():
            message = f"is missing, and the tunnel has several tubes; give one of {', '.join(ids)}"
            yield locate(tree, key, message)
        elif match(named, ids) is None:
            message = f"there is no {quoted(named)} in tunnel.tubes; {suggestion(named, ids)}"
            yield locate(tree, key, message)


def _scenarios(tree: Entries) -> list[Node]:
    listed = find(tree, ("scenarios",))
    return list(listed) if isinstance(listed, Items) else []


def _tube_trees(tree: Entries, tubes: Sequence[Tube]) -> list[Entries]:
    """For each tube, the study as if it were the only one, with only its scenarios."""
    bare = [_with(tree, tunnel=_tunnel(tree, tube)) for tube in tubes]
    ways = {way for each in bare for way in ways_with_lanes(each)}
    branches = {name for each in bare for name in _branches(each)}
    trees = []
    for tube, own in zip(tubes, bare, strict=True):
        elsewhere = branches - _branches(own)
        shared = {key: _without(find(tree, (key,)), elsewhere) for key in (*_OWN_BLOCKS, "risk")}
        shared["ventilation"] = _unnamed(shared["ventilation"], _absent(tree, tube, elsewhere))
        if not (tube.own and match("exits", tube.own)):
            shared["tunnel"] = _without(find(own, ("tunnel",)), elsewhere)
        shared["traffic"] = _traffic(shared["traffic"], tube, ways - set(ways_with_lanes(own)))
        for key in _OWN_BLOCKS:
            if tube.own and (changes := find(tube.own, (key,))) is not None:
                shared[key] = merge(shared[key], changes)
        if isinstance(listed := find(tree, ("scenarios",)), Items):
            inside = (s for s in listed if fold(str(find(s, ("tube",)))) == fold(tube.id))
            shared["scenarios"] = Items(inside).at(listed.place)
        trees.append(_with(own, **shared))
    return trees


def _with(node: Entries, **blocks: Node | None) -> Entries:
    given = {match(key, node) or key: block for key, block in blocks.items() if block is not None}
    return Entries({**node, **given}).at(node.place)


def _except(node: Entries, keys: Sequence[str]) -> Entries:
    return Entries({k: v for k, v in node.items() if not match(k, keys)}).at(node.place)


def _tunnel(tree: Entries, tube: Tube) -> Node:
    """Its lanes are not merged: `{backward: 2}` must not make a one-way tube two-way."""
    shared = find(tree, ("tunnel",))
    assert isinstance(shared, Entries) and tube.own is not None
    replaced = ["tubes", "lanes"] if match("lanes", tube.own) else ["tubes"]
    own = _except(tube.own, ("name", "traffic_share", *_OWN_BLOCKS))
    return merge(_except(shared, replaced), own)


def _branches(tree: Entries) -> set[str]:
    return {fold(name) for name, _ in children(find(tree, "tunnel.branches"))}


def _without(node: Node | None, branches: Container[str], parent: str = "") -> Node | None:
    """A shared block without what it says of the branches of other tubes."""
    if isinstance(node, Items):
        inside = (each for each in node if fold(str(find(each, ("in",)))) not in branches)
        return Items(_without(each, branches) or each for each in inside).at(node.place)
    if not isinstance(node, Entries):
        return node
    kept = {
        key: value if fold(key) == "variants" else _without(value, branches, key)
        for key, value in node.items()
        if not (match(parent, _BY_BRANCH) and fold(key) in branches)
    }
    return Entries({k: v for k, v in kept.items() if v is not None}).at(node.place)


def _absent(tree: Entries, tube: Tube, branches: Container[str]) -> set[tuple[str, str]]:
    """The kind and name of the shared equipment that stands in the branches of other tubes."""
    return {
        (kind, fold(name))
        for kind in _EQUIPMENT
        for name, each in children(find(tree, ("ventilation", kind)))
        if fold(str(find(each, ("in",)))) in branches
        and not (tube.own and find(tube.own, ("ventilation", kind, name)))
    }


def _unnamed(node: Node | None, absent: Container[tuple[str, str]], key: str = "") -> Node | None:
    """The shared plans without that equipment. A control that has no other fans is left to fail."""
    if isinstance(node, Items) and fold(key) == "fans":
        kept = [name for name in node if ("jet_fans", fold(str(name))) not in absent]
        return Items(kept or node).at(node.place)
    if isinstance(node, Items):
        return Items(_unnamed(each, absent) or each for each in node).at(node.place)
    if not isinstance(node, Entries):
        return node
    kind = match(key, _EQUIPMENT) or ""
    own = {k: _unnamed(v, absent, k) for k, v in node.items() if (kind, fold(k)) not in absent}
    return Entries({k: v for k, v in own.items() if v is not None}).at(node.place)


def _traffic(cases: Node | None, tube: Tube, elsewhere: Iterable[str]) -> Node | None:
    """A tube takes the flows in its own direction, and no case that has only others."""
    if not isinstance(cases, Entries):
        return cases
    kept: dict[str, Node] = {}
    for name, case in cases.items():
        if not isinstance(case, Entries):
            kept[name] = case
            continue
        own = _except(case, sorted(elsewhere))
        changed = tube.own and find(tube.own, ("traffic", name)) is not None
        fed = find(own, ("entering",)) or any(match(way, own) for way in DIRECTIONS)
        if changed or fed or len(own) == len(case):
            kept[name] = own
    return Entries(kept).at(cases.place)


def _told_by_tube(
    tree: Entries, tubes: Sequence[Tube], found: Mapping[str, Sequence[Problem]]
) -> Iterator[Problem]:
    """Each tube's problems, under the keys of the file. One that all have is told once."""
    for tube in tubes:
        for problem in found.get(tube.id, ()):
            if (key := tube.key_in(tree, problem.key)) != problem.key:
                yield replace(problem, key=key)
            elif all(problem in found.get(other.id, ()) for other in tubes):
                yield problem
            else:
                yield replace(problem, message=f"in tube {quoted(tube.id)}: {problem.message}")
