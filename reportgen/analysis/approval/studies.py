"""Keeps apart the approvals of studies that share their texts, such as a study and its variant."""

import os
from pathlib import Path

from reportgen.analysis.approval.record import USUAL_STUDY, Approved, Record
from reportgen.files.reader import is_file
from reportgen.study.loading import Study


def approvals_of(study: Study, record: Record) -> Approved:
    """Return the study's own approvals or, until it has some, those of the nearest other study."""
    return record.get(_nearest(study, record), {})


def with_approvals(study: Study, record: Record, approved: Approved) -> Record:
    """Return the record with `approved` as this study's approvals. Other studies keep theirs."""
    nearest, own = _nearest(study, record), _name(study.path, study)
    is_variant = len(study.sources) > 1
    is_renamed = not (is_variant or is_file(study.prose_folder.parent / nearest))
    return {
        own if is_renamed and name == nearest else name: each for name, each in record.items()
    } | {own: approved}


def _nearest(study: Study, record: Record) -> str:
    """Return the first that has approvals of: the study, those that it extends, and any other."""
    names = (*(_name(file, study) for file in study.sources), USUAL_STUDY, *record)
    return next((name for name in names if name in record), USUAL_STUDY)


def _name(file: Path, study: Study) -> str:
    """Return a study file's path from the folder that holds the prose folder."""
    try:
        return Path(os.path.relpath(file.resolve(), study.prose_folder.resolve().parent)).as_posix()
    except ValueError:  # on another drive
        return file.name
