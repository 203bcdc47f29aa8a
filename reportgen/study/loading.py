"""Loading a study, and what the rest of the program asks of it."""

import logging
from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from html import escape
from pathlib import Path
from typing import Any

from reportgen.core.case import Case
from reportgen.core.chainage import Chainage
from reportgen.core.defaults import Record
from reportgen.core.errors import InputError, Problem
from reportgen.core.fire import Fire
from reportgen.core.message import Finding, Message
from reportgen.core.roads import mean_trip
from reportgen.core.tunnel import Tunnel
from reportgen.core.ventilation import Ventilation
from reportgen.exchange.sheets.account import Account
from reportgen.files.ledger import Ledger, recording
from reportgen.language import Language
from reportgen.notation.spelling import match, quoted, suggestion
from reportgen.study import checking
from reportgen.study.blocks.scenario import INHERITED, Scenario
from reportgen.study.blocks.tube import perimeter_findings
from reportgen.study.contradictions import contradictions
from reportgen.study.model import StudyModel
from reportgen.study.reading.block import Context
from reportgen.study.reading.parameters import records_in
from reportgen.study.reading.sheet_files import curve_tables
from reportgen.study.reading.validation import in_order
from reportgen.study.sensitivities import Sensitivity
from reportgen.study.text.inputs import Input, inputs_of
from reportgen.study.text.sources import Sources
from reportgen.study.text.tree import Entries, Key, Node, Origin, Scalar, find, leaves, locate
from reportgen.study.text_keys import takes_text
from reportgen.study.tubes import Tube, read_each, read_tubes
from reportgen.study.workload import Workload, demands_of

_LOG = logging.getLogger("reportgen")


@dataclass(frozen=True, eq=False)
class Study:
    """A checked study.

    `sources` are its own file and those it extends; `ledger` holds all that loading read.

    Each of twin `tubes` is a study of its own. Ask it for geometry, traffic and ventilation: the
    whole has every scenario, and otherwise the values of the first tube.
    """

    path: Path
    model: StudyModel = field(repr=False)
    tunnel: Tunnel = field(repr=False)
    ledger: Ledger = field(repr=False)
    sources: tuple[Path, ...] = field(repr=False)
    _context: Context = field(repr=False)
    _sensitivities: Mapping[str, tuple[Sensitivity, ...]] = field(repr=False)
    _inputs: Mapping[str, Input] = field(repr=False)
    tube: Tube = field(default=Tube(), repr=False)
    _tubes: tuple["Study", ...] = field(default=(), repr=False)

    @cached_property
    def ventilation(self) -> Ventilation:
        """The equipment. Listing every damper can be slow, so it waits for the `workload`."""
        return self.model.ventilation.to_core()

    @cached_property
    def workload(self) -> Workload:
        """The time and memory that all its tubes ask for."""
        return Workload([each for t in self.tubes for each in demands_of(t.model, t._runs())])

    def _runs(self) -> Iterator[tuple[str, Scenario]]:
        """Yield each scenario and sensitivity, after its key."""
        for scenario in self.model.scenarios:
            yield (key := f"scenarios.{scenario.id}"), scenario
            for each in self.sensitivities(scenario.id):
                yield f"{key}.sensitivities.{each.id}", each.scenario

    @property
    def twin(self) -> bool:
        return bool(self._tubes)

    @property
    def tubes(self) -> tuple["Study", ...]:
        """The study of each tube. A single tube's is this one."""
        return self._tubes or (self,)

    def tube_of(self, scenario: Scenario) -> "Study":
        return next(each for each in self.tubes if each.tube.id == scenario.tube)

    def key_of(self, tube: "Study", key: str) -> str:
        """Where the file writes what one of `tubes` has at a dotted key."""
        return tube.tube.key_in(self._context.tree, key)

    @property
    def trip(self) -> float:
        """How far a vehicle drives in this tube and its ramps, on average."""
        return mean_trip(self.tunnel, (c.to_core(self.tunnel) for c in self.model.traffic.values()))

    @property
    def driven_length(self) -> float:
        """The tubes' mean trip, by their shares of the daily traffic."""
        return sum(each.tube.share * each.trip for each in self.tubes)

    @property
    def language(self) -> Language:
        """That of the report, with the chainages."""
        tubes = tuple((each.tube.id, each.chainage) for each in self._tubes if each.chainage)
        return Language(self.model.report.language, self.chainage, tubes)

    @property
    def folder(self) -> Path:
        return self.path.parent

    @property
    def chainage(self) -> Chainage | None:
        """None unless the study gives `start_chainage`."""
        return self.tubes[0]._context.chainage

    @property
    def prose_folder(self) -> Path:
        return self.model.report.prose or self.folder / "prose"

    def scenario(self, id: str, changes: Mapping[str, Any] | None = None) -> Scenario:
        """A scenario, after `changes` by dotted key; values are as one would type them."""
        ids = [scenario.id for scenario in self.model.scenarios]
        if (known := match(id, ids)) is None:
            message = f"there is no scenario {quoted(id)}; {suggestion(id, ids)}"
            raise InputError(self.problem("scenarios", message))
        index = ids.index(known)
        if not changes:
            return self.model.scenarios[index]
        if self.twin:
            return self.tube_of(self.model.scenarios[index]).scenario(known, changes)
        context = replace(self._context, readings={})
        return checking.read_changed(index, changes, self._place(), self.model, context)

    def sensitivities(self, id: str) -> tuple[Sensitivity, ...]:
        """Those of one scenario, each with its changed scenario."""
        return self._sensitivities[id]

    def case(self, scenario: Scenario) -> Case:
        """The core's inputs for a scenario of this study."""
        if self.twin:
            return self.tube_of(scenario).case(scenario)
        fire, plan, traffic = scenario.fire, scenario.ventilation, scenario.traffic
        tank = fire.venting_tank
        curve = tank.added_to(fire.curve, self.model.new_energy) if tank else fire.curve
        return Case(
            tunnel=self.tunnel,
            fire=Fire(fire.at, curve, fire.under_ventilated, scenario.source_terms, fire.leg),
            duration=scenario.duration,
            air=scenario.air.to_core(self.tunnel),
            timeline=scenario.timeline.to_core(),
            ventilation=self.ventilation,
            plan=self.model.ventilation.plan(plan, self.tunnel.length) if plan else None,
            traffic=self.model.traffic[traffic].to_core(self.tunnel) if traffic else None,
            vehicles=tuple(vehicle.to_core() for vehicle in scenario.vehicles),
            smoke=scenario.model,
            evacuation=scenario.evacuation,
        )

    def findings(self, scenario: Scenario) -> tuple[Finding, ...]:
        """What is allowed and yet doubtful in a scenario or in its tunnel."""
        if self.twin:
            return self.tube_of(scenario).findings(scenario)
        belied = contradictions(scenario.timeline, self.model)
        found = [*perimeter_findings(self.tunnel), *belied, *scenario.findings]
        if scenario.traffic:
            found += self.model.traffic[scenario.traffic].findings(self.tunnel)
        for points, account in curve_tables(self._context):
            found += account.findings if points == scenario.fire.curve.points else ()
        return tuple(found)

    @property
    def tables_read(self) -> list[Account]:
        """Those of its traffic and its fire curves."""
        cases = (case for each in self.tubes for case in each.model.traffic.values())
        traffic = [case.table for case in cases if case.table]
        return traffic + [account for _, account in curve_tables(self._context)]

    def variant(self, changes: Mapping[str, Any]) -> "Study":
        """The same study after `changes` by dotted key, checked again without reading its files."""
        tree = checking.with_changes(self._context.tree, changes, self._place())
        with recording(self.ledger) as ledger:
            return _study(tree, self.sources, [], self._context.sheets, ledger)

    def gives(self, key: Key) -> bool:
        """Whether the study writes this key."""
        return self.written(key) is not None

    def cut_texts(self) -> Iterator[Finding]:
        """Unquoted text that ends at `#2`, which YAML takes for a comment."""
        for key, node in leaves(self._context.tree):
            is_text = key not in self._inputs or isinstance(self._inputs[key].value, str)
            if isinstance(node, Scalar) and node.comment and is_text:
                message = Message(
                    "In {key}, “{comment}” is a comment and is left out. If it belongs to the "
                    "text, put the whole in quotes.",
                    key=key,
                    comment=node.comment,
                )
                yield Finding("text-cut-at-hash", message)

    def other(self, path: Path, key: Key) -> "Study":
        """The study that this one names at `key`, to be compared with it.

        If it extends the file that names it, or one over that, it extends this study as loaded.
        """
        node, names = self.written(key), [(file.parent, file.name) for file in self.sources]
        named_in = (node.place.folder, Path(node.place.file).name) if node else None
        over = self.sources[: 1 + (names.index(named_in) if named_in in names else 0)]
        sources = Sources(takes_text, loaded={file.resolve(): self._context.tree for file in over})
        return _loaded(sources, path, [f"report.language={self.model.report.language}"])

    def written(self, key: Key) -> Node | None:
        """What the study gives at `key`, as typed."""
        return find(self._context.tree, key)

    def problem(self, key: Key, message: str) -> Problem:
        """A problem at the file and line of `key`, or of the nearest block that was written."""
        return locate(self._context.tree, key, message)

    def records(self, key: str = "") -> tuple[Record, ...]:
        """The parameters at or below a dotted key, each with its source and status.

        Without a key, a scenario lists only those of its parameters that differ from the study's.
        """
        if self.twin:
            return tuple({r.key: r for tube in self._tubes for r in self._of(tube, key)}.values())
        names = StudyModel.model_fields
        found = [record for name in names for record in records_in(self.model, name, name, key)]
        if key:
            return tuple(r for r in found if f"{r.key}.".startswith(f"{key}."))
        shared = {(r.key, r.value) for r in found if r.key.partition(".")[0] in INHERITED}
        return tuple(r for r in found if not _inherited(r, shared))

    def _of(self, tube: "Study", key: str) -> Iterator[Record]:
        return (replace(each, key=self.key_of(tube, each.key)) for each in tube.records(key))

    def inputs(self) -> Mapping[str, Input]:
        """What the study gives, after `extends` and overrides, by dotted key."""
        return self._inputs

    def _repr_html_(self) -> str:
        """What a notebook shows."""
        name, ids = self.model.tunnel.name, ", ".join(self._sensitivities) or "none"
        told = f"{self.tunnel.length:g} m, exits: {len(self.tunnel.exits)}, scenarios: {ids}"
        return f"<p><b>{escape(name)}</b>: {escape(told)}<br>{escape(str(self.path))}</p>"

    def _place(self) -> Origin:
        return replace(self._context.tree.place, line=None)


def load(
    path: Path | str, overrides: Sequence[str] = (), content: Mapping[str, object] | None = None
) -> Study:
    """Read and check a study. Each override is `KEY=VALUE`, as for `--set`.

    `content` stands for the file at `path`, which is then not read. A heavy study logs a notice.
    """
    study = _loaded(Sources(takes_text), Path(path), overrides, content)
    for notice in study.workload.notices():
        _LOG.warning("Notice: %s", study.problem(notice.key, notice.message))
    return study


def _loaded(
    sources: Sources,
    path: Path,
    overrides: Sequence[str],
    content: Mapping[str, object] | None = None,
) -> Study:
    with recording() as ledger:
        try:
            tree = sources.tree(path, overrides, content)
        except InputError as error:
            raise InputError(*in_order([*sources.problems, *error.problems])) from None
        return _study(tree, tuple(sources.files), sources.problems, {}, ledger)


def _study(
    tree: Entries,
    sources: tuple[Path, ...],
    problems: list[Problem],
    sheets: dict[object, Any],
    ledger: Ledger,
) -> Study:
    context = replace(checking.context_of(tree), sheets=sheets)
    try:
        tubes = read_tubes(context)
        read = partial(_of_one_tube, sources=sources, ledger=ledger)
        study = _of_twins(context, tubes, read) if tubes else read(context)
    except InputError as error:
        # A line that was misread as YAML has no other faults worth telling.
        misread = {(p.file, p.line) for p in problems if p.line}
        others = [p for p in error.problems if (p.file, p.line) not in misread]
        raise InputError(*in_order([*problems, *others])) from None
    if problems:
        raise InputError(*in_order(problems))
    if refusals := [study.problem(each.key, each.message) for each in study.workload.refusals()]:
        raise InputError(*refusals)
    return study


def _of_twins(context: Context, tubes: Sequence[Tube], read: Callable[[Context], Study]) -> Study:
    studies = read_each(context, tubes, read)
    own = {scenario.id: scenario for each in studies for scenario in each.model.scenarios}
    scenarios = tuple(own[id_] for id_ in context.names["scenarios"].values())
    return replace(
        studies[0],
        model=studies[0].model.model_copy(update={"scenarios": scenarios}),
        _context=replace(context, readings={}),
        _sensitivities={s.id: t.sensitivities(s.id) for t in studies for s in t.model.scenarios},
        _inputs=inputs_of(context.tree, context.readings),
        _tubes=tuple(replace(each, tube=tube) for each, tube in zip(studies, tubes, strict=True)),
    )


def _of_one_tube(context: Context, sources: tuple[Path, ...], ledger: Ledger) -> Study:
    model = checking.read_model(context.tree, context)
    sensitivities = checking.read_sensitivities(model, context)
    return Study(
        sources[0],
        model,
        model.tunnel.to_core(),
        ledger,
        sources,
        replace(context, readings={}),
        sensitivities,
        inputs_of(context.tree, context.readings),
    )


def _inherited(record: Record, shared: Container[tuple[str, object]]) -> bool:
    key = ".".join(record.key.split(".")[-2:])
    return record.key.startswith("scenarios.") and (key, record.value) in shared
