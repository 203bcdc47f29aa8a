"""`approve`: records the present results beside the texts, or checks the texts against them."""

from collections.abc import Sequence
from pathlib import Path

from reportgen.analysis.approval.record import (
    NAME,
    Record,
    read_record,
    record_text,
    recover_record,
)
from reportgen.analysis.approval.review import Review
from reportgen.analysis.approval.studies import with_approvals
from reportgen.analysis.results import Results
from reportgen.core.errors import InputError, Problem
from reportgen.files.publishing import write_file

_APPROVE = "run `reportgen approve`"


def approve(results: Results, names: Sequence[str] = ()) -> str:
    """Approve the texts of these names, or else all, and return what to tell the user."""
    record = _earlier_record(results.study.prose_folder / NAME, may_replace=not names)
    review = Review(results, record)
    texts = review.chosen(names)
    approved = (review.approved if names else {}) | review.approving(texts)
    write_file(review.path, record_text(with_approvals(results.study, record, approved)).encode())
    count = f"{len(texts)} text{'s' * (len(texts) > 1)}"
    return f"Approved {count} against the present results. Wrote {review.path}"


def check(results: Results, names: Sequence[str] = (), strict: bool = False) -> str:
    """Refuse the stale texts among those named, or among all; else return what to tell the user.

    `strict` also refuses a text that was never approved, and a study without a record.
    """
    review = Review(results)
    texts, stale = review.chosen(names), review.stale()
    if strict and not review.approved:
        message = f"no text was ever approved; read the texts, {_APPROVE}, and keep this file"
        raise InputError(Problem(message, str(review.path)))
    unapproved = review.never_approved() if strict else []
    problems = [
        review.problem(text)
        if text in stale
        else Problem(f"was never approved; read it, then {_APPROVE}", str(text))
        for text in texts
        if text in stale or text in unapproved
    ]
    if problems:
        raise InputError(*problems)
    return "No approved text is to be re-read."


def _earlier_record(path: Path, may_replace: bool) -> Record:
    """Return the record, mended if a merge has damaged it. One beyond mending may be replaced."""
    try:
        return read_record(path)
    except InputError:
        recovered = recover_record(path)
        if recovered is None and not may_replace:
            raise
        return recovered or {}
