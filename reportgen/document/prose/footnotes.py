"""Numbers the footnotes of one text in the order in which a reader meets their calls."""

import re
from collections.abc import Callable, Hashable

# The user's text is escaped before it gets here, so it cannot pass for a mark.
_MARK = re.compile(r'<x-call note="(\d+)">0</x-call>')
_ADJACENT_MARKS = re.compile(r"(?<=</x-call>)(?=<x-call )")


class Footnotes:
    """Leaves a mark at each call while a text is written, and numbers the marks afterwards.

    The order of writing is not that of reading: a table's cells are written before its caption,
    and a wide table is then cut into bands.
    """

    def __init__(self) -> None:
        self._ranks: dict[Hashable, int] = {}
        self._writers: list[Callable[[], str]] = []
        self._printed: dict[int, str] = {}  # each note's HTML by its rank, in reading order

    def __len__(self) -> int:
        return len(self._printed)

    def mark(self, name: Hashable, write: Callable[[], str]) -> str:
        """Return the stand-in for a call. `write` gives the note's HTML, and runs at most once."""
        if name not in self._ranks:
            self._ranks[name] = len(self._writers)
            self._writers.append(write)
        # The digit holds the number's place while a table's columns are measured.
        return f'<x-call note="{self._ranks[name]}">0</x-call>'

    def prints(self, name: Hashable) -> bool:
        """Tell whether `appended_to` has printed the note of this name."""
        return self._ranks.get(name) in self._printed

    def appended_to(self, text: str, chapter: str, first: int) -> str:
        """Return the HTML `text` followed by its notes, which are numbered from `first`."""
        self._write_notes(text)
        if not self._printed:
            return text
        numbers = {rank: number for number, rank in enumerate(self._printed, first)}

        def call(mark: re.Match[str]) -> str:
            number = numbers[int(mark[1])]
            target = f"#note-{chapter}-{number}"
            return f'<a class="call" role="doc-noteref" href="{target}"><sup>{number}</sup></a>'

        items = "".join(
            f'<li id="note-{chapter}-{numbers[rank]}">{note}</li>\n'
            for rank, note in self._printed.items()
        )
        notes = f"<ol{counted_from(first)}>{items}</ol>"
        whole = f'{text}<aside class="footnotes" role="doc-endnotes">{notes}</aside>\n'
        return _MARK.sub(call, _ADJACENT_MARKS.sub("<sup>,</sup>", whole))

    def _write_notes(self, text: str) -> None:
        """Write the notes that `text` calls. One that only notes call follows its first caller."""
        waiting = _calls(text)[::-1]
        called_by_text = set(waiting)
        while waiting:
            if (rank := waiting.pop()) not in self._printed:
                note = self._printed[rank] = self._writers[rank]()
                waiting += [inner for inner in _calls(note)[::-1] if inner not in called_by_text]


def counted_from(start: int) -> str:
    """Return the attributes of a list that starts at `start`. WeasyPrint reads only the style."""
    return f' start="{start}" style="counter-reset: list-item {start - 1}"'


def _calls(html: str) -> list[int]:
    return [int(rank) for rank in _MARK.findall(html)]
