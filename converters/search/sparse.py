"""Search on large sparse hosts, where bit sets would cost the square of the vertices."""

from collections.abc import Iterator, Sequence
from itertools import combinations

from ...formats.data.graph import Graph, degeneracy_order
from ...formats.data.psi import PSI, Pair, Relation
from .clique import growing_cliques
from .work import Work

_LARGE = 1 << 22
_CELLS_PER_LISTED_PAIR = 64

_Link = tuple[int, Relation]
"""An earlier class, and the relation from it."""


def is_large_and_sparse(psi: PSI) -> bool:
    large = [
        relation for relation in psi.pairs.values() if relation.size > _LARGE and relation.listed
    ]
    return bool(large) and all(
        len(relation.listed) * _CELLS_PER_LISTED_PAIR < relation.size for relation in large
    )


def growing_sparse_cliques(graph: Graph, enough: int, work: Work) -> Iterator[list[int]]:
    """As `growing_cliques`. In degeneracy order, a clique lies among a vertex's few later ones."""
    work.spend(2 * len(graph) + sum(map(len, graph.neighbours)))
    later: dict[int, set[int]] = {}
    best = 0
    for v in reversed(degeneracy_order(graph)):
        later[v] = nearby = {u for u in graph.neighbours[v] if u in later}
        if len(nearby) < best:
            continue
        shared = {u: later[u] & nearby for u in nearby}
        work.spend(sum(1 + min(len(later[u]), len(nearby)) // 4 for u in nearby))
        if best > 1 and max(map(len, shared.values())) < best - 1:
            continue
        for rest in _cliques_among(shared, enough - 1, work):
            if len(rest) >= best:
                best = len(rest) + 1
                yield [v, *rest]
        if best >= enough:
            return


def _cliques_among(shared: dict[int, set[int]], enough: int, work: Work) -> Iterator[list[int]]:
    members = sorted(shared)
    place = {u: index for index, u in enumerate(members)}
    rows = [0] * len(members)
    for u, others in shared.items():
        for other in others:
            rows[place[u]] |= 1 << place[other]
            rows[place[other]] |= 1 << place[u]
    yield []
    for clique in growing_cliques(rows, enough, work):
        yield [members[index] for index in clique]


def selection_within(psi: PSI, budget: int, work: Work) -> list[int] | None:
    """A selection that misses at most `budget` of the pairs that have edges, if there is one."""
    kept = [pair for pair, relation in psi.pairs.items() if relation.listed]
    for spared in combinations(kept, budget):
        work.spend(len(kept))
        selection = [0] * len(psi.classes)
        parts = _parts(psi, [pair for pair in kept if pair not in spared])
        if all(_complete(psi, part, selection, work) for part in parts):
            return selection
    return None


def _parts(psi: PSI, pairs: Sequence[Pair]) -> Iterator[dict[int, list[_Link]]]:
    """The connected parts. Each class comes as soon as a short list of edges leads to it."""
    links: dict[int, list[_Link]] = {c: [] for pair in pairs for c in pair}
    neighbours: dict[int, list[int]] = {c: [] for c in links}
    for i, j in pairs:
        neighbours[i].append(j)
        neighbours[j].append(i)
    while links:
        part: dict[int, list[_Link]] = {}
        waiting = {min(links, key=psi.sizes.__getitem__)}
        while waiting:
            c = max(waiting, key=lambda c: (sum(not r.inverted for _, r in links[c]), -c))
            waiting.remove(c)
            part[c] = links.pop(c)
            for other in (linked for linked in neighbours[c] if linked in links):
                relation = psi.pairs[c, other] if c < other else psi.pairs[other, c].transposed
                links[other].append((c, relation))
                waiting.add(other)
        yield part


def _complete(psi: PSI, part: dict[int, list[_Link]], selection: list[int], work: Work) -> bool:
    """Backtracking. Fills in the part's classes, if they can miss no edge."""
    order, sizes = list(part), psi.sizes
    stack = [iter(range(sizes[order[0]]))]
    while stack:
        if (vertex := next(stack[-1], None)) is None:
            stack.pop()
            continue
        selection[order[len(stack) - 1]] = vertex
        if len(stack) == len(order):
            return True
        c = order[len(stack)]
        stack.append(_candidates(part[c], sizes[c], selection, work))
    return False


def _candidates(links: list[_Link], size: int, selection: list[int], work: Work) -> Iterator[int]:
    rows = [(relation.listed_in_row(selection[c]), relation.inverted) for c, relation in links]
    work.spend(sum(3 + len(row) // 8 for row, _ in rows))
    barred = {v for row, inverted in rows if inverted for v in row}
    allowed = [set(row) for row, inverted in rows if not inverted]
    vertices = sorted(set.intersection(*allowed)) if allowed else range(size)
    return (v for v in vertices if v not in barred)
