"""Shrinks a question without changing its yes or no."""

from array import array
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import accumulate, chain, compress
from typing import NamedTuple

from ...formats.data.graph import Graph, reordered
from ...formats.data.psi import PSI, PrunedAwayError, Relation
from ...formats.errors import TardygenError
from .colouring import colour_classes
from .pose import pose_clique


class Pruned(NamedTuple):
    """What is left of a question."""

    psi: PSI
    report: str
    """What went."""


def prune(psi: PSI) -> Pruned:
    """Drops each vertex with no neighbour in a linked class, until none is left."""
    return _reported(psi, [range(size) for size in psi.sizes], "pruned")


def prune_clique(graph: Graph, k: int, complement: bool = False) -> Pruned:
    """With c colours, a clique's i-th vertex by colour has one of the colours i … i + c − k."""
    colours = colour_classes(graph, k, complement)
    if len(colours) < k:
        raise _nothing_left(f"{len(colours)} colours are enough for the graph, and k is {k}")
    starts = list(accumulate(map(len, colours), initial=0))
    by_colour = reordered(graph, [v for members in colours for v in members])
    windows = [range(starts[i], starts[i + len(colours) - k + 1]) for i in range(k)]
    whole = pose_clique(by_colour, k, complement)
    return _reported(whole, windows, f"pruned with {len(colours)} colours")


def _nothing_left(reason: str) -> TardygenError:
    return PrunedAwayError.because(f"pruning leaves nothing ({reason})")


def _reported(whole: PSI, candidates: Sequence[Sequence[int]], how: str) -> Pruned:
    support = _Support(whole, candidates)
    kept = support.vertices_left()
    places = [{v: place for place, v in enumerate(members)} for members in kept]
    pairs = {}
    for (i, j), relation in whole.pairs.items():
        rows, columns, edge_count = len(kept[i]), len(kept[j]), support.edges_between(i, j, kept[j])
        if edge_count < rows * columns:
            listing = partial(_listed_between, relation, places[i], places[j])
            is_whole = rows * columns == relation.size
            pairs[i, j] = relation if is_whole else Relation(rows, columns, edge_count, listing)
    left = PSI(_names_of(whole, kept), pairs, whole.variant, deal=whole.deal)
    vertices, edges = sum(whole.sizes), len(whole.pairs)
    report = (
        f"{how}: dropped {vertices - sum(left.sizes):,} of {vertices:,} vertices over all classes, "
        f"and {edges - len(pairs):,} of {edges:,} pattern edges as complete"
    )
    return Pruned(left, report)


def part_of(psi: PSI, kept: Sequence[Sequence[int]]) -> PSI:
    places = [{v: place for place, v in enumerate(members)} for members in kept]
    return PSI(
        _names_of(psi, kept),
        {
            (i, j): _restricted(relation, places[i], places[j])
            for (i, j), relation in psi.pairs.items()
        },
    )


def _names_of(psi: PSI, kept: Sequence[Sequence[int]]) -> list[list[str]]:
    return [[names[v] for v in members] for names, members in zip(psi.classes, kept, strict=True)]


def _listed_between(
    relation: Relation, rows: dict[int, int], columns: dict[int, int]
) -> "array[int]":
    return _restricted(relation, rows, columns).listed


def _restricted(relation: Relation, rows: dict[int, int], columns: dict[int, int]) -> Relation:
    if (len(rows), len(columns)) == (relation.rows, relation.columns):
        return relation
    ranks = (
        place * len(columns) + columns[b]
        for a, place in rows.items()
        for b in relation.listed_in_row(a)
        if b in columns
    )
    return Relation.of(len(rows), len(columns), ranks, relation.inverted)


class _Partners:
    """Counts, for each column of a relation, its listed partners that are left in one class.

    All pattern edges that leave the class with this relation share the counts.
    """

    def __init__(self, relation: Relation, members: Iterable[int]) -> None:
        self.relation = relation
        self.counts = array("i", [0]) * relation.columns
        partners = chain.from_iterable(map(relation.listed_in_row, members))
        for column, count in Counter(partners).items():
            self.counts[column] = count
        self._targets: dict[int, tuple[Sequence[int], int]] = {}

    def add_target(self, other: int, members: Sequence[int]) -> None:
        self._targets[other] = members, max(map(self.counts.__getitem__, members))

    def remove(self, vertex: int) -> list[int]:
        """Returns the columns whose last listed partner it was."""
        emptied = []
        for partner in self.relation.listed_in_row(vertex):
            self.counts[partner] -= 1
            if not self.counts[partner]:
                emptied.append(partner)
        return emptied

    def unsupported(self, left: int, suspects: list[int] | None) -> Iterator[tuple[int, int]]:
        """Each class and vertex with no neighbour among the `left` that remain on this side."""
        for other, (members, most) in self._targets.items():
            if self.relation.inverted:
                found = [v for v in members if self.counts[v] == left] if left <= most else []
            else:
                found = [v for v in members if not self.counts[v]] if suspects is None else suspects
            yield from ((other, v) for v in found)


class _Support:
    """Drops vertices. Each removal touches only its own listed pairs, so cascades stay linear."""

    def __init__(self, psi: PSI, candidates: Sequence[Sequence[int]]) -> None:
        self._psi = psi
        self._left = list(map(len, candidates))
        self._alive = [bytearray(size) for size in psi.sizes]
        for flags, members in zip(self._alive, candidates, strict=True):
            for v in members:
                flags[v] = 1
        self._partners: list[dict[int, _Partners]] = [{} for _ in candidates]
        """By class, and by the `id` of the relation."""
        for (i, j), relation in psi.pairs.items():
            for c, other, forward in ((i, j, relation), (j, i, relation.transposed)):
                if id(forward) not in self._partners[c]:
                    self._partners[c][id(forward)] = _Partners(forward, candidates[c])
                self._partners[c][id(forward)].add_target(other, candidates[other])
        self._doomed: list[tuple[int, int]] = []

    def vertices_left(self) -> list[list[int]]:
        for of_class, left in zip(self._partners, self._left, strict=True):
            for partners in of_class.values():
                self._doom(partners.unsupported(left, None))
        while self._doomed:
            c, v = self._doomed.pop()
            self._left[c] -= 1
            if not self._left[c]:
                raise _nothing_left(f"class {c + 1} loses its last vertex")
            for partners in self._partners[c].values():
                self._doom(partners.unsupported(self._left[c], partners.remove(v)))
        return [list(compress(range(len(flags)), flags)) for flags in self._alive]

    def _doom(self, vertices: Iterable[tuple[int, int]]) -> None:
        for c, v in vertices:
            if self._alive[c][v]:
                self._alive[c][v] = 0
                self._doomed.append((c, v))

    def edges_between(self, i: int, j: int, left_of_j: Sequence[int]) -> int:
        partners = self._partners[i][id(self._psi.pairs[i, j])]
        listed = sum(map(partners.counts.__getitem__, left_of_j))
        return self._left[i] * len(left_of_j) - listed if partners.relation.inverted else listed
