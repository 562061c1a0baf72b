"""The solver's limits on time, work and memory."""

import time
from collections.abc import Generator
from typing import TypeVar

Result = TypeVar("Result")
Turns = Generator[int, None, Result]
"""Work that pauses now and then, and yields how many more steps it expects its pass to take."""


class LimitReachedError(Exception):
    """Carries the name of the limit."""


class UnsuitableError(Exception):
    """This way of searching would need too much memory, or wastes its work. Another may not."""


class Budget:
    """Unlike seconds, `steps` end the search at the same point on every machine.

    A step takes about as long as one of `Work` in the search on a graph. That class is not shared,
    since this solver checks that search, and since only here do seconds and memory count too.
    """

    def __init__(self, seconds: float | None, memory_bytes: int, steps: int | None = None) -> None:
        self._deadline = None if seconds is None else time.monotonic() + seconds
        self.memory_bytes, self._most_steps = memory_bytes, steps
        self._spent = 0
        self.spent_by_this_way = 0
        """Whoever gives the turns sets it before each."""
        self.held_bytes = 0
        """By a pass that has paused."""

    @property
    def is_overdue(self) -> bool:
        return self._deadline is not None and time.monotonic() >= self._deadline

    def spend(self, steps: int) -> None:
        """Before they are taken."""
        if self.is_overdue:
            raise LimitReachedError("time")
        self._spent += steps
        self.spent_by_this_way += steps
        if self._most_steps is not None and self._spent > self._most_steps:
            raise LimitReachedError("work")

    def hold(self, size: int) -> None:
        """Before a pass comes to hold so many bytes."""
        if size > self.memory_bytes:
            raise UnsuitableError
        self.held_bytes = size
