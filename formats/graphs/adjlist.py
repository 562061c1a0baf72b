"""Adjacency lists: a vertex, perhaps with a colon, and then its neighbours."""

import re
from collections.abc import Iterable
from itertools import islice

from ..data.graph import EdgeCollector, Graph
from ..data.names import VertexNames, natural_order
from ..delimited.kinds import GAP
from ..delimited.rows import Rows
from ..delimited.title_words import is_a_quantity, words_of
from ..delimited.unlike import is_unlike
from ..errors import RefusalError, TardygenError, quoted
from ..options.graphs import GraphOptions
from ..text.integers import are_counts
from ..text.source import Source
from ..text.tables import Row
from .common.edge_rules import require_edges
from .common.fit import Fit
from .table.comments import hints_of

# networkx lists each edge at its first end only, below these comments.
_NETWORKX = re.compile(r"# ?GMT ")
_OPENING_ROWS = 1000


def read(source: Source, options: GraphOptions) -> Graph:
    rows = Rows(source, options.delimiter)
    return _Lists(rows, _titles_of(rows)).graph(options)


def fit(rows: Rows, options: GraphOptions) -> Fit | None:
    if not rows.first:
        return None
    if _has_colon(rows.first):
        return _fit_with_colons(rows, options)
    if titles := _titles_of(rows):
        return _fit_with_titles(rows, titles, options)
    if (rows.is_delimited and not are_counts(rows.first)) or _are_pairs(rows):
        return None
    return _fit_bare(rows, options)


def _fit_with_colons(rows: Rows, options: GraphOptions) -> Fit:
    lists = _Lists(rows)
    graph = lists.graph(options)
    if lists.edges.added and not (lists.is_mirrored or options.undirected):
        rows.source.warn("each edge stands at one of its ends only: read as undirected")
    return Fit(graph, is_sure=True, is_likely=not graph.loop_count())


def _fit_with_titles(rows: Rows, titles: list[str], options: GraphOptions) -> Fit | None:
    """`pupil,pick1,pick2` above the neighbours of each pupil, who all have a row."""
    stems = {tuple(word for word in words_of(title) if not word.isdigit()) for title in titles[1:]}
    is_a_series = len(titles) > 2 and len(stems) == 1
    is_ragged = len({len(cells) for _, cells in rows.sample[1:]}) > 1
    if not (is_a_series or is_ragged) or any(map(is_a_quantity, titles)):
        return None
    lists = _Lists(rows, titles)
    if not (lists.edges.added and lists.has_a_line_for_each_vertex):
        return None
    # With a row id first, `id,node1,node2` may have this form by chance. It then has loops.
    is_sure = is_a_series and is_ragged and not lists.has_loops
    graph = lists.graph(options if is_sure else options.changed(undirected=True))
    return Fit(graph, is_sure, is_likely=not lists.has_loops)


def _fit_bare(rows: Rows, options: GraphOptions) -> Fit | None:
    lists = _Lists(rows)
    # Lone words are no graph, and a neighbour without a line of its own suggests an edge list.
    is_lone_words = not (lists.edges.added or are_counts(list(lists.vertex)))
    if is_lone_words or not lists.has_a_line_for_each_vertex:
        return None
    if any(_NETWORKX.match(line) for _, line in rows.comments):
        return Fit(lists.graph(options), is_sure=True, is_likely=not lists.has_loops)
    is_mirrored = lists.is_mirrored
    if not (is_mirrored or lists.lists_each_edge_once):
        return None
    try:
        graph = lists.graph(options)
    except RefusalError:
        return None
    return Fit(graph, is_sure=is_mirrored and not lists.has_loops, is_likely=not lists.has_loops)


def _titles_of(rows: Rows) -> list[str]:
    """Empty if the first row is a vertex and its neighbours."""
    if len(rows.sample) < 2 or _has_colon(rows.first):
        return []
    first, *below = (cells for _, cells in rows.sample)
    are_new = not any(cell in first for row in below for cell in row if cell)
    return first if len(first) > 1 and are_new and is_unlike(first, below) else []


def _are_pairs(rows: Rows) -> bool:
    """Such a file is the same graph as an edge list, which is far quicker to read."""
    opening = [fields for _, fields in islice(rows, _OPENING_ROWS)]
    if any(len(fields) != 2 for fields in opening):
        return False
    repeats_a_vertex = len({fields[0] for fields in opening}) < len(opening)
    if repeats_a_vertex or len(opening) < _OPENING_ROWS:
        return True
    later = (text for _, text in islice(rows.source.passages(), 1, None))
    return all(len(text.split()) == 2 * text.count("\n") for text in later)


def _has_colon(fields: list[str]) -> bool:
    return bool(fields) and (fields[0].endswith(":") or fields[1:2] == [":"])


def _without_colon(fields: list[str]) -> list[str]:
    name, _, rest = " ".join(fields).partition(": " if fields[1:] else ":")
    return [name.strip().removesuffix(" :"), *re.findall(r"[^][\s,;{}]+", rest.removeprefix(":"))]


def _below_titles(rows: Rows) -> Iterable[Row]:
    """As a spreadsheet has them: names may hold blanks, and short lists are filled up with gaps."""
    for line, (name, *others) in islice(rows.cells(), 1, None):
        yield line, [name, *(other for other in others if not GAP.fullmatch(other))]


class _Lists:
    def __init__(self, rows: Rows, titles: list[str] | None = None) -> None:
        self.vertex, self.edges, self.has_loops = VertexNames(), EdgeCollector(), False
        self._owners: dict[int, None] = {}
        """The vertices that have a line, in its order."""
        self._rows, self._last_line = rows, rows.first_line
        if titles:
            cause = f"took {quoted(' '.join(titles))} for titles, and skipped it"
            rows.source.warn(cause, rows.first_line)
        has_colon = _has_colon(rows.first)
        for self._last_line, fields in _below_titles(rows) if titles else rows:
            with rows.source.at(self._last_line):
                if has_colon != _has_colon(fields):
                    raise TardygenError("some lines have a colon after their vertex, and some not")
                name, *neighbours = _without_colon(fields) if has_colon else fields
                self._add(name, neighbours)

    def _add(self, name: str, neighbours: list[str]) -> None:
        if (u := self.vertex[name]) in self._owners:
            raise TardygenError(f"vertex {quoted(name)} has a second line: a file holds one graph")
        self._owners[u] = None
        self.has_loops |= name in neighbours
        self.edges.add_arcs([end for other in neighbours for end in (u, self.vertex[other])])

    @property
    def has_a_line_for_each_vertex(self) -> bool:
        return len(self._owners) == len(self.vertex)

    @property
    def is_mirrored(self) -> bool:
        return bool(self.edges.added) and not self.edges.one_way_arc()

    @property
    def lists_each_edge_once(self) -> bool:
        return self.edges.distinct() == self.edges.added

    def graph(self, options: GraphOptions) -> Graph:
        names = list(self.vertex)
        if not self.lists_each_edge_once or hints_of(self._rows.comments).directed_at:
            require_edges(self.edges, names, options, self._last_line)
        by_line = [*self._owners, *(v for v in range(len(names)) if v not in self._owners)]
        order = [by_line[place] for place in natural_order([names[v] for v in by_line])]
        return self.edges.graph(names, order=order)
