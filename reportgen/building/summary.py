"""What the commands print, in English."""

from collections.abc import Iterator, Sequence

from reportgen.analysis.comparing.changes import Change, Changes
from reportgen.analysis.comparing.flatten import Scalar, single_values
from reportgen.analysis.headcount import headcount
from reportgen.analysis.results import Results
from reportgen.analysis.scenario import ScenarioResult
from reportgen.analysis.sweep import Sweep
from reportgen.core.message import Finding
from reportgen.language import ENGLISH

_HEADER = ("Scenario", "Users", "Escaped", "Incapacitated", "Inside", "Borderline", "Last escape")


def summary(results: Results) -> str:
    rows = []
    for base in results.scenarios:
        rows += [_row(base.id, base), *(_row(f"  {run.id}", run) for run in base.sensitivities)]
    lines = aligned([_HEADER, *rows]) if rows else []
    lines += [f"{name} = {_text(value)}" for name, value in totals(results).items()]
    lines += _upper_bounds(results)
    of_tables = dict.fromkeys(f for account in results.tables_read for f in account.findings)
    lines += [_finding(finding, "Note") for finding in (*results.input_findings, *of_tables)]
    method, notes = len(departures(results)), len(results.findings)
    if method or notes:
        counts = f"Findings: {method} on the method, {notes} on the calculations"
        lines.append(f"{counts}; `reportgen check` lists them.")
    return "\n".join(lines)


def totals(results: Results) -> dict[str, Scalar]:
    """The yearly figures of the risk and of the structure, by their key in results.json."""
    values = single_values({k: v for k, v in results.data.items() if k != "scenarios"})
    return {name: value for name, value in values.items() if _is_total(name)}


def _upper_bounds(results: Results) -> Iterator[str]:
    """Yield a line for each simulated design whose risk hangs on the people still inside."""
    simulation = results.risk.simulation if results.risk else None
    for risk in simulation.designs if simulation else ():
        if risk.profile.hangs_on_those_inside:
            variant = f".variants.{risk.design.id}" if risk.design.id else ""
            upper = risk.profile.bounds[1].expected_fatalities
            yield f"risk.simulation{variant}.if_inside_die_per_year = {_text(upper)}"


def departures(results: Results) -> list[Finding]:
    """From the method, as opposed to the findings of a calculation."""
    return [finding for check in results.checklist for finding in check.findings]


def check_text(results: Results) -> str:
    method = [_finding(finding) for finding in departures(results)]
    notes = [_finding(finding, subject) for subject, finding in results.findings]
    blocks = ["\n- ".join(("Method:", *method)) if method else "Method: nothing found."]
    if notes:
        blocks.append("\n- ".join(("Notes on the calculations, printed in the report:", *notes)))
    return "\n\n".join(blocks)


def _finding(finding: Finding, subject: str = "") -> str:
    clause = f" ({finding.clause})" if finding.clause else ""
    return f"{subject + ': ' if subject else ''}{ENGLISH.say(finding.message)}{clause}"


def changes_text(changes: Changes) -> str:
    sections = {
        "Inputs": [_change(change) for change in changes.inputs],
        "Files": [f"{c.key}: {_file_change(c)}" for c in changes.files],
        "Results": [_change(change) for change in changes.results],
        "Findings": [
            f"{'new' if c.new else 'gone'}: {c.key}: {c.new or c.old}" for c in changes.findings
        ],
        "Reasons to update the ESD (CETU 2023 §2.2.2)": [ENGLISH.say(r) for r in changes.reasons],
    }
    blocks = ["\n  ".join((title, *lines)) for title, lines in sections.items() if lines]
    if not changes.results:
        blocks.append("No result changed." if blocks else "No input and no result changed.")
    if not changes.same_program:
        blocks.append(f"The old results are from reportgen {changes.old_version}.")
    return "\n\n".join(blocks)


def sweep_text(sweep: Sweep) -> str:
    names = [name for name in sweep.names if sweep.is_main(name)] or sweep.names
    rows = [(name, *map(_text, sweep.series(name))) for name in names]
    lines = aligned([(sweep.key, *(point.typed for point in sweep.points)), *rows])
    if sweep.points[1:] and all(point.results == sweep.points[0].results for point in sweep.points):
        lines.append("No result varies. `reportgen check` names the keys that nothing reads.")
    return "\n".join(lines)


def aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    first, *widths = (max(map(len, column)) for column in zip(*rows, strict=True))
    return ["  ".join((name.ljust(first), *map(str.rjust, cells, widths))) for name, *cells in rows]


def _is_total(name: str) -> bool:
    return Sweep.is_main(name) and name.count(".") <= (1 if name.startswith("structure") else 3)


def _row(name: str, run: ScenarioResult) -> tuple[str, ...]:
    people, last = headcount(run.evacuation), run.evacuation.last_escape
    counts = (people.users, people.escaped, people.incapacitated, people.inside, people.borderline)
    return (name, *map(str, counts), "-" if last is None else ENGLISH.number(last, "time"))


def _change(change: Change) -> str:
    return f"{change.key}: {_text(change.old)} -> {_text(change.new)}"


def _file_change(change: Change) -> str:
    return "changed" if change.old and change.new else "added" if change.new else "removed"


def _text(value: Scalar) -> str:
    return f"{value:.5g}" if isinstance(value, float) else "(none)" if value is None else str(value)
