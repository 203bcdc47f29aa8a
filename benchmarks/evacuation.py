"""CPU time of the queue and the evacuation, on section means.

Run with `python benchmarks/evacuation.py`.
"""

from functools import partial

from timing import cpu, in_turns, keep_freed_pages, print_table

from reportgen.core.case import Air, Case, Timeline
from reportgen.core.evacuation.rules import EvacuationRules
from reportgen.core.evacuation.run import evacuate, fates
from reportgen.core.fire import STANDARD_FIRES, Fire
from reportgen.core.queue import form_queue
from reportgen.core.smoke.run import simulate_smoke
from reportgen.core.smoke.settings import SmokeSettings
from reportgen.core.traffic import Traffic
from reportgen.core.tunnel import Section, Tunnel


def congested_tunnel(length: int, lanes: int, rules: EvacuationRules) -> Case:
    """A 100 MW fire a third of the way in, whose smoke is blown over the standing traffic."""
    section = Section(0, length, 30.0 * lanes, 20.0 + 6 * lanes, 7)
    return Case(
        Tunnel(section, (section,), lanes, exits=tuple(range(250, length, 250))),
        Fire(length / 3, STANDARD_FIRES["hgv-100"].curve),
        air=Air(imposed_velocity=2.0),
        timeline=Timeline(sirens=240),
        traffic=Traffic(0.0, {"car": 0.9, "hgv": 0.1}, congested=True),
        smoke=SmokeSettings(cell_size=25),
        evacuation=rules,
    )


def row(length: int, lanes: int, criteria: str) -> tuple[object, ...]:
    case = congested_tunnel(length, lanes, EvacuationRules(model=criteria))
    queue = form_queue(case)
    fields = simulate_smoke(case, queue).fields
    routes = (partial(route, case, queue, fields) for route in (fates, evacuate))
    times = in_turns((partial(cpu, task) for task in (partial(form_queue, case), *routes)), 10)
    name = f"{length / 1000:g} km, {lanes} lanes, {criteria}"
    return name, len(queue), *(f"{1e3 * taken:.1f}" for taken in times)


def main() -> None:
    keep_freed_pages()
    tubes, criteria = ((1500, 2), (2500, 3), (25_000, 3)), (EvacuationRules.model, "dose")
    rows = (row(*tube, each) for tube in tubes for each in criteria)
    print_table(("Congested", "Vehicles", "Queue, ms", "Counts alone, ms", "In full, ms"), rows)


if __name__ == "__main__":
    main()
