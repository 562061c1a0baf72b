"""Whether a row is unlike the rows below it, and so is titles or a heading, whatever its words."""

import re
from collections.abc import Sequence

from ..text.integers import are_counts, is_number
from .kinds import GAP, MEASURE, Column, ColumnKind
from .title_words import is_a_quantity, is_customary, title_pairs

Cells = Sequence[str]

# Two rows may share a spelling by chance.
_FEWEST_ROWS_WITH_A_STYLE = 3
# Past this many rows, a first row of another style in several columns needs no warning.
_FEWEST_ROWS_TO_BE_CERTAIN = 5


def is_unlike(cells: Cells, below: Sequence[Cells]) -> bool:
    # The last row may be a footer.
    data = [row for row in below[: max(1, len(below) - 1)] if len(row) > 1]
    if not data:
        return False
    if not cells[0]:
        # The corner above a row index.
        return True
    if are_counts(cells):
        return _numbers_the_columns(cells, data)
    if _names_the_quantities(cells, data):
        return True
    names = {cell for row in below for cell in row[:2] if cell}
    if _starts_as_an_edge(cells, names):
        return False
    if not any(cells[1:]):
        return _is_a_heading(cells, names)
    if _has_words_above_numbered_ends(cells, data):
        return True
    if _recurs_below(cells, data):
        return is_certainly_unlike(cells, data)
    return _has_words_above_numbers(cells, data) or _reads_as_titles(cells, names, below)


def is_certainly_unlike(cells: Cells, below: Sequence[Cells]) -> bool:
    """For a row that spans the table, and differs from it in at least three columns."""
    if len(below) < _FEWEST_ROWS_TO_BE_CERTAIN or len(cells) < max(map(len, below)):
        return False
    return sum(map(_has_another_style, _columns(cells, below))) >= 3


def style(name: str) -> tuple[bool, bool, bool]:
    """`n12` is like `n7`, and unlike `who`, `Ann` and `u`."""
    return any(map(str.isdigit, name)), name[:1].isupper(), len(name) > 1


def _numbers_the_columns(cells: Cells, data: Sequence[Cells]) -> bool:
    """pandas writes `0,1` above columns that have no titles."""
    is_numbering = list(map(int, cells)) == [*range(max(2, len(cells)))]
    return is_numbering and not any(any(map(is_number, row[:2])) for row in data)


def _names_the_quantities(cells: Cells, data: Sequence[Cells]) -> bool:
    """`a,b,weight` above `a,c,3`: titles, even if `a` is a vertex too."""
    has_a_third_number = all(len(row) > 2 and is_number(row[2]) for row in data)
    return has_a_third_number and len(cells) > 2 and all(map(is_a_quantity, cells[2:]))


def _starts_as_an_edge(cells: Cells, names: set[str]) -> bool:
    """It has a vertex of the rows below, or starts with a number or an arc such as `a>b`."""
    is_arc = re.fullmatch(r"\S+>\S+", cells[0])
    return bool(names.intersection(cells) or is_number(cells[0]) or is_arc)


def _has_words_above_numbered_ends(cells: Cells, data: Sequence[Cells]) -> bool:
    """`u,v` above `1,2`."""
    return all(are_counts(row[:2]) for row in data) and not any(map(is_number, cells[:2]))


def _recurs_below(cells: Cells, data: Sequence[Cells]) -> bool:
    """`a,b,likes` above `c,d,likes`. A title is seldom a value too."""
    return any(cell in cells for row in data for cell in row if cell)


def _is_a_heading(cells: Cells, names: set[str]) -> bool:
    """`a,` is a vertex without an edge, but `My graph,` above short names is not."""
    return len(cells) == 1 or (" " in cells[0] and any(" " not in name for name in names))


def _has_words_above_numbers(cells: Cells, data: Sequence[Cells]) -> bool:
    return any(
        all(row[at:] and is_number(row[at]) for row in data)
        for at, cell in enumerate(cells)
        if not (GAP.fullmatch(cell) or re.fullmatch(r"\W*|.*\d|\{.*", cell))
    )


def _reads_as_titles(cells: Cells, names: set[str], below: Sequence[Cells]) -> bool:
    """For words above words, of which none recurs."""
    if title_pairs(cells) and set(map(style, cells)).isdisjoint(map(style, names)):
        return True
    beside_the_ends = [cells[0], *cells[2:]] if cells[2:] else []
    if any(len(title) > 1 and is_customary(title) for title in beside_the_ends):
        return True
    if len(below) < _FEWEST_ROWS_WITH_A_STYLE:
        return False
    columns = _columns(cells, below)
    restyled = sum(map(_has_another_style, columns))
    # `kind` above day, night, day, night: a value of such a column would have come again.
    above_categories = sum(
        column.kind in (ColumnKind.CATEGORY, ColumnKind.FLAG)
        for column in columns[2:]
        if column.title
    )
    return restyled + above_categories >= 2


def _columns(cells: Cells, below: Sequence[Cells]) -> list[Column]:
    return [
        Column(at, [row[at] if at < len(row) else "" for row in below], title)
        for at, title in enumerate(cells)
    ]


def _has_another_style(column: Column) -> bool:
    if not column.values or MEASURE.fullmatch(column.title):
        return False
    return not column.is_wordy or style(column.title) not in map(style, column.values)
