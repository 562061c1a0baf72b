"""An adjacency matrix, perhaps with its size above it or with its vertices' names around it."""

import re
from itertools import islice

from ..data.graph import EdgeCollector, Graph
from ..data.names import side_names
from ..delimited.rows import Rows
from ..errors import TardygenError, quoted
from ..options.graphs import GraphOptions
from ..text.integers import are_counts, is_number, is_zero
from ..text.source import Source
from .common.edge_rules import TWO_SIDES, require_edges
from .common.fit import Fit
from .matrix_frame import entries_of, frame_of, is_entry

# Rows of up to this many numbers are also edges with a weight.
_EDGE_ROW = 3
# Up to this many rows and columns together, zeros and ones may as well be edges.
_SMALLEST_TWO_SIDES = 5
# Vertex numbers and weights are seldom 0, so a third of zeros suggests a matrix.
_ENTRIES_PER_ZERO = 3
_OPENING_ROWS = 50
_ONE = re.compile(r"1(\.0*)?([eEdD]\+?0+)?")


def read(source: Source, options: GraphOptions) -> Graph:
    return _Matrix(Rows(source, options.delimiter), options, may_be_long=True).graph()


def fit(rows: Rows, options: GraphOptions) -> Fit | None:
    second = next(islice(rows, 1, None), (0, rows.first))[1]
    # One entry alone is more likely the size of something else.
    if not rows.first or (rows.first == second and rows.count < 2):
        return None
    # The first row and the first column may be names.
    inner = [entries_of(cells)[1:] for _, cells in rows.sample[1:_OPENING_ROWS]]
    if not all(is_entry(cell) for row in inner for cell in row):
        return None
    numbers = [cell for row in inner for cell in row if is_number(cell)]
    zeros = sum(map(is_zero, numbers))
    is_sparse = _ENTRIES_PER_ZERO * zeros > len(numbers) > 2 * len(inner)
    may_be_long = len(numbers) > len(inner) and (is_sparse or _are_binary(set(numbers)))
    matrix = _Matrix(rows, options, may_be_long)
    if matrix.is_square:
        return _fit_as_square(matrix, rows.is_delimited)
    return _fit_as_two_sides(matrix, is_sparse)


def _fit_as_square(matrix: "_Matrix", is_delimited: bool) -> Fit | None:
    size, has_loops = len(matrix.frame.columns), matrix.has_loops
    is_no_edge_list = size > _EDGE_ROW or not (matrix.frame.is_bare or has_loops)
    if matrix.is_binary and (is_no_edge_list or size == _EDGE_ROW):
        return Fit(matrix.graph(), is_sure=True, is_likely=not has_loops)
    if matrix.has_loops and matrix.frame.has_only_titles and not matrix.mirrors_its_first_row:
        return None
    # Any other square of numbers has only its symmetry to show.
    if matrix.edges.one_way_arc() or (has_loops and not matrix.is_binary and size <= _EDGE_ROW):
        return None
    is_sure = is_no_edge_list or (matrix.is_binary and not (has_loops or is_delimited))
    return Fit(matrix.graph(), is_sure, is_likely=not has_loops)


def _fit_as_two_sides(matrix: "_Matrix", is_sparse: bool) -> Fit | None:
    frame, size = matrix.frame, len(matrix.frame.columns)
    # Titles above rows without names are a table's, and so are gaps.
    if frame.has_only_titles or (matrix.first_gap and not matrix.is_binary):
        return None
    is_large = len(matrix.rows) + size > _SMALLEST_TWO_SIDES or not frame.is_bare
    if matrix.is_binary and size >= _EDGE_ROW and is_large:
        return Fit(matrix.graph(), is_sure=True)
    return Fit(matrix.graph(), is_sure=False) if is_sparse and size > _EDGE_ROW else None


def _are_binary(numbers: set[str]) -> bool:
    return all(is_zero(number) or _ONE.fullmatch(number) for number in numbers)


class _Matrix:
    """An entry other than 0 is an arc. Rows and columns that differ are two sides."""

    def __init__(self, rows: Rows, options: GraphOptions, may_be_long: bool) -> None:
        self._source, self._options, self._line = rows.source, options, rows.first_line
        self.frame = frame_of(rows)
        columns = self.frame.columns
        if len(set(columns)) < len(columns):
            raise rows.source.error("two columns have the same name", rows.first_line)
        options.require_room(min(len(columns), rows.count))
        self.rows: list[str] = []
        self.is_binary = True
        self.first_gap: tuple[int, str] | None = None
        self._first_row: list[str] = []
        self.mirrors_its_first_row = True
        self._filled: list[list[int]] = []
        self._gaps: list[set[int]] = []
        for line, name, entries in self.frame.body(rows):
            self._line = line
            with rows.source.at(line):
                if len(self.rows) >= len(columns) and (self.frame.has_size or not may_be_long):
                    raise TardygenError(f"there are more rows than the {len(columns):,} columns")
                self._add_row(name, entries)
        if not self.frame.names_rows and len(self.rows) == len(columns):
            self.rows = columns
        self.is_square = self.rows == columns
        self.has_loops = any(u in row for u, row in enumerate(self._filled))
        self.edges = self._arcs() if self.is_square else self._edges_between_sides()
        if not (self.is_square and self.rows):
            self._require_whole()
            self._require_two_sides()

    def _add_row(self, name: str | None, entries: list[str]) -> None:
        if len(entries) != (size := len(self.frame.columns)):
            raise TardygenError(f"the row has {len(entries):,} entries, not {size:,}")
        if not all(map(is_entry, spellings := set(entries))):
            raise TardygenError("an entry is not a number")
        self._first_row = self._first_row or entries
        self.mirrors_its_first_row &= entries[:1] == self._first_row[len(self.rows) :][:1]
        numbers = set(filter(is_number, spellings))
        gaps = spellings - numbers
        if gaps and not self.first_gap:
            self.first_gap = self._line, min(gaps)
        self.is_binary &= _are_binary(numbers)
        nonzero = {number for number in numbers if not is_zero(number)}
        self._filled.append([v for v, entry in enumerate(entries) if entry in nonzero])
        self._gaps.append(
            {v for v, entry in enumerate(entries) if entry in gaps} if gaps else set()
        )
        self.rows.append(str(len(self.rows) + 1) if name is None else name)

    def _arcs(self) -> EdgeCollector:
        """A gap takes the value of its mirror image, as where only one triangle is filled in."""
        arcs = EdgeCollector()
        for u, row in enumerate(self._filled):
            arcs.add_arcs([end for v in row for end in (u, v)])
            if self.first_gap:
                arcs.add_arcs([end for v in row if u in self._gaps[v] for end in (v, u)])
        return arcs

    def _edges_between_sides(self) -> EdgeCollector:
        edges, offset = EdgeCollector(), len(self.rows)
        for u, row in enumerate(self._filled):
            edges.add_ends([end for v in row for end in (u, v + offset)])
        return edges

    def _require_whole(self) -> None:
        """The first rows of a square matrix are no graph with two sides."""
        found, columns = len(self.rows), self.frame.columns
        if self.rows != columns[:found]:
            return
        corner = {(u, v) for u, row in enumerate(self._filled) for v in row if v < found}
        is_mirrored = found > 2 and not self.has_loops and corner == {(v, u) for u, v in corner}
        if self.frame.has_size or not are_counts(columns) or not found or is_mirrored:
            cause = f"there are {found:,} rows for {len(columns):,} columns: it looks cut off"
            raise self._source.error(cause, self._line)

    def _require_two_sides(self) -> None:
        """Nor are the same vertices in another order."""
        rows, columns = self.rows, self.frame.columns
        share_a_name = not are_counts(columns) and not set(rows).isdisjoint(columns)
        if share_a_name or len(set(rows)) < len(rows) or set(rows) == set(columns):
            pairs = zip(rows, [*columns, *[""] * len(rows)], strict=False)
            row, column = next(pair for pair in pairs if pair[0] != pair[1])
            cause = f"row {quoted(row)} should be {quoted(column)}, as its column"
            raise self._source.error(cause, self._line)

    def graph(self) -> Graph:
        if self.first_gap:
            line, gap = self.first_gap
            meaning = "its mirror image, or else for no edge" if self.is_square else "no edge"
            self._source.warn(f"took {quoted(gap) if gap else 'an empty cell'} for {meaning}", line)
        if self.is_square:
            require_edges(self.edges, self.rows, self._options, self._line)
            return self.edges.graph(self.rows)
        names = self.rows + self.frame.columns
        self._options.require_room(len(names))
        if self.frame.is_bare:
            names = side_names(len(self.rows), len(self.frame.columns))
        elif len(set(names)) < len(names):
            names = [f"L{row}" for row in self.rows] + [f"R{name}" for name in self.frame.columns]
        self._source.warn(TWO_SIDES)
        return self.edges.graph(names)
