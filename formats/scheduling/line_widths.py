"""Tells a table with a row for each job from three long lists that are wrapped into lines."""

from typing import NamedTuple

_LISTS = 3
_MOST_HEADING_LINES = 2
_TABLE_WIDTHS = range(2, 10)
# Those of `p w d`, alone or after the job's number. Nobody wraps a list so narrowly.
_USUAL_WIDTHS = (3, 4)


class EvenRows(NamedTuple):
    """Rows of one width, perhaps below a heading."""

    width: int
    could_be_lists: bool


class LineWidths:
    """Is told how many numbers each line has."""

    def __init__(self) -> None:
        self._heading: list[int] = []
        self._width = self._rows = 0
        self._is_uneven = False

    def add(self, width: int) -> None:
        if width != self._width:
            self._is_uneven |= len(self._heading) + self._rows > _MOST_HEADING_LINES
            if not self._is_uneven:
                self._heading += [self._width] * self._rows
            self._width, self._rows = width, 0
        self._rows += 1

    def as_a_table(self) -> EvenRows | None:
        """None also for three lines of one width, which are the lists as we write them."""
        width, rows = self._width, self._rows
        if self._is_uneven or rows < 2 or width not in _TABLE_WIDTHS:
            return None
        if not self._heading and rows == _LISTS:
            return None
        lists_start_lines = not self._heading and rows % _LISTS == 0
        return EvenRows(width, lists_start_lines and width not in _USUAL_WIDTHS)
