"""The results that a judgement rests on, and how far each must move for that to matter."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from reportgen.analysis.comparing.flatten import single_values
from reportgen.analysis.headcount import headcount, whole_people
from reportgen.analysis.results import Results
from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.risk.spacing import STANDARD_ERRORS

Value = str | int | float | bool
Facts = dict[str, dict[str, Value]]  # by subject, which is a path in `results.json`
_Found = Iterator[tuple[str, Mapping[str, Any]]]

# The share by which a fact may drift, by the end of its dotted name. Any other fact counts as soon
# as it differs.
_TOLERANCES = {
    **dict.fromkeys(("users", "users_reached"), 0.1),
    **dict.fromkeys(("fatalities_per_year", "per_year", "probability", "ratio"), 0.2),
    "if_inside_die_per_year": 0.2,
}
_STRUCTURAL_VERDICT = r"(.*\.)?(within_target|within_maximum|holds)"
# The subjects and the facts that every record holds if the results had them. Never add to these: a
# record that is older than a fact lacks it, although no result has moved.
_SUBJECT_OF_EVERY_RECORD = re.compile(
    r"(scenarios|triggers|rules|game|new_energy|risk\.event_trees|risk\.simulation\.variants)\..+"
    r"|game|structure|risk\.(ventilation_choice|simulation|simulation\.uncertainty)"
)
_FACT_OF_EVERY_RECORD = re.compile(
    r"users|incapacitated|inside|borderline|incapacitated_if_mixed|causes|frequency_class|severity"
    r"|verdict|compensated|reference_departures|users_reached|relief_zone|runaway_zone|lower_risk"
    rf"|fatalities_per_year|ratio|acceptance line \d+|the study's risk|{_STRUCTURAL_VERDICT}"
)
_BAD_SIDE = _ABOVE, _MISSED = "above", "missed"


def facts_of(results: Results) -> Facts:
    """Return the facts of a study's results, by subject and then by name."""
    found = [*_scenarios(results), *_frame(results), *_new_energy(results.data)]
    found += [*_risk(results.data.get("risk") or {}), *_structure(results)]
    return {s: {name: v for name, v in facts.items() if v is not None} for s, facts in found}


def has_moved(name: str, old: Value | None, new: Value | None) -> bool:
    """Return whether a fact has changed enough to matter. None is a fact that is absent.

    A record may be older than a fact. That fact then counts only if it is on the bad side: above a
    line, or a target missed.

    >>> has_moved("users", 100, 109), has_moved("users", 100, 111), has_moved("inside", 40, 41)
    (False, True, True)
    >>> has_moved("casualty target", None, "met"), has_moved("casualty target", None, "missed")
    (False, True)
    """
    if old is None and not _FACT_OF_EVERY_RECORD.fullmatch(name):
        return new in _BAD_SIDE
    tolerance = _TOLERANCES.get(name.rpartition(".")[2])
    if tolerance and isinstance(old, int | float) and isinstance(new, int | float):
        return abs(new - old) > tolerance * abs(old)
    return old != new


def is_new(subject: str, facts: Mapping[str, Value]) -> bool:
    """Return whether a subject that a record lacks is a change, by the rule of `has_moved`."""
    is_bad = any(value in _BAD_SIDE for value in facts.values())
    return is_bad or bool(_SUBJECT_OF_EVERY_RECORD.fullmatch(subject))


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
    """Return a run's counts in whole people, as the report prints them, and what the fire stops."""
    people = headcount(run.evacuation)
    counts = {name: getattr(people, name) for name in ("incapacitated", "inside", "borderline")}
    if run.on_section_means:
        mixed = headcount(run.on_section_means.evacuation)
        counts |= {"incapacitated_if_mixed": mixed.incapacitated, "inside_if_mixed": mixed.inside}
    causes = _listed(str(group.cause) for group in run.evacuation.groups if group.cause)
    facts = {"users": people.users, **counts, "causes": causes or None}
    if run.smoke and run.case.ventilation.jet_fans:
        facts["lost_fans"] = _listed(each.bank for each in run.smoke.lost_fans) or "none"
    return facts


def _listed(names: Iterable[str]) -> str:
    return " and ".join(sorted(set(names)))


def _frame(results: Results) -> _Found:
    for trigger in results.data["triggers"]:
        classes = {name: trigger[name] for name in ("frequency_class", "severity")}
        yield f"triggers.{trigger['id']}", classes
    if rules := results.esd.rules:
        unknown = _listed(rule.id for rule in rules if rule.verdict == "unknown")
        yield "rules", {"not assessed": unknown or "none"}
    for rule in rules:
        if rule.needs_answer:
            facts = {"verdict": rule.verdict, "compensated": bool(rule.compensation)}
            yield f"rules.{rule.id}", facts | {f"tubes.{id}.verdict": v for id, v in rule.tubes}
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
    for tree in risk.get("fault_trees", ()):
        yield f"risk.fault_trees.{tree['id']}", {"probability": _rounded(tree["probability"])}
    for tree in risk.get("event_trees", ()):
        yield f"risk.event_trees.{tree['id']}", _event_tree(tree)
    if choice := risk.get("ventilation_choice"):
        risks = {key: value for key, value in choice.items() if key.endswith("_per_year")}
        lowest = min(risks, key=risks.__getitem__).removesuffix("_per_year")
        yield "risk.ventilation_choice", {"lower_risk": lowest, "area": choice["area"]}
    if simulation := risk.get("simulation"):
        target = simulation["casualty_target_per_year"]
        yield "risk.simulation", _design(simulation, target)
        for variant in simulation["variants"]:
            facts = _design(variant, target) | _against_the_study(variant)
            yield f"risk.simulation.variants.{variant['id']}", facts
        if uncertainty := simulation["uncertainty"]:
            yield "risk.simulation.uncertainty", _uncertainty(uncertainty)


def _event_tree(tree: Mapping[str, Any]) -> dict[str, Any]:
    outcomes = {
        f"outcomes.{each['outcome']}.per_year": _rounded(each["per_year"])
        for each in tree["outcomes"]
    }
    most = max((point["n"] for point in tree["fn"]), default=0)
    return _level(tree) | {"most fatalities": whole_people(most)} | outcomes


def _design(design: Mapping[str, Any], casualty_target: float | None) -> dict[str, Any]:
    """Return the facts of the study's own design or of a variant, and those of each tube."""
    facts = _level(design) | _sides(design)
    facts["if_inside_die_per_year"] = _rounded(design["if_inside_die_per_year"])
    if casualty_target is not None:
        is_met = design["casualty_probability_per_year"] <= casualty_target
        facts["casualty target"] = _target(is_met)
    facts["departs_from_proportional"] = design["departs_from_proportional"]
    for tube in design["tubes"]:
        own = _level(tube) | _sides(tube)
        facts |= {f"tubes.{tube['id']}.{name}": value for name, value in own.items()}
    return facts


def _against_the_study(variant: Mapping[str, Any]) -> dict[str, Any]:
    """Return on which side of the study's risk a variant lies, and whether that is established."""
    if (ratio := variant["ratio"]) is None:
        return {}
    is_established = abs(ratio - 1) >= STANDARD_ERRORS * (variant["ratio_standard_error"] or 0)
    return {
        "ratio": _rounded(ratio),
        "the study's risk": _side(ratio),
        "difference established": is_established,
    }


def _uncertainty(uncertainty: Mapping[str, Any]) -> dict[str, Any]:
    facts: dict[str, Any] = _sides(uncertainty)
    for rank, line in enumerate(uncertainty["acceptance"], 1):
        facts[f"samples above line {rank}"] = "some" if line["samples_above"] else "none"
    ranked = (each["key"] for each in uncertainty["ranking"] if each["coefficient"] is not None)
    return facts | {"most influential": next(ranked, None)}


def _level(entry: Mapping[str, Any]) -> dict[str, Any]:
    return {"fatalities_per_year": _rounded(entry["fatalities_per_year"])}


def _rounded(value: float | None) -> float | None:
    return None if value is None else float(f"{value:.3g}")


def _sides(curve: Mapping[str, Any]) -> dict[str, Any]:
    """Return on which side of each acceptance line an F-N curve or band lies."""
    lines = enumerate(curve["acceptance"], 1)  # their names change with the language
    return {f"acceptance line {rank}": _side(line["highest_ratio"]) for rank, line in lines}


def _side(ratio: float) -> str:
    return _ABOVE if ratio > 1 else "not above"


def _target(is_met: bool | None) -> str | None:
    return None if is_met is None else "met" if is_met else _MISSED


def _structure(results: Results) -> _Found:
    if results.structure is None:
        return
    values = single_values(results.data["structure"])
    facts = {name: v for name, v in values.items() if re.fullmatch(_STRUCTURAL_VERDICT, name)}
    facts["governing fire"] = results.structure.governing.model.name
    for times in results.structure.times:
        if times.id is not None:
            facts[f"scenarios.{times.id}.evacuation time"] = _target(times.evacuation.within)
            facts[f"scenarios.{times.id}.rescue time"] = _target(times.rescue.within)
    yield "structure", facts
