"""A worker that is a new Python interpreter, and takes pickled tasks through a pipe.

The usual pools do not suit a host. That of `multiprocessing` runs the host's script again in each
worker and fixes its start method; importing joblib sets an environment variable and patches
`multiprocessing`. Neither may start from a worker of the host's own pool.
"""

import contextlib
import os
import pickle
import shutil
import subprocess
import sys
import tempfile
import threading
import time
import traceback
import weakref
from collections.abc import Callable
from concurrent.futures import BrokenExecutor
from functools import partial
from pathlib import Path
from typing import IO, Any, NoReturn, cast

from reportgen.core.errors import SystemFault
from reportgen.work.process import Notice, Task, become_worker

_IDLE_LIFE = 900.0  # s for which a worker waits, with its libraries loaded, for another task
_MARGIN = 60.0  # s before that end, from which it gets no task
_READY = b"reportgen is ready\n"
_PROGRAM = (
    "import signal, sys; signal.signal(signal.SIGINT, signal.SIG_DFL); sys.path[:] = sys.argv[3:]; "
    f"from {__name__} import serve; serve(int(sys.argv[1]), sys.argv[2])"
)


def can_start_interpreters() -> bool:
    """Return whether `sys.executable` is a Python. In a frozen program it is the program itself."""
    return bool(sys.executable) and not getattr(sys, "frozen", False)


class Interpreter:
    """The parent's end of one worker. It is stopped at the parent's exit, if not before."""

    def __init__(self) -> None:
        self._surroundings = _surroundings()
        scratch = tempfile.mkdtemp(prefix="reportgen-")  # so that a killed worker leaves no file
        # With -P, nothing is imported from the current folder before the parent's path is set.
        command = [sys.executable, "-P", "-c", _PROGRAM, str(os.getpid()), scratch]
        self._process = subprocess.Popen(
            [*command, *map(str, sys.path)], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        self._ready, self._last_used = False, time.monotonic()
        self.stop = weakref.finalize(self, _stop, self._process, scratch, os.getpid())

    def run(self, task: Task, tell: Callable[[Notice], object]) -> Any:
        """Return the task's result, or raise its error. What it logs goes to `tell`."""
        tasks, replies = cast(tuple[IO[bytes], ...], (self._process.stdin, self._process.stdout))
        self._await_start(replies)
        _send(tasks, task)
        while (reply := _receive(replies))[0] == "notice":
            tell(reply[1])
        self._last_used = time.monotonic()
        if reply[0] == "error":
            raise reply[1]
        return reply[1]

    def is_usable(self) -> bool:
        """Return whether it still waits for tasks, and finds files and modules as we now do."""
        recent = time.monotonic() - self._last_used < _IDLE_LIFE - _MARGIN
        return recent and self._surroundings == _surroundings() and self._process.poll() is None

    def _await_start(self, replies: IO[bytes]) -> None:
        # An installation may print something of its own as Python starts.
        self._ready = self._ready or any(line.endswith(_READY) for line in replies)
        if not self._ready:
            raise SystemFault(f"a worker process could not be started with {sys.executable}")


def _surroundings() -> tuple[object, ...]:
    return os.getpid(), Path.cwd(), *sys.path


def _stop(process: "subprocess.Popen[bytes]", scratch: str, parent: int) -> None:
    if os.getpid() != parent:  # a fork of the parent, which still needs its worker
        return
    # Also beforehand, since a pool of the host's may end this process while it waits.
    shutil.rmtree(scratch, ignore_errors=True)
    process.kill()
    with contextlib.suppress(OSError), process:  # closes its pipes, and waits
        pass
    shutil.rmtree(scratch, ignore_errors=True)


def _send(pipe: IO[bytes], message: object) -> None:
    """Write one message. It is wrapped in bytes, so that one at fault cannot garble the next."""
    content = pickle.dumps(message, pickle.HIGHEST_PROTOCOL)
    try:
        pickle.dump(content, pipe, pickle.HIGHEST_PROTOCOL)
        pipe.flush()
    except (OSError, ValueError) as error:
        raise BrokenExecutor from error


def _receive(pipe: IO[bytes]) -> Any:
    try:
        content = pickle.load(pipe)
    except (EOFError, OSError, ValueError, pickle.UnpicklingError) as error:
        raise BrokenExecutor from error
    return pickle.loads(content)


def serve(parent: int, scratch: str) -> NoReturn:
    """Be the worker: run each task that comes, until the parent goes or sends no more."""
    tasks, replies = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    nowhere = os.open(os.devnull, os.O_RDWR)
    for standard in (0, 1):  # so that no task, and no program that it starts, uses the pipes
        os.dup2(nowhere, standard)
    tempfile.tempdir, leave = scratch, partial(_leave, scratch)
    become_worker(parent, lambda notice: _send(replies, ("notice", notice)), leave)
    with contextlib.suppress(BrokenExecutor, BrokenPipeError):
        replies.write(_READY)
        replies.flush()
        while _await_task(tasks, leave):
            _answer(tasks, replies)
    leave()


def _await_task(tasks: Any, leave: Task) -> bool:
    """Return whether a task has come, rather than the end of the pipe."""
    timer = threading.Timer(_IDLE_LIFE, leave)
    timer.start()
    arrived = bool(tasks.peek(1))
    timer.cancel()
    timer.join()  # a task may fork, which another thread would forbid
    return arrived


def _answer(tasks: IO[bytes], replies: IO[bytes]) -> None:
    try:
        _send(replies, ("result", _receive(tasks)()))
    except Exception as error:
        _send(replies, ("error", _portable(error)))


def _portable(error: Exception) -> Exception:
    """Return the error in a form that can be pickled, with its traceback as a note."""
    trace = "".join(traceback.format_exception(error))
    try:
        copy: Exception = pickle.loads(pickle.dumps(error))
    except Exception:  # a library's error may hold anything
        copy = RuntimeError(repr(error))
    copy.add_note(f"In a worker process:\n{trace}")
    return copy


def _leave(scratch: str) -> NoReturn:
    shutil.rmtree(scratch, ignore_errors=True)
    os._exit(0)
