"""Matrix Market, also with Network Repository's banner of one `%`. An entry is an edge."""

import re
from collections.abc import Iterator
from itertools import chain

from ..data.graph import EdgeCollector, Graph
from ..data.names import numbered_names, side_names
from ..delimited.cells import uniform_block
from ..errors import TardygenError, quoted
from ..options.graphs import GraphOptions
from ..text.integers import is_number, is_zero, parse_count
from ..text.source import Source, lines_of, split_off_header
from .common.edge_rules import TWO_SIDES, require_edges, require_whole
from .common.numbered import Numbering

_BANNER = re.compile(
    r"%+\s*matrixmarket\s+matrix\s+(coordinate|array)\s+\w+\s+"
    r"(general|symmetric|skew-symmetric|hermitian)\b"
)


def read(source: Source, options: GraphOptions) -> Graph:
    if not (banner := _BANNER.match(source.head[:200].lower())):
        raise source.error(
            "the banner should be '%%MatrixMarket matrix coordinate <type> <symmetry>'", 1
        )
    line, header, passages = split_off_header(source, lambda line: line[0] != "%")
    is_dense, symmetry = banner[1] == "array", banner[2]
    with source.at(line):
        if len(fields := header.split()) != 3 - is_dense:
            raise TardygenError(f"{quoted(header)} should be '<rows> <columns> <entries>'")
        rows, columns, *stated = (parse_count(field, "size") for field in fields)
        if rows != columns and symmetry != "general":
            raise TardygenError("a symmetric matrix is square")
        options.require_room(rows + columns * (rows != columns))
    entries = _Entries(source, rows, columns, are_arcs=symmetry == "general" and rows == columns)
    if is_dense:
        stated = [entries.add_dense(passages, symmetry)]
    else:
        entries.add_listed(passages)
    last = max(line, entries.last_line)
    if entries.found < stated[0]:
        require_whole(source, options, stated[0], entries.found, last)
    elif entries.found > stated[0]:
        source.warn(f"the header states {stated[0]:,} entries; read all {entries.found:,}", line)
    if entries.zero_at and not is_dense:
        source.warn("an entry of 0 was read as no edge", entries.zero_at)
    if rows != columns:
        source.warn(TWO_SIDES, line)
    names = numbered_names(rows) if rows == columns else side_names(rows, columns)
    require_edges(entries.edges, names, options, 1)
    return entries.edges.graph(names)


class _Entries:
    def __init__(self, source: Source, rows: int, columns: int, are_arcs: bool) -> None:
        self.edges = EdgeCollector()
        self.found = self.last_line = self.zero_at = 0
        self._source, self._shape = source, (rows, columns)
        self._row = Numbering(rows, "row")
        self._column = self._row if rows == columns else Numbering(columns, "column", offset=rows)
        self._add = self.edges.add_arcs if are_arcs else self.edges.add_ends

    def add_listed(self, passages: Iterator[tuple[int, str]]) -> None:
        for first, passage in passages:
            if ends := self._plain_ends(passage):
                self._add(ends)
                self.found += len(ends) // 2
                self.last_line = first + len(ends) // 2 - 1
                continue
            for self.last_line, line in lines_of(first, passage):
                with self._source.at(self.last_line):
                    self._add_line(line)

    def _plain_ends(self, passage: str) -> list[int] | None:
        if not (block := uniform_block(1, passage)) or self._column is not self._row:
            return None
        values = {value for at in range(2, block.width) for value in block.column(at)}
        are_all_edges = all(map(is_number, values)) and not any(map(is_zero, values))
        return self._row.all_of(block.pairs(0, 1)) if are_all_edges else None

    def _add_line(self, line: str) -> None:
        if line[0] == "%":
            return
        fields = line.split()
        if len(fields) < 2 or not all(map(is_number, fields[2:])):
            raise TardygenError(f"{quoted(line)} should be '<row> <column> [value]'")
        ends = [self._row[fields[0]], self._column[fields[1]]]
        self.found += 1
        if fields[2:] and all(map(is_zero, fields[2:])):
            self.zero_at = self.zero_at or self.last_line
        else:
            self._add(ends)

    def add_dense(self, passages: Iterator[tuple[int, str]], symmetry: str) -> int:
        """Column by column, from the diagonal down if symmetric. Returns how many are due."""
        rows, columns = self._shape
        below = {"general": None, "skew-symmetric": 1}.get(symmetry, 0)
        tops = [0 if below is None else column + below for column in range(columns)]
        places = ((row, column) for column, top in enumerate(tops) for row in range(top, rows))
        for self.last_line, line in chain.from_iterable(lines_of(*passage) for passage in passages):
            if line[0] != "%":
                with self._source.at(self.last_line):
                    if (place := next(places, None)) is None:
                        raise TardygenError("there are more entries than the matrix has places")
                    self._add_line(f"{place[0] + 1} {place[1] + 1} {line}")
        return sum(rows - top for top in tops)
