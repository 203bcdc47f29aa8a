"""What bears on the headcounts, each thing named once. The chapters give the findings in full."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from reportgen.analysis.results import Results
from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.message import N_
from reportgen.document.narrative.smoke_model import limit, models_used
from reportgen.language import Language
from reportgen.tables.synthesis import stopped_if_mixed

# The starts of the findings' codes. One that is in neither list is named all the same.
_CAVEATS = {
    N_("air that carries the smoke over the queue"): (
        "smoke-blown-over-queue",
        "target-against-traffic",
    ),
    N_("jet fans without a heat rating, kept running in very hot gas"): ("jet-fans-unrated",),
    N_("slow air, for which a 3D calculation is advisable"): ("layering-likely",),
    N_("visibility under a smoke layer may be worse than computed"): ("visibility-under",),
    N_("smoke may flow back further than computed"): ("backlayer-short",),
    N_("extraction by dampers, for which a 3D calculation is advisable"): ("point-extraction",),
    N_("smoke at a junction, where the model is untested"): (
        "junction-unproven",
        "junction-backlayer",
    ),
    N_("losses close to the fire, where the model is untested"): ("near-fire",),
    N_("flames that reach a portal"): ("flames-leave-tube",),
    N_("a fire that may lack air, and give more CO"): ("air-supply-short",),
    N_("a fire larger than any in the model's tests"): ("fire-beyond-validation",),
    N_("untested air speed, slope, section or cells"): (
        *("air-beyond-validation", "backlayering-", "coarse-cells", "layers-"),
    ),
    N_("ventilation that falls short of its plan"): (
        *("target-speed-not-held", "jet-fans-lost", "duct-out-of-reach", "fans-overridden"),
        *("no-plan", "plan-not-started", "imposed-at-portal"),
    ),
    N_("users still inside at the end, whose fate is not computed"): (
        *("never-alerted", "evacuation-unfinished", "still-inside"),
    ),
    N_("traffic that meets the smoke and is not counted"): (
        "traffic-in-smoke",
        "junction-blocked-sooner",
    ),
    N_("a tunnel that is never closed"): ("never-closed",),
    N_("an exit beside the fire, taken as usable"): ("exit-at-fire",),
    N_("people at the fire, for whom the method has no rule"): (
        *("burning-vehicle", "vehicle-beside-fire"),
    ),
    N_("a toxic dose that is understated"): ("dose-without-co2",),
    N_("a fire that peaks after the scenario ends"): ("peak-after-end",),
    N_("imported results that are incomplete, or differ from the scenario"): (
        *("fds-", "fields-unchanged", "radiation-computed", "table-temperature"),
    ),
    N_("inputs that contradict each other"): (
        *("before-detection", "provision-absent", "lane-without-traffic", "short-perimeter"),
        *("ramp-without-traffic", "table-counts-disagree"),
    ),
    N_("a table whose reading is to be checked"): (
        *("table-column-guessed", "table-count-missing", "table-small-fire", "table-clock"),
    ),
    N_("too few fire positions or samples"): ("few-",),
    N_("other points that the chapter notes"): ("",),
}
_HARMLESS = ("speeds-unused", "table-column-unused", "table-chainages", "unused-input", "unread")
_MOST_NAMED = 5  # scenarios
_WEIGHTY = 0.5  # of the simulated risk
UNTESTED_REACH = 30.0  # m from the fire, within which flames heated the thermocouples of the tests


def limits(results: Results, lang: Language) -> Iterator[str]:
    """What holds for every figure: their purpose, the smoke model and the fires."""
    simulated = results.risk and results.risk.simulation
    if results.scenarios and simulated:
        yield lang.tr("Neither the scenarios nor the simulated risk predict a number of deaths.")
    elif results.scenarios:
        yield lang.tr("The scenarios are a few chosen situations, not a measure of risk.")
    elif simulated:
        yield lang.tr("The simulated risk serves to compare designs, not to predict deaths.")
    yield from dict.fromkeys(limit(settings, lang) for settings in models_used(results))
    if any(r.key.startswith("fire.curve.") and r.status == "indicative" for r in results.records):
        yield lang.tr("The built-in fire curves are indicative.")


def caveats(results: Results, lang: Language) -> Iterator[str]:
    """Yield each caveat once, with the scenarios or the simulated fires that it concerns."""
    scenarios = results.scenarios
    found = [(f.code, s.id) for s in scenarios for r in (s, *s.sensitivities) for f in r.findings]
    found += [("near-fire", s.id) for s in scenarios if _stops_near_the_fire(s)]
    of_risk = set(map(_caveat_of, _codes_of_risk(results)))
    if counts := if_mixed(scenarios, lang):
        yield lang.tr(
            "more users stopped if the smoke mixes over the whole section ({counts})", counts=counts
        )
    concerned: dict[str | None, dict[str, None]] = defaultdict(dict)
    for code, id_ in found:
        concerned[_caveat_of(code)][id_] = None
    for caveat in _CAVEATS:
        ids = list(concerned[caveat])
        places = [which(ids, len(scenarios), lang)] if ids else []
        places += [lang.tr("risk")] if caveat in of_risk else []
        if places and len(scenarios) + bool(of_risk) > 1:
            yield f"{lang.say(caveat)} ({lang.tr('; ').join(places)})"
        elif places:
            yield lang.say(caveat)


def _caveat_of(code: str) -> str | None:
    """Return the caveat that a finding's code falls under; None if it bears on no count."""
    if code in _HARMLESS:
        return None
    return next(name for name, codes in _CAVEATS.items() if code.startswith(codes))


def _codes_of_risk(results: Results) -> list[str]:
    """Return the codes of the risk's findings.

    Beside scenarios the summary has little room. It then leaves to the chapter what concerns under
    half of the risk, and the people still inside, whose bounds it gives where they matter.
    """
    if (risk := results.risk) is None:
        return []
    codes = [finding.code.removeprefix("risk-") for finding in risk.findings]
    if not results.scenarios:
        return codes
    if risk.simulation is None:
        return []
    base = risk.simulation.base
    of_fires = {finding.code for design in risk.simulation.designs for finding in design.flagged}
    weighty = {
        finding.code
        for finding, cases in base.flagged.items()
        if base.profile.share_of_risk(cases) >= _WEIGHTY
    }
    left_to_the_chapter = (of_fires - weighty) | {"still-inside"}
    return [code for code in codes if code not in left_to_the_chapter]


def if_mixed(scenarios: Sequence[ScenarioResult], lang: Language) -> list[str]:
    """The counts that hang on the smoke staying in its layer; the gravest first."""
    mixed = sorted(filter(stopped_if_mixed, scenarios), key=stopped_if_mixed, reverse=True)
    counts = [lang.tr("{n} in {id}", n=stopped_if_mixed(s), id=s.id) for s in mixed]
    if len(counts) > _MOST_NAMED:
        counts[_MOST_NAMED - 1 :] = [
            lang.tr("others in {n} scenarios", n=len(counts) - _MOST_NAMED + 1)
        ]
    return counts


def _stops_near_the_fire(base: ScenarioResult) -> bool:
    """Whether a smoke model stops users where no measurement has checked it."""
    for run in (run for run in (base, *base.sensitivities) if run.source.kind == "model"):
        for group in run.evacuation.groups:
            if group.cause and run.case.distance_to_fire(group.end_leg, group.end) < UNTESTED_REACH:
                return True
    return False


def which(ids: list[str], scenarios: int, lang: Language) -> str:
    """Some of the scenarios, in few words however many they are."""
    if len(ids) == scenarios > 1:
        return lang.tr("every scenario")
    return lang.join(ids) if len(ids) <= _MOST_NAMED else lang.tr("{n} scenarios", n=len(ids))
