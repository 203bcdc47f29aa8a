"""What the study gives and the risk does not take as it was meant."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from reportgen.analysis.risk.designs import under
from reportgen.analysis.risk.results import DesignRisk, Simulation, Uncertainty
from reportgen.core.message import N_, Finding, Message
from reportgen.core.risk.fault_tree import Gate, parts_of
from reportgen.core.risk.uncertainty import LEAST_SAMPLES
from reportgen.study.blocks.risk.simulation import SimulationBlock
from reportgen.study.blocks.tube import perimeter_findings
from reportgen.study.loading import Study

_ASSUMPTIONS = (
    *("evacuation", "model", "source_terms"),
    *(f"risk.simulation.{key}" for key in ("criteria", "cell_size", "lethality", "duration")),
)
_TIMES_UNREAD = ("detection", "rescue")


def common_causes(
    trees: Mapping[str, Gate], meetings: Iterable[tuple[str, str]]
) -> Iterator[Finding]:
    for first, second in meetings:
        one, other = trees[first], trees[second]
        theirs = {part.key: part.probability for part in parts_of(other)}
        both = dict.fromkeys(part for part in parts_of(one) if part.key in theirs)
        shared = tuple(part.name for part in both if part.probability == theirs[part.key])
        unlike = tuple(part.name for part in both if part.name not in shared)
        names = {"one": one.name, "other": other.name}
        if first == second:
            message = Message(
                "“{name}” is met twice in one case, and counts as one failure. For two systems "
                "that fail independently, write two trees whose parts have their own names.",
                name=one.name,
            )
            yield Finding("risk-common-cause", message)
        elif shared:
            message = Message(
                "“{one}” and “{other}” meet in one case and both name {parts}, which is taken for "
                "a common cause. Give distinct parts their own names.",
                parts=shared,
                **names,
            )
            yield Finding("risk-common-cause", message)
        if unlike:
            message = Message(
                "“{one}” and “{other}” meet in one case and both name {parts}, with different "
                "probabilities: these are taken to fail independently. Give a common cause the "
                "same probability in both.",
                parts=unlike,
                **names,
            )
            yield Finding("risk-namesake-parts", message)


def tube_findings(study: Study, block: SimulationBlock) -> Iterator[Finding]:
    """Yield what a scenario would be told of each tube and of the traffic cases simulated in it."""
    for tube in study.tubes:
        found = list(perimeter_findings(tube.tunnel))
        for name in (each.name for each in block.traffic):
            lanes = tube.model.traffic[name].empty_lanes(tube.tunnel)
            found += (_led(f, N_("Traffic “{name}”. {finding}"), name) for f in lanes)
        for finding in found:
            if study.twin:
                own = finding.in_tube(tube.tube.id)
                finding = _led(own, N_("Tube “{name}”. {finding}"), tube.tube.name)
            yield replace(finding, code=f"risk-{finding.code}")


def _led(finding: Finding, template: str, name: str) -> Finding:
    return replace(finding, message=Message(template, name=name, finding=finding.message))


def unused_inputs(study: Study, simulation: Simulation) -> Iterator[Finding]:
    if keys := tuple(_unread_keys(study, simulation)):
        message = Message("The simulated fires make no use of {keys}.", keys=keys)
        yield Finding("risk-unread", message)
    for variant in simulation.variants:
        yield from _of_variant(variant, simulation.base)
    if simulation.uncertainty:
        yield from _of_samples(simulation.uncertainty)


def _unread_keys(study: Study, simulation: Simulation) -> Iterator[str]:
    grid, rules = simulation.base.design.grid, study.model.evacuation
    unread = set(grid.unread)
    if study.model.scenarios:  # the other rules may be meant for those alone
        unread &= {"reduced_speed", "blind_speed"}
    elif rules.model != grid.base.evacuation.model:
        unread.add("model")
    given = (record.key for record in study.records("evacuation") if record.status == "study")
    yield from (key for key in given if key.rpartition(".")[2] in unread)
    times = (name for name in _TIMES_UNREAD if getattr(grid.base.timeline, name) is not None)
    yield from (f"risk.simulation.timeline.{name}" for name in times)


def _of_variant(variant: DesignRisk, base: DesignRisk) -> Iterator[Finding]:
    design = variant.design
    if design.unread:
        message = Message(
            "“{name}” changes {keys}, which alters nothing that the simulated fires use.",
            name=design.name,
            keys=design.unread,
        )
        yield Finding("risk-variant-unread", message)
    elif variant.profile.same_as(base.profile):
        message = Message(
            "“{name}” gives the same result as “{base}” in every case: check that its changes "
            "can take effect.",
            name=design.name,
            base=base.design.name,
        )
        yield Finding("risk-variant-without-effect", message)
    others = (key for key, _ in design.changes if under(key, _ASSUMPTIONS))
    if design.file and (keys := tuple(key for key in others if key not in design.unread)):
        message = Message(
            "“{name}” is calculated on other assumptions than the study ({keys}): its ratio does "
            "not measure the design alone.",
            name=design.name,
            keys=keys,
        )
        yield Finding("risk-variant-assumptions", message)


def _of_samples(uncertainty: Uncertainty) -> Iterator[Finding]:
    for each in uncertainty.without_effect:
        message = Message(
            "The uncertain input {key} gives the same result at its lowest value as at its "
            "highest: the simulated fires do not use it, or never reach it.",
            key=each.key,
        )
        yield Finding("risk-input-without-effect", message)
    if len(uncertainty.samples) < LEAST_SAMPLES:
        message = Message(
            "With fewer than {least} samples, the 5 % and 95 % fractiles lie beyond the extreme "
            "samples, which stand in for them: the spread is understated.",
            least=LEAST_SAMPLES,
        )
        yield Finding("risk-few-samples", message)
