"""`fds-deck`: an FDS input file for one scenario, or for one of its sensitivities."""

from pathlib import Path

from reportgen.core.errors import InputError, Problem
from reportgen.core.queue import form_queue
from reportgen.core.smoke.run import simulate_smoke
from reportgen.exchange.fds.deck import write_deck
from reportgen.exchange.fds.deck_notes import advice
from reportgen.exchange.fds.domain import DeckOptions
from reportgen.files.publishing import write_file
from reportgen.notation.quantities import parse_quantity
from reportgen.notation.spelling import match, quoted, suggestion
from reportgen.study.blocks.scenario import Scenario
from reportgen.study.loading import Study


def export_deck(
    study: Study,
    wanted: str,
    out: Path,
    stretch: tuple[str, str] | None,
    cell: str | None,
    meshes: int | None,
) -> str:
    """Write the deck, and return what to tell the user.

    Its boundary flows come from the 1D model, even where the scenario imports its fields.
    """
    name, scenario = _named(study, wanted)
    ends = (_length(stretch[0], "--stretch"), _length(stretch[1], "--stretch")) if stretch else None
    options = DeckOptions(ends, _length(cell, "--cell") if cell else None, meshes)
    # No id holds a plus sign, so a sensitivity's file is never that of a scenario.
    path = out if out.suffix.lower() == ".fds" else out / f"{name.replace('/', '+')}.fds"
    names = (study.model.tunnel.name, study.tube_of(scenario).tube.name, name, scenario.title)
    title = " - ".join(filter(None, names))
    case = study.case(scenario)
    text = write_deck(case, simulate_smoke(case, form_queue(case)), path.stem, title, options)
    write_file(path, text.encode())
    return f"Wrote {path}\n{advice(text, path.name)}"


def _named(study: Study, wanted: str) -> tuple[str, Scenario]:
    """A sensitivity is `SCENARIO/ID`, or its id alone where no other has it."""
    runs = {}
    for base in study.model.scenarios:
        runs[base.id] = base
        runs |= {f"{base.id}/{each.id}": each.scenario for each in study.sensitivities(base.id)}
    known = match(wanted, runs)
    found = [known] if known else [name for name in runs if match(wanted, name.split("/")[1:])]
    if len(found) == 1:
        return found[0], runs[found[0]]
    message = (
        f"several scenarios have a sensitivity {quoted(wanted)}; name one of {', '.join(found)}"
        if found
        else f"there is no scenario {quoted(wanted)}; {suggestion(wanted, runs)}"
    )
    raise InputError(study.problem("scenarios", message))


def _length(text: str, option: str) -> float:
    try:
        return parse_quantity(text, "m")
    except ValueError as error:
        raise InputError(Problem(str(error), key=option)) from None
