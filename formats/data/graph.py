"""An undirected graph with named vertices."""

import sys
from array import array
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from .. import limits
from ..errors import counted


class ReadAs(NamedTuple):
    """How a graph's file was understood, for the user to see."""

    format: str
    columns: Sequence[int] = ()
    """Of a table: those of the ends, from 1."""
    titles: Sequence[str] = ()
    delimiter: str | None = None


@dataclass(frozen=True)
class Graph:
    """Vertices count from 0. Neighbours ascend, and a looped vertex is its own neighbour."""

    names: Sequence[str]
    neighbours: Sequence[Sequence[int]]
    labels: Sequence[str] | None = None
    labels_may_be_names: bool = field(default=False, compare=False)
    """Its format uses labels for display too, so the user may not mean them to restrict."""
    read_as: ReadAs | None = field(default=None, compare=False)

    def __len__(self) -> int:
        return len(self.names)

    def adjacent(self, u: int, v: int) -> bool:
        return holds(self.neighbours[u], v)

    def edges(self) -> Iterator[tuple[int, int]]:
        """The edges (u, v) with u < v, in order: loops are left out."""
        for u, row in enumerate(self.neighbours):
            for v in row[bisect_left(row, u + 1) :]:
                yield u, v

    def loop_count(self) -> int:
        return sum(holds(row, u) for u, row in enumerate(self.neighbours) if row)

    def edge_count(self) -> int:
        """Loops are left out."""
        return (sum(map(len, self.neighbours)) - self.loop_count()) // 2

    @property
    def size_text(self) -> str:
        return (
            f"{counted(len(self), 'vertex', 'vertices')} and {counted(self.edge_count(), 'edge')}"
        )

    def one_way_arc(self) -> tuple[int, int] | None:
        """For rows that were read as they stand, and must yet prove to mirror each other."""
        rows = self.neighbours
        return next(
            ((u, v) for u, row in enumerate(rows) for v in row if not holds(rows[v], u)), None
        )


class EdgeCollector:
    """Gathers edges in any order, with repeats, at eight bytes each.

    Every 256 vertices share a list, since a list for each would keep missing the cache. An entry
    is a neighbour, followed by the last byte of the vertex itself.
    """

    def __init__(self) -> None:
        self._lists: list[array[int]] = []
        self._arcs = array("q")
        self.added = 0

    def add(self, u: int, v: int) -> None:
        self.add_ends((u, v))

    def add_ends(self, ends: Sequence[int]) -> None:
        """Both ends of each edge in turn."""
        self.added += len(ends) // 2
        limits.require_within(self.added, limits.EDGES, "edges")
        lists, pairs = self._lists, iter(ends)
        lists += [array("I") for _ in range(len(lists), (max(ends, default=0) >> 8) + 1)]
        for u, v in zip(pairs, pairs, strict=True):
            lists[u >> 8].append(v << 8 | u & 255)
            lists[v >> 8].append(u << 8 | v & 255)

    def add_arcs(self, ends: Sequence[int]) -> None:
        """As edges, but `one_way_arc` remembers their direction."""
        self.add_ends(ends)
        self._arcs.extend(
            u * limits.VERTICES + v for u, v in zip(ends[::2], ends[1::2], strict=True)
        )

    def one_way_arc(self) -> tuple[int, int] | None:
        known = set(self._arcs)
        arcs = (divmod(arc, limits.VERTICES) for arc in self._arcs)
        return next(((u, v) for u, v in arcs if v * limits.VERTICES + u not in known), None)

    def distinct(self) -> int:
        """The edges without repeats, loops included."""
        return sum(
            len({entry for entry in entries if entry >> 8 >= (at << 8 | entry & 255)})
            for at, entries in enumerate(self._lists)
        )

    def ends(self) -> list[int]:
        """The vertices that have an edge, ascending."""
        last_byte = slice(0 if sys.byteorder == "little" else 3, None, 4)
        found = (sorted(set(neighbours.tobytes()[last_byte])) for neighbours in self._lists)
        return [at << 8 | low for at, lows in enumerate(found) for low in lows]

    def graph(
        self,
        names: Sequence[str],
        labels: Sequence[str] | None = None,
        order: Sequence[int] | None = None,
    ) -> Graph:
        """`order` lists the vertices as the graph is to have them."""
        if order is None:
            return Graph(names, self.neighbours(range(len(names))), labels)
        ordered = labels and [labels[old] for old in order]
        return Graph([names[old] for old in order], self.neighbours(order), ordered)

    def neighbours(self, order: Sequence[int]) -> list[Sequence[int]]:
        """Numbered by their places in `order`. Uses the edges up, so that none is held twice."""
        place = _places_in(order)
        rows: list[Sequence[int]] = [array("I")] * max(len(place), 256 * len(self._lists))
        while self._lists:
            if entries := self._lists.pop():
                found: list[list[int]] = [[] for _ in range(256)]
                for entry in entries:
                    found[entry & 255].append(place[entry >> 8])
                start = 256 * len(self._lists)
                rows[start : start + 256] = map(_ascending, found)
        return [rows[old] for old in order]


def _places_in(order: Sequence[int]) -> Sequence[int]:
    place = array("I", [0]) * (max(order, default=0) + 1)
    for new, old in enumerate(order):
        place[old] = new
    return place


def _ascending(row: list[int]) -> Sequence[int]:
    row.sort()
    return array("I", row if len(set(row)) == len(row) else dict.fromkeys(row))


def holds(ascending: Sequence[int], value: int) -> bool:
    place = bisect_left(ascending, value)
    return place < len(ascending) and ascending[place] == value


def reordered(graph: Graph, order: Sequence[int]) -> Graph:
    place, rows = _places_in(order), graph.neighbours
    return Graph(
        [graph.names[old] for old in order],
        [array("I", sorted({place[v] for v in rows[old]})) for old in order],
        graph.labels and [graph.labels[old] for old in order],
    )


def is_bipartite(graph: Graph) -> bool:
    side: dict[int, bool] = {}
    for start in range(len(graph)):
        reached = [] if start in side else [start]
        side.setdefault(start, False)
        for u in reached:
            reached += (v for v in graph.neighbours[u] if v not in side)
            if any(side.setdefault(v, not side[u]) == side[u] for v in graph.neighbours[u]):
                return False
    return True


def degeneracy_order(graph: Graph) -> list[int]:
    """Again and again a vertex of least degree among those left, in time linear in the edges."""
    degrees = list(map(len, graph.neighbours))
    buckets: list[list[int]] = [[] for _ in range(max(degrees, default=0) + 1)]
    for v, degree in enumerate(degrees):
        buckets[degree].append(v)
    order: list[int] = []
    least = 0
    while len(order) < len(degrees):
        if not buckets[least]:
            least += 1
        # A vertex stays behind in the buckets of its earlier degrees.
        elif degrees[v := buckets[least].pop()] == least:
            degrees[v] = -1
            order.append(v)
            for u in graph.neighbours[v]:
                if degrees[u] > 0:
                    degrees[u] -= 1
                    buckets[degrees[u]].append(u)
            least = max(0, least - 1)
    return order
