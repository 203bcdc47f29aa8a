"""Faults that the user can mend, as opposed to bugs."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Problem:
    """One fault in the input: what was found, what is wanted, and where."""

    message: str
    file: str = ""
    line: int | None = None
    key: str = ""

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.file and self.line else self.file
        return ": ".join(part for part in (place, self.key, self.message) if part)


class InputError(Exception):
    """The input is at fault. `problems` holds every fault found."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class CalculationError(Exception):
    """A calculation gave no finite result."""


class SystemFault(Exception):
    """The machine is at fault: a missing library, a full disk, a locked file."""
