"""Takes a table through steps 3 and 4, to the two columns that are the ends of its edges."""

from collections.abc import Sequence
from itertools import islice

from ..errors import RefusalError, quoted
from ..options.graphs import TableOptions
from . import gate
from .candidates import Candidate, ColumnPair, candidates_among, ranked
from .gate import NoEndsError
from .kinds import Column, ColumnKind
from .rows import Rows
from .sample import columns_of
from .title_words import title_pairs
from .titles import Titles

FIRST_TWO: ColumnPair = (0, 1)

# The first rows of a large sparse graph share hardly a name, so a doubt is settled on more cells.
_CELLS_IN_A_LARGE_SAMPLE = 600_000
# Rows of more numbers than this, with no name in two columns, are seldom edges.
_WIDEST_EDGE_LIST = 6
# Below this lead, the cells do not show whether the first column or the last has no title.
_CLEAR_LEAD = 1.0


def choose_ends(
    rows: Rows, titles: Titles, columns: list[Column], is_asked: bool, drops_words: bool
) -> ColumnPair:
    """Warns of each doubt. With `is_asked`, the user has said that this is a table of edges.

    `drops_words` says that the user expects words beside the ends.
    """
    if len(columns) < 2:
        return (titles.ends if titles.is_sure else None) or FIRST_TWO
    sensible = _sensible(columns)
    if rows.count > rows.sample[-1][0] and not _is_settled(sensible, columns):
        more_rows = islice(rows.cells(), _CELLS_IN_A_LARGE_SAMPLE // len(columns))
        columns = columns_of(more_rows, titles)
        sensible = _sensible(columns)
    if not sensible:
        return _customary_ends(rows, columns, is_asked)
    best = sensible[0]
    if not (best.shared or best.is_plainly_titled or drops_words):
        _require_nothing_else_to_choose(rows, best, columns)
    _warn_of_doubts(rows, best, sensible[1:], columns)
    return best.places


def _sensible(columns: list[Column]) -> list[Candidate]:
    """The candidates that pass the gate, ranked. Fractions are names only where nothing else is."""
    passed = [
        candidate for candidate in candidates_among(columns) if gate.objection(candidate) is None
    ]
    has_a_rival = any(gate.holds_names(candidate) and candidate.shared for candidate in passed)
    return ranked(
        [candidate for candidate in passed if gate.holds_names(candidate) or not has_a_rival]
    )


def _is_settled(sensible: list[Candidate], columns: list[Column]) -> bool:
    if not sensible or gate.folds(sensible[0]):
        return False
    best = sensible[0]
    is_customary = best.is_plainly_titled or (best.is_first_two and best.shared > 0)
    return len(columns) == 2 or (is_customary and not gate.close_second(best, sensible[1:]))


def _customary_ends(rows: Rows, columns: list[Column], is_asked: bool) -> ColumnPair:
    candidates = candidates_among(columns)
    titled = (pair for pair in candidates if pair.titles and pair.titles.names_the_ends)
    customary = next(titled, candidates[0])
    reason = gate.objection(customary)
    if is_asked:
        _warn(rows, customary.places, f"though {reason}", None)
        return customary.places
    first, second = (place + 1 for place in customary.places)
    raise NoEndsError(
        f"no two columns make sense as the ends of edges: not {first} and {second}, since "
        f"{reason}. {gate.listing(columns)}. To take two all the same, pass {_naming(None)}",
        line=rows.first_line,
    )


def _require_nothing_else_to_choose(rows: Rows, best: Candidate, columns: list[Column]) -> None:
    """For two columns that share no name: they may be the sides of a graph, or any two columns."""
    has_other_words = any(column.is_wordy for column in columns if column.place not in best.places)
    is_wide = len(columns) > _WIDEST_EDGE_LIST and not rows.is_delimited
    if not (has_other_words or is_wide):
        return
    kind = RefusalError if has_other_words and rows.is_even else NoEndsError
    raise kind(
        f"it is unclear which columns are the ends. {gate.listing(columns)}"
        f". Pass {_naming(None)}. The others are dropped, as edge labels are",
        line=rows.first_line,
    )


def _warn_of_doubts(
    rows: Rows, best: Candidate, others: Sequence[Candidate], columns: list[Column]
) -> None:
    second = gate.close_second(best, others)
    if second is not None:
        _warn(rows, best.places, "though another pair could be them too", second.places, columns)
    elif not best.is_plainly_titled and (titled := _titled_rival(best, others)):
        _warn(rows, best.places, "though another pair could be them too", titled.places, columns)
    elif not (best.is_first_two or any(column.title for column in columns)):
        _warn(rows, best.places, "by their cells, since there are no titles", FIRST_TWO)
    elif gate.folds(best):
        _warn(rows, best.places, f"though they have only {best.vertices} names", None)
    elif not gate.holds_names(best):
        _warn(rows, best.places, f"though they look like {best.columns[0].kind}", None)
    elif not (best.shared or best.is_plainly_titled):
        alike = (
            candidate
            for candidate in others
            if candidate.is_of_one_type and not candidate.titled_quantities
        )
        if rival := next(alike, None):
            _warn(rows, best.places, "though no name stands in both", rival.places, columns)


def _titled_rival(best: Candidate, others: Sequence[Candidate]) -> Candidate | None:
    """Titles that pair up are a claim of their own, whatever the cells say."""
    rivals = (
        other
        for other in others
        if other.titles
        and not (other.titles.has_subject or other.titled_quantities)
        and set(other.places).isdisjoint(best.places)
    )
    return next(rivals, None)


def with_row_names(rows: Rows, titles: Titles, columns: list[Column], may_warn: bool) -> Titles:
    """For titles that are one too few. R's row names have none, but so may a last column."""
    named = next((pair.ends for pair in title_pairs(titles.cells) if not pair.has_subject), None)
    as_written = named or FIRST_TWO
    shifted = as_written[0] + 1, as_written[1] + 1
    first = columns[0]
    if len(first.values) < len(first.cells) or max(shifted) >= len(columns):
        return titles
    if first.kind is ColumnKind.ROW_ID and not named:
        # The titles name no ends, so the score can still choose this column.
        return titles._replace(cells=("", *titles.cells))
    unmoved, moved = (
        Candidate(columns[min(places)], columns[max(places)]) for places in (as_written, shifted)
    )
    if gate.objection(moved):
        return titles
    is_row_names = gate.objection(unmoved) is not None or moved.evidence > unmoved.evidence
    is_clear = abs(moved.evidence - unmoved.evidence) >= _CLEAR_LEAD
    if is_row_names:
        is_clear = is_clear and first.kind is ColumnKind.ROW_ID and moved.shared > 0
    elif unmoved.shared:
        is_clear = is_clear or first.kind is not ColumnKind.ROW_ID
    if may_warn and not is_clear:
        taken, other = (shifted, as_written) if is_row_names else (as_written, shifted)
        _warn(rows, taken, "one column has no title", other)
    return titles._replace(cells=("", *titles.cells)) if is_row_names else titles


def _warn(
    rows: Rows,
    ends: ColumnPair,
    reason: str,
    other: ColumnPair | None,
    columns: Sequence[Column] = (),
) -> None:
    def titles(pair: ColumnPair | None) -> str:
        named = [quoted(columns[at].title) for at in pair or () if columns and columns[at].title]
        return f" ({' and '.join(named)})" if len(named) == 2 else ""

    took = f"took columns {ends[0] + 1} and {ends[1] + 1} for the ends ({reason})"
    confirm = f"Confirm with {_naming(ends)}{titles(ends)}"
    rows.source.warn(f"{took}. {confirm}, or else pass {_naming(other)}{titles(other)}")


def _naming(pair: ColumnPair | None) -> str:
    return TableOptions.columns(f"{pair[0] + 1},{pair[1] + 1}" if pair else "A,B")
