"""Every table of edges: edge lists, CSV, and the Glasgow Subgraph Solver's vertex and arc rows."""

import re
from contextlib import suppress

from ...data.graph import Graph, is_bipartite
from ...data.names import NotANumberError, VertexNames, VertexNumbers
from ...delimited.blocks import data_blocks
from ...delimited.cells import BLANKS
from ...delimited.columns import Columns, find_columns
from ...delimited.doubts import warn_of_comments
from ...delimited.rows import Rows
from ...delimited.titles import Titles, find_titles
from ...errors import TardygenError
from ...text.integers import are_counts
from ...text.source import Source
from ..common.fit import Fit
from ..options import GraphOptions
from .comments import hints_of
from .edges import Edges

_MANY_ROWS = 1000


def read(source: Source, options: GraphOptions, counted: bool = False) -> Graph:
    return fit(Rows(source, options.delimiter), options, counted).graph


def read_counted(source: Source, options: GraphOptions) -> Graph:
    return read(source, options, counted=True)


def read_edgelist(source: Source, options: GraphOptions) -> Graph:
    """A comma in both of the first two words is part of the names."""
    if re.match(r"(?:[#%].*\n)*\S+,\S+[ \t]\S+,\S+\s", source.head):
        options = options._replace(delimiter=options.delimiter or BLANKS)
    return read(source, options)


def is_titled(rows: Rows) -> bool:
    with rows.source.holding_warnings():
        return find_titles(rows, None).is_sure and len(rows.sample) > 1


def fit(rows: Rows, options: GraphOptions, counted: bool | None = None) -> Fit:
    """`counted` says whether the first row holds counts. None leaves that to the numbers."""
    source, hints, first = rows.source, hints_of(rows.comments), rows.first
    if are_counts(first) and first and (counted or first[1:] == [str(rows.count - 1)]):
        options.require_room(int(first[0]) * (counted is not False))
    if counted is None and not rows.sample:
        raise source.error("there is nothing but comments", 1)
    titles, columns = _layout(rows, options, hints.is_konect)

    def attempt(two_sided: bool) -> Fit:
        if not (two_sided or hints.directed_at) and rows.count > _MANY_ROWS:
            with suppress(NotANumberError):
                return fill(False, VertexNumbers())
        return fill(two_sided, VertexNames(options.copies))

    def fill(two_sided: bool, vertex: VertexNames) -> Fit:
        edges = Edges(rows, columns, options, hints, counted, two_sided, vertex)
        comments: list[tuple[int, str]] = []
        for block in data_blocks(rows, titles, comments):
            edges.add(block)
        found = edges.fit()
        # KONECT's second line holds its counts.
        below = max(titles.line, rows.comments[1][0] if hints.counts else 0)
        warn_of_comments(rows, [it for it in comments if it[0] > below], columns.ends, vertex)
        return found

    if hints.bipartite_at is None:
        return attempt(hints.has_two_numberings)
    with source.holding_warnings() as warnings:
        plain = attempt(False)
    if not is_bipartite(plain.graph):
        source.warn(
            "this says bipartite, so the columns were read as sides, L and R", hints.bipartite_at
        )
        return attempt(True)
    source.release_warnings(warnings)
    left, right = ({row[at] for _, row in rows.cells() if row[at:]} for at in columns.ends)
    if left & right:
        cause = "this says bipartite, and a name in both columns was read as one vertex"
        source.warn(f"{cause}. If it is two, make '% bip' the first line", hints.bipartite_at)
    return plain


def _layout(rows: Rows, options: GraphOptions, is_konect: bool) -> tuple[Titles, Columns]:
    drops_words = bool(options.ignore_labels or options.relation)
    if options.is_pattern and options.columns:
        with suppress(TardygenError), rows.source.holding_warnings() as doubts:
            layout = _layout(rows, options._replace(columns=None), is_konect)
            if not doubts or len(rows.sample[-1][1]) < 3:
                return layout
    titles = find_titles(rows, options.columns)
    if is_konect and not (options.columns or titles.is_sure):
        return titles, Columns()
    return titles, find_columns(rows, titles, options.columns, drops_words)
