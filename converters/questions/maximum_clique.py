"""The maximum clique, posed as PSI. `formats/data/maximum.py` has its shape and its claim."""

from collections.abc import Iterator, Sequence
from math import comb, prod

from ...formats.data.graph import Graph
from ...formats.data.maximum import CLIQUE, INDEPENDENT_SET, all_but_the_skip
from ...formats.data.psi import PSI, Pair, Relation
from ...formats.errors import TardygenError
from .colouring import Colouring
from .few_colours import few_colours
from .links import Links, class_of_each, edge_ranks, incomplete_pairs

VARIANT_FOR_A_MAXIMUM = "p", "tight"
_SKIP, _LAST = "(skip)", "(counter)"


def pose_maximum_clique(graph: Graph, complement: bool = False) -> PSI:
    """The fewest missing edges are the colours less the clique number. Loops are ignored."""
    if not len(graph):
        raise TardygenError("the graph has no vertices")
    colours = few_colours(graph, complement)
    links = _links(graph, colours, complement)
    sizes = list(map(len, colours))
    order = min(_orders(sizes, links), key=lambda order: _bulk(order, sizes, links))
    return pose_coloured(graph, [colours[c] for c in order], complement)


def pose_coloured(graph: Graph, colours: Colouring, complement: bool) -> PSI:
    """With these colours as its classes. The vertices of each ascend."""
    pairs = dict(_relations(graph, colours, _links(graph, colours, complement), complement))
    for c, members in enumerate(colours):
        pairs[c, len(colours)] = all_but_the_skip(len(members) + 1)
    skip, last = (_unlike(graph.names, name) for name in (_SKIP, _LAST))
    classes = [[*(graph.names[v] for v in members), skip] for members in colours]
    return PSI(
        [*classes, [last]], pairs, VARIANT_FOR_A_MAXIMUM, INDEPENDENT_SET if complement else CLIQUE
    )


def is_proper(graph: Graph, colours: Colouring, complement: bool) -> bool:
    colour_of = class_of_each(graph, colours)
    inside = sum(colour_of[u] == colour_of[v] for u, v in graph.edges())
    return inside == complement * sum(comb(len(members), 2) for members in colours)


def _unlike(names: Sequence[str], name: str) -> str:
    taken = set(names)
    while name in taken:
        name = f"({name})"
    return name


def _links(graph: Graph, colours: Colouring, complement: bool) -> Links:
    return incomplete_pairs(graph, colours, complement, more_classes=1, more_pairs=len(colours))


def _orders(sizes: list[int], links: Links) -> Iterator[list[int]]:
    """A class gets jobs, and a longer digit, for each earlier class that it is linked to."""
    yield sorted(range(len(sizes)), key=lambda c: -sizes[c])
    # Where few are linked, it pays to heap those links on the same classes.
    degrees, backwards = dict(enumerate(map(len, links))), []
    while degrees:
        backwards.append(last := max(degrees, key=lambda c: (degrees[c], -sizes[c])))
        del degrees[last]
        for other in links[last] & degrees.keys():
            degrees[other] -= 1
    yield backwards[::-1]


def _bulk(order: list[int], sizes: list[int], links: Links) -> int:
    """About the jobs times the bits of the encoding tight."""
    place = {c: at for at, c in enumerate(order)}
    earlier = {c: [other for other in links[c] if place[other] < place[c]] for c in order}
    jobs = sum(
        (sizes[other] + 1) * (sizes[c] + 1) + 2 * sizes[c] for c in order for other in earlier[c]
    )
    jobs += 3 * sum(sizes)
    digits = prod(max(1, len(earlier[c])) * sizes[c] + 1 for c in order)
    return jobs * (digits * jobs).bit_length()


def _relations(
    graph: Graph, colours: Colouring, links: Links, complement: bool
) -> Iterator[tuple[Pair, Relation]]:
    """The graph's edges are listed, with the skips' unless they stand for non-edges."""
    sizes = [len(members) + 1 for members in colours]
    for (i, j), ranks in edge_ranks(graph, colours, links, sizes):
        if not complement:
            # A skip is the last of its class, so its edges are the last column and the last row.
            last_row = (sizes[i] - 1) * sizes[j]
            ranks.extend(range(sizes[j] - 1, last_row, sizes[j]))
            ranks.extend(range(last_row, last_row + sizes[j]))
        yield (i, j), Relation.of(sizes[i], sizes[j], sorted(ranks), inverted=complement)
