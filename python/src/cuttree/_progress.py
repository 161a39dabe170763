"""Shows the number of queries to a Python function, once the run has proved slow."""
from __future__ import annotations

import sys
import time
from collections.abc import Iterator


class Progress:
    def __init__(self, wanted: bool | None) -> None:
        if wanted is None:
            wanted = "ipykernel" in sys.modules or sys.stderr is not None and sys.stderr.isatty()
        self.wanted = wanted
        self.start = time.monotonic()
        self.due = self.start + 1
        self.queries = 0
        self.width = 0

    def counting(self, answers: Iterator[str]) -> Iterator[str]:
        return map(self._count, answers) if self.wanted else answers

    def _count(self, answer: str) -> str:
        self.queries += 1
        if (now := time.monotonic()) > self.due:
            line = f"cuttree: {self.queries:,} queries in {now - self.start:.0f} s"
            print("\r" + line, end="", file=sys.stderr, flush=True)
            self.due = now + 0.2
            self.width = len(line)
        return answer

    def close(self) -> None:
        if self.width:
            print("\r" + " " * self.width + "\r", end="", file=sys.stderr, flush=True)
