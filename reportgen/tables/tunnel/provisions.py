"""Equipment, organisation, and the comparison with the reference rules."""

from collections.abc import Iterator, Sequence

from reportgen.analysis.esd import EsdResult
from reportgen.analysis.esd.rules import RuleResult
from reportgen.analysis.esd.state import ProvisionState, TunnelState
from reportgen.core.esd.reference_rules import Verdict
from reportgen.core.message import N_
from reportgen.language import Language
from reportgen.tables.table import Column, Table, table

VERDICTS: dict[Verdict, str] = {
    "met": N_("✓ Complies"),
    "departure": N_("✗ Departure"),
    "to-justify": N_("◆ To justify"),
    "not-applicable": N_("Not applicable"),
    "unknown": N_("? Not established"),
}
_LIGHTS = {
    (True, True): N_("Flashing lights and chevrons"),
    (True, False): N_("Flashing lights"),
    (False, True): N_("Chevrons"),
}


def equipment(esd: EsdResult, lang: Language) -> Table:
    return _provisions("equipment", lang.tr("Safety equipment"), esd, lang)


def organisation(esd: EsdResult, lang: Language) -> Table:
    return _provisions("organisation", lang.tr("Operation and rescue"), esd, lang)


def _provisions(kind: str, caption: str, esd: EsdResult, lang: Language) -> Table:
    columns = (Column(lang.tr("Provision"), width=34), Column(lang.tr("Description")))
    rows = (
        (lang.word(each.name), " ".join(map(_sentence, _described(each, esd.states, lang))))
        for each in esd.state.provisions
        if each.kind == kind
    )
    return table(kind, caption, columns, rows)


def _described(
    provision: ProvisionState, states: Sequence[TunnelState], lang: Language
) -> Iterator[str]:
    if not provision.present:
        yield lang.tr("None in this tunnel")
    elif built := list(_built_by_tube(provision.id, states, lang)):
        yield from built
    elif not (provision.description or provision.spacing):
        yield lang.tr("Provided")
    if provision.description:
        yield lang.word(provision.description)
    if provision.spacing:
        yield lang.tr("At most {spacing:n} m apart", spacing=provision.spacing)


def _built_by_tube(key: str, states: Sequence[TunnelState], lang: Language) -> Iterator[str]:
    built = [_built(key, state, lang) for state in states]
    if len(set(built)) > 1:
        for state, text in zip(states, built, strict=True):
            text = text or lang.tr("there are none")
            yield lang.tr("Tube “{name}”: {text}", name=state.tube.name, text=text)
    elif built[0]:
        yield lang.tr("In each tube: {text}", text=built[0]) if states[1:] else built[0]


def _built(key: str, state: TunnelState, lang: Language) -> str:
    """What the tunnel's own data say of a provision."""
    tunnel, air = state.tunnel, state.ventilation
    if key == "exits":
        exits = len(tunnel.exits) + sum(len(branch.tube.exits) for branch in tunnel.branches)
        return lang.trn("{n} exit", "{n} exits", exits)
    if key == "guidance":
        lights = _LIGHTS.get((tunnel.guidance.flashing_lights, tunnel.guidance.chevrons))
        return lang.say(lights) if lights else ""
    if key != "ventilation":
        return ""
    fans, out, fresh = sum(b.count for b in air.jet_fans), len(air.extraction), len(air.supply)
    parts = (
        (fans, lang.trn("{n} jet fan", "{n} jet fans", fans)),
        (len(air.injectors), lang.trn("{n} injector", "{n} injectors", len(air.injectors))),
        (out, lang.trn("{n} extraction zone", "{n} extraction zones", out)),
        (fresh, lang.trn("{n} supply zone", "{n} supply zones", fresh)),
    )
    return lang.join(text for count, text in parts if count)


def _sentence(text: str) -> str:
    return text if text.endswith((".", "!", "?", "…")) else f"{text}."


def rules(results: tuple[RuleResult, ...], lang: Language) -> Table:
    columns = (
        Column(lang.tr("Rule"), width=34),
        Column(lang.tr("Source"), width=23),
        Column(lang.tr("In this tunnel")),
        Column(lang.tr("Finding"), width=14),
    )
    rows = (
        (
            lang.word(each.text),
            lang.word(each.source) + ("*" if each.rule.status == "indicative" else ""),
            _found(each, lang),
            lang.say(VERDICTS[each.verdict]),
        )
        for each in results
    )
    note = lang.tr(
        "The order transposes Directive 2004/54/EC and is read in its 2007 wording. It covers "
        "trans-European tunnels of over 500 m; “busy” means over 2,000 vehicles per lane and day. "
        "* Indicative: known from secondary sources, and to be confirmed."
    )
    caption = lang.tr("Comparison with the reference rules")
    return table("rules", caption, columns, rows, note=note, style="dense")


def departures(results: tuple[RuleResult, ...], lang: Language) -> Table:
    columns = (
        Column(lang.tr("Rule"), width=30),
        Column(lang.tr("Reason"), width=28),
        Column(lang.tr("Compensating measures")),
    )
    rows = (
        (
            rule_and_figure(each, lang),
            lang.word(each.reason) if each.reason else None,
            lang.word(each.compensation) if each.compensation else lang.tr("To be written"),
        )
        for each in results
        if each.needs_answer
    )
    return table("departures", lang.tr("Departures and points to justify"), columns, rows)


def rule_and_figure(result: RuleResult, lang: Language) -> str:
    text = _sentence(lang.word(result.text))
    measured = result.rule.requires.relation in ("at-most", "at-least")
    return f"{text} {_found(result, lang)}." if measured else text


def _found(result: RuleResult, lang: Language) -> str:
    return ". ".join(map(lang.say, result.found))
