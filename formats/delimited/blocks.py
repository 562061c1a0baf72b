"""A table's data, between its titles and its footer, in runs of rows of one width."""

import re
from collections.abc import Iterator
from itertools import chain, groupby, islice

from ..errors import quoted
from ..text.integers import are_counts
from ..text.source import Source
from ..text.tables import Row
from .cells import RowBlock, uniform_block
from .rows import Rows
from .titles import Titles

_FOOTER = re.compile(r"(?i)(total|sum|count|edges|nodes|vertices|end|eof):?( .*)?|-1 -1")
_MOST_COMMENTS = 1000


def data_blocks(rows: Rows, titles: Titles, comments: list[tuple[int, str]]) -> Iterator[RowBlock]:
    """Adds to `comments` those that it passes."""
    dialect, stop = rows.dialect, rows.count + 1
    start = next((line for line, _ in rows.sample if line > titles.line), stop)

    def lines(first: int, passage: str) -> Iterator[tuple[int, str]]:
        for number, line in enumerate(passage.split("\n")[:-1], first):
            if not dialect.is_comment(line):
                yield number, line
            elif len(comments) < _MOST_COMMENTS:
                comments.append((number, line.strip()))

    def quickly(part: tuple[int, str]) -> RowBlock | tuple[int, str]:
        is_inner = start < part[0] < stop - 3 and not (titles.cells and titles.cells[-1] in part[1])
        return (is_inner and uniform_block(*part, dialect.separator)) or part

    parts = map(quickly, _ends_apart(rows.source, start, stop - 3))
    for is_block, run in groupby(parts, lambda part: isinstance(part, RowBlock)):
        if is_block:
            yield from run  # type: ignore[misc]
            continue
        found = dialect.rows(chain.from_iterable(lines(*part) for part in run))
        data = (row for row in found if row[0] >= start and tuple(row[1]) != titles.cells)
        for width, alike in groupby(_above_the_footer(rows, data, start), lambda row: len(row[1])):
            while batch := list(islice(alike, 10_000)):
                yield RowBlock(
                    [row[0] for row in batch], width, [cell for row in batch for cell in row[1]]
                )


def _ends_apart(source: Source, *cuts: int) -> Iterator[tuple[int, str]]:
    """Cut after these lines, so that titles and footers keep no others from the fast path."""
    for first, passage in source.passages():
        for cut in cuts:
            if first <= cut < first + passage.count("\n"):
                rest = passage.split("\n", cut - first + 1)[-1]
                yield first, passage[: len(passage) - len(rest)]
                first, passage = cut + 1, rest
        yield first, passage


def _above_the_footer(rows: Rows, data: Iterator[Row], start: int) -> Iterator[Row]:
    """A footer is a count of the rows, or words below a list of numbers."""
    last = None
    for row in data:
        yield from filter(None, [last])
        last = row
    if last:
        (line, cells), text = last, " ".join(last[1][:2])
        others = [row[:2] for at, row in rows.sample if start <= at < line]
        is_words = _FOOTER.fullmatch(text) or (others[1:] and not re.search("[0-9]", text))
        is_footer = is_words and others and all(are_counts([*filter(None, row)]) for row in others)
        if is_footer or re.fullmatch(r"[0-9]+ rows?\b.*", text):
            rows.source.warn(f"took {quoted(' '.join(cells))} for a footer", line)
        else:
            yield last
