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
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path

from ._errors import Error
from ._messages import Chain, Reply, Request

Oracle = Callable[[list[Chain]], Iterator[str]]  # yields the answers to a round

BINARY = Path(__file__).parent / "bin" / ("cuttree.exe" if os.name == "nt" else "cuttree")
_MOST_IDLE = 4
_MOST_HELD = 4
_LARGE = 1 << 24  # an engine is not kept after a request or a reply of so many bytes, since it keeps its heap
_LONGEST_UNSENT = 0.05  # seconds' worth of answers, which a journal would miss if Python were killed

# A forked child must hold no pipe of ours. It would keep an engine alive, with its lock on a journal. If it got
# those of an engine that is starting, that start would wait for the child's end.
_pipes = threading.RLock()
_running: set[_Engine] = set()
_idle: list[_Engine] = []
_inherited: list[_Engine] = []


def _let_go_in_child() -> None:
    _pipes.release()
    with open(os.devnull, "r+b") as nothing:
        for engine in _running:
            for pipe in engine.requests, engine.replies:
                os.dup2(nothing.fileno(), pipe.fileno(), inheritable=False)  # its file object may still close it
    _inherited.extend(_running)  # they are the parent's to end
    _running.clear()
    _idle.clear()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(before=_pipes.acquire, after_in_parent=_pipes.release, after_in_child=_let_go_in_child)


class _Engine:
    def __init__(self) -> None:
        self.said = tempfile.TemporaryFile()
        self.slots: dict[object, int] = {}  # of the functions that it holds, the oldest first
        self.has_asked = False
        with _pipes:
            # In a session of its own, it leaves Ctrl-C to Python.
            self.process = subprocess.Popen(
                [str(BINARY), "engine"], bufsize=0, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self.said,
                start_new_session=True, cwd="/")
            assert self.process.stdin is not None and self.process.stdout is not None
            self.requests, self.replies = self.process.stdin, self.process.stdout
            _running.add(self)

    def exchange(self, line: bytes, oracle: Oracle | None) -> bytes:
        """Returns nothing if the engine has died."""
        self.has_asked = False
        self._send(line)
        while (line := self._receive()).startswith(b"[") and oracle is not None:
            self.has_asked = True
            self._send_answers(oracle(json.loads(line)))
        return line

    def _send(self, data: bytes) -> bool:
        rest = memoryview(data)
        with suppress(BrokenPipeError):
            while rest:
                rest = rest[self.requests.write(rest):]
        return not rest

    def _receive(self) -> bytes:
        """The two take turns, so nothing follows a line."""
        parts = []
        while part := self.replies.read(1 << 16):
            parts.append(part)
            if part.endswith(b"\n"):
                return b"".join(parts)
        return b""

    def _send_answers(self, answers: Iterator[str]) -> None:
        unsent: list[str] = []

        def send() -> bool:
            lines = "\n".join([*unsent, ""])
            unsent.clear()
            return self._send(lines.encode())

        due = time.monotonic() + _LONGEST_UNSENT
        try:
            for answer in answers:
                unsent.append(answer)
                if time.monotonic() > due:
                    if not send():
                        return
                    due = time.monotonic() + _LONGEST_UNSENT
        finally:
            send()

    def holding(self, key: object, request: Request) -> Request:
        """Gives the request's function a slot, and leaves it out if it is there."""
        request = request.copy()
        if key in self.slots:
            request["function"] = None
        elif len(self.slots) < _MOST_HELD:
            self.slots[key] = min(set(range(_MOST_HELD)) - set(self.slots.values()))
        else:
            self.slots[key] = self.slots.pop(next(iter(self.slots)))
        request["slot"] = self.slots[key]
        return request

    def stop(self) -> str:
        """Gives it a second to put the last answers into a journal. Returns what it has said on its standard error."""
        with _pipes:
            _running.discard(self)
            self.requests.close()
            self.replies.close()
        try:
            with suppress(subprocess.TimeoutExpired):
                self.process.wait(1)
        finally:
            self.process.kill()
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


def ask(request: Request, oracle: Oracle | None = None, *, key: object = None) -> Reply:
    """With a key, the engine holds the request's function for the next request with that key."""
    waiting = _take_idle()
    engine = waiting or _Engine()
    try:
        line = json.dumps(request if key is None else engine.holding(key, request)).encode() + b"\n"
        answer = engine.exchange(line, oracle)
    except BaseException:
        engine.stop()
        raise
    if not answer:
        said = engine.stop()
        if waiting is not None and not engine.has_asked:  # it may have been killed just before
            stop_idle()
            return ask(request, oracle, key=key)
        raise Error(f"the engine died with the status {engine.process.returncode}: {said}")
    reply: Reply = json.loads(answer)
    if "failure" in reply:
        engine.slots.pop(key, None)
    if len(_idle) >= _MOST_IDLE or key is None and len(line) + len(answer) > _LARGE:
        engine.stop()
    else:
        _idle.append(engine)
    return reply


def main() -> None:
    """Is the command `cuttree`."""
    if os.name == "nt":  # which cannot replace a process
        sys.exit(subprocess.call([str(BINARY), *sys.argv[1:]]))
    import signal
    for ignored in signal.SIGPIPE, signal.SIGXFSZ:  # Python ignores them, and the command would inherit that
        signal.signal(ignored, signal.SIG_DFL)
    os.execv(BINARY, ["cuttree", *sys.argv[1:]])
