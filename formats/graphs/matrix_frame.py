"""What stands around a matrix's entries: its size, or the names of its rows or its columns."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from ..data.names import numbered_names
from ..delimited.kinds import GAP
from ..delimited.rows import Rows
from ..text.integers import are_counts, is_number

# Two cells in a row are an edge, and never a name and a matrix's row.
_NARROWEST_NAMED_ROW = 3


class Frame(NamedTuple):
    """What stands around a matrix's entries: its size, and the names of its columns and rows."""

    columns: list[str]
    """Their names."""
    has_size: bool = False
    names_columns: bool = False
    names_rows: bool = False

    @property
    def is_bare(self) -> bool:
        return not (self.has_size or self.names_columns or self.names_rows)

    @property
    def has_only_titles(self) -> bool:
        """As any table has."""
        return self.names_columns and not self.names_rows

    def body(self, rows: Rows) -> Iterator[tuple[int, str | None, list[str]]]:
        """Each row's line, its name if it has one, and its entries."""
        skipped = 1 if self.has_size or self.names_columns else 0
        for line, cells in islice(rows.cells(), skipped, None):
            name = cells[0].strip("[]") if self.names_rows else None
            rest = cells[1:] if self.names_rows else cells
            entries = entries_of(rest)
            if self.names_rows and rows.is_delimited and len(entries) < len(self.columns):
                # Spreadsheets leave cells empty, and those at the end of a row are not kept.
                entries = rest + [""] * (len(self.columns) - len(rest))
            yield line, name, entries


def frame_of(rows: Rows) -> Frame:
    opening = [entries_of(cells) for _, cells in rows.sample]
    first, second = [*opening, [], []][:2]
    if _is_a_size(rows.first, first, second):
        return Frame(numbered_names(len(second)), has_size=True)
    has_words = not all(map(is_entry, first))
    if rows.sample and not rows.sample[0][1][0] and has_words and len(first) > 1:
        # The corner above the row names is empty.
        return Frame(first, names_columns=True, names_rows=True)
    if len(second) == len(first) + 1 >= _NARROWEST_NAMED_ROW:
        return Frame(first, names_columns=True, names_rows=True)
    if not has_words or len(second) < _NARROWEST_NAMED_ROW:
        return Frame(numbered_names(len(first)))
    if all(map(is_entry, first[1:])) and len(first) == _count_rows(rows) + 1:
        return Frame([cells[0] for _, cells in rows.cells()], names_rows=True)
    if len(second) == len(first) and not _start_with_names(opening[1:]):
        return Frame(first, names_columns=True)
    # The corner has a title.
    width = max(map(len, opening[1:]))
    return Frame(first[-(width - 1) :], names_columns=True, names_rows=True)


def _is_a_size(words: list[str], first: list[str], second: list[str]) -> bool:
    if len(words) != 1 or not are_counts(words) or words[0].startswith("0"):
        return False
    return int(words[0]) == len(second) != len(first)


def _start_with_names(rows: list[list[str]]) -> bool:
    """Numbers may be names too, unless they repeat, or mirror the first row as distances do."""
    leading = [cells[0] for cells in rows if cells]
    if not all(map(is_entry, leading)):
        return True
    return len(set(leading)) == len(leading) and leading != rows[0][: len(leading)]


def is_entry(cell: str) -> bool:
    return is_number(cell) or bool(GAP.fullmatch(cell))


def entries_of(cells: list[str]) -> list[str]:
    """Zeros and ones may stand without gaps, or in Python's brackets."""
    cells = [cell for field in cells if (cell := field.strip("[]"))]
    return list(cells[0]) if len(cells) == 1 and not cells[0].strip("01") else cells


def _count_rows(rows: Rows) -> int:
    """Stops once there are more rows than the first has cells, since the file may be long."""
    return sum(1 for _ in islice(rows.cells(), len(rows.sample[0][1]) + 1))
