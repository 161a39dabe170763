"""Serves a Python function as the command's oracle, in the round protocol."""
from __future__ import annotations

import json
import os
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack

from ._engine import Reply, Request, ask, pipe_ends
from ._evaluation import Chain

# The oracle only relays between the command and two pipes of ours. It ends when either side does.
_RELAY = ("cat /dev/fd/{answers} & relay=$!; {{ (cat <&9; kill $relay) >/dev/fd/{requests} & }} 9<&0; "
          "wait $relay 2>/dev/null; exit 0")


class _Progress:
    """Shows the number of queries, once the run has proved slow."""

    def __init__(self, wanted: bool | None) -> None:
        if wanted is None:
            wanted = "ipykernel" in sys.modules or sys.stderr is not None and sys.stderr.isatty()
        self.start = time.monotonic()
        self.due = self.start + (1 if wanted else float("inf"))
        self.queries, self.width = 0, 0

    def count(self) -> None:
        self.queries += 1
        if (now := time.monotonic()) > self.due:
            line = f"cuttree: {self.queries:,} queries in {now - self.start:.0f} s"
            print("\r" + line, end="", file=sys.stderr, flush=True)
            self.due, self.width = now + 0.2, len(line)

    def clear(self) -> None:
        if self.width:
            print("\r" + " " * self.width + "\r", end="", file=sys.stderr, flush=True)


def serve(request: Request, size: int, answer: Callable[[list[Chain]], Iterator[str]], progress: bool | None) -> Reply:
    """Runs a command on the function that `answer` evaluates."""
    import fcntl  # here, so that the rest of the package imports anywhere

    with ExitStack() as ours, ExitStack() as theirs:
        def handed_over(descriptor: int) -> int:
            high = fcntl.fcntl(descriptor, fcntl.F_DUPFD_CLOEXEC, 10)  # clear of the relay's own
            os.close(descriptor)
            theirs.callback(os.close, high)
            return high

        (requests_out, requests_in), (answers_out, answers_in) = os.pipe(), os.pipe()
        requests = ours.enter_context(open(requests_out, "rb"))
        answers = ours.enter_context(open(answers_in, "wb", buffering=0))
        pipe_ends.update((requests_out, answers_in))
        ours.callback(pipe_ends.difference_update, (requests_out, answers_in))
        ends = {"requests": handed_over(requests_in), "answers": handed_over(answers_out)}
        shown = _Progress(progress)
        ours.callback(shown.clear)

        def converse() -> None:
            theirs.close()
            for line in requests:
                if not line.endswith(b"\n"):
                    return  # the command has died, and its exit says why
                for text in answer(json.loads(line)):
                    shown.count()
                    try:
                        answers.write(text.encode() + b"\n")
                    except BrokenPipeError:
                        return

        request["arguments"] += ["--oracle", _RELAY.format(**ends), "--size", str(size), "--protocol", "rounds"]
        reply = ask(request, list(ends.values()), converse)
    return reply
