"""A colouring with few colours, for the maximum clique. It is the same on every machine."""

from collections.abc import Iterator
from contextlib import suppress

from ...formats.data.graph import Graph
from ..search.work import OutOfWorkError, Work, as_bits, members
from ..seeded import SeededRandom
from .colouring import Colouring, colour_classes

# Past this, sets as bits would cost more than the edges.
_MOST_VERTICES = 5000
_STEPS_TO_START, _STEPS_FOR_ROUNDS = 5_000_000, 2_500_000
_MOST_ROUNDS = 600
_ROUNDS_PER_START = 10


def few_colours(graph: Graph, complement: bool) -> Colouring:
    if len(graph) > _MOST_VERTICES:
        return colour_classes(graph, 1, complement)
    everyone = (1 << len(graph)) - 1
    rows = [
        (as_bits(row) ^ everyone * complement) & ~(1 << v) for v, row in enumerate(graph.neighbours)
    ]
    return [list(members(colour)) for colour in min(_attempts(rows), key=_cost)]


def _cost(colouring: list[int]) -> tuple[int, int]:
    """Two vertices of one colour get no job, so unequal colours are the better."""
    return len(colouring), -sum(colour.bit_count() ** 2 for colour in colouring)


def _attempts(rows: list[int]) -> Iterator[list[int]]:
    """Each start that is not far behind gets a few rounds, and the best one gets the rest."""
    starts = sorted(_starts(rows), key=_cost)
    yield starts[0]
    random, work, tried = SeededRandom("colours"), Work(_STEPS_FOR_ROUNDS), []
    with suppress(OutOfWorkError):
        for start in starts:
            if len(start) <= 2 * len(starts[0]):
                *_, improved = _rounds(rows, start, _ROUNDS_PER_START, random, work)
                tried.append(improved)
                yield improved
        rounds = min(_MOST_ROUNDS, 2 * len(rows))
        yield from _rounds(rows, min(tried, key=_cost), rounds, random, work)


def _starts(rows: list[int]) -> Iterator[list[int]]:
    vertices = range(len(rows))
    for order in (vertices, sorted(vertices, key=lambda v: -rows[v].bit_count())):
        yield _first_fit(rows, [1 << v for v in order])
    with suppress(OutOfWorkError):
        yield _recursive_largest_first(rows, Work(_STEPS_TO_START))


def _rounds(
    rows: list[int], colouring: list[int], count: int, random: SeededRandom, work: Work
) -> Iterator[list[int]]:
    """Culberson's iterated greedy: whole colours in another order never need more of them."""
    for turn in range(count):
        work.spend(len(colouring) ** 2 // 2 + 4 * len(rows))
        order = colouring[::-1]
        if turn % 3 == 1:
            order.sort(key=int.bit_count, reverse=True)
        elif turn % 6 == 2:
            random.shuffle(order)
        yield (colouring := _first_fit(rows, order))


def _first_fit(rows: list[int], groups: list[int]) -> list[int]:
    """Each vertex takes the first colour that it can. No group has an edge inside it."""
    colours: list[int] = []
    allowed: list[int] = []
    for group in groups:
        if not colours or colours[-1]:
            colours.append(0)
            allowed.append(-1)
        for colour, may_take_it in enumerate(allowed):
            if fitting := group & may_take_it:
                colours[colour] |= fitting
                for v in members(fitting):
                    allowed[colour] &= ~rows[v]
                if not (group := group ^ fitting):
                    break
    return list(filter(None, colours))


def _recursive_largest_first(rows: list[int], work: Work) -> list[int]:
    """Leighton's method: a colour takes the vertex with most neighbours among the barred."""
    left, colours = (1 << len(rows)) - 1, []
    while left:
        colour, free, barred = 0, left, left
        while free:
            work.spend(3 * free.bit_count())
            v = max(members(free), key=lambda v: (rows[v] & barred).bit_count())
            colour |= 1 << v
            free &= ~(rows[v] | 1 << v)
            barred = left & ~free
        colours.append(colour)
        left ^= colour
    return colours
