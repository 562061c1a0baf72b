"""The maximum clique, searched for in the graph that its PSI came from."""

from contextlib import suppress
from itertools import accumulate, combinations
from typing import NamedTuple

from ...formats.data.graph import EdgeCollector, Graph
from ...formats.data.maximum import Place, colour_count, places_of
from ...formats.data.names import numbered_names
from ...formats.data.psi import PSI
from .network import neighbour_sets
from .parts import split
from .sparse import growing_sparse_cliques, is_large_and_sparse
from .work import OutOfWorkError, Work


class FoundClique(NamedTuple):
    """The largest clique found. It is proved that none has more than `most` vertices."""

    clique: list[Place]
    most: int


def largest_clique(psi: PSI, work_limit: int, known: int = 0) -> FoundClique:
    """The caller may know of a clique of `known` vertices, which spares a part of the search."""
    places, work = places_of(psi), Work(work_limit)
    clique, most = [0], colour_count(psi)
    if known < most:
        search = _in_a_sparse_graph if is_large_and_sparse(psi) else _part_by_part
        clique, most = search(psi, work, known)
    return FoundClique([places[v] for v in clique], most)


def _in_a_sparse_graph(psi: PSI, work: Work, known: int) -> tuple[list[int], int]:
    clique, most = [0], colour_count(psi)
    with suppress(OutOfWorkError):
        for found in growing_sparse_cliques(_as_a_graph(psi, work), most, work):
            clique = found
        most = max(known, len(clique))
    return clique, most


def _part_by_part(psi: PSI, work: Work, known: int) -> tuple[list[int], int]:
    try:
        graph = split(_as_bits(psi, work), [colour for colour, _ in places_of(psi)], work)
    except OutOfWorkError:
        return [0], colour_count(psi)
    with suppress(OutOfWorkError):
        graph.look(work)
        graph.settle(known, work)
    return graph.clique, max(known, min(graph.most, colour_count(psi)))


def _sizes_and_starts(psi: PSI) -> tuple[list[int], list[int]]:
    """Of the colours, without their skips."""
    sizes = [size - 1 for size in psi.sizes[:-1]]
    return sizes, list(accumulate(sizes, initial=0))


def _as_bits(psi: PSI, work: Work) -> list[int]:
    """All are joined to all other colours, but for what the pattern's pairs lack."""
    sizes, starts = _sizes_and_starts(psi)
    work.spend(starts[-1] ** 2 // 64)
    everyone, whole = (1 << starts[-1]) - 1, [(1 << size) - 1 for size in sizes]
    rows = [everyone ^ whole[c] << starts[c] for c, size in enumerate(sizes) for _ in range(size)]
    for (i, j), relation in psi.pairs.items():
        if j < len(sizes):
            for (c, other), sets in zip(
                ((i, j), (j, i)), neighbour_sets(relation, work), strict=True
            ):
                for a in range(sizes[c]):
                    rows[starts[c] + a] ^= (whole[other] & ~sets[a]) << starts[other]
    return rows


def _as_a_graph(psi: PSI, work: Work) -> Graph:
    (sizes, starts), edges = _sizes_and_starts(psi), EdgeCollector()
    for i, j in combinations(range(len(sizes)), 2):
        relation, columns = psi.pairs.get((i, j)), sizes[j] + 1
        every_rank = range((sizes[i] + 1) * columns)
        work.spend(relation.edge_count if relation else len(every_rank))
        pairs = (
            divmod(rank, columns) for rank in (relation.edge_ranks() if relation else every_rank)
        )
        joined = ((starts[i] + a, starts[j] + b) for a, b in pairs if a < sizes[i] and b < sizes[j])
        edges.add_ends([end for edge in joined for end in edge])
    return edges.graph(numbered_names(starts[-1]))
