"""The command line: arguments, progress, exit status."""

import io
import logging
import os
import sys

from reportgen.cli.commands import app
from reportgen.cli.console import FAULTS, Notices, report_fault
from reportgen.work.workers import collect_rarely


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # not every terminal has "²" or "×"
    # Our matrices are small, and its idle threads would spin on the workers' cores.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    collect_rarely()
    logger = logging.getLogger("reportgen")
    logger.handlers = [Notices()]
    logger.setLevel(logging.INFO)
    try:
        app(prog_name="reportgen")
    except FAULTS as error:
        sys.exit(report_fault(error))
