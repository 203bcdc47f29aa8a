"""The tunnel studied beside the reference tunnel. CETU 2023 §5.4.2 rules out any total."""

from collections.abc import Callable, Iterator

from reportgen.analysis.esd.game import GameResult
from reportgen.analysis.headcount import headcount
from reportgen.analysis.results import Results
from reportgen.analysis.scenario import ScenarioResult
from reportgen.core.evacuation.visibility import visibility_factor
from reportgen.core.message import N_
from reportgen.core.tunnel import Tunnel
from reportgen.language import Language
from reportgen.study.loading import Study
from reportgen.study.text.inputs import Input
from reportgen.tables.functions import ACTIONS
from reportgen.tables.inputs import input_text
from reportgen.tables.table import Cell, Column, Number, Table, table
from reportgen.tables.tunnel.tube import exit_list, of_tube

_NOT_LISTED = ("game.", "report.", "extends.", "tunnel.exits.")
_ABSENT = Input("", None)
_LABELS = {
    "tunnel.guidance.flashing_lights": N_("Flashing lights"),
    "tunnel.guidance.chevrons": N_("Chevrons"),
    "reference_state.equipment.hydrants.spacing": N_("Spacing of the hydrants"),
    "reference_state.equipment.emergency-stations.spacing": N_("Spacing of the emergency stations"),
    **{f"timeline.{key}": name for key, (name, _) in ACTIONS.items()},
}


def tables(results: Results, lang: Language) -> Iterator[Table]:
    if game := results.esd.game:
        yield _differences(results, game, lang)
        yield _outcomes(game, lang)


def _differences(results: Results, game: GameResult, lang: Language) -> Table:
    references = {each.tube.id: each for each in game.study.tubes}
    rows = [
        row
        for each in results.study.tubes
        for row in _exits(each, references.get(each.tube.id, game.study.tubes[0]), lang)
    ]
    for (key, *cells), ids in _other_inputs(results.study, game.study, lang).items():
        label = lang.say(_LABELS[key]) if key in _LABELS else key
        rows.append((f"{label} ({', '.join(ids)})" if ids else label, *cells))
    columns = (
        Column(lang.tr("Feature"), width=36),
        Column(lang.tr("Tunnel studied"), width=30),
        Column(lang.tr("Reference tunnel")),
    )
    caption = lang.tr("Differences between the two tunnels")
    note = lang.tr("Every input that differs is listed; a dash means absent.")
    if any(each.tunnel.visibility_factor is None for each in results.study.tubes):
        note += " " + lang.tr(
            "The visibility factor C follows the guide values of CETU 2023 §5.1.2. It can change "
            "the counts by itself, and takes no account of the spacing without chevrons, or "
            "beyond 400 m."
        )
    return table("game-differences", caption, columns, rows, note=note, style="dense")


def _exits(ours: Study, theirs: Study, lang: Language) -> Iterator[tuple[Cell, ...]]:
    tunnels, lang = (ours.tunnel, theirs.tunnel), lang.in_tube(ours.tube.id)
    positions = lang.position_title(lang.tr("Positions of the emergency exits"))
    rows: dict[str, list[Cell]] = {
        positions: [exit_list(t, lang) for t in tunnels],
        **{
            lang.tr("Emergency exits in “{ramp}” (m)", ramp=ramp): [
                _ramp_exits(t, ramp, lang) for t in tunnels
            ]
            for ramp in dict.fromkeys(branch.name for t in tunnels for branch in t.branches)
        },
        lang.tr("Widest gap between ways out"): [
            Number(t.widest_exit_gap, "n", "m") for t in tunnels
        ],
        lang.tr("Visibility factor C"): [Number(visibility_factor(t)[0]) for t in tunnels],
    }
    differing = ((label, cells) for label, cells in rows.items() if cells[0] != cells[1])
    return ((of_tube(label, ours.tube, lang), *cells) for label, cells in differing)


def _ramp_exits(tunnel: Tunnel, name: str, lang: Language) -> str:
    exits = next((branch.tube.exits for branch in tunnel.branches if branch.name == name), ())
    return lang.tr("; ").join(map(lang.number, exits)) or "–"


def _other_inputs(ours: Study, theirs: Study, lang: Language) -> dict[tuple[str, ...], list[str]]:
    """Each key that differs with its two values, and the scenarios that it belongs to."""
    found: dict[tuple[str, ...], list[str]] = {}
    left_out = (*_NOT_LISTED, *(f"tunnel.tubes.{each.tube.id}.exits." for each in ours.tubes))
    left_out += tuple(
        f"{study.key_of(tube, f'tunnel.branches.{branch.name}.exits')}."
        for study in (ours, theirs)
        for tube in study.tubes
        for branch in tube.tunnel.branches
    )
    for key in {**ours.inputs(), **theirs.inputs()}:
        given = [study.inputs().get(key, _ABSENT) for study in (ours, theirs)]
        if given[0].value == given[1].value or f"{key}.".startswith(left_out):
            continue
        ids = [s.id for s in ours.model.scenarios if key.startswith(f"scenarios.{s.id}.")][:1]
        name = key.removeprefix(f"scenarios.{ids[0]}.") if ids else key
        cells = ("–" if each.value is None else input_text(each, lang) for each in given)
        found.setdefault((name, *cells), []).extend(ids)
    return found


def _outcomes(game: GameResult, lang: Language) -> Table:
    cases = [(base, pair) for base in game.pairs for pair in (base, *base.variations)]
    runs = [run for _, pair in cases for run in (pair.studied, pair.reference)]
    measures: list[tuple[str, str, Callable[[ScenarioResult], Cell]]] = [
        (lang.tr("Unable to evacuate"), "n", lambda run: headcount(run.evacuation).incapacitated),
    ]
    if any(pair.studied.evacuation.users != pair.reference.evacuation.users for _, pair in cases):
        measures.insert(0, (lang.tr("Users"), "n", lambda run: headcount(run.evacuation).users))
    borderline = lang.tr("Borderline")
    unprinted = [] if any(run.evacuation.borderline for run in runs) else [borderline]
    measures += [(borderline, "n", lambda run: headcount(run.evacuation).borderline)]
    if any(run.evacuation.inside for run in runs):
        measures += [(lang.tr("Still inside"), "n", lambda run: headcount(run.evacuation).inside)]
    measures += [(lang.tr("Last one out"), "time", lambda run: run.evacuation.last_escape)]
    sides = (lang.tr("studied"), lang.tr("ref."))
    columns = (
        Column(lang.tr("Scenario")),
        Column(lang.tr("Case"), width=max(18, 62 - 10 * (len(measures) - len(unprinted)))),
        *(
            Column(f"{name}, {side}", spec, printed=name not in unprinted)
            for name, spec, _ in measures
            for side in sides
        ),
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
