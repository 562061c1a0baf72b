"""Whether the first row of a table of numbers counts its vertices and edges."""

from collections.abc import Collection
from typing import NamedTuple

from ... import limits
from ...data.graph import EdgeCollector
from ...data.names import VertexNames, numbered_names
from ...delimited.rows import Rows
from ...errors import TardygenError, quoted
from ...text.integers import are_counts
from ...text.source import Source
from ...text.tables import Row
from ..common.edge_rules import by_naming_it

# Among fewer edges, any first row may look too large.
_FEWEST_TO_JUDGE = 3


class _Counts(NamedTuple):
    """The first row as counts, held against the edges below it."""

    vertices: int
    edges: int
    names: list[str] | None
    """Of all vertices, if the ids below fit that many."""
    is_exact: bool
    """It counts the edges, each of which may be listed in both directions."""
    is_doubled: bool
    """It counts each edge twice."""

    @property
    def fit(self) -> bool:
        return self.names is not None and (self.is_exact or self.is_doubled)


def counted_names(
    rows: Rows,
    first: Row,
    vertex: VertexNames,
    edges: EdgeCollector,
    listed: int,
    counted: bool | None,
) -> list[str] | None:
    """All vertices, if the first row counts them and the edges. Says so, unless it was told."""
    fields = first[1]
    if counted is False or not (are_counts(fields) and are_counts(list(vertex))):
        if counted:
            raise TardygenError("a counted list has '<vertices> <edges>', and then numbers")
        return None
    numbers, ids = _numbers_in(fields), set(map(int, vertex))
    counts = _counts_of(numbers, _names_for(numbers[0], ids, vertex), edges, listed)
    # One number alone is no edge.
    if counted or len(fields) == 1:
        if not counts.fit:
            raise TardygenError(f"these counts do not fit the {listed:,} edges that follow")
        if not counted:
            _warn(rows.source, first, _as_counts())
        return counts.names
    if len(numbers) != 2 or (counts.edges and not listed):
        return None
    if listed and not counts.fit:
        _warn_of_near_counts(rows.source, first, ids, listed)
        return None
    if listed and _is_likelier_counts(counts, ids, rows.is_delimited):
        _warn(rows.source, first, f"{_as_counts()}, not for {_as_an_edge()}")
        return counts.names
    _warn(rows.source, first, f"{_as_an_edge()}, not for {_as_counts()}")
    return None


def _as_counts() -> str:
    return f"the counts{by_naming_it('counted')}"


def _as_an_edge() -> str:
    return f"an edge{by_naming_it('edgelist')}"


def _numbers_in(fields: list[str]) -> list[int]:
    numbers = list(map(int, fields))
    # Matrix Market's size line, without its banner, gives the vertices twice.
    return numbers[1:] if len(numbers) == 3 and numbers[0] == numbers[1] else numbers


def _counts_of(
    numbers: list[int], names: list[str] | None, edges: EdgeCollector, listed: int
) -> _Counts:
    stated = numbers[1] if len(numbers) > 1 else listed
    both_ways = 2 * stated == listed and edges.distinct() == stated
    is_exact = len(numbers) <= 2 and (stated == listed or both_ways)
    is_doubled = len(numbers) == 2 and stated == 2 * listed
    return _Counts(numbers[0], stated, names, is_exact, is_doubled)


def _is_likelier_counts(counts: _Counts, ids: set[int], is_delimited: bool) -> bool:
    """Short of an exact count, a first line that fits in with the others is as likely an edge."""
    if counts.is_exact and max(ids) <= counts.vertices and not is_delimited:
        return True
    stands_out = not _is_gapless(ids | {counts.vertices, counts.edges})
    return stands_out and (counts.is_exact or counts.edges > counts.vertices)


def _warn(source: Source, first: Row, reading: str) -> None:
    line, fields = first
    source.warn(f"took {quoted(' '.join(fields))} for {reading}", line)


def _names_for(vertices: int, ids: set[int], names: Collection[str]) -> list[str] | None:
    """Counted from 0 or from 1 if the ids allow that, or else the ids, if there are just enough."""
    if vertices > limits.VERTICES or any(name[0] == "0" for name in names if name != "0"):
        return None
    first = 0 if 0 in ids else 1
    if max(ids, default=0) < vertices + first:
        return numbered_names(vertices, first)
    return list(names) if len(ids) == vertices else None


def _is_gapless(ids: set[int]) -> bool:
    return min(ids) <= 1 and max(ids) - min(ids) + 1 == len(ids)


def _warn_of_near_counts(source: Source, first: Row, ids: set[int], edges: int) -> None:
    a, b = map(int, first[1][-2:])
    if _is_gapless(ids | {a, b}) and not (a >= max(ids) and b > a):
        return
    if a == edges:
        doubt = "the counts of edges and vertices, or start a knapsack file, which is no graph"
    elif (b == edges and a >= len(ids)) or (a >= max(ids) < b - 1 and edges >= _FEWEST_TO_JUDGE):
        doubt = "counts of vertices and edges that the other lines do not match"
    else:
        return
    _warn(source, first, f"an edge, but it may be {doubt}")
