"""Step 3 of reading a table: each pair of columns could be the ends, and one score ranks them.

The ends of edges are names that recur in both columns, and seldom within one row. A point of the
score is worth a doubling of the names that two columns share.
"""

from collections.abc import Sequence
from functools import cached_property
from heapq import nlargest
from itertools import combinations
from math import inf, log2
from operator import eq, sub

from ..text.integers import are_counts
from .kinds import Column, ColumnKind
from .title_words import MOST_COLUMNS, TitlePair, is_a_quantity, title_pairs

ColumnPair = tuple[int, int]

# What the cells say. Two columns of small numbers share values by chance, but then they also agree
# in some rows, and a graph has few loops or none.
_ANY_LOOP = -1.0
_ALL_ROWS_ARE_LOOPS = -8.0
# Contacts and trips repeat their edges, so repeats can cost no more than this.
_MOST_FOR_REPEATS = -2.0
_ALL_ROWS_LACK_AN_END = -6.0
# Words, unlike numbers, do not meet by chance. So even one outweighs the customary place.
_LEAST_FOR_SHARED_WORDS = 3.0
# These are small, since each can be an end: of a star, of a tree, or of a graph with two sides.
_ROW_ID = -1.0
_FLAG = -1.0
_NUMBERS_WITH_WORDS = -1.0
# Any two columns of years overlap. But the vertices may be 2001, 2002 and so on.
_YEARS = -1.0
_WORTH_OF_SHARED_YEARS = 0.5

# What custom says. The two sides of a graph share no name, so only this and titles speak for them.
_CUSTOMARY_PLACE = 2.0
_NUMBERS_THE_VERTICES = 2.5
# Numbers of different lengths, of which none recurs, are as likely a time and an end.
_CUSTOMARY_PLACE_ALONE = 0.5
# Numbers from 1 to three times their count are a numbering with gaps. Times and codes are not.
_SPARSEST_NUMBERING = 3
_NEIGHBOURING_COLUMNS = 0.5
# The first ends of a shorter list often run 1, 2, 3, so the columns after them must show more.
_FEWEST_ROWS_OF_AN_INDEX = 7

# What the titles say. Even `source` and `target` yield to a pair that shares 128 times their names.
_PLAIN_TITLES = 7.0
_PAIRED_TITLES = 2.0
# `from_port` and `to_port` are a pair, but `from_year` and `to_year` are one too.
_TITLES_WITH_A_SUBJECT = 0.25
_TITLE_OF_SOMETHING_ELSE = -3.0

# To score a pair is to go over all rows, and the pairs grow as the square of the columns. So of a
# wide table, only as many are scored as 16 columns have. A glance at the first rows picks them.
_MOST_SCORED = 120
_ROWS_AT_A_GLANCE = 50


class Candidate:
    """Two columns as the ends of the edges.

    `is_customary` says that they are the first two, or the first two after a row id.
    """

    def __init__(
        self,
        one: Column,
        other: Column,
        titles: TitlePair | None = None,
        is_customary: bool = False,
    ) -> None:
        self.columns, self.titles, self.is_customary = (one, other), titles, is_customary
        self.places: ColumnPair = titles.ends if titles else (one.place, other.place)
        self.shared = len(one.values & other.values)
        self.vertices = len(one.values) + len(other.values) - self.shared

    @property
    def is_first_two(self) -> bool:
        return set(self.places) == {0, 1}

    @property
    def is_plainly_titled(self) -> bool:
        return (
            self.titles is not None and self.titles.names_the_ends and not self.titles.has_subject
        )

    @property
    def has_a_row_id(self) -> bool:
        return any(column.kind is ColumnKind.ROW_ID for column in self.columns)

    @property
    def has_a_varying_flag(self) -> bool:
        return any(
            column.kind is ColumnKind.FLAG and len(column.values) > 1 for column in self.columns
        )

    @property
    def is_of_one_type(self) -> bool:
        return self.columns[0].is_wordy == self.columns[1].is_wordy

    @property
    def titled_quantities(self) -> int:
        return sum(column.is_numeric and is_a_quantity(column.title) for column in self.columns)

    @cached_property
    def rows(self) -> int:
        """Those that have both ends."""
        one, other = (column.cells for column in self.columns)
        if "" not in one and "" not in other:
            return len(one)
        return sum(map(all, zip(one, other, strict=True)))

    @cached_property
    def distinct_rows(self) -> int:
        one, other = (column.cells for column in self.columns)
        return sum(map(all, set(zip(one, other, strict=True))))

    @cached_property
    def loops(self) -> int:
        one, other = (column.cells for column in self.columns)
        if not self.shared:
            return 0
        both_empty = sum(a == b == "" for a, b in zip(one, other, strict=True)) if "" in one else 0
        return sum(map(eq, one, other)) - both_empty

    @cached_property
    def sharing(self) -> float:
        """How many names stand in both columns, for the size of the graph that they make."""
        # Row ids cover the numbers of the vertices, whatever the graph.
        if self.has_a_row_id and not self._lists_a_vertex_a_row():
            return 0
        points = log2(1 + self.shared**2 / max(1, self.vertices))
        if self._could_be_years():
            points *= _WORTH_OF_SHARED_YEARS
        elif self.shared and all(column.is_wordy for column in self.columns):
            points = max(points, _LEAST_FOR_SHARED_WORDS)
        # A column shares all its names with a copy of itself.
        return points * (1 - self.loops / max(1, self.rows))

    @cached_property
    def evidence(self) -> float:
        """The part of the score that the cells alone give."""
        return self.sharing + self._for_rows() + self._for_kinds()

    @cached_property
    def score(self) -> float:
        return self.evidence + self._for_position() + self._for_titles()

    def at_a_glance(self) -> float:
        """Near its evidence, from the columns' sets of values and a few rows."""
        if any(
            column.kind in (ColumnKind.MEASURE, ColumnKind.DATE, ColumnKind.EMPTY)
            for column in self.columns
        ):
            return -inf
        one, other = (column.cells[:_ROWS_AT_A_GLANCE] for column in self.columns)
        loops = sum(map(eq, one, other)) / len(one)
        sharing = 0 if self.has_a_row_id else log2(1 + self.shared**2 / self.vertices)
        return sharing * (1 - loops) + _ALL_ROWS_ARE_LOOPS * loops + self._for_kinds()

    def is_twin_of(self, other: "Candidate") -> bool:
        """Whether the two are one graph, with other names for its vertices."""
        if (self.shared, self.vertices) != (other.shared, other.vertices) or not self.shared:
            return False
        ours, theirs = (
            [*candidate.columns[0].cells, *candidate.columns[1].cells]
            for candidate in (self, other)
        )
        return len(set(zip(ours, theirs, strict=True))) == len(set(ours)) == len(set(theirs))

    def _could_be_years(self) -> bool:
        return all(column.could_be_times for column in self.columns) and not self.has_a_row_id

    def _lists_a_vertex_a_row(self) -> bool:
        """A path, a cycle, a star or a tree may count its rows with one of its ends."""
        one, other = self.columns
        if self.loops or not (are_counts(one.cells) and are_counts(other.cells)):
            return False
        steps = list(map(sub, map(int, one.cells), map(int, other.cells)))
        is_a_path_or_cycle = len(set(steps[:-1])) == 1
        if is_a_path_or_cycle or one.kind is other.kind:
            return is_a_path_or_cycle
        # A tree is numbered from its root down, or from its leaves up.
        is_ordered = all(step < 0 for step in steps) or all(step > 0 for step in steps)
        return is_ordered and (self.shared > 0 or self.vertices == len(steps) + 1)

    def _for_rows(self) -> float:
        one, other = (column.cells for column in self.columns)
        points = max(_MOST_FOR_REPEATS, log2(max(1, self.distinct_rows) / max(1, self.rows)))
        if self.loops:
            points += _ANY_LOOP + _ALL_ROWS_ARE_LOOPS * self.loops / self.rows
        if self.rows < len(one):
            lacking = sum(bool(a) != bool(b) for a, b in zip(one, other, strict=True))
            points += _ALL_ROWS_LACK_AN_END * lacking / max(1, lacking + self.rows)
        return points

    def _for_kinds(self) -> float:
        points = _ROW_ID if self.has_a_row_id else 0.0
        if self.has_a_varying_flag:
            points += _FLAG
        if self._could_be_years():
            points += _YEARS
        if not (self.shared or self.is_of_one_type):
            points += _NUMBERS_WITH_WORDS
        return points

    def _for_position(self) -> float:
        one, other = self.columns
        points = _NEIGHBOURING_COLUMNS if other.place - one.place == 1 else 0.0
        return points + self._for_the_customary_place() if self.is_customary else points

    def _for_the_customary_place(self) -> float:
        could_follow_an_index = self.shared or self.rows >= _FEWEST_ROWS_OF_AN_INDEX
        if not self.is_first_two and (self.loops or not could_follow_an_index):
            return 0
        if self._numbers_the_vertices():
            return _CUSTOMARY_PLACE + _NUMBERS_THE_VERTICES
        one, other = self.columns
        are_alike = set(map(len, one.values)) == set(map(len, other.values))
        if self.sharing or are_alike or one.is_wordy or other.is_wordy:
            return _CUSTOMARY_PLACE
        return _CUSTOMARY_PLACE_ALONE

    def _numbers_the_vertices(self) -> bool:
        """Whether they are a graph without loops or repeats, on the vertices 1, 2, 3 and so on."""
        names = self.columns[0].values | self.columns[1].values
        if self.loops or self.distinct_rows < self.rows or not are_counts(names):
            return False
        if self.has_a_row_id and not self._lists_a_vertex_a_row():
            return False
        return max(map(int, names), default=0) <= _SPARSEST_NUMBERING * len(names)

    def _for_titles(self) -> float:
        points = _TITLE_OF_SOMETHING_ELSE * self.titled_quantities
        if self.is_plainly_titled:
            return points + _PLAIN_TITLES
        if self.titles and not self.titles.has_subject:
            return points + _PAIRED_TITLES
        if self.titles:
            return points + _TITLES_WITH_A_SUBJECT
        if any(column.is_titled_an_index for column in self.columns):
            points += _TITLE_OF_SOMETHING_ELSE
        return points


def candidates_among(columns: Sequence[Column]) -> list[Candidate]:
    """The pairs that are worth a score, from left to right."""
    titled = title_pairs([column.title for column in columns])
    titles_of = {frozenset(pair.ends): pair for pair in reversed(titled)}
    customary = _customary_places(columns[0])
    pairs = [
        Candidate(columns[i], columns[j], titles_of.get(frozenset((i, j))), (i, j) in customary)
        for i, j in combinations(range(min(len(columns), MOST_COLUMNS)), 2)
    ]
    if len(pairs) <= _MOST_SCORED:
        return pairs
    kept = set(nlargest(_MOST_SCORED, pairs, Candidate.at_a_glance))
    return [it for it in pairs if it in kept or it.titles or it.is_customary or it is pairs[0]]


def _customary_places(first: Column) -> list[ColumnPair]:
    if first.is_titled_an_index and not first.title:
        return [(1, 2)]
    is_an_index = first.kind is ColumnKind.ROW_ID and first.cells[0] in ("0", "1")
    return [(0, 1), (1, 2)] if is_an_index or first.is_titled_an_index else [(0, 1)]


def ranked(candidates: Sequence[Candidate]) -> list[Candidate]:
    """The best first. Of equals, the one further left."""
    by_score = sorted(candidates, key=lambda candidate: -candidate.score)
    if not by_score:
        return []
    # Codes and names may give one graph. Then only the titles and the place choose between them.
    best = by_score[0]
    twins = [
        candidate for candidate in candidates if candidate is best or candidate.is_twin_of(best)
    ]
    first = min(twins, key=lambda twin: twin.titles.rank if twin.titles else MOST_COLUMNS**2)
    return sorted(by_score, key=lambda candidate: candidate is not first)
