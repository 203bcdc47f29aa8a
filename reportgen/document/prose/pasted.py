"""What people paste from a word processor, rewritten as the Markdown that they mean."""

import re
from collections.abc import Iterator

from reportgen.study.prose import Line

CAPTION = re.compile(r"\s*(?i:table|tableau)\s*:\s+(?=\S)")
# The last ones are Symbol's and Wingdings' bullets, as Word copies them.
_BULLET = re.compile(r"(\s*)(?:[•●▪■□‣➢➤►✓\uf0b7\uf0a7\uf0d8\uf0fc]\s*|[·–—]\s+)(?=\S)")
_SUB_BULLET = re.compile(r"\s*(?:[◦○]\s*|[o§]\t\s*)(?=\S)")
_LETTERED = re.compile(r"\s*[a-z]\)\s")
_INEQUALITY = re.compile(r"^(\s*)>(?==|\s*\d)")
_FENCE = re.compile(r"\s*(```|~~~)")


def as_markdown(lines: list[Line]) -> Iterator[Line]:
    """Each line keeps its number in the file."""
    before, fenced, listing = "", False, False
    for (number, text), (_, after) in zip(lines, [*lines[1:], (0, "")], strict=False):
        fenced ^= bool(_FENCE.match(text))
        if fenced:
            yield number, text
            continue
        item = _item(text, before)
        # Word's paragraphs are single lines: the one after a list would join its last item.
        if listing and item is None and text[:1].isupper():
            yield number, ""
        caption = CAPTION.match(text) and "|" in before + after
        if caption:
            yield number, ""
        end = "  " if _LETTERED.match(after) else ""
        yield number, (item or _INEQUALITY.sub(r"\1\\>", text)) + end
        if caption and "|" in after:
            yield number, ""
        before, listing = text, item is not None


def _item(text: str, before: str) -> str | None:
    if found := _SUB_BULLET.match(text):
        return f"  - {text[found.end() :]}"
    found = _BULLET.match(text)
    # A wrapped sentence may happen to start a line with a dash.
    wrapped = before.rstrip()[-1:].isalnum() and not _BULLET.match(before)
    if found is None or (wrapped and text.lstrip()[0] in "–—"):
        return None
    return f"{found[1]}- {text[found.end() :]}"
