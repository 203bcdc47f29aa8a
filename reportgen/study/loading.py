"""Loading a study, and what the rest of the program asks of it."""

from collections.abc import Container, Mapping, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from reportgen.core.case import Case
from reportgen.core.defaults import Record
from reportgen.core.errors import InputError, Problem
from reportgen.core.fire import Fire
from reportgen.core.message import Finding
from reportgen.core.tunnel import Tunnel
from reportgen.core.ventilation import Ventilation
from reportgen.study import reading
from reportgen.study.base import Context
from reportgen.study.inputs import Input, inputs_of
from reportgen.study.model import StudyModel
from reportgen.study.parameters import records_in
from reportgen.study.scenario import INHERITED, Scenario
from reportgen.study.sensitivities import Sensitivity
from reportgen.study.sources import Sources
from reportgen.study.spelling import match, quoted, suggestion
from reportgen.study.tree import Entries, Key, Place, locate
from reportgen.study.tunnel import perimeter_findings
from reportgen.study.validation import in_order


class StudyError(InputError):
    """A study that cannot be loaded. `files` are those read or looked for until then."""

    files: tuple[Path, ...] = ()


@dataclass(frozen=True, eq=False)
class Study:
    """A checked study.

    `sources` are its own file and those it extends; `files` adds every file that they name.
    """

    path: Path
    model: StudyModel = field(repr=False)
    tunnel: Tunnel = field(repr=False)
    ventilation: Ventilation = field(repr=False)
    files: tuple[Path, ...] = field(repr=False)
    sources: tuple[Path, ...] = field(repr=False)
    _context: Context = field(repr=False)
    _sensitivities: Mapping[str, tuple[Sensitivity, ...]] = field(repr=False)
    _inputs: Mapping[str, Input] = field(repr=False)

    @property
    def folder(self) -> Path:
        return self.path.parent

    @property
    def prose_folder(self) -> Path:
        return self.model.report.prose or self.folder / "prose"

    def scenario(self, id: str, changes: Mapping[str, Any] | None = None) -> Scenario:
        """A scenario, after `changes` by dotted key; values are as one would type them."""
        ids = list(self._sensitivities)
        if (known := match(id, ids)) is None:
            message = f"there is no scenario {quoted(id)}; {suggestion(id, ids)}"
            raise InputError(self.problem("scenarios", message))
        index = ids.index(known)
        if not changes:
            return self.model.scenarios[index]
        context = replace(self._context, files={}, readings={})
        return reading.read_changed(index, changes, self._place(), self.model, context)

    def sensitivities(self, id: str) -> tuple[Sensitivity, ...]:
        """Those of one scenario, each with its changed scenario."""
        return self._sensitivities[id]

    def case(self, scenario: Scenario) -> Case:
        """The core's inputs for a scenario of this study."""
        fire, plan, traffic = scenario.fire, scenario.ventilation, scenario.traffic
        tank = fire.venting_tank
        curve = tank.added_to(fire.curve, self.model.new_energy) if tank else fire.curve
        return Case(
            tunnel=self.tunnel,
            fire=Fire(fire.at, curve, fire.under_ventilated, scenario.source_terms),
            duration=scenario.duration,
            air=scenario.core_air(),
            timeline=scenario.core_timeline(),
            ventilation=self.ventilation,
            plan=self.model.ventilation.plan(plan, self.tunnel.length) if plan else None,
            traffic=self.model.traffic[traffic].to_core() if traffic else None,
            vehicles=tuple(vehicle.to_core() for vehicle in scenario.vehicles),
            smoke=scenario.model,
            evacuation=scenario.evacuation,
        )

    def findings(self, scenario: Scenario) -> tuple[Finding, ...]:
        """What is allowed and yet doubtful in a scenario or in its tunnel."""
        return (*perimeter_findings(self.tunnel), *scenario.findings)

    def variant(self, changes: Mapping[str, Any]) -> "Study":
        """The same study after `changes` by dotted key, checked again without reading its files."""
        tree = reading.with_changes(self._context.tree, changes, self._place())
        return _study(tree, self.sources, [], self._context.sheets)

    def problem(self, key: Key, message: str) -> Problem:
        """A problem at the file and line of `key`, or of the nearest block that was written."""
        return locate(self._context.tree, key, message)

    def records(self, key: str = "") -> tuple[Record, ...]:
        """The parameters at or below a dotted key, each with its source and status.

        Without a key, a scenario lists only those of its parameters that differ from the study's.
        """
        names = StudyModel.model_fields
        found = [record for name in names for record in records_in(self.model, name, name, key)]
        if key:
            return tuple(r for r in found if f"{r.key}.".startswith(f"{key}."))
        shared = {(r.key, r.value) for r in found if r.key.partition(".")[0] in INHERITED}
        return tuple(r for r in found if not _inherited(r, shared))

    def inputs(self) -> Mapping[str, Input]:
        """What the study gives, after `extends` and overrides, by dotted key."""
        return self._inputs

    def _place(self) -> Place:
        return replace(self._context.tree.place, line=None)


def load(path: Path | str, overrides: Sequence[str] = ()) -> Study:
    """Read and check a study. Each override is `KEY=VALUE`, as for `--set`."""
    sources = Sources()
    try:
        tree = sources.tree(Path(path), overrides)
    except InputError as error:
        raise _failure([*sources.problems, *error.problems], sources.files) from None
    return _study(tree, tuple(sources.files), sources.problems, {})


def _study(
    tree: Entries, sources: tuple[Path, ...], problems: list[Problem], sheets: dict[object, Any]
) -> Study:
    context = replace(reading.context_of(tree), files=dict.fromkeys(sources), sheets=sheets)
    try:
        model = reading.read_model(context.tree, context)
        sensitivities = reading.read_sensitivities(model, context)
    except InputError as error:
        # A line that was misread as YAML has no other faults worth telling.
        misread = {(p.file, p.line) for p in problems if p.line}
        others = [p for p in error.problems if (p.file, p.line) not in misread]
        raise _failure([*problems, *others], list(context.files)) from None
    if problems:
        raise _failure(problems, list(context.files))
    return Study(
        sources[0],
        model,
        model.tunnel.to_core(),
        model.ventilation.to_core(),
        tuple(context.files),
        sources,
        replace(context, readings={}),
        sensitivities,
        inputs_of(context.tree, context.readings),
    )


def _failure(problems: list[Problem], files: list[Path]) -> StudyError:
    error = StudyError(*in_order(problems))
    error.files = tuple(files)
    return error


def _inherited(record: Record, shared: Container[tuple[str, object]]) -> bool:
    key = ".".join(record.key.split(".")[-2:])
    return record.key.startswith("scenarios.") and (key, record.value) in shared
