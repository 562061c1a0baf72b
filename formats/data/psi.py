"""Partitioned Subgraph Isomorphism: classes, a pattern on them, and the host's edges."""

import sys
from array import array
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, partial
from hashlib import sha256
from itertools import chain, islice
from operator import lt
from typing import Any, NamedTuple, Self

from .. import limits
from ..errors import TardygenError, counted
from .graph import EdgeCollector, Graph, holds

Pair = tuple[int, int]

ONLY_OF_THE_DEAL = (
    "a no is about this deal of the vertices into random classes, not about the graph"
)


class Relation:
    """The host edges between two classes. Vertices a and b have the rank a·columns + b.

    `listed` holds the ranks of the edges, or of the non-edges (`inverted`) where those are fewer.
    It is made on first use, since an output may be refused for the counts alone.
    """

    def __init__(
        self, rows: int, columns: int, edge_count: int, make_list: Callable[[], "array[int]"]
    ) -> None:
        self.rows, self.columns, self.edge_count = rows, columns, edge_count
        self.size = rows * columns
        self.inverted = 2 * edge_count > self.size
        self.listed_count = min(edge_count, self.size - edge_count)
        self._make_list = make_list

    @classmethod
    def of(
        cls, rows: int, columns: int, ascending: Iterable[int], inverted: bool = False
    ) -> "Relation":
        listed, size = array("q", ascending), rows * columns
        edge_count = size - len(listed) if inverted else len(listed)
        if inverted != (2 * edge_count > size):
            listed = array("q", _gaps(listed, size))
        return cls(rows, columns, edge_count, partial(_as_it_is, listed))

    @cached_property
    def listed(self) -> "array[int]":
        return self._make_list()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Relation) and self.identity == other.identity

    def __hash__(self) -> int:
        return hash(self.identity)

    @property
    def identity(self) -> tuple[int, int, str]:
        return self.rows, self.columns, self.digest

    def edge_ranks(self) -> Iterator[int]:
        return _gaps(self.listed, self.size) if self.inverted else iter(self.listed)

    def joins(self, a: int, b: int) -> bool:
        return holds(self.listed, a * self.columns + b) != self.inverted

    def listed_in_row(self, a: int) -> list[int]:
        first = a * self.columns
        start, stop = (bisect_left(self.listed, rank) for rank in (first, first + self.columns))
        return [rank - first for rank in self.listed[start:stop]]

    @cached_property
    def transposed(self) -> "Relation":
        """The same edges, with the two classes swapped."""
        rows, columns = self.rows, self.columns
        ranks = sorted([rank % columns * rows + rank // columns for rank in self.listed])
        return Relation.of(columns, rows, ranks, self.inverted)

    @cached_property
    def digest(self) -> str:
        ranks = array("q", self.listed)
        if sys.byteorder == "big":
            ranks.byteswap()
        return sha256(bytes([self.inverted]) + ranks.tobytes()).hexdigest()


class Deal(NamedTuple):
    """The classes were drawn at random, so the graph may have a solution that they do not."""

    seed: int
    kept: Sequence[str] = ()
    """For each class, its vertex of a solution that was put in on purpose."""


@dataclass(frozen=True)
class PSI:
    """`classes` holds each class's vertex names. `pairs` has a key (i, j), i < j, per edge of H."""

    classes: Sequence[Sequence[str]]
    pairs: Mapping[Pair, Relation]
    variant: tuple[str, str] | None = field(default=None, compare=False)
    """The parameter and the encoding that it was made for."""
    maximum: str | None = field(default=None, compare=False)
    """'clique' or 'independent set', if it asks for the largest: see `maximum.py`."""
    deal: Deal | None = field(default=None, compare=False)

    def __post_init__(self) -> None:
        if not self.classes:
            raise TardygenError("there are no classes, so there is nothing to select")
        for number, names in enumerate(self.classes, 1):
            if not names:
                raise empty_class(str(number))
        require_pattern_within_limits(len(self.classes), len(self.pairs))
        limits.require_within(sum(self.sizes), limits.VERTICES, "vertices over all classes")
        object.__setattr__(
            self, "pairs", dict(sorted(self.pairs.items(), key=lambda item: item[0]))
        )

    def __repr__(self) -> str:
        graph = f"{sum(self.sizes):,} vertices, {self.edge_count:,} edges"
        return f"<PSI: {len(self.classes):,} classes, {len(self.pairs):,} pattern edges, {graph}>"

    @property
    def sizes(self) -> list[int]:
        return [len(names) for names in self.classes]

    @property
    def edge_count(self) -> int:
        return sum(relation.edge_count for relation in self.pairs.values())

    @property
    def empty_pairs(self) -> int:
        """The pattern edges that every selection misses."""
        return sum(not relation.edge_count for relation in self.pairs.values())

    @property
    def has_a_pair_to_schedule(self) -> bool:
        """A pair whose vertices are all joined, or none, gets no jobs."""
        return any(relation.listed_count for relation in self.pairs.values())

    @property
    def size_text(self) -> str:
        vertices = counted(sum(self.sizes), "vertex", "vertices")
        classes = counted(len(self.classes), "class", "classes")
        return f"{vertices} in {classes}, and {counted(self.edge_count, 'edge')}"

    def missing_edges(self, selection: Sequence[int]) -> list[Pair]:
        return [
            (i, j)
            for (i, j), relation in self.pairs.items()
            if not relation.joins(selection[i], selection[j])
        ]

    def kept_selection(self) -> list[int] | None:
        """The solution that its deal has kept. A file's word for that is not trusted."""
        if not self.deal or len(self.deal.kept) != len(self.classes):
            return None
        pairs = list(zip(self.classes, self.deal.kept, strict=True))
        if not all(name in names for names, name in pairs):
            return None
        selection = [names.index(name) for names, name in pairs]
        return None if self.missing_edges(selection) else selection

    @cached_property
    def pairs_only_to_differ(self) -> int:
        """The pattern edges that ask nothing but that two classes choose different vertices."""
        # A PSI has few different relations and classes, many times over.
        alike: dict[tuple[str, ...], int] = {}
        kinds = [alike.setdefault(tuple(names), c) for c, names in enumerate(self.classes)]
        uses = Counter((kinds[i], kinds[j], id(it)) for (i, j), it in self.pairs.items())
        relations = {id(it): it for it in self.pairs.values()}
        return sum(
            count
            for (i, j, key), count in uses.items()
            if _asks_only_to_differ(relations[key], self.classes[i], self.classes[j])
        )

    def copied_graph(self) -> Graph | None:
        """The graph, if this has one of the two shapes that `-k` gives."""
        k, relations = len(self.classes), list(self.pairs.values())
        if k < 2 or len(relations) != k * (k - 1) // 2 or len(set(self.sizes)) > 1:
            return None
        relation, size = relations[0], self.sizes[0]
        if relation.edge_count > limits.EDGES or any(
            it.digest != relation.digest for it in relations
        ):
            return None
        edges, ascending, ranks = EdgeCollector(), True, relation.edge_ranks()
        while ends := [end for rank in islice(ranks, 1 << 16) for end in divmod(rank, size)]:
            ascending = ascending and all(map(lt, ends[::2], ends[1::2]))
            edges.add_ends(ends)
        graph = edges.graph(self.classes[0])
        symmetric = not graph.loop_count() and 2 * graph.edge_count() == relation.edge_count
        return graph if ascending or symmetric else None

    @cached_property
    def sketches(self) -> dict[Hashable, Any]:
        """For the reductions, to keep what they have predicted of it."""
        return {}

    @cached_property
    def digest(self) -> str:
        """Identifies the question, whatever the vertices' names or the spelling of its file."""
        parts = [",".join(map(str, self.sizes))]
        parts += (f"{i},{j},{relation.digest}" for (i, j), relation in self.pairs.items())
        return sha256(";".join(parts).encode()).hexdigest()


def _asks_only_to_differ(relation: Relation, rows: Sequence[str], columns: Sequence[str]) -> bool:
    if not 0 < relation.size - relation.edge_count <= min(len(rows), len(columns)):
        return False
    places = {name: b for b, name in enumerate(columns)}
    same = [(a, places[name]) for a, name in enumerate(rows) if name in places]
    return relation.edge_count + len(same) == relation.size and not any(
        relation.joins(a, b) for a, b in same
    )


def deal_flags(deal: Deal) -> str:
    """As PSI files record it."""
    return f"--random-classes {deal.seed}"


def maximum_flags(maximum: str) -> str:
    """As PSI files record such a question."""
    return "--maximum-clique" + " --complement" * (maximum != "clique")


def variant_flags(parameter: str, encoding: str) -> str:
    """As PSI files and certificates record a variant."""
    return f"--encoding {encoding} --parameter {parameter}"


class AnswerIsNoError(TardygenError):
    """The question is settled before there is anything to reduce."""

    @classmethod
    def because(cls, reason: str) -> Self:
        return cls(f"{reason}, so the answer is no, with nothing to reduce")


class PrunedAwayError(AnswerIsNoError):
    """It was pruning that settled it, which the user has asked for."""


def empty_class(name: str) -> TardygenError:
    return AnswerIsNoError.because(f"class {name} is empty")


def require_pattern_within_limits(classes: int, edges: int) -> None:
    limits.require_within(classes, limits.CLASSES, "classes")
    limits.require_within(edges, limits.PATTERN_EDGES, "pattern edges (pairs of classes)")


def require_clique_within_limits(classes: int) -> None:
    require_pattern_within_limits(classes, classes * (classes - 1) // 2)


def _as_it_is(listed: "array[int]") -> "array[int]":
    return listed


def _gaps(ascending: Sequence[int], size: int) -> Iterator[int]:
    starts = chain([0], (rank + 1 for rank in ascending))
    return chain.from_iterable(map(range, starts, chain(ascending, [size])))
