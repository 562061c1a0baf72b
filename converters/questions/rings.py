"""A question by size that is hard to prove optimal. docs/hardness.md gives the reasons.

The *ring* is a cycle of classes of two vertices. Each link says "the same" or "the opposite", so
no part of it can be settled alone. Every other class is a *source*, which stands before both of
its neighbours, the *sinks*. So the sources are all open at once, as the star's *leaves* are.
Leaves fill the bits that are left, and further tests of them, the *padding*, fill the jobs.
"""

from bisect import bisect_left
from functools import cache
from itertools import accumulate, count, pairwise, product
from typing import NamedTuple

from ...formats import limits
from ...formats.data.names import numbered_names
from ...formats.data.psi import PSI, Pair, Relation
from ...formats.errors import TardygenError
from ...formats.options.doors import together
from ...formats.options.generating import GenerateOptions
from ...formats.text.integers import exact, to_int
from ..seeded import SeededRandom
from .by_size import HARDEST
from .generate import require_answer

_FEWEST_SOURCES, _FEWEST_LEAVES = 2, 2
# A longer ring is harder to prove, but leaves give a dynamic program more states for their jobs.
_ENOUGH_SOURCES, _MOST_SOURCES = 4, 50
# A ring grows towards that only where so many leaves still fit, whose order sets the seeds apart.
_LEAVES_FOR_VARIETY = 4
_LARGER_LEAF_ODDS = 6
_JOBS_TO_TEST_ONE, _JOBS_TO_TEST_TWO = 2, 5
_MOST_TRADES = 200
_FEWEST_JOBS = 44
# The orders of a small ring have few optima, so neighbouring seeds aim at different remainders.
# All of one ring's optima may leave the same one by the first divisor.
_DIVISORS, _JOBS_TO_SPEND_ON_ORDERS = (23, 29), 30_000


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
    if psi := _Request(jobs, bits, answer, seed).best():
        return HARDEST.recorded_in(psi)
    nearest = together(*_nearest(jobs, bits, answer, seed))
    raise TardygenError(
        f"no ring has {jobs:,} jobs within {bits} bits. The nearest request is {nearest}"
    )


def _nearest(jobs: int, bits: int, answer: str, seed: int) -> tuple[str, str]:
    jobs = max(jobs, _FEWEST_JOBS)
    least = _Request(jobs, bits, answer, seed).least_bits()
    width = next(
        it for it in count(max(bits, least - 1)) if _Request(jobs, it, answer, seed).best()
    )
    return GenerateOptions.job_count(jobs), GenerateOptions.max_bits(width)


class _Request:
    def __init__(self, jobs: int, bits: int, answer: str, seed: int) -> None:
        self._jobs, self._bits, self._is_yes = jobs, bits, answer == "yes"
        self._name = f"ring {jobs} {bits} {answer} {seed}"
        self._psi, self._threshold = cache(self._draw), cache(self._threshold_of)
        # Even ones, since a no's optimum is 1 above its threshold.
        remainders = list(range(0, min(_DIVISORS) - 1, 2))
        SeededRandom(f"ring {jobs} {bits}").shuffle(remainders)
        self._remainder = remainders[(2 * seed + self._is_yes) % len(remainders)]

    def best(self) -> PSI | None:
        if (size := self._without_much_padding() or self._with_the_longest_ring()) is None:
            return None
        size = self._padded(size)
        orders = [size._replace(order=it) for it in range(_JOBS_TO_SPEND_ON_ORDERS // self._jobs)]
        on_target = (
            choice
            for divisor, choice in product(_DIVISORS, orders)
            if self._threshold(choice) % divisor == self._remainder and self._fits(choice)
        )
        return self._psi(next(on_target, size))

    def _threshold_of(self, choice: _Choice) -> int:
        with exact():
            return to_int(str(HARDEST.plan(self._psi(choice)).threshold()))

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
        shape = _shape(size.sources, leaves, size.padding, order)
        return _planted(shape, self._is_yes, SeededRandom(f"{self._name} edges"))


class _Shape(NamedTuple):
    sizes: list[int]
    links: list[Pair]
    """Of the ring."""
    tests: list[Pair]
    """Each from a leaf to a class of one vertex."""


def _shape(sources: int, leaves: list[int], padding: int, random: SeededRandom) -> _Shape:
    """The sources come before the sinks, with the leaves scattered among both. Tests come last."""
    centre = 2 * sources + len(leaves)
    places = list(range(centre))
    random.shuffle(places)
    size_of = dict(zip(places[2 * sources :], leaves, strict=True))
    ring = sorted(places[: 2 * sources])
    sinks = ring[sources:]
    random.shuffle(sinks)
    neighbours = zip(ring[:sources], pairwise([*sinks, sinks[0]]), strict=True)
    links = [(source, sink) for source, both in neighbours for sink in both]
    tests = [(leaf, centre) for leaf in size_of]
    small = [leaf for leaf, size in size_of.items() if size == 2]
    # Trading some classes that test two leaves for those that test one sets the seeds apart.
    doubles = padding // _JOBS_TO_TEST_TWO
    doubles -= random.below(min(doubles, _MOST_TRADES) + 1)
    singles = (padding - doubles * _JOBS_TO_TEST_TWO) // _JOBS_TO_TEST_ONE
    tested = [2] * doubles + [1] * singles
    for tester, number in enumerate(tested, centre + 1):
        tests += ((small[at], tester) for at in random.subset(number, len(small)))
    sizes = [size_of.get(place, 2) for place in range(centre)]
    return _Shape(sizes + [1] * (1 + len(tested)), links, tests)


def _planted(shape: _Shape, is_yes: bool, random: SeededRandom) -> PSI:
    """A link has two of its four edges. With one link turned, no selection has them all."""
    sizes = shape.sizes
    selection = list(map(random.below, sizes))
    turned = None if is_yes else random.choice(shape.links)
    pairs = {(i, j): Relation.of(sizes[i], 1, [selection[i]]) for i, j in shape.tests}
    for i, j in shape.links:
        says_the_same = (selection[i] == selection[j]) != ((i, j) == turned)
        pairs[i, j] = Relation.of(2, 2, [0, 3] if says_the_same else [1, 2])
    return PSI(list(map(numbered_names, sizes, accumulate(sizes, initial=1))), pairs)
