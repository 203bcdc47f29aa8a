"""CPU time and memory of one 30-minute fire: `python benchmarks/smoke.py [PART ...]`.

The parts are `models`, `length` and `compiling`. The first and the last need the repository's
history, for the released program.
"""

import tempfile
import tracemalloc
from functools import partial

from timing import RELEASE, ROOT, cpu, in_turns, print_table, program, released_source, run

from reportgen.core.case import Case, Timeline
from reportgen.core.evacuation.run import evacuate
from reportgen.core.fire import STANDARD_FIRES, Fire
from reportgen.core.queue import form_queue
from reportgen.core.smoke.run import simulate_smoke
from reportgen.core.smoke.settings import SmokeSettings
from reportgen.core.traffic import Traffic
from reportgen.core.tunnel import Section, Tunnel
from reportgen.core.ventilation import JetFanBank, Plan, PlanZone, SpeedControl, Step, Ventilation

MODELS = MEANS, LAYERS = "section-mean", "layered"
TUBES = ((1500, "hgv-30"), (2500, "hgv-100"), (12_000, "tanker-200"))


def busy_case(length: int, fire: str, model: str) -> Case:
    """Dense traffic, a 1 % slope, and fans that hold 3 m/s from the third minute."""
    section = Section(0.0, float(length), 60.0, 32.0, 7.0, 0.01)
    fans = JetFanBank("fans", 100.0, length // 100, 20.0, 30.0)
    hold = Step(control=SpeedControl(3.0, (fans.name,)))
    return Case(
        Tunnel(section, (section,), 2, exits=tuple(range(250, length, 250))),
        Fire(length / 2, STANDARD_FIRES[fire].curve),
        timeline=Timeline(closure=120.0, ventilation=180.0, sirens=240.0),
        ventilation=Ventilation((fans,)),
        plan=Plan("hold", (PlanZone(0.0, float(length), (hold,)),)),
        traffic=Traffic(22.0, {"car": 0.8, "hgv": 0.1}),
        smoke=SmokeSettings() if model == MEANS else SmokeSettings(smoke=model),
    )


def seconds(length: int, fire: str, model: str, with_people: bool = False) -> float:
    case = busy_case(length, fire, model)
    if not with_people:
        return cpu(partial(simulate_smoke, case, form_queue(case)))

    def whole() -> None:
        queue = form_queue(case)
        evacuate(case, queue, simulate_smoke(case, queue).fields)

    return cpu(whole)


def peak_bytes(length: int, fire: str, model: str) -> int:
    case = busy_case(length, fire, model)
    queue = form_queue(case)
    tracemalloc.start()
    simulate_smoke(case, queue)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def models() -> None:
    """A plain tube against the release, and the layers against section means."""

    def row(length: int, fire: str, with_people: bool) -> list[str]:
        runs = ((old, MEANS), (new, MEANS), (new, LAYERS))
        timers = (partial(ask, length, fire, model, with_people) for ask, model in runs)
        was, means, layers = in_turns(timers, 15 if length < 5000 else 3)
        name = f"{length / 1000:g} km, {fire}{', with queue and evacuation' * with_people}"
        ratios = (means / was, layers / means, layers / was)
        return [
            name,
            *(f"{1e3 * t:.1f} ms" for t in (was, means, layers)),
            *map("{:.2f}".format, ratios),
        ]

    ratios = (f"Means / {RELEASE}", "Layers / means", f"Layers / {RELEASE}")
    with (
        released_source() as source,
        program(__file__, source) as old,
        program(__file__, ROOT) as new,
    ):
        rows = (row(*tube, with_people) for with_people in (False, True) for tube in TUBES)
        print_table(("Fire", RELEASE, "Section means", "Layers", *ratios), rows)


def length() -> None:
    """Neither figure for a kilometre should rise with the length."""
    runs = [
        (metres, "hgv-30", model)
        for model in MODELS
        for metres in (1500, 3000, 6000, 12_000, 24_000)
    ]
    times, rows = in_turns((partial(seconds, *each) for each in runs), 5), []
    for (metres, fire, model), taken in zip(runs, times, strict=True):
        km, megabytes = metres / 1000, peak_bytes(metres, fire, model) / 1e6
        figures = (1e3 * taken, 1e3 * taken / km, megabytes, megabytes / km)
        rows.append((f"{model}, {km:g} km", *map("{:.1f}".format, figures)))
    print_table(("30 MW", "ms", "ms/km", "MB", "MB/km"), rows)


def compiling() -> None:
    """Each first call in turn, from an empty cache."""
    steps = {"Steady start and section means": (MEANS, False), "Evacuation": (MEANS, True)}

    def first_calls(source, steps) -> list[str]:
        with (
            tempfile.TemporaryDirectory() as empty,
            program(__file__, source, NUMBA_CACHE_DIR=empty) as ask,
        ):
            return [f"{ask(*TUBES[0], *step):.1f} s" for step in steps]

    with released_source() as source:
        was = [*first_calls(source, steps.values()), ""]
    steps["Layers"] = (LAYERS, False)
    print_table(
        ("Compiling", RELEASE, "Now"),
        zip(steps, was, first_calls(ROOT, steps.values()), strict=True),
    )


if __name__ == "__main__":
    run({"models": models, "length": length, "compiling": compiling}, seconds)
