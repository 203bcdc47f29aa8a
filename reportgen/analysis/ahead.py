"""Has workers calculate a study's scenarios into the cache, where the analysis then finds them.

They load or compile the kernels side by side, and leave the main process free to import what the
report needs. No result depends on this: whatever they do not do, the analysis does itself.
"""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from functools import partial
from importlib import import_module
from typing import Any

import numpy as np

from reportgen.analysis.esd.game import reference_of
from reportgen.analysis.scenario import inputs_of, modelled, modelled_cases
from reportgen.core.air import AirResult, LegAir
from reportgen.core.case import Case
from reportgen.core.errors import CalculationError, InputError
from reportgen.core.fields import Fields
from reportgen.core.queue import form_queue
from reportgen.core.smoke.run import simulate_smoke
from reportgen.study.loading import Study
from reportgen.work.cache import Cache
from reportgen.work.fingerprint import fingerprint
from reportgen.work.packing import is_remembered, taken_in
from reportgen.work.pool import Work
from reportgen.work.process import Task
from reportgen.work.workers import Crew

_TRIAL = 60.0  # s of a fire, to call each kernel
_FEW = 6  # smoke runs


def calculate_ahead(study: Study, work: Work, meanwhile: Callable[[], object]) -> list[Any]:
    """Gives the results that the cache could not keep: hold them until the analysis is over."""
    cases = _cases(study) if work.cache.folder and work.jobs != 1 else []
    missing = [case for case in cases if not is_remembered(work.cache, inputs_of(case))]
    families = _by_smoke(missing)
    # After an edit the kernels are compiled, and a second worker would only load them again.
    edited = len(missing) < len(cases) and len(families) <= _FEW
    with ThreadPoolExecutor(1) as thread, work.staffed(1 if edited else None) as staffed:
        if not (families and (crew := staffed.crew)):
            return []
        trials = [crew.submit(task) for task in _trials([family[0] for family in families])]
        tasks = [partial(_calculate, family, work.cache) for family in families]
        # Any sooner, and two workers might compile the same kernel.
        ordered = thread.submit(_after, trials, crew, tasks)
        meanwhile()
        if not edited:  # else their results are likely to be in the cache
            _import_solvers(study)
        list(_awaited(trials, "Loading models", crew, work))
        held = []
        for unkept in _awaited(ordered.result(), "Fires", crew, work):
            held += taken_in(unkept)
            unkept.clear()  # its future lives on, and would keep every large result a second time
        return held


def _import_solvers(study: Study) -> None:
    if study.model.new_energy and study.model.new_energy.hydrogen_tanks:
        import_module("scipy.optimize")
    if study.model.structure:
        import_module("scipy.linalg")


def _cases(study: Study) -> list[Case]:
    cases = list(modelled_cases(study))
    if study.model.game:
        with suppress(InputError):  # the analysis tells it
            cases += modelled_cases(reference_of(study, study.model.game))
    return cases


def _by_smoke(cases: Sequence[Case]) -> list[list[Case]]:
    """Those that share their smoke go to one worker. The largest families come first."""
    families: dict[str, list[Case]] = {}
    for case in cases:
        families.setdefault(fingerprint(case.smoke_only), []).append(case)
    return sorted(families.values(), key=len, reverse=True)


def _trials(cases: Sequence[Case]) -> list[Task]:
    """One for each compiled model. Layers take the longest to compile, and go first."""
    by_model = {case.smoke.smoke: replace(case, duration=_TRIAL) for case in cases}
    first, *others = (by_model[name] for name in sorted(by_model, key="layered".__ne__))
    later = (partial(_try_smoke, case) for case in others)
    return [partial(_try_smoke, first), partial(_try_evacuation, first), *later]


def _try_smoke(case: Case) -> None:
    with suppress(CalculationError):
        simulate_smoke(case, form_queue(case))


def _try_evacuation(case: Case) -> None:
    """In clear air, which needs no smoke model."""
    from reportgen.core.evacuation.run import evacuate  # numba is slow to import

    def clear(leg: str) -> Fields:
        time, x = np.array([0.0, case.duration]), np.array([0.0, case.tunnel.leg(leg).length])
        return Fields(time, x, np.full((2, 2), case.air.temperature), *np.zeros((3, 2, 2)))

    main, *branches = (LegAir(name=leg, fields=clear(leg)) for leg in case.tunnel.leg_names)
    with suppress(CalculationError):
        evacuate(case, form_queue(case), AirResult(fields=main.fields, branches=tuple(branches)))


def _calculate(family: Sequence[Case], cache: Cache) -> dict[str, bytes]:
    unkept: dict[str, bytes] = {}
    cache, held = replace(cache, unkept=unkept), []
    for case in family:
        with suppress(CalculationError):  # the analysis tells it
            held.append(modelled(case, cache))  # so that the next case finds its smoke in memory
    return unkept


def _after(first: Sequence[Future[Any]], crew: Crew, tasks: Sequence[Task]) -> list[Future[Any]]:
    for future in first:
        future.result()
    return [crew.submit(task) for task in tasks]


def _awaited(futures: Sequence[Future[Any]], label: str, crew: Crew, work: Work) -> Iterator[Any]:
    def show() -> None:
        work.progress(label, sum(future.done() for future in futures), len(futures))

    for future in futures:
        yield crew.result(future, show)
        show()
