"""The results that a save may move: each run's head count, and the study's yearly totals."""

from collections.abc import Iterator
from dataclasses import dataclass

from reportgen.analysis.results import Results
from reportgen.analysis.scenario import ScenarioResult
from reportgen.building.summary import totals
from reportgen.language import Language
from reportgen.tables.synthesis import outcome_cells, outcome_columns

Headlines = dict[tuple[str, int | None], object]
"""By run and column of the summary's table, or by key in results.json."""
_ABSENT = "–"


@dataclass(frozen=True)
class Shift:
    """As the report prints them: what rounding hides has not moved."""

    subject: str
    label: str
    old: str
    new: str


def headlines(results: Results) -> Headlines:
    """The base cases come first, and the sensitivities last."""
    bases = {base.id: base for base in results.scenarios}
    others = {f"{id} / {run.id}": run for id, base in bases.items() for run in base.sensitivities}
    yearly: Headlines = {(key, None): value for key, value in totals(results).items()}
    return _of_runs(bases) | yearly | _of_runs(others)


def _of_runs(runs: dict[str, ScenarioResult]) -> Headlines:
    return {(id, i): cell for id, run in runs.items() for i, cell in enumerate(outcome_cells(run))}


def shifts(old: Headlines, new: Headlines, lang: Language) -> Iterator[Shift]:
    columns = outcome_columns(lang)
    for subject, rank in {**new, **old}:
        label, spec = ("", "sci") if rank is None else (columns[rank].header, columns[rank].spec)
        before, after = (
            lang.number(value, spec) if isinstance(value, int | float) else _ABSENT
            for value in (old.get((subject, rank)), new.get((subject, rank)))
        )
        if before != after:
            yield Shift(subject, label, before, after)
