"""Step 4 of reading a table: whether a reading makes sense, and whether another comes close."""

from collections.abc import Sequence

from ..errors import TardygenError, quoted
from .candidates import Candidate
from .kinds import Column, ColumnKind

# `0 1` and `1 0` are one edge. From three rows on, zeros and ones are no graph.
_FEWEST_ROWS_OF_FLAGS = 3
# Two columns of grades or of weekdays have no more values than this.
_HANDFUL = 10
# A few edges, each listed both ways or twice, are not yet many rows.
_MANY_ROWS = 20
# Among up to a handful of values, chance gives at least twice this share of loops.
_LOOPS_BY_CHANCE = 1 / 20
# Nobody logs contacts among fewer.
_FEWEST_IN_A_LOG = 4
# Section numbers and arXiv's ids look like fractions, but this share recurs in both columns.
_RECURRING_AS_NAMES = 1 / 2

# A score within this many points of the best could be the best in another sample.
_CLOSE = 1.5
# Fewer than three shared names, for the graph's size, are no evidence against the titles.
_LEAST_SHARING = 2.0

_COLUMNS_SHOWN = 24
_CELLS_SHOWN = 3


class NoEndsError(TardygenError):
    """No two columns make sense as the ends. The file may yet be of another format."""


def objection(candidate: Candidate) -> str | None:
    """Why these columns make no sense as the ends."""
    one, other = candidate.columns
    for column in candidate.columns:
        if column.kind is ColumnKind.EMPTY and not any(column.cells):
            return f"column {column.place + 1} is empty"
        if column.kind in (ColumnKind.MEASURE, ColumnKind.DATE) and not _recur_as_names(candidate):
            return f"column {column.place + 1} holds {column.kind}"
    if one.kind is other.kind is ColumnKind.FLAG and candidate.rows >= _FEWEST_ROWS_OF_FLAGS:
        return "they hold flags"
    if (folds(candidate) and not _is_a_log(candidate)) or _are_damaged_flags(candidate):
        return f"their {candidate.rows:,} rows fold into {candidate.vertices} vertices"
    return None


def folds(candidate: Candidate) -> bool:
    """A handful of vertices, and more rows than they have pairs."""
    vertices = candidate.vertices
    return vertices <= _HANDFUL and candidate.rows > max(_MANY_ROWS, vertices**2)


def _are_damaged_flags(candidate: Candidate) -> bool:
    """Zeros and ones that repeat, beside a column that one stray word keeps from being flags."""
    if not candidate.has_a_varying_flag or candidate.vertices > 3:
        return False
    return candidate.distinct_rows < candidate.rows


def _is_a_log(candidate: Candidate) -> bool:
    """Contacts in a small group repeat too, but nobody meets himself."""
    has_few_loops = candidate.loops < _LOOPS_BY_CHANCE * candidate.rows
    return has_few_loops and candidate.shared > 0 and candidate.vertices >= _FEWEST_IN_A_LOG


def _recur_as_names(candidate: Candidate) -> bool:
    if candidate.titled_quantities or not (candidate.is_first_two or candidate.is_plainly_titled):
        return False
    one, other = candidate.columns
    if any(value.startswith(("0.", "0,", "-")) for value in one.values | other.values):
        return False
    return candidate.shared >= _RECURRING_AS_NAMES * min(len(one.values), len(other.values))


def holds_names(candidate: Candidate) -> bool:
    return not any(
        column.kind in (ColumnKind.MEASURE, ColumnKind.DATE) for column in candidate.columns
    )


def close_second(best: Candidate, others: Sequence[Candidate]) -> Candidate | None:
    """Of `others`, which are ranked: one that scores nearly as much, or has a claim of its own."""
    return next((other for other in others if _comes_close(other, best)), None)


def _comes_close(other: Candidate, best: Candidate) -> bool:
    if other.score > best.score - _CLOSE:
        return True
    # Codes beside names give the same graph, so titles that choose between them are enough.
    if other.is_twin_of(best):
        return other.is_plainly_titled or not best.is_plainly_titled
    return _has_the_evidence(other, best) or _has_the_custom(other, best)


def _has_the_evidence(other: Candidate, best: Candidate) -> bool:
    """Neither titles nor position may hide, in silence, a pair that the cells speak for."""
    if other.sharing < _LEAST_SHARING or other.has_a_row_id:
        return False
    if other.titled_quantities > best.titled_quantities:
        return False
    if set(other.places).isdisjoint(best.places):
        return other.evidence > best.evidence - _CLOSE
    # Any column of small numbers shares some with an end, so it has to be clearly ahead.
    return other.evidence > best.evidence + _CLOSE


def _has_the_custom(other: Candidate, best: Candidate) -> bool:
    """Nor may the cells overrule plain titles in silence, or the customary place."""
    if other.is_plainly_titled:
        return True
    if best.is_plainly_titled or other.titled_quantities or not other.is_customary:
        return False
    return not other.loops if best.has_a_row_id else not other.has_a_row_id


def listing(columns: Sequence[Column]) -> str:
    """The numbered columns with a few cells each, for a user who is to choose among them."""
    shown = []
    for column in columns[:_COLUMNS_SHOWN]:
        cells = list(dict.fromkeys(filter(None, column.cells[:100])))[:_CELLS_SHOWN]
        title = f" {quoted(column.title)}" if column.title else ""
        shown.append(f"{column.place + 1}{title} ({', '.join(map(quoted, cells)) or 'empty'})")
    if more := len(columns[_COLUMNS_SHOWN:]):
        shown.append(f"and {more:,} more")
    return f"The columns are {'; '.join(shown)}"
