"""Step 2 of reading a table: what each column holds, judged by its cells."""

import re
from collections.abc import Sequence
from enum import StrEnum
from functools import cached_property
from itertools import pairwise

from ..text.integers import are_counts, is_number
from .title_words import is_a_row_id, is_a_time

_GAPS = r"|n/?a|nan|null|none|\\n"
GAP = re.compile(_GAPS, re.IGNORECASE)
"""How programs write that a value is missing."""
MEASURE = re.compile(r"[-+]?[0-9.][-+0-9.,:/ tzed]*|[-+]?inf|\{.*\}|" + _GAPS, re.IGNORECASE)
"""A number, a date or a gap: anything beside the ends that is no label."""

_FLAGS = [
    {"0", "1"},
    {"0.0", "1.0"},
    {"-1", "1"},
    {"true", "false"},
    {"t", "f"},
    {"yes", "no"},
    {"y", "n"},
]
_WHOLE = re.compile(r"[-+]?[0-9]+(?:[.,]0*)?")
_AMOUNT = re.compile(
    r"(?i)[-+]?[$€£]?(?:[0-9]+(?:[.,][0-9]*)?|\.[0-9]+)(?:e[-+]?[0-9]+)? ?%?|\{.*\}"
)
_DATE = re.compile(
    r"(?:[0-9]{4}([-/.])[0-9]{1,2}\1[0-9]{1,2}|[0-9]{1,2}([-/.])[0-9]{1,2}\2[0-9]{2,4})(?:[ T].*)?"
    r"|[0-9]{1,2}:[0-9]{2}(?::[0-9.]+)?"
)
# Vertices have such numbers too, so only a title makes dates of them.
_YEAR_OR_UNIX_TIME = re.compile(r"(?:1[89]|20)[0-9]{2}(?:\.0)?|1[0-9]{9}(?:[0-9]{3})?")

# In two rows, any two numbers rise or fall.
_FEWEST_ROWS_TO_COUNT = 3
# Ids with gaps are what is left of a numbering after rows were dropped, so most are still there.
_WIDEST_ID_STEP = 3
# In fewer rows, the first ends of a sorted list may rise like that.
_FEWEST_ROWS_WITH_GAPS = 8
# A vertex has as many rows as its degree, but a sparse graph has more than this many vertices.
_MOST_CATEGORIES = 12
_ROWS_PER_CATEGORY = 3


class ColumnKind(StrEnum):
    """What a column's cells look like."""

    NAMES = "names"
    FLAG = "flags"
    MEASURE = "measures"
    DATE = "dates"
    ROW_ID = "row ids"
    CATEGORY = "categories"
    EMPTY = "empty"


class Column:
    """`cells` has one entry for each row of the sample. `place` counts from 0.

    `title` is None if the table has no titles.
    """

    def __init__(self, place: int, cells: Sequence[str], title: str | None = None) -> None:
        self.place, self.cells, self.title = place, cells, title or ""
        self._is_titled = title is not None
        self.values = set(cells) - {""}
        self._are_counts = are_counts(self.values)
        if not self._are_counts:
            self.values = {value for value in self.values if not GAP.fullmatch(value)}

    @cached_property
    def kind(self) -> ColumnKind:
        if not self.values:
            return ColumnKind.EMPTY
        if self._holds_flags():
            return ColumnKind.FLAG
        if self._holds_dates():
            return ColumnKind.DATE
        if self._holds_measures():
            return ColumnKind.MEASURE
        if self._numbers_the_rows():
            return ColumnKind.ROW_ID
        if len(self.values) <= min(_MOST_CATEGORIES, len(self.cells) // _ROWS_PER_CATEGORY):
            return ColumnKind.CATEGORY
        return ColumnKind.NAMES

    @cached_property
    def is_numeric(self) -> bool:
        return self._are_counts or all(map(_AMOUNT.fullmatch, self.values))

    @cached_property
    def is_wordy(self) -> bool:
        """Beside the ends, such a column holds labels or relations."""
        return not (self._are_counts or all(map(MEASURE.fullmatch, self.values)))

    @cached_property
    def could_be_times(self) -> bool:
        return bool(self.values) and all(map(_YEAR_OR_UNIX_TIME.fullmatch, self.values))

    @cached_property
    def is_titled_an_index(self) -> bool:
        """Its cells all differ, and its title is empty or such as `id`."""
        return self._is_titled and is_a_row_id(self.title) and len(self.values) == len(self.cells)

    def _holds_flags(self) -> bool:
        if len(self.values) > 4:
            return False
        spellings = {value.lower() for value in self.values}
        return any(spellings <= flags for flags in _FLAGS)

    def _holds_dates(self) -> bool:
        if self.could_be_times:
            return is_a_time(self.title)
        return all(map(_DATE.fullmatch, self.values))

    def _holds_measures(self) -> bool:
        if self._are_counts or not (self.is_numeric or all(map(is_number, self.values))):
            return False
        return not all(map(_WHOLE.fullmatch, self.values))

    def _numbers_the_rows(self) -> bool:
        rows = len(self.cells)
        if not self._are_counts or len(self.values) < rows or rows < _FEWEST_ROWS_TO_COUNT:
            return False
        numbers = list(map(int, self.cells))
        is_rising = all(earlier < later for earlier, later in pairwise(numbers))
        step = _WIDEST_ID_STEP if rows >= _FEWEST_ROWS_WITH_GAPS else 1
        return is_rising and numbers[-1] - numbers[0] < step * rows
