"""METIS: `N M [weights [count]]`, then a line per vertex with its neighbours, from 1."""

import re
from array import array
from collections.abc import Iterator

from ..data.graph import Graph, holds
from ..data.names import numbered_names
from ..delimited.rows import Rows
from ..errors import TardygenError
from ..options.graphs import GraphOptions
from ..text.integers import are_counts
from ..text.source import Source
from ..text.tables import Row
from .common.edge_rules import cut_off
from .common.fit import Fit
from .common.numbered import Numbering
from .common.vertex_values import dropped_weights

# The tenth DIMACS Challenge marks loops and repeated edges with the flags for vertex sizes.
_SIZES_ONLY = "100"


def read(source: Source, options: GraphOptions) -> Graph:
    rows = Rows(source, options.delimiter)
    if not _is_header(rows.first):
        raise source.error("METIS starts with '<vertices> <edges> [weights]'", rows.first_line)
    options.require_room(int(rows.first[0]))
    return _best_attempt(rows, options)


def fit(rows: Rows, options: GraphOptions) -> Fit | None:
    if rows.is_delimited or not _is_header(rows.first):
        return None
    vertices, edges = map(int, rows.first[:2])
    # Only isolated vertices at the very end may lack their empty lines.
    if vertices > 2 * rows.count + 2:
        return None
    if vertices <= rows.count <= vertices + rows.first_line + 1:
        options.require_room(vertices)
    return Fit(_best_attempt(rows, options.changed(undirected=False)), is_sure=edges > 0)


def _is_header(fields: list[str]) -> bool:
    flags = "".join(fields[2:3])
    return 2 <= len(fields) <= 4 and are_counts(fields) and bool(re.fullmatch("[01]{0,3}", flags))


def _best_attempt(rows: Rows, options: GraphOptions) -> Graph:
    """An empty line is an isolated vertex, unless the file only fits with its blank lines gone."""
    flags = "".join(rows.first[2:3]).zfill(3)
    errors = []
    for lines in (rows.with_blanks, rows.__iter__):
        for as_flagged in (True, False) if flags == _SIZES_ONLY else (True,):
            body = (row for row in lines() if row[0] > rows.first_line)
            try:
                return _graph(rows, body, flags if as_flagged else "000", options)
            except TardygenError as error:
                errors.append(error)
    raise errors[0]


def _graph(rows: Rows, body: Iterator[Row], flags: str, options: GraphOptions) -> Graph:
    vertices, stated, *rest = map(int, rows.first)
    skipped = int(flags[0]) + int(flags[1]) * max(1, sum(rest[1:]))
    step, vertex = 1 + int(flags[2]), Numbering(vertices, "vertex")
    neighbours: list[array[int]] = []
    lines, entries, number = array("q"), 0, rows.first_line
    try:
        for number, fields in body:
            if len(neighbours) == vertices:
                if fields:
                    raise TardygenError(f"lines follow the last of the {vertices:,} vertices")
                continue
            if len(fields) < skipped or (len(fields) - skipped) % step:
                raise TardygenError("the line lacks a weight that the header announces")
            listed = fields[skipped::step]
            neighbours.append(array("i", sorted(set(map(vertex.__getitem__, listed)))))
            lines.append(number)
            # An edge list shows here within a few lines that it is none of this.
            if (
                listed
                and (v := neighbours[-1][0]) < (u := len(lines) - 1)
                and not holds(neighbours[v], u)
            ):
                raise TardygenError(_not_mirrored(u, v))
            entries += len(listed)
    except TardygenError as error:
        raise rows.source.locate(error, number) from None
    found = len(neighbours)
    neighbours += [array("i")] * (vertices - found)
    graph = Graph(numbered_names(vertices), neighbours)
    if arc := graph.one_way_arc():
        u, v = arc
        cause = _not_mirrored(u, v)
        raise rows.source.error(
            cut_off(vertices, found, "vertices") if v >= found else cause, lines[u]
        )
    counts = {graph.edge_count() + graph.loop_count(), (entries + 1) // 2}
    if stated not in counts | (
        {entries} if rest == [int(_SIZES_ONLY)] or len(lines) > 3 else set()
    ):
        cause = f"the header states {stated:,} edges, but the lines hold {max(counts):,}"
        raise rows.source.error(cause, number)
    for remark in dropped_weights(options) if flags[1] == "1" else ():
        rows.source.warn(remark, rows.first_line)
    return graph


def _not_mirrored(u: int, v: int) -> str:
    return f"vertex {u + 1} lists {v + 1}, but {v + 1} does not list {u + 1}"
