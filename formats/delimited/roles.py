"""Which of a table's columns are the ends, the weight, a label and so on."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ..errors import RefusalError, quoted
from ..options.graphs import TableOptions
from ..options.option import Option
from ..text.integers import are_counts
from . import gate
from .candidates import ColumnPair
from .ends import FIRST_TWO, choose_ends, with_row_names
from .kinds import Column, ColumnKind
from .rows import Rows
from .sample import columns_of
from .title_words import is_a_time, is_a_weight, key_of
from .titles import Titles


class ColumnChoices(NamedTuple):
    """What the user has said of a table."""

    ends: Sequence[str] | None = None
    weight: str | None = None
    is_a_table: bool = False
    drops_words: bool = False


class Weight(NamedTuple):
    """The column of a table's weights."""

    place: int | None = 2
    rivals: str = ""
    """Lists the columns that could be the weight, if none plainly is."""


class Roles(NamedTuple):
    """The defaults are those of a plain edge list."""

    ends: ColumnPair = FIRST_TWO
    titles: tuple[str, ...] = ()
    weight: Weight = Weight()
    relation: int | None = None
    are_others_ignored: bool = False
    """Else a word in another column is an edge label."""
    label: int | None = None
    direction: int | None = None


def find_roles(rows: Rows, titles: Titles, choices: ColumnChoices) -> Roles:
    columns = columns_of(rows.sample, titles)
    if titles.cells and len(titles.cells) + 1 == len(columns):
        may_warn = not (choices.ends and are_counts(choices.ends))
        titles = with_row_names(rows, titles, columns, may_warn)
        columns = columns_of(rows.sample, titles)
    if choices.ends:
        option = TableOptions.columns
        first, second = (_place(end, option, titles, len(columns)) for end in choices.ends)
        if first == second:
            raise RefusalError(f"{option} names one column twice")
        ends = first, second
    else:
        ends = choose_ends(rows, titles, columns, choices.is_a_table, choices.drops_words)
    fitting = titles.for_width(len(columns))
    titled = {key_of(title): at for at, title in enumerate(fitting) if at not in ends}
    is_plain_list = set(ends) == set(FIRST_TWO) and len(fitting) < 3
    return Roles(
        ends,
        fitting,
        weight=_weight(columns, ends, titles, choices.weight),
        relation=None if fitting or choices.ends else _relation(columns, ends),
        are_others_ignored=bool(choices.ends) or titles.is_sure or not is_plain_list,
        label=titled.get("label"),
        direction=titled.get("type"),
    )


def _relation(columns: list[Column], ends: ColumnPair) -> int | None:
    """As in `ann likes bo`."""
    between = columns[min(ends) + 1 : max(ends)]
    words = [column for column in between if column.is_wordy and column.kind is not ColumnKind.FLAG]
    return words[0].place if words else None


def _place(text: str, option: Option[Any], titles: Titles, width: int) -> int:
    """Of the column that the user names by its number or its title."""
    if are_counts([text]) and 1 <= int(text) <= max(width, len(titles.cells), 2):
        return int(text) - 1
    keys = [key_of(title) for title in titles.cells]
    for known, wanted in ((list(titles.cells), text), (keys, key_of(text))):
        if known.count(wanted) == 1:
            return known.index(wanted)
    listed = f"the titles {', '.join(map(quoted, titles.cells))}" if titles.cells else "no titles"
    cause = f"{option} names {quoted(text)}, but there are {width} columns with {listed}"
    raise RefusalError(cause)


def _weight(columns: list[Column], ends: ColumnPair, titles: Titles, wanted: str | None) -> Weight:
    if wanted is not None:
        return Weight(_named_weight(columns, ends, titles, wanted))
    others = [column for column in columns if column.place not in ends]
    if not others:
        # A few rows may still have a third cell.
        return Weight(max(ends) + 1)
    numeric = [column for column in others if not column.is_wordy]
    titled = [column for column in numeric if key_of(column.title) == "weight"]
    titled = titled or [column for column in numeric if is_a_weight(column.title)]
    if len(titled) == 1:
        return Weight(titled[0].place)
    possible = [column for column in numeric if _could_be_a_weight(column)]
    after_the_ends = [column.place for column in possible if column.place > max(ends)]
    is_unambiguous = len(possible) == len(after_the_ends) == 1 or not possible
    return Weight(
        next(iter(after_the_ends), None), "" if is_unambiguous else gate.listing(possible)
    )


def _named_weight(columns: list[Column], ends: ColumnPair, titles: Titles, wanted: str) -> int:
    option = TableOptions.weight
    place = _place(wanted, option, titles, len(columns))
    if place in ends:
        raise RefusalError(f"{option} names column {place + 1}, which is one of the ends")
    if place < len(columns) and columns[place].is_wordy:
        listed = gate.listing(columns)
        raise RefusalError(f"{option} names column {place + 1}, which is not numbers. {listed}")
    return place


def _could_be_a_weight(column: Column) -> bool:
    if (
        column.kind in (ColumnKind.DATE, ColumnKind.EMPTY)
        or column.could_be_times
        or column.is_titled_an_index
    ):
        return False
    is_an_index = column.place == 0 and column.kind is ColumnKind.ROW_ID
    return not (is_an_index or is_a_time(column.title) or key_of(column.title) == "label")
