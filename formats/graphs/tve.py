"""The files of subgraph-matching benchmarks: `t N M`, `v id label [degree]`, `e u v [label]`."""

from collections.abc import Iterator
from typing import NamedTuple

from ..data.graph import EdgeCollector, Graph
from ..data.names import VertexNames, natural_order
from ..errors import RefusalError, TardygenError, quoted
from ..options.graphs import GraphOptions
from ..text.integers import are_counts
from ..text.source import Source
from ..text.tables import Row
from .common.edge_rules import cut_off, no_edge_labels, require_whole, several_graphs


class _Counts(NamedTuple):
    """The two numbers of a `t` line."""

    vertices: int
    edges: int


def read(source: Source, options: GraphOptions) -> Graph:
    rows = _chosen_graph(source, options.index)
    number, header = next(rows, (1, []))
    if not header:
        raise source.error(f"there is no 't' line for graph number {options.index or 1}")
    counts = _counts_in(header)
    body = _Body(options)
    try:
        options.require_room(counts.vertices if counts else 0)
        for number, fields in rows:  # noqa: B007
            body.add(fields)
    except TardygenError as error:
        raise source.locate(error, number) from None
    if counts:
        _require_all(counts, body, source, options, number)
    # The label 0 stands for none.
    if body.edge_labels - {"0"} and options.matching and not options.ignore_labels:
        source.warn(f"every edge has the label {quoted(body.edge_labels.pop())}, which was ignored")
    names = list(body.vertex)
    return body.edges.graph(names, body.labels if any(body.labels) else None, natural_order(names))


def _counts_in(header: list[str]) -> _Counts | None:
    if len(header) == 3 and are_counts(header[1:]):
        return _Counts(int(header[1]), int(header[2]))
    return None


class _Body:
    """The `v` and `e` lines of one graph."""

    def __init__(self, options: GraphOptions) -> None:
        self.vertex, self.edges = VertexNames(), EdgeCollector()
        self.labels: list[str] = []
        self.edge_labels: set[str] = set()
        self._options = options

    def add(self, fields: list[str]) -> None:
        kind = fields[0].lower()
        if kind == "v" and len(fields) >= 2:
            self._add_vertex(*fields[1:3])
        elif kind == "e" and len(fields) in (3, 4):
            self._add_edge(*fields[1:])
        else:
            line = quoted(" ".join(fields))
            raise TardygenError(f"{line} should be 'v <id> <label>' or 'e <id> <id>'")

    def _add_vertex(self, name: str, label: str = "") -> None:
        if self.vertex[name] < len(self.labels):
            raise TardygenError(f"vertex {quoted(name)} is given twice")
        self.labels.append(label)

    def _add_edge(self, one: str, other: str, label: str | None = None) -> None:
        for name in (one, other):
            if name not in self.vertex:
                raise TardygenError(f"vertex {quoted(name)} has no 'v' line")
        self.edges.add(self.vertex[one], self.vertex[other])
        if label is not None:
            self.edge_labels.add(label)
        if len(self.edge_labels) > 1 and not self._options.ignore_labels:
            raise RefusalError(f"the edges have different labels; {no_edge_labels()}")


def _require_all(
    counts: _Counts, body: _Body, source: Source, options: GraphOptions, last_line: int
) -> None:
    vertices = len(body.vertex)
    if counts.vertices == vertices:
        if counts.edges > body.edges.added:
            require_whole(source, options, counts.edges, body.edges.added, last_line)
    # Some collections write `t <graph number> <vertices>` instead.
    elif counts.edges != vertices:
        raise source.error(cut_off(counts.vertices, vertices, "vertices"), last_line)


def _chosen_graph(source: Source, wanted: int | None) -> Iterator[Row]:
    """The rows of that graph, counted from 1. Without a choice, the file must hold only one."""
    current, chosen = 0, wanted or 1
    for number, fields in source.rows():
        if fields[0][0] in "#%":
            continue
        if not current and fields[0].lower() != "t":
            # GraMi's files hold one graph, and have `t` in a comment or not at all.
            current = 1
            if chosen == 1:
                yield number, ["t"]
        if fields[0].lower() == "t":
            # gSpan ends its files with `t # -1`.
            if fields[-1] == "-1":
                return
            current += 1
        if current > 1 and wanted is None:
            raise source.error(several_graphs(), number)
        if current > chosen:
            return
        if current == chosen:
            yield number, fields
