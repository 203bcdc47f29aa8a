"""`approve`: records the present results beside the texts."""

from collections.abc import Sequence

from reportgen.analysis.approval.record import record_text
from reportgen.analysis.approval.review import Review
from reportgen.analysis.results import Results
from reportgen.core.errors import InputError
from reportgen.files.publishing import write_file


def approve(results: Results, names: Sequence[str] = ()) -> str:
    """Give what to tell the user."""
    review = Review(results)
    approved, texts = review.approving(names)
    write_file(review.path, record_text(approved).encode())
    count = f"{len(texts)} text{'s' * (len(texts) > 1)}"
    return f"Approved {count} against the present results. Wrote {review.path}"


def check(results: Results, names: Sequence[str] = ()) -> str:
    """Refuse the texts of these names, or else any, whose results have moved."""
    review = Review(results)
    _, chosen = review.approving(names)
    if stale := [text for text in review.stale() if text in chosen]:
        raise InputError(*map(review.problem, stale))
    return "No approved text is to be re-read."
