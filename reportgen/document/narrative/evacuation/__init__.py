"""The sentences of the scenario chapter: facts from the results, and never a verdict."""

from collections.abc import Sequence
from dataclasses import dataclass
from operator import attrgetter
from typing import Any

from reportgen.analysis.results import Results
from reportgen.core.evacuation.rules import BORDERLINE_RULES
from reportgen.core.message import Finding
from reportgen.document.narrative.evacuation import provisions, queue, sensitivities, summary
from reportgen.document.narrative.evacuation.caveats import Caveat, own_findings, shared_caveats
from reportgen.document.narrative.evacuation.zones import zone_paragraphs
from reportgen.language import Language
from reportgen.tables.evacuation.context import EVENTS, facts, own_parameters
from reportgen.tables.evacuation.run import Run, runs_of
from reportgen.work.reuse import reused

Led = tuple[str, str]  # a lead-in and its text


@dataclass(frozen=True)
class ScenarioText:
    id: str
    title: str
    setting: str
    outcome: str
    why: Led
    compared: str  # with its worst sensitivity, and with section means
    zones: tuple[Led, ...]
    provisions: tuple[Led, ...]
    sensitivities: tuple[sensitivities.SensitivityText, ...]
    unchanged: str  # names the sensitivities that change nothing
    stopped_or_borderline: bool  # whether anybody is, which calls for the close-up
    worst: str  # the id of the sensitivity that stops most, if any stops more than the base case
    findings: tuple[Finding, ...]  # those that no other scenario has
    caveats: tuple[int, ...]  # the numbers of the shared ones that apply
    facts: tuple[Led, ...]
    queue: queue.QueueText


def context(results: Results, lang: Language) -> dict[str, Any]:
    runs = runs_of(results, lang)
    caveats = shared_caveats(runs)
    tests = attrgetter(*BORDERLINE_RULES)
    shared = tests(results.study.model.evacuation)
    return {
        "scenarios": [scenario_text(*each, caveats) for each in runs],
        "caveats": caveats,
        "own_borderline": any(tests(run.case.evacuation) != shared for run in results.runs),
    }


@reused
def scenario_text(run: Run, others: Sequence[Run], caveats: Sequence[Caveat] = ()) -> ScenarioText:
    lang, worst = run.lang, sensitivities.worst(run, others)
    given, events = facts(run) | own_parameters(run), {lang.say(e) for e in EVENTS.values()}
    traffic, people = run.result.model.traffic, run.result.evacuation
    flows = lang.word(run.study.traffic[traffic].description or traffic) if traffic else ""
    setting = (run.tube, given[lang.tr("Fire")], given[lang.tr("Position of the fire")], flows)
    return ScenarioText(
        id=run.result.id,
        title=lang.word(run.result.title),
        setting=" · ".join(filter(None, setting)),
        outcome=summary.outcome(run),
        why=summary.why(run),
        compared=summary.compared(run, worst),
        zones=tuple(zone_paragraphs(run)),
        provisions=tuple(provisions.contributions(run)),
        sensitivities=tuple(sensitivities.sensitivity_text(other, run) for other in others),
        unchanged=sensitivities.unchanged(run, others),
        stopped_or_borderline=bool(people.incapacitated or people.borderline),
        worst=worst.result.id if worst else "",
        findings=own_findings(run, others, caveats),
        caveats=tuple(n for n, each in enumerate(caveats, 1) if run.result.id in each.scenarios),
        # The chronogram has the events that happen.
        facts=tuple(f for f in given.items() if f[0] not in events or f[1] == lang.tr("never")),
        queue=queue.queue_text(run),
    )
