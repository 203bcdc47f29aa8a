"""What the benchmarks share: tasks that take turns, and the released program to compare with."""

import json
import os
import subprocess
import sys
import tarfile
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from io import BytesIO
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[1]
RELEASE, _ITS_COMMIT = "0.1.0", "5c839e8"


def cpu(task: Callable[[], object]) -> float:
    start = time.process_time()
    task()
    return time.process_time() - start


def in_turns(timers: Iterable[Callable[[], float]], rounds: int) -> list[float]:
    """The best of each, after a round that may compile. Noise thus falls on all alike."""
    timers = list(timers)
    times = [[timer() for timer in timers] for _ in range(1 + rounds)]
    return [min(each) for each in zip(*times[1:], strict=True)]


def keep_freed_pages() -> None:
    """After one large block, glibc keeps the pages of freed arrays, as it does for the commands."""
    bytes(30_000_000)


def print_table(header: Iterable[str], rows: Iterable[Iterable[object]]) -> None:
    header = list(header)
    print(f"\n| {' | '.join(header)} |\n|---{'|--:' * (len(header) - 1)}|")
    for row in rows:
        print(f"| {' | '.join(map(str, row))} |", flush=True)


@contextmanager
def released_source() -> Iterator[Path]:
    """From the repository's history."""
    command = ["git", "archive", _ITS_COMMIT]
    archive = subprocess.run(command, cwd=ROOT, capture_output=True, check=True).stdout
    with tempfile.TemporaryDirectory() as folder, tarfile.open(fileobj=BytesIO(archive)) as tar:
        tar.extractall(folder, filter="data")
        yield Path(folder)


@contextmanager
def program(script: str, source: Path, **variables: str) -> Iterator[Callable[..., Any]]:
    """Gives a function that calls `script`'s `answer` in a process that runs `source`."""
    with subprocess.Popen(
        [sys.executable, script, "--answer"],
        env=os.environ | {"PYTHONPATH": str(source), **variables},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    ) as process:

        def ask(*arguments: object) -> Any:
            print(json.dumps(arguments), file=process.stdin, flush=True)
            return json.loads(process.stdout.readline())

        yield ask


def run(parts: dict[str, Callable[[], None]], answer: Callable[..., object]) -> None:
    """The parts named on the command line, or all; or else serve as a `program`."""
    keep_freed_pages()
    if sys.argv[1:] == ["--answer"]:
        for line in sys.stdin:
            print(json.dumps(answer(*json.loads(line))), flush=True)
    elif unknown := set(sys.argv[1:]) - parts.keys():
        sys.exit(f"No part {min(unknown)}: choose among {', '.join(parts)}.")
    else:
        for name, part in parts.items():
            if name in (sys.argv[1:] or parts):
                part()
