"""Each finding is printed once: in its scenario or, if several have it, after them all."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from reportgen.core.message import Finding, Message
from reportgen.tables.evacuation.run import Run

Kind = tuple[str, str]  # a finding's code and its wording, whatever its figures


@dataclass(frozen=True)
class Caveat:
    kind: Kind
    text: str
    clause: str
    scenarios: tuple[str, ...]
    scope: str  # which cases have it, and whose figures it gives


def shared_caveats(runs: Sequence[tuple[Run, Sequence[Run]]]) -> list[Caveat]:
    found: dict[Kind, list[tuple[Run, Run, Finding]]] = defaultdict(list)
    for base, others in runs:
        for run in (base, *others):
            for finding in run.result.findings:
                found[_kind(finding)].append((base, run, finding))
    caveats = (_caveat(kind, cases) for kind, cases in found.items())
    return [caveat for caveat in caveats if len(caveat.scenarios) > 1]


def _caveat(kind: Kind, cases: Sequence[tuple[Run, Run, Finding]]) -> Caveat:
    _, first, finding = min(cases, key=lambda case: case[0] is not case[1])
    lang, in_base = first.lang, {base.result.id for base, run, _ in cases if run is base}
    ids = tuple(dict.fromkeys(base.result.id for base, *_ in cases))
    names = [id if id in in_base else lang.tr("{id} (sensitivities only)", id=id) for id in ids]
    scope = lang.tr("Applies to {scenarios}.", scenarios=names)
    text = lang.say(finding.message)
    if len({run.lang.say(each.message) for _, run, each in cases}) > 1:
        text = lang.tr("{case}, for example. {finding}", case=first.label, finding=text)
    return Caveat(kind, text, lang.say(finding.clause) if finding.clause else "", ids, scope)


def own_findings(base: Run, others: Sequence[Run], shared: Sequence[Caveat]) -> tuple[Finding, ...]:
    """The base case's, then those of a kind that only sensitivities have, under their names."""
    elsewhere = {caveat.kind for caveat in shared}
    own = [finding for finding in base.result.findings if _kind(finding) not in elsewhere]
    elsewhere |= set(map(_kind, own))
    further: dict[Kind, list[tuple[Run, Finding]]] = defaultdict(list)
    for run in others:
        for finding in (f for f in run.result.findings if _kind(f) not in elsewhere):
            further[_kind(finding)].append((run, finding))
    for (run, finding), *alike in further.values():
        message = Message("With “{name}”: {finding}", name=run.title, finding=finding.message)
        if names := list(dict.fromkeys(each.title for each, _ in alike if each is not run)):
            quoted = tuple(Message("“{header}”", header=name) for name in names)
            message = Message("{finding} Likewise with {names}.", finding=message, names=quoted)
        own.append(replace(finding, message=message))
    return tuple(own)


def _kind(finding: Finding) -> Kind:
    return finding.code, finding.message.template
