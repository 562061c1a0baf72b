"""A hard question with a given number of jobs and bits. docs/hardness.md gives the reasons.

A dynamic program must keep a state for each choice in the classes whose digits are open at once.
So a shape opens as many *leaves* as the jobs and the bits allow, all before the classes that test
them, and spends the remaining jobs on *padding*. In `tight`, four jobs then double the states.
For a no, one edge of the padding's star goes to the other vertex of its centre.
"""

from bisect import bisect_left
from collections.abc import Callable, Sequence
from functools import cache
from itertools import accumulate
from typing import NamedTuple

from ...formats import limits
from ...formats.data.names import numbered_names
from ...formats.data.psi import PSI, Pair, Relation
from ...formats.errors import TardygenError
from ...formats.options.doors import together
from ...formats.options.generating import GenerateOptions
from ..reduction.variant import Variant
from ..seeded import SeededRandom
from .generate import require_answer

HARDEST = Variant("p", "tight")

LEAST_PERCENT = 95
_DRAWS = 30
_LARGER_LEAF_ODDS = 6
_MOVED_PAD_ODDS = 4


class _Shape(NamedTuple):
    """A pattern, as its classes' sizes and its linked pairs of classes.

    Two or more of the pairs end in the last class, so that they can disagree.
    """

    sizes: list[int]
    pairs: list[Pair]


class _Sized(NamedTuple):
    shape: _Shape
    jobs: int
    bits: int


def _two_stars(leaves: Sequence[int], padding: int, random: SeededRandom) -> _Shape:
    """The leaves meet in a class of one vertex. Classes of one vertex pad a second star."""
    sizes, pads = list(leaves), padding + 2
    moved = [pad for pad in range(pads) if pad < 2 or not random.below(_MOVED_PAD_ODDS)]
    for _ in moved:
        sizes.insert(random.below(len(sizes) + 1), 1)
    sizes[:0] = [1] * (pads - len(moved))
    centre = len(sizes)
    return _Shape([*sizes, 1, 2], [(c, centre + (size == 1)) for c, size in enumerate(sizes)])


def _separate_pairs(leaves: Sequence[int], padding: int, random: SeededRandom) -> _Shape:
    """Each leaf has a centre of its own, but for a last that takes two. The first leaf pads."""
    sizes = [leaves[0] + padding, *leaves[1:], 2]
    centres = list(range(len(sizes), len(sizes) + len(leaves)))
    centres.append(centres[-1])
    random.shuffle(centres)
    return _Shape([*sizes, *[2] * len(leaves)], list(enumerate(centres)))


_FAMILIES: dict[str, Callable[[Sequence[int], int, SeededRandom], _Shape]] = {
    "tight": _two_stars,
    "compact": _separate_pairs,
    "paper": _separate_pairs,
}


def generate_by_size(jobs: int, bits: int, variant: Variant, answer: str, seed: int) -> PSI:
    """At most `jobs` jobs and at least 95% of them, within `bits`. A no misses one edge."""
    require_answer(answer)
    limits.require_within(jobs, limits.JOB_COUNT, "jobs by size")
    if psi := _draw(jobs, bits, variant, answer, seed):
        return variant.recorded_in(psi)
    nearest = _nearest(jobs, bits, variant, answer, seed)
    raise TardygenError(f"no shape has {jobs:,} jobs within {bits} bits. {nearest}")


def _draw(jobs: int, bits: int, variant: Variant, answer: str, seed: int) -> PSI | None:
    for draw in range(_DRAWS):
        name = f"by size {jobs} {bits} {answer} {seed} {draw}"
        request = _Request(jobs, bits, variant, name)
        if (shape := request.widest()) is not None:
            psi = _planted(shape, answer == "yes", SeededRandom(f"{name} edges"))
            # The shape was measured with other edges, which can move its numbers a little.
            if variant.as_alternative(psi).bits <= bits:
                return psi
        elif draw and request.least_bits() is None:
            break
    return None


class _Request:
    def __init__(self, jobs: int, bits: int, variant: Variant, name: str) -> None:
        self._jobs, self._bits, self._variant, self._name = jobs, bits, variant, name

    def widest(self) -> _Shape | None:
        random, most = SeededRandom(f"{self._name} leaves"), min(self._bits, self._jobs // 4)
        leaves = [2 if random.below(_LARGER_LEAF_ODDS) else 3 for _ in range(most)]
        padded = cache(lambda number: self._padded(leaves[:number]))
        number = bisect_left(
            range(1, most + 1),
            True,
            key=lambda count: self._sized(leaves[:count], 0).jobs > self._jobs,
        )
        if number > 1:
            # Padded shapes are slow to measure, so a leaf's bits are taken from bare ones.
            span = self._sized(leaves[:number], 0).bits - self._sized(leaves[:1], 0).bits
            excess = max(0, self._filled(leaves[:number]).bits - self._bits)
            number = max(1, number - excess * (number - 1) // max(1, span))
        while number and not padded(number):
            number -= 1
        if not number:
            return None
        while number < most and padded(number + 1):
            number += 1
        # What is left of a bit, or of a leaf's jobs, may let one leaf grow.
        grown = leaves[:number]
        grown[random.below(number)] += 1
        found = filter(None, (self._padded(grown), padded(number)))
        return next(
            (shape.shape for shape in found if 100 * shape.jobs >= LEAST_PERCENT * self._jobs), None
        )

    def least_bits(self) -> int | None:
        """Of the shape with one leaf. None if even that is past a limit."""
        smallest = self._padded([2])
        return smallest and smallest.bits

    def _padded(self, leaves: list[int]) -> _Sized | None:
        """None if it is past either limit."""
        sized = self._filled(leaves)
        return sized if sized.jobs <= self._jobs and sized.bits <= self._bits else None

    def _filled(self, leaves: list[int]) -> _Sized:
        """With all the padding that fits."""
        bare, with_one = (self._sized(leaves, padding).jobs for padding in (0, 1))
        return self._sized(leaves, max(0, self._jobs - bare) // max(1, with_one - bare))

    def _sized(self, leaves: list[int], padding: int) -> _Sized:
        shape = _FAMILIES[self._variant.encoding](leaves, padding, SeededRandom(self._name))
        sizes = self._variant.as_alternative(_planted(shape, True, None))
        return _Sized(shape, sizes.jobs, sizes.bits)


def _planted(shape: _Shape, is_yes: bool, random: SeededRandom | None) -> PSI:
    """One edge for each pair. Selecting the last class's last vertex leaves the most states."""
    sizes, last = shape.sizes, len(shape.sizes) - 1
    selection = [random.below(size) if random else 0 for size in sizes[:-1]] + [sizes[last] - 1]
    ranks = {(i, j): selection[i] * sizes[j] + selection[j] for i, j in shape.pairs}
    if random and not is_yes:
        ranks[random.choice([pair for pair in ranks if pair[1] == last])] -= 1
    starts = accumulate(sizes, initial=1)
    return PSI(
        list(map(numbered_names, sizes, starts)),
        {(i, j): Relation.of(sizes[i], sizes[j], [rank]) for (i, j), rank in ranks.items()},
    )


def _nearest(jobs: int, bits: int, variant: Variant, answer: str, seed: int) -> str:
    for more in range(jobs, 2 * jobs + 100):
        if (least := _Request(more, limits.DIGITS, variant, "").least_bits()) is not None:
            widths = range(max(bits, least), max(bits, least) + 2)
            if wider := next(
                (width for width in widths if _draw(more, width, variant, answer, seed)), None
            ):
                request = GenerateOptions.job_count(more), GenerateOptions.max_bits(wider)
                return f"The nearest request is {together(*request)}"
    return f"Try another {GenerateOptions.encoding}"
