"""Runs the command, and leaves no process behind."""
from __future__ import annotations

import subprocess
import tempfile
import warnings
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from pathlib import Path

from ._errors import error_of

BINARY = Path(__file__).parent / "bin" / "cuttree"


def run(
    arguments: Sequence[str],
    text: str = "",
    *,
    elements: Sequence[Hashable] = (),
    descriptors: Sequence[int] = (),
    meanwhile: Callable[[], None] = lambda: None,
    warn: bool = True,
) -> str:
    """Returns what the command prints, given a text to read and some descriptors to inherit."""
    # Files, unlike pipes, need no attention while `meanwhile` runs.
    with tempfile.TemporaryFile("w+", encoding="utf-8") as source, \
            tempfile.TemporaryFile("w+", encoding="utf-8") as printed, \
            tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as said:
        source.write(text)
        source.seek(0)
        # In a session of its own, the command leaves Ctrl-C to Python.
        process = subprocess.Popen([str(BINARY), "--quiet", "--json-errors", *arguments], stdin=source,
                                   stdout=printed, stderr=said, pass_fds=descriptors, start_new_session=True)
        try:
            meanwhile()
            process.wait()
        finally:
            _stop(process)
        printed.seek(0)
        said.seek(0)
        output, messages = printed.read(), said.read()
    if process.returncode != 0:
        raise error_of(messages, elements)
    for line in messages.splitlines():
        if warn and line.startswith("warning: ") and "must flush" not in line:
            warnings.warn(line.removeprefix("warning: "), RuntimeWarning, stacklevel=4)
    return output


def _stop(process: subprocess.Popen[bytes]) -> None:
    try:
        with suppress(subprocess.TimeoutExpired):
            process.wait(0.2)  # the last answers may be on their way to the journal
    finally:
        process.terminate()  # the command then ends its oracle, and itself within two seconds
        process.wait()
