"""A pattern that is hard to prove optimal. docs/hardness.md has the measurements.

The *ring* is a cycle of classes of two vertices. Each link says "the same" or "the opposite", so
no part of it can be settled alone. Every other class is a *source*, which stands before both of
its neighbours, the *sinks*. So the sources are all open at once, as the star's *leaves* are.
Leaves fill the bits that are left, and further tests of them, the *padding*, fill the jobs.

For the same jobs, chords and two short rings are proved no later, and larger classes or parameter w
leave a dynamic program far fewer states.
"""

from itertools import accumulate, pairwise
from typing import NamedTuple

from ...formats.data.names import numbered_names
from ...formats.data.psi import PSI, Pair, Relation
from ..seeded import SeededRandom

_JOBS_TO_TEST_ONE, _JOBS_TO_TEST_TWO = 2, 5
_MOST_TRADES = 200


class RingShape(NamedTuple):
    """A pattern, with the sizes of its classes."""

    sizes: list[int]
    links: list[Pair]
    """Of the ring."""
    tests: list[Pair]
    """Each from a leaf to a class of one vertex."""


def ring_shape(sources: int, leaves: list[int], padding: int, random: SeededRandom) -> RingShape:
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
    return RingShape(sizes + [1] * (1 + len(tested)), links, tests)


def planted(shape: RingShape, is_yes: bool, random: SeededRandom) -> PSI:
    """A link has two of its four edges. With one link turned, no selection has them all."""
    sizes = shape.sizes
    selection = list(map(random.below, sizes))
    turned = None if is_yes else random.choice(shape.links)
    pairs = {(i, j): Relation.of(sizes[i], 1, [selection[i]]) for i, j in shape.tests}
    for i, j in shape.links:
        says_the_same = (selection[i] == selection[j]) != ((i, j) == turned)
        pairs[i, j] = Relation.of(2, 2, [0, 3] if says_the_same else [1, 2])
    return PSI(list(map(numbered_names, sizes, accumulate(sizes, initial=1))), pairs)
