"""Which classes of a clique question need a test: those that lack some edge between them."""

from array import array
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import chain

from ...formats import limits
from ...formats.data.graph import Graph
from ...formats.data.psi import Pair, require_pattern_within_limits

Links = list[set[int]]
"""For each class, the others with which it lacks some edge."""


def class_of_each(graph: Graph, classes: Sequence[Sequence[int]]) -> list[int]:
    """-1 for a vertex that is in none."""
    class_of = [-1] * len(graph)
    for c, members in enumerate(classes):
        for v in members:
            class_of[v] = c
    return class_of


def incomplete_pairs(
    graph: Graph,
    classes: Sequence[Sequence[int]],
    complement: bool,
    more_classes: int = 0,
    more_pairs: int = 0,
) -> Links:
    """The pattern's limits count only these, with the classes and pairs that the caller adds."""
    require_pattern_within_limits(len(classes) + more_classes, 0)
    class_of, links = class_of_each(graph, classes), Links()
    sizes, pairs = list(map(len, classes)), more_pairs
    for c, members in enumerate(classes):
        neighbours = chain.from_iterable(graph.neighbours[v] for v in members)
        edges = Counter(map(class_of.__getitem__, neighbours))
        lacking = (j for j, size in enumerate(sizes) if edges[j] < sizes[c] * size)
        linked = set(edges if complement else lacking) - {c, -1}
        pairs += sum(j > c for j in linked)
        # Past the limit they are only counted, since all pairs of 10,000 classes fill the memory.
        links.append(linked if pairs <= limits.PATTERN_EDGES else set())
    require_pattern_within_limits(len(classes) + more_classes, pairs)
    return links


def edge_ranks(
    graph: Graph, classes: Sequence[Sequence[int]], links: Links, widths: Sequence[int]
) -> Iterator[tuple[Pair, "array[int]"]]:
    """The graph's edges between each linked pair, unsorted. Class j has `widths[j]` columns."""
    class_of = class_of_each(graph, classes)
    place = {v: at for members in classes for at, v in enumerate(members)}
    for i, members in enumerate(classes):
        ranks = {j: array("q") for j in links[i] if j > i}
        for a, u in enumerate(members):
            for v in graph.neighbours[u]:
                if (j := class_of[v]) in ranks:
                    ranks[j].append(a * widths[j] + place[v])
        yield from (((i, j), listed) for j, listed in ranks.items())
