"""The results that a judgement rests on, and how far each must move for that to matter."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from reportgen.analysis.comparing.flatten import single_values
from reportgen.analysis.headcount import headcount, whole_people
from reportgen.analysis.results import Results
from reportgen.analysis.scenario import ScenarioResult

Value = str | int | float | bool
Facts = dict[str, dict[str, Value]]  # by subject, which is a path in `results.json`

# The share by which these may drift. Any other fact counts as soon as it differs.
_TOLERANCES = {"users": 0.1, "users_reached": 0.1, "fatalities_per_year": 0.2, "ratio": 0.2}
_SIDES = re.compile(r"structure\.(.*\.)?(within_target|within_maximum|holds)")


def facts_of(results: Results) -> Facts:
    found = [*_scenarios(results), *_frame(results), *_new_energy(results.data)]
    found += [*_risk(results.data.get("risk") or {}), *_structure(results.data)]
    return {s: {name: v for name, v in facts.items() if v is not None} for s, facts in found}


def has_moved(name: str, old: Value | None, new: Value | None) -> bool:
    """
    >>> has_moved("users", 100, 109), has_moved("users", 100, 111), has_moved("inside", 40, 41)
    (False, True, True)
    """
    if name in _TOLERANCES and isinstance(old, int | float) and isinstance(new, int | float):
        return abs(new - old) > _TOLERANCES[name] * abs(old)
    return old != new


_Found = Iterator[tuple[str, Mapping[str, Any]]]


def _scenarios(results: Results) -> _Found:
    for base in results.scenarios:
        yield from _runs(f"scenarios.{base.id}", base)
    for pair in results.esd.game.pairs if results.esd.game else ():
        subject = f"game.scenarios.{pair.id}"
        yield f"{subject}.reference", _outcome(pair.reference)
        for each in pair.sensitivities:
            yield f"{subject}.sensitivities.{each.id}.reference", _outcome(each.reference)


def _runs(subject: str, base: ScenarioResult) -> _Found:
    yield subject, _outcome(base)
    for run in base.sensitivities:
        yield f"{subject}.sensitivities.{run.id}", _outcome(run)


def _outcome(run: ScenarioResult) -> dict[str, Any]:
    """Whole people, as the report prints them."""
    people = headcount(run.evacuation)
    causes = sorted({str(group.cause) for group in run.evacuation.groups if group.cause})
    counts = {name: getattr(people, name) for name in ("incapacitated", "inside", "borderline")}
    if run.on_section_means:
        counts["incapacitated_if_mixed"] = headcount(run.on_section_means.evacuation).incapacitated
    return {"users": people.users, **counts, "causes": " and ".join(causes) or None}


def _frame(results: Results) -> _Found:
    for trigger in results.data["triggers"]:
        classes = {name: trigger[name] for name in ("frequency_class", "severity")}
        yield f"triggers.{trigger['id']}", classes
    for rule in results.esd.rules:
        if rule.needs_answer:
            facts = {"verdict": rule.verdict, "compensated": bool(rule.compensation)}
            yield f"rules.{rule.id}", facts
    if game := results.data["game"]:
        yield "game", {"reference_departures": " and ".join(game["reference_departures"]) or None}


def _new_energy(data: Mapping[str, Any]) -> _Found:
    for base in (data.get("new_energy") or {}).get("scenarios", ()):
        subject = f"new_energy.scenarios.{base['id']}"
        others = {f"{subject}.sensitivities.{run['id']}": run for run in base["sensitivities"]}
        for name, run in {subject: base, **others}.items():
            reached = [each["additional_users"] for each in run["indirect"]]
            reached += [each["while_engulfed"]["escaped"] for each in run["bursts"]]
            zones = {zone: run[zone] for zone in ("relief_zone", "runaway_zone")}
            yield name, {"users_reached": whole_people(max(reached, default=0)), **zones}


def _risk(risk: Mapping[str, Any]) -> _Found:
    for tree in risk.get("event_trees", ()):
        yield f"risk.event_trees.{tree['id']}", _level(tree)
    if choice := risk.get("ventilation_choice"):
        risks = {key: value for key, value in choice.items() if key.endswith("_per_year")}
        lowest = min(risks, key=risks.__getitem__).removesuffix("_per_year")
        yield "risk.ventilation_choice", {"lower_risk": lowest}
    if simulation := risk.get("simulation"):
        designs = {
            f"risk.simulation.variants.{each['id']}": each for each in simulation["variants"]
        }
        designs["risk.simulation.uncertainty"] = simulation["uncertainty"]
        for subject, design in {"risk.simulation": simulation, **designs}.items():
            if design:
                yield subject, _level(design) | _sides(design)


def _level(entry: Mapping[str, Any]) -> dict[str, Any]:
    names = (name for name in ("fatalities_per_year", "ratio") if entry.get(name) is not None)
    return {name: float(f"{entry[name]:.3g}") for name in names}


def _sides(design: Mapping[str, Any]) -> dict[str, str]:
    """Of each acceptance line and, for a variant, of the study's own risk."""
    lines = enumerate(design["acceptance"], 1)  # their names change with the language
    ratios = {f"acceptance line {rank}": line["highest_ratio"] for rank, line in lines}
    ratios["the study's risk"] = design.get("ratio")
    return {name: "above" if r > 1 else "not above" for name, r in ratios.items() if r is not None}


def _structure(data: Mapping[str, Any]) -> _Found:
    values = single_values({"structure": data.get("structure") or {}})
    sides = {k.removeprefix("structure."): v for k, v in values.items() if _SIDES.fullmatch(k)}
    if sides:
        yield "structure", sides
