"""Every table of edges: edge lists, CSV, and the Glasgow Subgraph Solver's vertex and arc rows."""

import re
from contextlib import suppress

from ...data.graph import Graph, is_bipartite
from ...data.names import NotANumberError, VertexNames, VertexNumbers
from ...delimited.blocks import data_blocks
from ...delimited.cells import BLANKS
from ...delimited.doubts import warn_of_comments
from ...delimited.roles import ColumnChoices, Roles, find_roles
from ...delimited.rows import Rows
from ...delimited.titles import Titles, find_titles
from ...errors import RefusalError, TardygenError
from ...options.graphs import GraphOptions
from ...text.integers import are_counts
from ...text.source import Source
from ..common.fit import Fit
from .assembly import Assembly
from .comments import hints_of
from .edges import Edges

# In fewer rows, trying the quick way for numbered vertices saves nothing.
_MANY_ROWS = 1000


def read(source: Source, options: GraphOptions, counted: bool = False) -> Graph:
    return fit(Rows(source, options.delimiter), options, counted, is_asked=True).graph


def read_counted(source: Source, options: GraphOptions) -> Graph:
    return read(source, options, counted=True)


def read_edgelist(source: Source, options: GraphOptions) -> Graph:
    """A comma in both of the first two words is part of the names."""
    if re.match(r"(?:[#%].*\n)*\S+,\S+[ \t]\S+,\S+\s", source.head):
        options = options.changed(delimiter=options.delimiter or BLANKS)
    return read(source, options)


def is_titled(rows: Rows) -> bool:
    with rows.source.holding_warnings():
        return find_titles(rows).is_sure and len(rows.sample) > 1


def fit(
    rows: Rows, options: GraphOptions, counted: bool | None = None, is_asked: bool = False
) -> Fit:
    """`counted` says whether the first row holds counts. None leaves that to the numbers.

    With `is_asked`, the user has said that the file is a table of edges.
    """
    first = rows.first
    may_be_counts = counted or (counted is None and first[1:] == [str(rows.count - 1)])
    if may_be_counts and first and are_counts(first):
        options.require_room(int(first[0]))
    if counted is None and not rows.sample:
        raise rows.source.error("there is nothing but comments", 1)
    table = _Table(rows, options, counted, is_asked)
    if table.hints.bipartite_at is None:
        return table.fit(two_sided=table.hints.has_two_numberings)
    return table.fit_as_bipartite(table.hints.bipartite_at)


class _Table:
    def __init__(
        self, rows: Rows, options: GraphOptions, counted: bool | None, is_asked: bool
    ) -> None:
        self._rows, self._options, self._counted = rows, options, counted
        self.hints = hints_of(rows.comments)
        self._titles, self._roles = _layout(rows, options, self.hints.is_konect, is_asked)
        _review_the_weight(rows, self._roles, options)

    def fit(self, two_sided: bool) -> Fit:
        if not (two_sided or self.hints.directed_at) and self._rows.count > _MANY_ROWS:
            with suppress(NotANumberError):
                return self._fit_with(VertexNumbers(), two_sided)
        return self._fit_with(VertexNames(self._options.copies), two_sided)

    def _fit_with(self, vertex: VertexNames, two_sided: bool) -> Fit:
        rows, roles, options, hints = self._rows, self._roles, self._options, self.hints
        edges = Edges(rows, roles, options, vertex, hints.directed_at, two_sided)
        assembly = Assembly(rows, roles, options, hints, self._counted, edges)
        comments: list[tuple[int, str]] = []
        for block in data_blocks(rows, self._titles, comments):
            assembly.add(block)
        found = assembly.fit()
        # KONECT's second line holds its counts.
        top = max(self._titles.line, rows.comments[1][0] if hints.counts else 0)
        warn_of_comments(
            rows, [comment for comment in comments if comment[0] > top], roles.ends, vertex
        )
        return found

    def fit_as_bipartite(self, line: int) -> Fit:
        """A comment at `line` says so, but not whether each side has its own numbering."""
        source = self._rows.source
        with source.holding_warnings() as warnings:
            plain = self.fit(two_sided=False)
        if not is_bipartite(plain.graph):
            source.warn("this says bipartite, so the columns were read as sides, L and R", line)
            return self.fit(two_sided=True)
        source.release_warnings(warnings)
        left, right = (
            {row[at] for _, row in self._rows.cells() if row[at:]} for at in self._roles.ends
        )
        if left & right:
            cause = "this says bipartite, and a name in both columns was read as one vertex"
            source.warn(f"{cause}. If it is two, make '% bip' the first line", line)
        return plain


def _layout(
    rows: Rows, options: GraphOptions, is_konect: bool, is_asked: bool
) -> tuple[Titles, Roles]:
    if options.is_pattern and (options.columns or options.weight):
        # These were given for the host, so they count only where this file leaves a doubt.
        with suppress(TardygenError), rows.source.holding_warnings() as doubts:
            unaided = options.changed(columns=None, weight=None)
            titles, roles = _layout(rows, unaided, is_konect, is_asked)
            if not (doubts or roles.weight.rivals) or len(rows.sample[-1][1]) < 3:
                return titles, roles
    titles = find_titles(rows, options.columns)
    if is_konect and not (options.columns or options.weight or titles.is_sure):
        return titles, Roles()
    ends = options.columns or (("1", "2") if is_konect and not titles.is_sure else None)
    drops_words = bool(options.ignore_labels or options.relation)
    return titles, find_roles(
        rows, titles, ColumnChoices(ends, options.weight, is_asked, drops_words)
    )


def _review_the_weight(rows: Rows, roles: Roles, options: GraphOptions) -> None:
    place, rivals = roles.weight
    if not (options.drop_zero and rivals):
        return
    if roles.titles or place is None:
        raise RefusalError(
            f"{GraphOptions.drop_zero} needs {GraphOptions.weight}, since no column plainly is the "
            f"weight. {rivals}",
            line=rows.first_line,
        )
    # Without titles, it is the custom that the weight follows the ends.
    advice = f"confirm or change it with {GraphOptions.weight}"
    rows.source.warn(f"took column {place + 1} for the weight: {advice}")
