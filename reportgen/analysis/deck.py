"""An FDS input file for one scenario of a study."""

from reportgen.core.queue import form_queue
from reportgen.core.smoke.run import simulate_smoke
from reportgen.exchange.fds.deck import write_deck
from reportgen.exchange.fds.domain import DeckOptions
from reportgen.study.loading import Study


def fds_deck(
    study: Study,
    scenario_id: str,
    stretch: tuple[float, float] | None = None,
    cell_size: float | None = None,
    meshes: int | None = None,
) -> str:
    """Its boundary flows come from the 1D model, even where the scenario imports its fields."""
    scenario = study.scenario(scenario_id)
    case = study.case(scenario)
    title = " - ".join(filter(None, (study.model.tunnel.name, scenario.id, scenario.title)))
    run = simulate_smoke(case, form_queue(case))
    return write_deck(case, run, scenario.id, title, DeckOptions(stretch, cell_size, meshes))
