"""Adjacency lists: a vertex, perhaps with a colon, and then its neighbours."""

import re
from itertools import islice

from ..data.graph import EdgeCollector, Graph
from ..data.names import VertexNames, natural_order
from ..delimited.rows import Rows
from ..errors import RefusalError, TardygenError, quoted
from ..text.integers import are_counts
from ..text.source import Source
from .common.edge_rules import require_edges
from .common.fit import Fit
from .options import GraphOptions
from .table.comments import hints_of

# networkx lists each edge at its first end only, below these comments.
_NETWORKX = re.compile(r"# ?GMT ")
_OPENING_ROWS = 1000


def read(source: Source, options: GraphOptions) -> Graph:
    return _Lists(Rows(source, options.delimiter)).graph(options)


def fit(rows: Rows, options: GraphOptions) -> Fit | None:
    has_colon = _has_colon(rows.first)
    if not rows.first or (rows.is_delimited and not (has_colon or are_counts(rows.first))):
        return None
    if not has_colon and _are_pairs(rows):
        return None
    lists = _Lists(rows)
    # Lone words are no graph, and a neighbour without a line of its own suggests an edge list.
    is_empty = not (lists.edges.added or are_counts(list(lists.vertex)))
    if not has_colon and (is_empty or len(lists.owners) < len(lists.vertex)):
        return None
    is_mirrored = bool(lists.edges.added) and not lists.edges.one_way_arc()
    is_networkx = any(_NETWORKX.match(line) for _, line in rows.comments)
    if not (has_colon or is_mirrored or is_networkx or lists.lists_each_edge_once):
        return None
    try:
        graph = lists.graph(options)
    except RefusalError:
        if has_colon or is_networkx:
            raise
        return None
    if has_colon and lists.edges.added and not (is_mirrored or options.undirected):
        rows.source.warn("each edge stands at one of its ends only: read as undirected")
    is_sure = has_colon or is_networkx or (is_mirrored and not graph.loop_count())
    return Fit(graph, is_sure, is_likely=not graph.loop_count())


def _are_pairs(rows: Rows) -> bool:
    """Such a file is the same graph as an edge list, which is far quicker to read."""
    opening = [fields for _, fields in islice(rows, _OPENING_ROWS)]
    if any(len(it) != 2 for it in opening):
        return False
    later = (text for _, text in islice(rows.source.passages(), 1, None))
    repeats = len({fields[0] for fields in opening}) < len(opening)
    is_long = len(opening) == _OPENING_ROWS
    return repeats or not is_long or all(len(it.split()) == 2 * it.count("\n") for it in later)


def _has_colon(fields: list[str]) -> bool:
    return bool(fields) and (fields[0].endswith(":") or fields[1:2] == [":"])


class _Lists:
    def __init__(self, rows: Rows) -> None:
        self.vertex, self.edges = VertexNames(), EdgeCollector()
        self.owners: dict[int, None] = {}
        self._rows, self._last_line = rows, rows.first_line
        has_colon = _has_colon(rows.first)
        for self._last_line, fields in rows:
            with rows.source.at(self._last_line):
                if has_colon != _has_colon(fields):
                    raise TardygenError("some lines have a colon after their vertex, and some not")
                if has_colon:
                    name, _, rest = " ".join(fields).partition(": " if fields[1:] else ":")
                    fields = [name.strip(), *re.findall(r"[^][\s,;{}]+", rest.removeprefix(":"))]
                self._add(fields[0].removesuffix(" :"), fields[1:])

    def _add(self, name: str, neighbours: list[str]) -> None:
        if (u := self.vertex[name]) in self.owners:
            raise TardygenError(f"vertex {quoted(name)} has a second line: a file holds one graph")
        self.owners[u] = None
        self.edges.add_arcs([end for other in neighbours for end in (u, self.vertex[other])])

    @property
    def lists_each_edge_once(self) -> bool:
        return self.edges.distinct() == self.edges.added

    def graph(self, options: GraphOptions) -> Graph:
        names = list(self.vertex)
        if not self.lists_each_edge_once or hints_of(self._rows.comments).directed_at:
            require_edges(self.edges, names, options, self._last_line)
        by_line = [*self.owners, *(v for v in range(len(names)) if v not in self.owners)]
        order = [by_line[place] for place in natural_order([names[v] for v in by_line])]
        return self.edges.graph(names, order=order)
