"""Step 2 of reading a table: what stands above its data. That is headings, and column titles."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ..errors import quoted
from ..text.integers import are_counts, is_number
from ..text.tables import Row
from .rows import Rows
from .title_words import is_customary, key_of, title_pairs
from .unlike import is_certainly_unlike, is_unlike

# Titles that say `source` and `target` are looked for below this many lines of prose.
_MOST_HEADINGS = 10
# Other titles rest on the data alone, which is weaker, so they must be nearer to the top.
_MOST_HEADINGS_ABOVE_A_GUESS = 4


class Titles(NamedTuple):
    """A table's row of titles. It is empty if there is none."""

    line: int = 0
    """The data starts below it."""
    cells: tuple[str, ...] = ()
    is_sure: bool = False
    """They plainly name two ends, or the user has named them."""

    @property
    def ends(self) -> tuple[int, int] | None:
        """Where their words put the ends."""
        return next((pair.ends for pair in title_pairs(self.cells)), None)

    def for_width(self, width: int) -> tuple[str, ...]:
        """Too few titles count only if they are sure."""
        return self.cells if len(self.cells) >= width or self.is_sure else ()


def find_titles(rows: Rows, named: Sequence[str] | None = None) -> Titles:
    """`named` are titles that the user gave. Warns of each line that is skipped on a guess."""
    sample, found, found_at = rows.sample, None, -1
    if rows.has_titles:
        return Titles(sample[0][0], tuple(sample[0][1]), is_sure=True)
    for at, (line, cells) in enumerate(sample[:_MOST_HEADINGS]):
        above = [row for _, row in sample[:at]]
        below = [row for _, row in sample[at + 1 :] if row != cells]
        if not _could_be_headings(above, [cells, *below]):
            break
        if _are_named(cells, named) or _plainly_name_ends(cells, above, below, rows.is_delimited):
            found, found_at = Titles(line, tuple(cells), is_sure=True), at
            break
        skips_no_data = at == found_at + 1 or not any(is_number(row[0]) for row in above)
        if at < _MOST_HEADINGS_ABOVE_A_GUESS and skips_no_data and is_unlike(cells, below):
            # Below such titles, a row with a gap or a stray word is data.
            if (
                found
                and is_certainly_unlike(found.cells, below)
                and not is_certainly_unlike(cells, below)
            ):
                break
            found, found_at = Titles(line, tuple(cells)), at
    if found is None:
        return _titles_in_a_comment(rows)
    _warn_of_guesses(rows, found, found_at)
    return found


def _could_be_headings(above: list[list[str]], table: list[list[str]]) -> bool:
    """Not if they hold a name that the table has too, or if two of them look like edges."""
    words = {cell for row in above for cell in row if cell and not cell.isdigit()}
    if words and any(not words.isdisjoint(row) for row in table):
        return False
    return sum(are_counts(row[:2]) for row in above) < 2


def _are_named(cells: list[str], named: Sequence[str] | None) -> bool:
    words = {key_of(title) for title in named or () if not are_counts([title])}
    return bool(words) and words <= set(map(key_of, cells))


def _plainly_name_ends(
    cells: list[str], above: list[list[str]], below: list[list[str]], is_delimited: bool
) -> bool:
    pair = next(iter(title_pairs(cells)), None)
    if pair is None or not pair.names_the_ends:
        return False
    # A sentence may hold "from" and "to" as well, but it has more words than there are columns.
    width = max(map(len, below), default=len(cells))
    if (max(pair.ends) if is_delimited else len(cells) - 1) >= width:
        return False
    return not _could_be_an_edge(cells, pair.ends, above + below)


def _could_be_an_edge(cells: list[str], ends: tuple[int, int], others: list[list[str]]) -> bool:
    """`v1 v2` is an edge beside `v3 v4`, and so is `source target` beside `source a`."""
    first, second = (cells[at] for at in ends)
    if not others:
        return "1" in first and len(first) <= 2
    if any(cell in (first, second) for row in others for cell in row[: max(ends) + 1]):
        return len(cells) == 2 or not _are_the_others_customary(cells, ends)
    same_series = re.compile(re.sub(r"\d+", r"\\d+", re.escape(first)))
    return "1" in first and any(same_series.fullmatch(cell) for row in others for cell in row)


def _are_the_others_customary(cells: Sequence[str], ends: tuple[int, int]) -> bool:
    return all(is_customary(title) for at, title in enumerate(cells) if at not in ends)


def _warn_of_guesses(rows: Rows, titles: Titles, titles_at: int) -> None:
    skipped: list[Row] = rows.sample[:titles_at]
    below = [row for _, row in rows.sample[titles_at + 1 :]]
    if titles.is_sure:
        # Above sure titles, only a line with the shape of an edge is in doubt.
        skipped = [row for row in skipped if rows.is_delimited and sum(map(bool, row[1])) == 2]
    elif not is_certainly_unlike(titles.cells, below):
        skipped.append(rows.sample[titles_at])
    for line, cells in skipped:
        shown = (", " if rows.is_delimited else " ").join(filter(None, cells))
        rows.source.warn(f"took {quoted(shown)} for a heading, and skipped it", line)


def _titles_in_a_comment(rows: Rows) -> Titles:
    """SNAP's `# FromNodeId ToNodeId`, and the like. A sentence may hold such words by chance."""
    above = [comment for comment in rows.comments if rows.sample and comment[0] < rows.sample[0][0]]
    if not above:
        return Titles()
    line, text = above[-1]
    cells = rows.dialect.split(text.lstrip("#% \t")) or []
    pair = next(iter(title_pairs(cells)), None)
    if pair is None or len(cells) != len(rows.sample[0][1]):
        return Titles()
    if rows.dialect.separator == " " and not _are_the_others_customary(cells, pair.ends):
        return Titles()
    return Titles(line, tuple(cells), pair.names_the_ends)
