"""CPU time of the queue and the evacuation, in smoke from the 1D model.

Run with `python -m benchmarks.evacuation`.
"""

import time
from collections.abc import Callable
from functools import partial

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


def milliseconds(task: Callable[[], object], repeats: int = 10) -> float:
    """The median, after a first call that may compile."""
    task()
    times = []
    for _ in range(repeats):
        start = time.process_time()
        task()
        times.append(time.process_time() - start)
    return 1000 * sorted(times)[repeats // 2]


def main() -> None:
    print("length  lanes  criteria    vehicles  queue, ms  fates, ms  evacuate, ms")
    for length, lanes in ((1500, 2), (2500, 3), (25_000, 3)):
        for rules in (EvacuationRules(), EvacuationRules(model="dose")):
            case = congested_tunnel(length, lanes, rules)
            queue = form_queue(case)
            fields = simulate_smoke(case, queue).fields
            routes = (partial(route, case, queue, fields) for route in (fates, evacuate))
            times = map(milliseconds, (partial(form_queue, case), *routes))
            row = f"{length:6}  {lanes:5}  {rules.model:10}  {len(queue):8}"
            print(row, *(f"{taken:10.1f}" for taken in times))


if __name__ == "__main__":
    main()
