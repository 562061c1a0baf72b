"""The k-clique question, where all classes are copies of one graph."""

from collections import deque
from collections.abc import Iterator

from ...formats.data.psi import PSI
from ..seeded import SeededRandom
from .network import neighbour_sets
from .work import Work, members

_SMALL_GRAPH = 64
_MOVES_PER_VERTEX, _MOST_MOVES = 50, 100_000
_BARRED_MOVES, _DROP_ODDS = 7, 50


def copied_graph(psi: PSI, work: Work) -> list[int] | None:
    """The graph's neighbour sets, if the PSI has one of the two shapes that `-k` gives."""
    k, relations = len(psi.classes), list(psi.pairs.values())
    if k < 3 or len(relations) != k * (k - 1) // 2 or len(set(psi.sizes)) > 1:
        return None
    if any(relation.digest != relations[0].digest for relation in relations):
        return None
    rows, columns = neighbour_sets(relations[0], work)
    ascending = not any(row & (2 << v) - 1 for v, row in enumerate(rows))
    symmetric = rows == columns and not any(row >> v & 1 for v, row in enumerate(rows))
    if not (ascending or symmetric):
        return None
    return [row | column for row, column in zip(rows, columns, strict=True)]


def spread(clique: list[int], k: int) -> list[int]:
    """Fill k classes evenly from a clique, in ascending order.

    Only pairs that repeat a vertex are missing. For a largest clique, Turán's theorem says that
    no selection misses fewer.
    """
    return sorted(clique[place % len(clique)] for place in range(k))


def best_cliques(neighbours: list[int], enough: int, work: Work) -> Iterator[list[int]]:
    """As `growing_cliques`, with a local search first."""
    clique: list[int] = []
    for clique in wandering_cliques(neighbours, enough, work):
        yield clique
    yield from growing_cliques(neighbours, enough, work, best=len(clique))


def joined_to(
    clique: list[int], neighbours: list[int], work: Work, barred: int = 0
) -> tuple[int, int]:
    """The vertices outside the clique that are joined to all of it, and to all but at most one."""
    work.spend(4 + 2 * len(clique))
    outside = (1 << len(neighbours)) - 1 - sum(1 << v for v in clique)
    to_all = to_all_but_one = outside & ~barred
    for v in clique:
        to_all, to_all_but_one = to_all & neighbours[v], to_all_but_one & neighbours[v] | to_all
    return to_all, to_all_but_one


def wandering_cliques(neighbours: list[int], enough: int, work: Work) -> Iterator[list[int]]:
    """Adds a vertex, or else swaps one in, or else drops one. What leaves stays out for a while."""
    # The exact search needs no help there.
    if len(neighbours) <= _SMALL_GRAPH:
        return
    random, clique, best = SeededRandom("cliques"), list[int](), 0
    barred: deque[int] = deque([0], maxlen=_BARRED_MOVES)
    for _ in range(
        min(_MOST_MOVES, _MOVES_PER_VERTEX * len(neighbours), work.left // (20 * enough))
    ):
        to_all, to_all_but_one = joined_to(clique, neighbours, work, sum(barred))
        if not to_all and not (to_all_but_one and random.below(_DROP_ODDS)):
            barred.append(1 << clique.pop(random.below(len(clique))) if clique else 0)
            continue
        new = random.choice(list(members(to_all or to_all_but_one)))
        barred.append(sum(1 << v for v in clique if not neighbours[new] >> v & 1))
        clique = [v for v in clique if neighbours[new] >> v & 1] + [new]
        if len(clique) > best:
            best = len(clique)
            yield clique.copy()
            if best == enough:
                return


def growing_cliques(
    neighbours: list[int], enough: int, work: Work, best: int = 0
) -> Iterator[list[int]]:
    """Ever larger cliques than `best`. The last has `enough` vertices, or is a largest one."""
    if best >= enough:
        return
    work.spend(sum(row.bit_count() for row in neighbours))
    order = sorted(range(len(neighbours)), key=lambda v: -neighbours[v].bit_count())
    place = {v: index for index, v in enumerate(order)}
    rows = [sum(1 << place[u] for u in members(neighbours[v])) for v in order]
    cost = 1 + len(rows) // 1024
    everything = (1 << len(rows)) - 1
    clique: list[int] = []
    candidates, branches = [everything], [_coloured(everything, rows, 0)]
    while branches and best < enough:
        if not branches[-1] or len(clique) + branches[-1][-1][1] <= best:
            del candidates[-1], branches[-1], clique[-1:]
            continue
        v, _ = branches[-1].pop()
        candidates[-1] ^= 1 << v
        clique.append(v)
        if len(clique) > best:
            best = len(clique)
            yield [order[u] for u in clique]
        common = candidates[-1] & rows[v]
        work.spend(4 + cost * common.bit_count())
        candidates.append(common)
        branches.append(_coloured(common, rows, best - len(clique)))


def _coloured(vertices: int, rows: list[int], useless: int) -> list[tuple[int, int]]:
    """Colours greedily: a clique has one vertex per colour. Lists those past `useless` colours."""
    listed, colour = [], 0
    while vertices:
        colour += 1
        free = vertices
        while free:
            lowest = free & -free
            v = lowest.bit_length() - 1
            vertices ^= lowest
            free = (free ^ lowest) & ~rows[v]
            if colour > useless:
                listed.append((v, colour))
    return listed
