"""CPU time and memory of one 30-minute smoke run, and of compiling the model.

Run with `python -m benchmarks.smoke`. Set NUMBA_CACHE_DIR to an empty folder to time a compilation.
"""

import time
import timeit
import tracemalloc
from dataclasses import replace

from reportgen.core.case import Case, Timeline
from reportgen.core.queue import form_queue
from reportgen.core.smoke.run import simulate_smoke
from reportgen.core.smoke.settings import SmokeSettings
from reportgen.core.traffic import Traffic
from reportgen.core.ventilation import SpeedControl, Step, Ventilation
from validation.tubes import BANK, plain_case, standard_fire, tube

RUNS = (
    (1500, 10, "hgv-30"),
    (2500, 25, "hgv-30"),
    (2500, 25, "hgv-100"),
    (2500, 10, "hgv-30"),
    (25_000, 10, "hgv-30"),
    (12_000, 10, "tanker-200"),
)


def busy_case(length: float, cell_size: float, fire: str) -> Case:
    """Dense traffic, a 1 % slope, and fans that hold 3 m/s from the third minute."""
    return plain_case(
        Step(control=SpeedControl(3.0, (BANK.name,))),
        tunnel=tube(length, slope=0.01),
        fire=standard_fire(fire, at=length / 2),
        ventilation=Ventilation((replace(BANK, count=round(length / 100)),)),
        timeline=Timeline(closure=120.0, ventilation=180.0),
        traffic=Traffic(22.0, {"car": 0.8, "hgv": 0.1}),
        smoke=SmokeSettings(cell_size=cell_size),
    )


def measure(case: Case) -> tuple[float, float]:
    """The best of seven runs in s, and the peak of memory in bytes."""
    queue = form_queue(case)
    times = timeit.repeat(
        lambda: simulate_smoke(case, queue), timer=time.process_time, number=1, repeat=7
    )
    tracemalloc.start()
    simulate_smoke(case, queue)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return min(times), peak


def main() -> None:
    start, first = time.process_time(), plain_case(duration=10.0)
    simulate_smoke(first, form_queue(first))
    print(f"First call, compiling or reading the cache: {time.process_time() - start:.1f} s")
    for length, cell_size, fire in RUNS:
        seconds, peak = measure(busy_case(length, cell_size, fire))
        name = f"{length} m, {cell_size} m cells, {fire}"
        print(f"{name:34} {seconds * 1e3:6.1f} ms {peak / 1e6:5.1f} MB")


if __name__ == "__main__":
    main()
