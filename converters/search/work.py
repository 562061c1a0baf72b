"""A limit counted in steps, so that a result does not depend on the machine's speed."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

_ONE = ord("1")


class OutOfWorkError(Exception):
    """The search has used up its steps."""


class Work:
    """A step is about one operation on a set of vertices."""

    def __init__(self, limit: int) -> None:
        self.left = limit

    def spend(self, steps: int) -> None:
        self.left -= steps
        if self.left < 0:
            raise OutOfWorkError

    @contextmanager
    def share(self, percent: int) -> Iterator["Work"]:
        """A part of what is left. What it does not use stays."""
        part = Work(granted := self.left * percent // 100)
        try:
            yield part
        finally:
            self.left -= granted - max(0, part.left)


def members(vertices: int) -> Iterator[int]:
    """Sets of vertices are the bits of an integer."""
    while vertices:
        lowest = vertices & -vertices
        yield lowest.bit_length() - 1
        vertices ^= lowest


def as_bits(vertices: Sequence[int]) -> int:
    """Of ascending vertices."""
    digits = bytearray(b"0") * (vertices[-1] + 1 if vertices else 1)
    for v in vertices:
        digits[v] = _ONE
    return int(digits[::-1], 2)
