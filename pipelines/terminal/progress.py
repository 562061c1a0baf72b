"""Progress on standard error: one line on a terminal, and a line now and then in a file."""

import os
import stat
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from .messages import say

_FIRST_SHOWN = 0.5
_REFRESH = 0.1
_FIRST_LOGGED, _LONGEST_SILENCE = 10, 300
_CLEAR = "\r\x1b[K"


class _Line:
    def __init__(self, enabled: bool, shares_output: bool) -> None:
        self._is_terminal = sys.stderr is not None and sys.stderr.isatty()
        self.enabled = enabled and (self._is_terminal or _is_log(shares_output))
        self._start, self._shown = time.monotonic(), False
        self._due: float = _FIRST_SHOWN if self._is_terminal else _FIRST_LOGGED

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._start

    @property
    def is_due(self) -> bool:
        return self.enabled and self.seconds >= self._due

    def show(self, text: str) -> None:
        if self._is_terminal:
            self._due, self._shown = self.seconds + _REFRESH, True
            print(_CLEAR + text, end="", file=sys.stderr, flush=True)
        else:
            self._due = self.seconds + min(self.seconds, _LONGEST_SILENCE)
            say(text.strip())

    def clear(self) -> None:
        if self._shown:
            print(_CLEAR, end="", file=sys.stderr, flush=True)


def _is_log(shares_output: bool) -> bool:
    """Never in the middle of the data, as `> file 2>&1` would put it."""
    with suppress(OSError):
        errors = os.fstat(2)
        is_kept = stat.S_ISREG(errors.st_mode) or (shares_output and stat.S_ISFIFO(errors.st_mode))
        return is_kept and (shares_output or not os.path.samestat(errors, os.fstat(1)))
    return False


class Progress:
    """Counts what is done, and shows that now and then."""

    def __init__(self, total: int, unit: str, line: _Line) -> None:
        self._total, self._unit, self._line = total, unit, line
        self._done = self._passes = 0

    def start_pass(self) -> None:
        """Some writers go over their jobs more than once."""
        self._done = 0
        self._passes += 1

    def advance(self, amount: int = 1) -> None:
        self._done += amount
        if self._line.is_due:
            percent = 100 * self._done // max(1, self._total)
            again = f" (pass {self._passes})" if self._passes > 1 else ""
            self._line.show(f"{percent:3d}%  {self._done:,} of {self._total:,} {self._unit}{again}")


@contextmanager
def progress(
    total: int, unit: str, enabled: bool = True, shares_output: bool = False
) -> Iterator[Progress]:
    """`shares_output` is for work that prints no data while it runs."""
    line = _Line(enabled, shares_output)
    try:
        yield Progress(total, unit, line)
    finally:
        line.clear()


@contextmanager
def working(activity: str) -> Iterator[None]:
    """Shows the time spent, for a search whose length nobody knows."""
    if not (line := _Line(True, False)).enabled:
        yield
        return
    import threading

    done = threading.Event()

    def count_seconds() -> None:
        while not done.wait(1):
            if line.is_due:
                line.show(f"{activity}: {line.seconds:.0f} s")
        line.clear()

    clock = threading.Thread(target=count_seconds, daemon=True)
    clock.start()
    try:
        yield
    finally:
        done.set()
        clock.join()
