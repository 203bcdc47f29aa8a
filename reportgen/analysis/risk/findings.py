"""What the reader must know before relying on the simulated risk."""

from collections.abc import Iterator, Sequence

from reportgen.analysis.risk.results import DesignRisk, Simulation, significant
from reportgen.core.message import N_, Finding, Message

_LEAST_PERCENT = 0.01  # a smaller share of the fires is not given in figures
_ROUGH = 0.2  # a standard error above this share of the result calls for more positions


def simulation_findings(simulation: Simulation) -> Iterator[Finding]:
    for risk in simulation.designs:
        for code, message in _about(risk):
            named = Message("{design}: {finding}", design=risk.design.name, finding=message)
            yield Finding(f"risk-{code}", named)
    yield from _of_fires(simulation.designs)


def _about(risk: DesignRisk) -> Iterator[tuple[str, Message]]:
    yield from _about_those_inside(risk)
    profile = risk.profile
    expected, error = profile.expected_fatalities, profile.standard_error
    if not profile.users.any():
        yield "nobody", Message("the tube is empty in every case; check the traffic.")
    if expected and (error is None or error > _ROUGH * expected):
        message = Message(
            "there are too few fire positions to give the expected fatalities with a standard "
            "error under {share:.0%}.",
            share=_ROUGH,
        )
        yield "few-positions", message


def _about_those_inside(risk: DesignRisk) -> Iterator[tuple[str, Message]]:
    profile = risk.profile
    if inside := profile.yearly(profile.inside):
        message = Message(
            "in {share} of the fires, people are still in the tube when the calculation ends, "
            "never alerted or still walking. They come to {inside:sci} people a year, against "
            "{stopped:sci} stopped; what becomes of them is not calculated.",
            share=_percent(profile.share_of_fires(profile.inside > 0)),
            inside=inside,
            stopped=profile.yearly(profile.stopped),
        )
        yield "still-inside", message


def _of_fires(designs: Sequence[DesignRisk]) -> Iterator[Finding]:
    for finding in dict.fromkeys(finding for risk in designs for finding in risk.flagged):
        message = Message(
            "{limit} This concerns {shares}.",
            limit=finding.message,
            shares=tuple(
                _share(r, finding, len(designs) > 1) for r in designs if finding in r.flagged
            ),
        )
        yield Finding(f"risk-{finding.code}", message)


def _share(risk: DesignRisk, finding: Finding, named: bool) -> Message:
    profile, flagged = risk.profile, risk.flagged[finding]
    return Message(
        N_("{fires} of the fires of “{design}” ({risk:.0%} of its risk)")
        if named
        else N_("{fires} of the fires and {risk:.0%} of the risk"),
        fires=_percent(profile.share_of_fires(flagged)),
        risk=profile.share_of_risk(flagged),
        design=risk.design.name,
    )


def _percent(share: float) -> Message:
    percent = significant(100 * share)
    if percent < _LEAST_PERCENT:
        return Message("under {percent:n} %", percent=_LEAST_PERCENT)
    return Message("{percent:n} %", percent=percent)
