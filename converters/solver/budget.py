"""The solver's limits on time, work and memory."""

import time


class LimitReachedError(Exception):
    """Carries the name of the limit."""


class Budget:
    """Unlike seconds, `steps` end the search at the same point on every machine.

    A step takes about as long here as in the search on a graph.
    """

    def __init__(self, seconds: float | None, memory_bytes: int, steps: int | None = None) -> None:
        self._deadline = None if seconds is None else time.monotonic() + seconds
        self.memory_bytes, self._steps_left = memory_bytes, steps

    @property
    def is_overdue(self) -> bool:
        return self._deadline is not None and time.monotonic() >= self._deadline

    def spend(self, steps: int) -> None:
        """Before they are taken."""
        if self.is_overdue:
            raise LimitReachedError("time")
        if self._steps_left is not None:
            self._steps_left -= steps
            if self._steps_left < 0:
                raise LimitReachedError("work")
