"""The results that a study is compared with."""

from pathlib import Path

from reportgen.analysis.comparing.changes import Data
from reportgen.analysis.run import analyse
from reportgen.exchange.stored import read_results
from reportgen.files.reader import exists, is_folder
from reportgen.study.loading import load
from reportgen.work.pool import Work


def stored_results(path: Path, work: Work) -> Data:
    """The results of a study, a `results.json`, a report or a folder."""
    if is_folder(path):
        path = path / ("study.yaml" if exists(path / "study.yaml") else "results.json")
    if path.suffix.lower() in (".json", ".pdf"):
        return read_results(path)
    return analyse(load(path), work).data
