"""An adjacency matrix, perhaps with its size above it or with its vertices' names around it."""

import re
from itertools import chain, islice

from ..data.graph import EdgeCollector, Graph
from ..data.names import numbered_names, side_names
from ..delimited.rows import Rows
from ..errors import TardygenError, quoted
from ..text.integers import are_counts, is_number, is_zero
from ..text.source import Source
from .common.edge_rules import TWO_SIDES, require_edges
from .common.fit import Fit
from .options import GraphOptions

# Rows of up to this many numbers are also edges with a weight.
_EDGE_ROW = 3
_ONE = re.compile(r"1(\.0*)?([eEdD]\+?0+)?")


def read(source: Source, options: GraphOptions) -> Graph:
    return _Matrix(Rows(source, options.delimiter), options, may_be_long=True).graph()


def fit(rows: Rows, options: GraphOptions) -> Fit | None:
    second = next(islice(rows, 1, None), (0, rows.first))[1]
    # One entry alone is more likely the size of something else.
    if not rows.first or (rows.first == second and rows.count < 2):
        return None
    inner = [_entries(cells)[1:] for _, cells in rows.sample[1:50]]
    entries = [cell for row in inner for cell in row]
    if not all(map(is_number, set(entries))):
        return None
    is_sparse = 3 * sum(map(is_zero, entries)) > len(entries) > 2 * len(inner)
    is_binary = all(is_zero(it) or _ONE.fullmatch(it) for it in set(entries))
    matrix = _Matrix(rows, options, len(entries) > len(inner) and (is_binary or is_sparse))
    size, has_loops = len(matrix.columns), matrix.has_loops
    if not matrix.is_square:
        is_sure = (
            matrix.is_binary
            and size >= _EDGE_ROW
            and (len(matrix.rows) + size > 5 or matrix.is_framed)
        )
        return Fit(matrix.graph(), is_sure) if is_sure or (is_sparse and size > _EDGE_ROW) else None
    is_wide = size > _EDGE_ROW or (matrix.is_framed and not has_loops)
    if not (matrix.is_binary and (is_wide or size == _EDGE_ROW)) and (
        matrix.edges.one_way_arc() or (has_loops and not (matrix.is_binary or size > _EDGE_ROW))
    ):
        return None
    is_sure = is_wide or (
        matrix.is_binary and (size == _EDGE_ROW or not (has_loops or rows.is_delimited))
    )
    return Fit(matrix.graph(), is_sure, is_likely=not has_loops)


class _Matrix:
    """An entry other than 0 is an arc. Rows and columns that differ are two sides."""

    def __init__(self, rows: Rows, options: GraphOptions, may_be_long: bool) -> None:
        self._source, self._options, self.is_binary = rows.source, options, True
        body = ((line, _entries(cells)) for line, cells in rows.cells())
        opening = list(islice(body, 2))
        first, second = (cells for _, cells in [*opening, (0, []), (0, [])][:2])
        size = rows.first[0] if len(rows.first) == 1 and are_counts(rows.first) else "0"
        has_size = size[0] != "0" and int(size) == len(second) != len(first)
        # The corner above the row names is empty, or has a title.
        is_named = len(second) == len(first) + 1 or not all(map(is_number, first))
        is_named = is_named and len(second) > 2 and not has_size
        self.is_framed, width = has_size or is_named, len(second if has_size else first)
        self.columns = first[-(len(second) - 1) :] if is_named else numbered_names(width)
        self.rows: list[str] = []
        if len(set(self.columns)) < len(self.columns):
            raise rows.source.error("two columns have the same name", rows.first_line)
        options.require_room(min(len(self.columns), rows.count))
        filled, self._line = list[list[int]](), rows.first_line
        for line, cells in chain(opening[self.is_framed :], body):
            self._line = line
            with rows.source.at(line):
                self.rows.append(cells.pop(0) if is_named and cells else str(len(filled) + 1))
                if len(filled) >= len(self.columns) and (has_size or not may_be_long):
                    raise TardygenError(f"there are more rows than the {len(filled):,} columns")
                filled.append(self._filled(cells))
        self.is_square, self.edges = self.rows == self.columns, EdgeCollector()
        self.has_loops = any(u in row for u, row in enumerate(filled))
        offset = 0 if self.is_square else len(filled)
        for u, row in enumerate(filled):
            add = self.edges.add_arcs if self.is_square else self.edges.add_ends
            add([end for v in row for end in (u, v + offset)])
        if not (self.is_square and filled):
            self._require_two_sides(filled, has_size)

    def _filled(self, cells: list[str]) -> list[int]:
        if len(cells) != len(self.columns):
            raise TardygenError(f"the row has {len(cells):,} entries, not {len(self.columns):,}")
        if not all(map(is_number, kinds := set(cells))):
            raise TardygenError("an entry is not a number")
        zeros = set(filter(is_zero, kinds))
        self.is_binary &= all(map(_ONE.fullmatch, kinds - zeros))
        return [v for v, cell in enumerate(cells) if cell not in zeros]

    def _require_two_sides(self, filled: list[list[int]], has_size: bool) -> None:
        found, is_start = len(filled), self.rows == self.columns[: len(filled)]
        corner = {(u, v) for u, row in enumerate(filled) for v in row if v < found}
        is_mirrored = not self.has_loops and corner == {(v, u) for u, v in corner}
        is_named = not are_counts(self.columns)
        if is_start and (has_size or is_named or not found or (is_mirrored and found > 2)):
            cause = f"there are {found:,} rows for {len(self.columns):,} columns: it looks cut off"
            raise self._source.error(cause, self._line)
        is_mixed = is_named and set(self.rows) & set(self.columns)
        if is_mixed or len(set(self.rows)) < found or set(self.rows) == set(self.columns):
            pairs = zip(self.rows, [*self.columns, *[""] * found], strict=False)
            row, column = next(it for it in pairs if it[0] != it[1])
            raise self._source.error(
                f"row {quoted(row)} should be {quoted(column)}, as its column", self._line
            )

    def graph(self) -> Graph:
        if self.is_square:
            require_edges(self.edges, self.rows, self._options, self._line)
            return self.edges.graph(self.rows)
        self._options.require_room(len(names := self.rows + self.columns))
        if not self.is_framed:
            names = side_names(len(self.rows), len(self.columns))
        elif len(set(names)) < len(names):
            names = [f"{'LR'[at >= len(self.rows)]}{name}" for at, name in enumerate(names)]
        self._source.warn(TWO_SIDES)
        return self.edges.graph(names)


def _entries(cells: list[str]) -> list[str]:
    """Zeros and ones may stand without gaps, or in Python's brackets."""
    cells = [cell for field in cells if (cell := field.strip("[]"))]
    return list(cells[0]) if len(cells) == 1 and not cells[0].strip("01") else cells
