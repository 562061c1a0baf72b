"""A data frame as a matrix or as a table, by the names of its rows and of its columns."""

from collections import Counter
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from typing import Any

from tardygen.formats.delimited.title_words import title_pairs
from tardygen.formats.errors import TardygenError, quoted
from tardygen.formats.graphs.in_memory import GraphTable, Matrix
from tardygen.formats.options.graphs import TableOptions
from tardygen.formats.text.integers import are_counts
from tardygen.records import TitledRows, titled_rows
from tardygen.squares import (
    EDGE_ROW,
    Cells,
    are_numbers,
    is_square,
    is_symmetric,
    looks_like_a_matrix,
)

_READ_AS_MISSING = {"na", "n/a", "nan", "<na>", "null", "none"}


def frame_as_graph(frame: Any, argument: str, layout: TableOptions) -> Matrix | GraphTable:
    titles, listed = titled_rows(frame)
    rows, columns, index = list(listed), list(frame.columns), row_names(frame)
    if matrix := _by_names(columns, index, rows):
        return matrix
    # `read_csv` leaves the names of a matrix's rows in its first column.
    first_cells, others = [str(row[0]) for row in rows if row], [row[1:] for row in rows]
    if titles and (matrix := _by_names(columns[1:], first_cells, others)):
        return matrix
    if titles and is_square(rows) and len(rows) > 2 and is_symmetric(rows):
        _require_no_part_of_a_matrix(columns, index, rows, argument)
        return Matrix.dense(columns, rows)
    if layout.columns is None:
        _require_no_part_of_a_matrix(columns, index, rows, argument)
        _require_no_part_of_a_matrix(columns[1:], first_cells, others, argument)
        _require_an_edge_a_row(frame, rows, argument)
    return GraphTable(*_with_the_index(frame, TitledRows(titles, rows), layout))


def row_names(frame: Any) -> list[str]:
    return list(map(str, getattr(frame, "index", ())))


def index_columns(frame: Any) -> dict[str, list[Any]]:
    """The levels of its index, by title, unless it is a single one without a name."""
    index: Any = getattr(frame, "index", None)
    names = list(getattr(index, "names", [None]))
    if names == [None]:
        return {}
    own = set(map(str, frame.columns))
    levels = {
        f"level {level + 1}" if name is None else str(name): list(index.get_level_values(level))
        for level, name in enumerate(names)
    }
    return {title: cells for title, cells in levels.items() if title not in own}


def _by_names(columns: list[Any], names: list[str], rows: Cells) -> Matrix | None:
    """If the rows have the names that the columns have, in any order."""
    wanted = list(map(str, columns))
    if len(wanted) < 2:
        return None
    if sorted(names) != sorted(wanted):
        names = _as_titled(names, wanted)
    if sorted(names) != sorted(wanted):
        return None
    place = {name: at for at, name in enumerate(names)}
    ordered = [rows[place[name]] for name in wanted]
    # The rows and columns of any small table may be numbered alike.
    if sorted(wanted) == sorted(map(str, range(len(wanted)))) and not (
        is_square(ordered) and (len(ordered) > EDGE_ROW or looks_like_a_matrix(ordered))
    ):
        return None
    return Matrix.dense(columns, ordered)


def _as_titled(names: list[str], titles: list[str]) -> list[str]:
    """`read_csv` keeps titles as text, but makes 1 of a row's name 01, and NaN of NA."""
    if len(names) != len(titles) or Counter(map(_parsed, names)) != Counter(map(_parsed, titles)):
        return names
    by_value = {_parsed(title): title for title in titles}
    if len(by_value) < len(titles):
        raise TardygenError(
            "this looks like a matrix, but pandas has made the names of two rows alike: "
            "pass the file itself"
        )
    return [by_value[_parsed(name)] for name in names]


def _parsed(name: str) -> Decimal | str:
    if (word := name.strip().lower()) in _READ_AS_MISSING:
        return ""
    with suppress(InvalidOperation):
        if (number := Decimal(word)).is_finite():
            return number
    return word if word in ("true", "false") else name


def _require_no_part_of_a_matrix(
    columns: list[Any], names: list[str], rows: Cells, argument: str
) -> None:
    titles = set(map(str, columns))
    if titles.isdisjoint(names) or are_counts(names) or not are_numbers(rows):
        return
    odd = quoted(min(titles ^ set(names) or titles))
    raise TardygenError(
        f"`{argument}` looks like a matrix, but does not have {odd} once as a row and once as a "
        "column: reindex it, or pass its edges"
    )


def _require_an_edge_a_row(frame: Any, rows: Cells, argument: str) -> None:
    has_two_axes = getattr(frame.columns, "name", None) is not None and index_columns(frame)
    names_ends = any(pair.names_the_ends for pair in title_pairs(list(map(str, frame.columns))))
    if has_two_axes and are_numbers(rows) and not names_ends:
        cause = "is a cross table whose rows and columns differ: reindex it, or stack it"
        raise TardygenError(f"`{argument}` {cause}")
    # Numbers as titles tell that the titles are elsewhere.
    is_untitled = are_counts(list(map(str, frame.columns)))
    if is_untitled and any(pair.names_the_ends for pair in title_pairs(row_names(frame))):
        raise TardygenError(f"`{argument}` has the ends in its rows: transpose it")


def _with_the_index(frame: Any, table: TitledRows, layout: TableOptions) -> TitledRows:
    """The index is data where it may hold an end, as after `groupby`."""
    levels, titles = index_columns(frame), table.titles or list(map(str, frame.columns))
    if not levels:
        return table
    asked = [*(layout.columns or ()), *filter(None, [layout.weight])]
    by_number = any(are_counts([column]) for column in asked)
    if not (levels.keys() & set(asked) or (not by_number and _may_hold_an_end(levels, table))):
        return table
    pairs = zip(zip(*levels.values(), strict=True), table.rows, strict=True)
    # The numbers that the caller gives count the frame's own columns.
    if by_number:
        return TitledRows([*titles, *levels], [(*row, *labels) for labels, row in pairs])
    return TitledRows([*levels, *titles], [(*labels, *row) for labels, row in pairs])


def _may_hold_an_end(levels: dict[str, list[Any]], table: TitledRows) -> bool:
    titles = table.titles or []
    for pair in title_pairs([*levels, *titles])[:1]:
        if (is_in_the_index := min(pair.ends) < len(levels)) or pair.names_the_ends:
            return is_in_the_index
    labels = {str(label) for cells in levels.values() for label in cells}
    meets_a_column = any(str(cell) in labels for row in table.rows for cell in row)
    return len(levels) > 1 or len(titles) == 1 or meets_a_column
