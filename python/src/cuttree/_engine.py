"""Keeps the Go engine running between calls, and leaves no process behind.

An engine serves one call at a time, and ends when its input does: at the latest when Python is gone.
"""
from __future__ import annotations

import atexit
import json
import os
import subprocess
import sys
import tempfile
import warnings
from collections.abc import Callable, Hashable, Mapping, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple, TypedDict

from ._errors import Error, Failure, error_of

BINARY = Path(__file__).parent / "bin" / "cuttree"
MEMORY = "memory:"  # begins the name of a file that is part of a request or of its reply
_MOST_IDLE = 4
_LARGE = 1 << 24  # an engine is not kept after a request or a reply of so many bytes, since it keeps its heap


class Request(TypedDict, total=False):
    """See cmd/cuttree/engine.go."""

    arguments: list[str]
    files: dict[str, str]
    numbered: bool
    sum: Mapping[str, object]


class Reply(NamedTuple):
    output: str
    written: Mapping[str, str]
    warnings: Sequence[str]
    failure: Failure | None

    def checked(self, elements: Sequence[Hashable] = (), warn: bool = True) -> Reply:
        if self.failure is not None:
            raise error_of(self.failure, elements)
        for text in self.warnings if warn else ():
            warnings.warn(text, RuntimeWarning, stacklevel=_depth())
        return self


def _depth() -> int:
    """Returns the stack level of the user's call."""
    frame, level = sys._getframe(1), 1
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    return level


# Our ends of all pipes. A forked child that held them would keep an engine, and its lock on a journal,
# alive after we are killed.
pipe_ends: set[int] = set()
_idle: list[_Engine] = []  # pop and append are atomic, so no lock can be held across a fork
_inherited: list[_Engine] = []


def _let_go_in_child() -> None:
    _inherited.extend(_idle)  # they are the parent's to end
    _idle.clear()
    with open(os.devnull, "r+b") as nothing:
        while pipe_ends:
            os.dup2(nothing.fileno(), pipe_ends.pop(), inheritable=False)  # its file object may still close it


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_let_go_in_child)


class _Engine:
    def __init__(self, descriptors: Sequence[int] = ()) -> None:
        self.said = tempfile.TemporaryFile()
        # In a session of its own, it leaves Ctrl-C to Python.
        self.process = subprocess.Popen([str(BINARY), "engine"], stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                                        stderr=self.said, pass_fds=descriptors, start_new_session=True, cwd="/")
        assert self.process.stdin is not None and self.process.stdout is not None
        self.requests, self.replies = self.process.stdin, self.process.stdout
        self.ends = self.requests.fileno(), self.replies.fileno()
        pipe_ends.update(self.ends)

    def exchange(self, line: bytes, meanwhile: Callable[[], None]) -> bytes:
        """Returns an incomplete line if the engine has died."""
        with suppress(BrokenPipeError):
            self.requests.write(line)
            self.requests.flush()
        meanwhile()
        return self.replies.readline()

    def stop(self, grace: float = 0) -> str:
        """Returns what it has written to its standard error."""
        pipe_ends.difference_update(self.ends)
        try:
            with suppress(subprocess.TimeoutExpired):
                self.process.wait(grace)
        finally:
            self.process.terminate()  # it then ends its oracle, and itself within two seconds
            for pipe in self.replies, self.requests:
                with suppress(OSError):
                    pipe.close()
            self.process.wait()
        with self.said:
            self.said.seek(0)
            return self.said.read().decode(errors="replace")


def _take_idle() -> _Engine | None:
    with suppress(IndexError):
        while (engine := _idle.pop()).process.poll() is not None:
            engine.stop()
        return engine
    return None


@atexit.register
def stop_idle() -> None:
    while (engine := _take_idle()) is not None:
        engine.stop()


def ask(request: Request, descriptors: Sequence[int] = (), meanwhile: Callable[[], None] = lambda: None) -> Reply:
    """A request with descriptors for its oracle gets an engine of its own, which inherits them."""
    line = json.dumps({**request, "descriptors": descriptors}).encode() + b"\n"
    waiting = None if descriptors else _take_idle()
    engine = waiting or _Engine(descriptors)
    try:
        answer = engine.exchange(line, meanwhile)
    except BaseException:
        engine.stop(0.2 if descriptors else 0)  # the last answers may be on their way to a journal
        raise
    if not answer.endswith(b"\n"):
        said = engine.stop(1)
        if waiting is not None:  # it may have been killed just before
            stop_idle()
            return ask(request)
        raise Error(f"the engine died with the status {engine.process.returncode}: {said}")
    if descriptors or len(_idle) >= _MOST_IDLE or len(line) + len(answer) > _LARGE:
        engine.stop()
    else:
        _idle.append(engine)
    reply = json.loads(answer)
    return Reply(reply["output"], reply["written"], reply["warnings"] or (), reply["failure"])


def main() -> None:
    """Is the command `cuttree`."""
    import signal
    for name in "SIGPIPE", "SIGXFSZ":  # Python ignores them, and the command would inherit that
        signal.signal(getattr(signal, name), signal.SIG_DFL)
    os.execv(BINARY, ["cuttree", *sys.argv[1:]])
