"""The command line: arguments, progress, exit status."""

import io
import logging
import sys

from reportgen.analysis.work import collect_rarely
from reportgen.cli.commands import app
from reportgen.cli.console import FAULTS, Notices, report_fault


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # not every terminal has "²" or "×"
    collect_rarely()
    logger = logging.getLogger("reportgen")
    logger.handlers = [Notices()]
    logger.setLevel(logging.INFO)
    try:
        app(prog_name="reportgen")
    except FAULTS as error:
        sys.exit(report_fault(error))
