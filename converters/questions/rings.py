"""Fits a ring to a number of jobs and bits. `ring_shape.py` explains its parts."""

from bisect import bisect_left
from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import count
from typing import NamedTuple

from ...formats import limits
from ...formats.data.psi import PSI
from ...formats.errors import TardygenError
from ...formats.options.doors import together
from ...formats.options.generating import RING, GenerateOptions
from ...formats.text.integers import exact, to_int
from ..seeded import SeededRandom
from .by_size import HARDEST
from .generate import require_answer
from .ring_shape import planted, ring_shape

_FEWEST_SOURCES, _FEWEST_LEAVES = 2, 2
# A longer ring is harder to prove, but leaves give a dynamic program more states for their jobs.
_ENOUGH_SOURCES, _MOST_SOURCES = 4, 50
# A ring grows towards that only where so many leaves still fit, whose order sets the seeds apart.
_LEAVES_FOR_VARIETY = 4
_LARGER_LEAF_ODDS = 6
_FEWEST_JOBS = 44
# A small ring has few possible optima, so those of each ten seeds are kept apart on purpose.
_SMALL, _DRAWS_KEPT_APART, _MOST_ORDERS = 500, 20, 100


class _Choice(NamedTuple):
    """With the request, it settles the question."""

    sources: int
    leaves: int
    padding: int = 0
    """In jobs."""
    order: int = 0
    """Which of the random orders of the classes."""


def generate_ring(jobs: int, bits: int, answer: str, seed: int) -> PSI:
    """With `jobs` jobs or one fewer, within `bits`. A no misses one edge."""
    require_answer(answer)
    limits.require_within(jobs, limits.JOB_COUNT, "jobs by size")
    # Draws 0 and 1 are the yes and the no of seed 1, and so on.
    draw = 2 * (seed - 1) + (answer == "no")
    if jobs > _SMALL:
        psi = next(_Request(jobs, bits, draw).orders(), None)
    else:
        psi, _ = _unlike_the_earlier(jobs, bits, draw)
    if psi:
        return HARDEST.recorded_in(psi)
    nearest = together(*_nearest(jobs, bits, draw))
    raise TardygenError(
        f"no ring has {jobs:,} jobs within {bits} bits. The nearest request is {nearest}"
    )


def _nearest(jobs: int, bits: int, draw: int) -> tuple[str, ...]:
    jobs = max(jobs, _FEWEST_JOBS)
    widths = count(max(bits, _Request(jobs, bits, draw).least_bits() - 1))
    width = next(it for it in widths if _Request(jobs, it, draw).best())
    own = GenerateOptions
    return own.job_count(jobs), own.max_bits(width), own.shape(RING)


@lru_cache(_DRAWS_KEPT_APART)
def _unlike_the_earlier(jobs: int, bits: int, draw: int) -> tuple[PSI | None, frozenset[int]]:
    """With all thresholds and optima so far. The smallest sizes have too few to go round."""
    taken = (
        _unlike_the_earlier(jobs, bits, draw - 1)[1] if draw % _DRAWS_KEPT_APART else frozenset()
    )
    psi = None
    for psi in _Request(jobs, bits, draw).orders():
        with exact():
            threshold = to_int(str(HARDEST.plan(psi).threshold()))
        if taken.isdisjoint(own := {threshold, threshold + 1}):
            return psi, taken | own
    return psi, taken


class _Request:
    def __init__(self, jobs: int, bits: int, draw: int) -> None:
        self._jobs, self._bits, self._is_yes = jobs, bits, draw % 2 == 0
        self._name = f"ring {jobs} {bits} {draw}"
        self._psi = cache(self._draw)

    def best(self) -> _Choice | None:
        size = self._without_much_padding() or self._with_the_longest_ring()
        return size and self._padded(size)

    def orders(self) -> Iterator[PSI]:
        """Of the best size, if any fits."""
        if size := self.best():
            choices = (size._replace(order=order) for order in range(_MOST_ORDERS))
            yield from map(self._psi, filter(self._fits, choices))

    def least_bits(self) -> int:
        smallest = self._padded(_Choice(_FEWEST_SOURCES, _FEWEST_LEAVES))
        return HARDEST.sketch(self._psi(smallest)).bits

    def _without_much_padding(self) -> _Choice | None:
        """The shortest ring, of those that are long enough, whose leaves make up the jobs."""
        sources = _ENOUGH_SOURCES
        while sources > _FEWEST_SOURCES and not self._fits(_Choice(sources, _LEAVES_FOR_VARIETY)):
            sources -= 1
        while sources < _MOST_SOURCES and self._fits(_Choice(sources, _FEWEST_LEAVES)):
            size = self._with_most_leaves(sources, is_padded=False)
            with_one_more = self._psi(size._replace(leaves=size.leaves + 1))
            is_full = HARDEST.sketch(with_one_more).jobs > self._jobs
            if is_full and self._fits(self._padded(size)):
                return size
            sources += 1
        return None

    def _with_the_longest_ring(self) -> _Choice | None:
        """A ring's classes take twice as many jobs for a bit as leaves do."""
        lengths = range(_FEWEST_SOURCES, min(self._bits // 2, _MOST_SOURCES))
        fitting = bisect_left(
            lengths, True, key=lambda it: not self._fits(self._padded(_Choice(it, _FEWEST_LEAVES)))
        )
        return self._with_most_leaves(lengths[fitting - 1], is_padded=True) if fitting else None

    def _with_most_leaves(self, sources: int, is_padded: bool) -> _Choice:
        """The fewest are known to fit."""

        def is_too_many(leaves: int) -> bool:
            size = _Choice(sources, leaves)
            return not (self._fits(size) and self._fits(self._padded(size) if is_padded else size))

        more = range(_FEWEST_LEAVES + 1, min(self._bits, self._jobs // 4))
        return _Choice(sources, _FEWEST_LEAVES + bisect_left(more, True, key=is_too_many))

    def _fits(self, size: _Choice) -> bool:
        sketch = HARDEST.sketch(self._psi(size))
        return sketch.jobs <= self._jobs and sketch.bits <= self._bits

    def _padded(self, size: _Choice) -> _Choice:
        room = self._jobs - HARDEST.sketch(self._psi(size)).jobs
        return size._replace(padding=max(0, room))

    def _draw(self, size: _Choice) -> PSI:
        """Each part has random numbers of its own, so that a larger size begins as a smaller."""
        random = SeededRandom(f"{self._name} leaves")
        leaves = [2] * _FEWEST_LEAVES
        leaves += (
            2 + (not random.below(_LARGER_LEAF_ODDS)) for _ in range(size.leaves - len(leaves))
        )
        order = SeededRandom(f"{self._name} order {size.order}")
        shape = ring_shape(size.sources, leaves, size.padding, order)
        return planted(shape, self._is_yes, SeededRandom(f"{self._name} edges"))
