"""A program that uses reportgen beside its own libraries. test_guest.py runs it."""

import ctypes.util
import gc
import json
import locale
import logging
import multiprocessing.pool
import os
import signal
import sys
import tempfile
import threading
import warnings
from importlib import import_module
from pathlib import Path

# What these do to a process as they are imported is not reportgen's doing.
LIBRARIES = ("matplotlib.figure", "numba", "pandas", "ruamel.yaml", "scipy.optimize", "weasyprint")


def settings():
    """Return the process-wide state that a library could change, as text."""
    import matplotlib as mpl
    import numpy as np
    from matplotlib.font_manager import fontManager
    from numba.core import event
    from PIL import Image
    from weasyprint import css, layout

    loggers = map(logging.getLogger, ("", "reportgen", "reportgen.report", "weasyprint"))
    patchable = (layout, layout.block, layout.inline, layout.percent, css.ComputedStyle)
    state = {
        "warnings": warnings.filters,
        "gc": (gc.isenabled(), gc.get_threshold(), gc.get_freeze_count()),
        "environment": dict(os.environ),
        "logging": [(log.level, log.handlers, log.filters, log.propagate) for log in loggers],
        "signals": [signal.getsignal(number) for number in (signal.SIGINT, signal.SIGTERM)],
        "find_library": ctypes.util.find_library,
        "rcParams": dict.copy(mpl.rcParams),  # with the backend, which this does not resolve
        "fonts": len(fontManager.ttflist),
        "pyplot": "matplotlib.pyplot" in sys.modules,
        "listeners": {kind: heard for kind, heard in event._registered.items() if heard},
        "weasyprint": [id(value) for owner in patchable for value in list(vars(owner).values())],
        "start method": multiprocessing.get_start_method(allow_none=True),
        "others": (np.geterr(), Image.MAX_IMAGE_PIXELS, locale.setlocale(locale.LC_ALL)),
        "places": (Path.cwd(), sys.path, tempfile.gettempdir(), sys.stdout),
    }
    return {name: repr(value) for name, value in state.items()}


class Watcher(threading.Thread):
    """Renders with WeasyPrint again and again, and notes any setting that changes meanwhile."""

    def __init__(self):
        super().__init__(daemon=True)
        self.before, self.done = settings(), threading.Event()
        self.changed, self.pages = set(), []

    def run(self):
        from weasyprint import HTML

        while not self.done.wait(0.1):
            self.pages.append(len(HTML(string="<p>invoice</p>").render().pages))
            # Numba and pandas set filters and timers of their own, for the time of a call.
            self.changed |= self.differences() - {"warnings", "listeners"}

    def differences(self):
        return {name for name, value in settings().items() if value != self.before[name]}


def squares():
    from joblib import Parallel, delayed

    return Parallel(2)(delayed(pow)(n, 2) for n in range(4))


def numba_results():
    """Return what a jitclass holds, and an item counted from the end, as our kernels never do."""
    import numba
    import numpy as np
    from numba.experimental import jitclass

    @jitclass([("value", numba.float64)])
    class Box:
        def __init__(self, value):
            self.value = value

    return [Box(2.0).value, numba.njit(lambda values, i: values[i])(np.arange(4.0), -1)]


def use_everything():
    """Call each function of the API, and print what happened to this program as JSON."""
    for library in LIBRARIES:
        import_module(library)
    sums, changed, forks = [squares()], {}, []
    if hasattr(os, "register_at_fork"):
        os.register_at_fork(before=lambda: forks.append(1))
    watcher = Watcher()
    watcher.start()

    import reportgen

    changed["import"] = watcher.differences()
    results = reportgen.analyse(reportgen.load("study.yaml"), jobs=1)
    changed["analyse"] = watcher.differences()
    reportgen.build(results, "one", chapters=["tunnel"], jobs=1, cache=False)
    changed["build"] = watcher.differences()
    with multiprocessing.pool.ThreadPool(1) as thread:
        during = thread.apply_async(squares)
        reportgen.build(results, "two", chapters=["tunnel"], jobs=2, cache=False)
        sums += [during.get(), squares()]
    results.figures["long-section"].savefig("figure.svg")  # a missing font would be told on stderr
    assert len(results.tables["summary"]) and len(results.fields("S1"))
    watcher.done.set()
    watcher.join()
    changed |= {"the rest": watcher.differences(), "meanwhile": watcher.changed}
    seen = {
        "changed": {step: sorted(names) for step, names in changed.items() if names},
        "engine or fork": "reportgen.document.pdf.engine.press" in sys.modules or bool(forks),
        "joblib": sums,
        "numba": numba_results(),
        "pages": watcher.pages,
    }
    print(json.dumps(seen))
