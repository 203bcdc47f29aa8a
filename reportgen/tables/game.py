"""The tunnel studied beside the reference tunnel. CETU 2023 §5.4.2 rules out any total."""

from collections.abc import Callable, Iterator

from reportgen.analysis.esd.game import GameResult
from reportgen.analysis.headcount import headcount
from reportgen.analysis.results import Results
from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.evacuation.visibility import visibility_factor
from reportgen.language import Language
from reportgen.study.inputs import Input
from reportgen.tables.inputs import input_text
from reportgen.tables.table import Cell, Column, Number, Table, table

_NOT_COMPARED = ("game", "report", "extends")


def tables(results: Results, lang: Language) -> Iterator[Table]:
    if game := results.esd.game:
        yield _differences(results, game, lang)
        yield _outcomes(game, lang)


def _differences(results: Results, game: GameResult, lang: Language) -> Table:
    def printed(given: Input | None) -> Cell:
        return None if given is None or given.value is None else input_text(given, lang)

    tunnels = (results.study.tunnel, game.study.tunnel)
    gaps = (Number(tunnel.widest_exit_gap, "n", "m") for tunnel in tunnels)
    factors = (Number(visibility_factor(tunnel)[0]) for tunnel in tunnels)
    rows: list[tuple[Cell, ...]] = [
        (lang.tr("Widest gap between ways out"), *gaps),
        (lang.tr("Visibility factor C"), *factors),
    ]
    ours, theirs = results.study.inputs(), game.study.inputs()
    for key in (key for key in {**ours, **theirs} if key.partition(".")[0] not in _NOT_COMPARED):
        cells = (printed(ours.get(key)), printed(theirs.get(key)))
        rows += [(key, *cells)] if cells[0] != cells[1] else []
    columns = (
        Column(lang.tr("Feature"), width=34),
        Column(lang.tr("Tunnel studied"), width=33),
        Column(lang.tr("Reference tunnel")),
    )
    caption = lang.tr("Differences between the two tunnels")
    note = lang.tr("Every input that differs is listed under its key; a dash means absent.")
    return table("game-differences", caption, columns, rows, note=note, style="dense")


def _outcomes(game: GameResult, lang: Language) -> Table:
    cases = [(base, pair) for base in game.pairs for pair in (base, *base.sensitivities)]
    runs = [run for _, pair in cases for run in (pair.studied, pair.reference)]
    measures: list[tuple[str, str, Callable[[ScenarioResult], Cell]]] = [
        (lang.tr("Unable to evacuate"), "n", lambda run: headcount(run.evacuation).incapacitated),
    ]
    if any(pair.studied.evacuation.users != pair.reference.evacuation.users for _, pair in cases):
        measures.insert(0, (lang.tr("Users"), "n", lambda run: headcount(run.evacuation).users))
    if any(run.evacuation.borderline for run in runs):
        measures += [(lang.tr("Borderline"), "n", lambda run: headcount(run.evacuation).borderline)]
    if any(run.evacuation.inside for run in runs):
        measures += [(lang.tr("Still inside"), "n", lambda run: headcount(run.evacuation).inside)]
    measures += [(lang.tr("Last out"), "time", lambda run: run.evacuation.last_escape)]
    sides = (lang.tr("studied"), lang.tr("ref."))
    columns = (
        Column(lang.tr("Scenario")),
        Column(lang.tr("Case"), width=max(18, 62 - 10 * len(measures))),
        *(Column(f"{name}, {side}", spec) for name, spec, _ in measures for side in sides),
    )
    rows = (
        (
            base.id,
            lang.tr("Base case") if pair is base else lang.word(pair.studied.title) or pair.id,
            *(of(run) for _, _, of in measures for run in (pair.studied, pair.reference)),
        )
        for base, pair in cases
    )
    caption = lang.tr("The same scenarios in the tunnel studied and in the reference tunnel")
    return table("game", caption, columns, rows, grouped=True, style="dense")
