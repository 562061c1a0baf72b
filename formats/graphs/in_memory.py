"""Graphs that Python holds: networkx's, a matrix, or a table."""

import csv
import io
from collections.abc import Hashable, Iterable, Sequence
from math import inf
from numbers import Real
from typing import Any, NamedTuple

from ..data.graph import EdgeCollector, Graph
from ..data.names import differing_in_case, names_of
from ..errors import TardygenError, blame, warn
from ..options.graphs import GraphOptions
from ..text.source import Source
from .common.attributed import from_networkx, text_of
from .common.edge_rules import require_edges


class Matrix(NamedTuple):
    """An entry other than 0 is an arc."""

    vertices: Sequence[Hashable]
    rows: Iterable[Iterable[tuple[int, Any]]]
    """Each entry with its column. Zeros may be left out."""

    @classmethod
    def dense(cls, vertices: Sequence[Hashable], rows: Iterable[Sequence[Any]]) -> "Matrix":
        return cls(vertices, map(enumerate, rows))


class GraphTable(NamedTuple):
    """It is read as a file with these cells would be."""

    titles: Sequence[str] | None
    rows: Iterable[Sequence[Any]]


def read(value: Any, options: GraphOptions) -> tuple[Graph, str]:
    """With the name to blame for what is wrong with it."""
    if isinstance(value, GraphTable):
        graph, name = _from_table(value, options), "<table>"
    elif isinstance(value, Matrix):
        with blame(name := "<matrix>"):
            graph = _from_matrix(value, options)
    else:
        graph, name = from_networkx(value, options), "<graph>"
    if twins := differing_in_case(graph.names, "vertices"):
        warn(twins)
    return graph, name


def _from_matrix(matrix: Matrix, options: GraphOptions) -> Graph:
    options.require_room(len(matrix.vertices))
    names, arcs = list(names_of(matrix.vertices, "vertices").values()), EdgeCollector()
    if len(names) < len(matrix.vertices):
        raise TardygenError("two columns have the same name")
    for u, row in enumerate(matrix.rows):
        ends: list[int] = []
        for v, entry in row:
            if _is_missing(entry) or isinstance(entry, str) or entry in (inf, -inf):
                raise TardygenError(f"row {names[u]} holds {entry!r}, where a number is due")
            if entry:
                ends += u, v
        arcs.add_arcs(ends)
    require_edges(arcs, names, options)
    return arcs.graph(names)


def _from_table(value: GraphTable, options: GraphOptions) -> Graph:
    # Every Python program loads this module, and few of them need the table reader.
    from ..delimited.rows import Rows
    from . import table

    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_ALL, lineterminator="\n")
    writer.writerows([value.titles] if value.titles else [])
    writer.writerows(map(_cell, row) for row in value.rows)
    source = Source.of(text.getvalue(), "<table>")
    with source.at():
        rows = Rows(source, ",", has_titles=bool(value.titles))
        return table.fit(rows, options, counted=False).graph


def _is_missing(value: Any) -> bool:
    """None, a float's NaN, or pandas' own NA and NaT."""
    is_nan = isinstance(value, Real) and value != value
    return value is None or is_nan or type(value).__name__ in ("NAType", "NaTType")


def _cell(value: Any) -> str:
    if _is_missing(value):
        return ""
    # pandas makes floats of a column of integers that has a gap.
    return str(int(value)) if isinstance(value, float) and value.is_integer() else text_of(value)
