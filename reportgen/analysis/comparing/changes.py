"""What changed between two sets of results, and which changes call for updating an ESD."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from reportgen.analysis.comparing.flatten import Scalar, children, single_values
from reportgen.core.message import Message

Data = Mapping[str, Any]
# What the first release's results imply, without these keys.
_IMPLIED = {"in": "main", "smoke_model": "section-mean"}


@dataclass(frozen=True)
class Change:
    """None stands for absent."""

    key: str
    old: Scalar
    new: Scalar


@dataclass(frozen=True)
class Changes:
    """`reasons` are those that CETU 2023 §2.2.2 gives for updating an ESD."""

    inputs: tuple[Change, ...]
    files: tuple[Change, ...]
    results: tuple[Change, ...]
    findings: tuple[Change, ...]
    reasons: tuple[Message, ...]
    old_version: str
    old_fingerprint: str
    same_program: bool


def compare(old: Data, new: Data) -> Changes:
    inputs = tuple(_inputs(old["inputs"], new["inputs"]))
    return Changes(
        inputs,
        tuple(_changes(old["input_files"], new["input_files"])),
        tuple(c for c in _changes(single_values(old), single_values(new)) if not _implied(c)),
        tuple(c for c in _changes(_findings(old), _findings(new)) if None in (c.old, c.new)),
        (*_reclassed(old, new), *_more_exposed(old, new), *_new_traffic(old, new)),
        old.get("program", {}).get("version", ""),
        old.get("fingerprint", ""),
        old.get("program") == new["program"],
    )


def _changes(old: Mapping[str, Scalar], new: Mapping[str, Scalar]) -> Iterator[Change]:
    for key in {**new, **old}:
        if not _same(old.get(key), new.get(key)):
            yield Change(key, old.get(key), new.get(key))


def _implied(change: Change) -> bool:
    return change.old is None and change.new == _IMPLIED.get(change.key.rpartition(".")[2])


def _same(old: Any, new: Any) -> bool:
    if isinstance(old, int | float) and isinstance(new, int | float):
        return math.isclose(old, new, rel_tol=1e-8)
    return bool(old == new)


def _inputs(old: Data, new: Data) -> Iterator[Change]:
    """Compared by value, so that 1,5 km in place of 1500 m is no change."""
    for key in {**new, **old}:
        before, after = old.get(key, {}), new.get(key, {})
        if not _same(before.get("value"), after.get("value")):
            yield Change(key, before.get("typed"), after.get("typed"))


def _findings(results: Data) -> dict[str, Scalar]:
    owners = {name: results.get(name) or {} for name in ("new_energy", "risk", "structure")}
    owners |= {**_runs(results), "study": results}
    return {
        f"{name}: {finding['code']}": finding["message"]
        for name, owner in owners.items()
        for finding in owner.get("findings", ())
    }


def _runs(results: Data) -> dict[str, Any]:
    runs: dict[str, Any] = {}
    for name, scenario in children(results["scenarios"]).items():
        others = children(scenario.get("sensitivities"))
        runs |= {name: scenario, **{f"{name}/{id}": run for id, run in others.items()}}
    return runs


def _reclassed(old: Data, new: Data) -> Iterator[Message]:
    earlier = children(old.get("triggers"))
    for name, trigger in children(new.get("triggers")).items():
        before, after = earlier.get(name, trigger)["frequency_class"], trigger["frequency_class"]
        if before != after:
            yield Message(
                "The trigger event {id} changes frequency class, from {old} to {new}.",
                id=name,
                old=before or "–",
                new=after or "–",
            )


def _more_exposed(old: Data, new: Data) -> Iterator[Message]:
    earlier = children(old["scenarios"])
    for name, scenario in children(new["scenarios"]).items():
        before = earlier.get(name, scenario)
        if scenario["users"] > before["users"] + 1e-6:
            yield Message(
                "More users are exposed in scenario {id}: {new:n} instead of {old:n}.",
                id=name,
                old=before["users"],
                new=scenario["users"],
            )
        if scenario["incapacitated"] > before["incapacitated"] + 1e-6:
            yield Message(
                "More users lose the ability to self-evacuate in scenario {id}: {new:n} instead "
                "of {old:n}.",
                id=name,
                old=before["incapacitated"],
                new=scenario["incapacitated"],
            )


def _new_traffic(old: Data, new: Data) -> Iterator[Message]:
    (types_before, jam_before), (types, jam) = _traffic(old), _traffic(new)
    if jam and not jam_before:
        yield Message("The traffic now includes congestion.")
    if added := sorted(types - types_before):
        yield Message("The traffic now includes these vehicle types: {types}.", types=tuple(added))


def _traffic(results: Data) -> tuple[set[str], bool]:
    """The vehicle types that flow, and whether any traffic case is congested."""
    keys = [key.split(".") for key, given in results["inputs"].items() if given.get("value")]
    traffic = [key for key in keys if key[0] == "traffic" and len(key) > 2]
    types = {key[-1] for key in traffic if key[-2] in ("forward", "backward")}
    return types, any(key[-1] == "congested" for key in traffic)
