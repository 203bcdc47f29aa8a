"""A key is unread in a study when every calculation that it could reach leaves it aside."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import fields, replace
from functools import reduce
from itertools import product

from reportgen.analysis.scenario import ScenarioResult
from reportgen.analysis.unused.equipment import unused_equipment
from reportgen.analysis.unused.scenario import IMPORTED, OTHER_MODEL, Unread, unread_by
from reportgen.core.case import Case
from reportgen.core.defaults import Record
from reportgen.core.message import N_, Finding, Message
from reportgen.core.risk.cases import CaseGrid
from reportgen.core.smoke import settings
from reportgen.study.blocks.scenario import INHERITED
from reportgen.study.loading import Study

_NO_FIRE = N_("the study has no scenario and no simulated fire")
_NO_FIRE_IN_TUBE = N_("no fire lies in that tube")
_OF_EACH_TUBE = N_("each tube has its own value")
_OVERRIDDEN = N_("each calculation has its own value")
_NOT_CONCERNED = N_("nothing in this study calls for it")
_CHAPTERS = ("new_energy", "risk", "structure")
_OF_SMOKE_MODEL = ("tunnel.friction_factor", "tunnel.entry_loss", "tunnel.altitude")


def unread_keys(
    study: Study, scenarios: Sequence[ScenarioResult], grids: Sequence[CaseGrid]
) -> dict[str, str]:
    """The keys that no fire reads, given or not, each with the reason.

    `scenarios` are the study's own, then those of its reference tunnel.
    """
    runs = [run for base in scenarios for run in (base, *base.sensitivities)]
    unread = [unread_by(run) for run in runs]
    found = dict(_of_shared(study, runs, unread, grids))
    for base in scenarios[: len(study.model.scenarios)]:
        found.update(_of_scenario(base))
    by_tube = [(tube, _of_tube(tube, runs, grids)) for tube in study.tubes]
    return found | dict(_in_no_tube(study, by_tube))


def _of_tube(
    tube: Study, runs: Sequence[ScenarioResult], grids: Sequence[CaseGrid]
) -> dict[str, str]:
    runs, found = [run for run in runs if run.model.tube == tube.tube.id], {}
    if not (grids or any(run.smoke for run in runs)):
        fans = (record.key for record in tube.records("ventilation"))
        no_fire = _NO_FIRE_IN_TUBE if tube.tube.id else _NO_FIRE
        found = dict.fromkeys((*_OF_SMOKE_MODEL, *fans), IMPORTED if runs else no_fire)
    cases = [*(run.case for run in runs), *(case for grid in grids for case in _cases(grid, tube))]
    return found | dict(unused_equipment(tube, cases))


def _in_no_tube(study: Study, by_tube: Sequence[tuple[Study, Mapping[str, str]]]) -> Unread:
    """A shared key is read if any of the tubes that inherit it reads it."""
    for tube, unread in by_tube:
        for key, reason in unread.items():
            written = study.key_of(tube, key)
            heirs = (
                left
                for other, left in by_tube
                if study.key_of(other, key) == written and other.gives(key) == tube.gives(key)
            )
            if all(key in left for left in heirs):
                yield written, reason
    shared = (key for key in study.inputs() if not key.startswith(("tunnel.tubes.", "tunnel.name")))
    for key in shared if study.twin else ():
        if all(study.key_of(tube, key) != key for tube in study.tubes):
            yield key, _OF_EACH_TUBE


def unused_findings(
    study: Study, unread: Mapping[str, str], used: Iterable[Record], told: Iterable[Finding]
) -> Iterator[Finding]:
    """One for each reason. `used` are the records of the annex, from every chapter.

    Keys that one of the findings already `told` names are not named again.
    """
    listed = {record.key for record in used}
    listed.update(key for finding in told for key in dict(finding.message.values).get("keys", ()))
    unread = {**dict(_of_chapters(study)), **unread}
    by_reason: dict[str, list[str]] = {}
    for key, reason in unread.items():
        if key not in listed and (study.gives(key) or ".sensitivities." in key):
            by_reason.setdefault(reason, []).append(key)
    for reason, keys in by_reason.items():
        message = Message(
            "No calculation reads {keys}: {reason}.", keys=tuple(keys), reason=Message(reason)
        )
        yield Finding("unused-input", message)


def _value(owner: object, key: str) -> object:
    return reduce(lambda value, name: getattr(value, name, None), key.split("."), owner)


def _of_shared(
    study: Study,
    runs: Sequence[ScenarioResult],
    unread: Sequence[Mapping[str, str]],
    grids: Sequence[CaseGrid],
) -> Unread:
    groups = ((name, getattr(study.model, name)) for name in INHERITED)
    for key in (f"{name}.{field.name}" for name, group in groups for field in fields(group)):
        value = _value(study.model, key)
        reasons = [
            left.get(key) or (_OVERRIDDEN if _value(run.model, key) != value else None)
            for run, left in zip(runs, unread, strict=True)
        ]
        reasons += [_unread_in(grid, key, study) for grid in grids]
        if all(reasons):
            yield key, next(filter(None, reasons), _NO_FIRE)


def _unread_in(grid: CaseGrid, key: str, study: Study) -> str | None:
    group, _, name = key.partition(".")
    if group == "evacuation" and name in grid.unread:
        return _NOT_CONCERNED
    if key in ("model.van_drag_area", "model.motorcycle_drag_area"):
        return None if name.removesuffix("_drag_area") in grid.types else _NOT_CONCERNED
    if group == "model" and name in settings.unread_by(grid.base.smoke.smoke):
        return OTHER_MODEL
    simulation = _value(study.model, "risk.simulation")
    own = key == "evacuation.model" or (key == "model.cell_size" and _value(simulation, name))
    return _OVERRIDDEN if own else None


def _of_scenario(base: ScenarioResult) -> Unread:
    """A key of the base case may be meant for a sensitivity."""
    own, unread = f"scenarios.{base.id}", unread_by(base)
    for run in base.sensitivities:
        left = unread_by(run)
        changed = {k for k in {*left, *unread} if _value(run.model, k) != _value(base.model, k)}
        unread = {key: why for key, why in unread.items() if key in left or key in changed}
        for key, why in left.items():
            # Changes that imported fields do not follow have a finding of their own.
            if key in changed and why != IMPORTED and _value(run.model, key) is not None:
                yield f"{own}.sensitivities.{run.id}.set.{key}", why
    yield from ((f"{own}.{key}", why) for key, why in unread.items())


def _cases(grid: CaseGrid, tube: Study) -> Iterator[Case]:
    sites = (site for site in grid.positions if site.tube == tube.tube.id)
    for site, states in product(sites, grid.values["traffic"]):
        base, state = grid.bases[site.tube], states[site.tube]
        fire = replace(base.fire, at=site.at, leg=site.leg)
        yield replace(base, fire=fire, traffic=state.traffic, plan=state.plan)


def _of_chapters(study: Study) -> Unread:
    """Each of these chapters lists the parameters that it read."""
    for key in _CHAPTERS:
        yield from ((record.key, _NOT_CONCERNED) for record in study.records(key))
    if (hazards := study.model.hazards) and not study.model.new_energy:
        read = {(trigger.national or "").replace("-", "_") for trigger in hazards.triggers}
        read.update("significant_events" for trigger in hazards.triggers if trigger.record)
        names = (field.name for field in fields(hazards.national_rates) if field.name not in read)
        yield from ((f"hazards.national_rates.{name}", _NOT_CONCERNED) for name in names)
    if energy := study.model.new_energy:
        if not energy.hydrogen_tanks:
            keys = ("blast", "fire_type", "release_rate")
            yield from ((f"new_energy.{key}", _NOT_CONCERNED) for key in keys)
        carriers = {*energy.penetration, *(["hydrogen"] if energy.hydrogen_tanks else [])}
        yield from (
            (f"new_energy.reach.{c}", _NOT_CONCERNED) for c in energy.reach.keys() - carriers
        )
        if "battery" not in carriers or not study.model.scenarios:
            yield "new_energy.battery_reach", _NOT_CONCERNED
    if structure := study.model.structure:
        for key in ("resistance", "load"):
            if all(getattr(fire, key) for fire in structure.fires):
                yield f"structure.{key}", _OVERRIDDEN
