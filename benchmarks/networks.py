"""CPU time of one fire against the number of ramps: `python benchmarks/networks.py`."""

from collections.abc import Callable
from functools import partial
from itertools import islice

from timing import cpu, in_turns, keep_freed_pages, print_table

from reportgen.core.case import Case, Timeline
from reportgen.core.evacuation.run import evacuate
from reportgen.core.fire import STANDARD_FIRES, Fire
from reportgen.core.queue import form_queue
from reportgen.core.smoke.run import simulate_smoke
from reportgen.core.smoke.settings import SmokeSettings
from reportgen.core.traffic import Traffic
from reportgen.core.tunnel import Branch, Section, Tunnel, spaced_positions


def with_ramps(count: int, model: str) -> Case:
    """Entries and exits take turns every 300 m, all upstream of the fire."""
    length, narrow = 1000.0 + 300 * count, Section(0, 200, 36, 24, 5)
    ramps = tuple(
        Branch(f"ramp {n}", 300.0 * (n + 1), Tunnel(narrow, (narrow,), n % 2, 1 - n % 2))
        for n in range(count)
    )
    section, exits = Section(0, length, 60, 32, 7), spaced_positions(200, length, 200)
    return Case(
        Tunnel(section, (section,), 2, exits=exits, branches=ramps),
        Fire(length - 300, STANDARD_FIRES["hgv-30"].curve),
        smoke=SmokeSettings(smoke=model),
        timeline=Timeline(closure=900, sirens=300),
        traffic=Traffic(
            20.0,
            {"car": 0.5},
            entering={ramp.name: {"car": 0.15} for ramp in ramps[::2]},
            leaving={ramp.name: 0.23 for ramp in ramps[1::2]},
        ),
    )


def tasks_of(case: Case) -> list[Callable[[], object]]:
    queue = form_queue(case)
    smoke = partial(simulate_smoke, case, queue)
    return [partial(form_queue, case), smoke, partial(evacuate, case, queue, smoke())]


def main() -> None:
    """The time for a kilometre should not rise with the number of ramps."""
    keep_freed_pages()
    cases = [
        with_ramps(n, model) for model in ("section-mean", "layered") for n in (0, 2, 5, 10, 20)
    ]
    times = iter(in_turns((partial(cpu, task) for case in cases for task in tasks_of(case)), 5))
    rows = []
    for case in cases:
        own, km = [1e3 * taken for taken in islice(times, 3)], case.tunnel.total_length / 1000
        figures = map("{:.1f}".format, (km, *own, own[1] / km, sum(own) / km))
        rows.append((f"{case.smoke.smoke}, {len(case.tunnel.branches)}", *figures))
    columns = ("Queue, ms", "Smoke, ms", "Evacuation, ms", "Smoke, ms/km", "All, ms/km")
    print_table(("Model, ramps", "Total length, km", *columns), rows)


if __name__ == "__main__":
    main()
