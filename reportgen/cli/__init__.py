"""The command line: arguments, progress, exit status."""

import io
import logging
import sys

from reportgen.cli.commands import app
from reportgen.cli.console import FAULTS, Notices, report_fault
from reportgen.work.process import claim_process


def main() -> None:
    """Run the command in `sys.argv`. It takes over the process, which the API never does."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # not every terminal has "²" or "×"
    claim_process()
    logger = logging.getLogger("reportgen")
    logger.handlers = [Notices()]
    logger.setLevel(logging.INFO)
    try:
        app(prog_name="reportgen")
    except FAULTS as error:
        sys.exit(report_fault(error))
