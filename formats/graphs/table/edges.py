"""From a table's rows to its graph."""

import re
from dataclasses import replace
from itertools import islice

from ...data.graph import EdgeCollector, Graph, ReadAs
from ...data.names import (
    NotANumberError,
    VertexNames,
    VertexNumbers,
    natural_order,
    numbered_names,
    side_names,
)
from ...delimited.cells import Block
from ...delimited.columns import Columns
from ...delimited.doubts import reviewed_names, warn_of_a_title
from ...delimited.rows import Rows
from ...delimited.survey import ARROWS, MEASURE
from ...errors import RefusalError, TardygenError, quoted
from ...text.integers import are_counts, is_zero
from ...text.tables import Row
from ..common.edge_rules import NO_EDGE_LABELS, Sieve, require_edges, require_whole
from ..common.fit import Fit
from ..options import GraphOptions
from .comments import Hints
from .counts import counted_names

# Past this, no other reading is weighed against a table, so its repeats need no counting.
_MANY_EDGES = 10_000


class Edges:
    """Holds a first row of numbers back, until the others show whether it counts them."""

    def __init__(
        self,
        rows: Rows,
        columns: Columns,
        options: GraphOptions,
        hints: Hints,
        counted: bool | None,
        two_sided: bool,
        vertex: VertexNames,
    ) -> None:
        self.vertex, self._edges = vertex, EdgeCollector()
        self._rows, self._columns, self._options, self._hints = rows, columns, options, hints
        self._counted, self._two_sided, self._arcs_at = counted, two_sided, hints.directed_at
        self._sieve, self._labels = Sieve(options), dict[int, str]()
        self._first: Row | None = None
        self._lone: Row | None = None
        self._held = False
        self._widths: dict[int, int] = {}
        """Of the rows that are edges, each with the last line that has it."""

    def add(self, block: Block) -> None:
        columns, width = self._columns, block.width
        if self._first is None:
            self._first = block.lines[0], block.cells[:width]
            self._held = columns.ends == (0, 1) and width <= 3 and are_counts(self._first[1])
            self._held &= bool(self._counted) or not columns.titles
            block = Block(block.lines[self._held :], width, block.cells[width * self._held :])
        ends = block.pairs(*columns.ends)
        others = {at: set(block.column(at)) for at in range(width) if at not in columns.ends}
        special = {columns.label, columns.direction, columns.relation}
        searched = () if columns.is_settled else others.values()
        is_odd = (
            (not isinstance(self.vertex, VertexNumbers) and _has_marks(ends))
            or special & others.keys()
            or any(map(is_zero, set(block.column(columns.weight) if width > 2 else ())))
            or not all(map(_are_measures, searched))
        )
        if is_odd or self._options.relation:
            for at, line in enumerate(block.lines):
                try:
                    self._add_row(line, block.cells[at * width : (at + 1) * width])
                except TardygenError as error:
                    raise self._rows.source.locate(error, line) from None
        elif ends:
            self._widths[width] = block.lines[-1]
            self._add(ends)

    def _add(self, ends: list[str], arc_at: int | None = None) -> None:
        if self._two_sided:
            ends = [f"{'LR'[place % 2]}{name}" for place, name in enumerate(ends)]
        if arc_at and isinstance(self.vertex, VertexNumbers):
            raise NotANumberError
        self._arcs_at = self._arcs_at or arc_at
        are_arcs = (arc_at or self._hints.directed_at) and not self._two_sided
        (self._edges.add_arcs if are_arcs else self._edges.add_ends)(self.vertex.all_of(ends))

    def _add_row(self, line: int, cells: list[str]) -> None:
        columns, arc_at, shown = self._columns, None, quoted(" ".join(cells))
        # `a>b` is an arc, but a name such as `<b>` is not.
        if self._rows.is_delimited and not columns.is_settled and re.match("[^<]*>", cells[0]):
            tail, _, head = cells[0].partition(">")
            cells = [tail.rstrip(" -"), ">", head.strip(), *filter(None, cells[1:])]
        if cells[2:] and cells[1] in ARROWS and not columns.is_settled:
            cells, arc_at = [cells[0], *cells[2:]], None if cells[1] in ("-", "--") else line
        row: dict[int | None, str] = dict(enumerate(cells))
        ends = [row.pop(at, "") for at in columns.ends]
        if row.get(columns.direction, "").lower() == "directed":
            arc_at = line
        is_open = not columns.is_settled or len(cells) == len(columns.titles) + 1 == 3
        labels = [it for at, it in row.items() if it and (is_open or at == columns.label)]
        is_lone = len(cells) <= max(columns.ends) and not self._rows.is_delimited
        if is_lone or not ends[0] or not re.search(r"\w", "".join(cells)):
            raise TardygenError(f"{shown} is not an edge: an edge list has two names a line")
        if not ends[1]:
            u = self.vertex[ends[0]]
            if arc_at or labels[1:] or any(self._labels.setdefault(u, it) != it for it in labels):
                raise TardygenError(f"{shown} should be 'a,b', 'a,' or 'a,,label', with one label")
            # Only Glasgow's CSV lists vertices like this on purpose.
            if not labels and (columns.is_settled or self._rows.dialect.separator != ","):
                self._lone = self._lone or (line, ends[:1])
            return
        wanted, weight = self._options.relation, row.get(columns.weight, "")
        relation = wanted if wanted in row.values() else row.get(columns.relation)
        label = next((it for it in labels if not MEASURE.fullmatch(it) or "'label'" in it), None)
        if label and not (self._options.ignore_labels or wanted):
            is_even = len({len(it) for _, it in self._rows.sample[1:]}) < 2
            kind = RefusalError if is_even else TardygenError
            raise kind(f"the edge {shown} has the label {quoted(label)}; {NO_EDGE_LABELS}")
        if not label and weight[:1] != "{":
            self._widths[len(cells)] = line
        # networkx writes each edge's attributes as a dictionary.
        weight = re.sub(r"^\{.*'weight': *([^,}]*).*", r"\1", weight)
        if self._sieve.keeps(line, weight, relation or (wanted and (label or ""))):
            self._add(ends, arc_at)
        elif not self._two_sided:
            self.vertex.all_of(ends)

    def fit(self) -> Fit:
        source, columns, options = self._rows.source, self._columns, self._options
        if isinstance(self.vertex, VertexNumbers):
            options.require_room(len(ends := self._edges.ends()))
            self.vertex.update(zip(map(str, ends), ends, strict=True))
        counted = self._settle_first(*self._first) if self._first else []
        self._require_even()
        self._sieve.review(source)
        if self._lone:
            line, (name,) = self._lone
            source.warn(f"took {quoted(name)}, which has no second end, for a vertex", line)
        names = self._ordered(counted)
        order = list(map(self.vertex.__getitem__, names))
        require_edges(self._edges, list(self.vertex), options, self._arcs_at)
        labels = [self._labels.get(v, "") for v in order] if self._labels else None
        shown = names if self._two_sided else reviewed_names(source, names)
        graph = Graph(shown, self._edges.neighbours(order), labels)
        if self._first and not (columns.titles or counted):
            warn_of_a_title(source, self._first, columns, graph)
        may_be_labels = (options.matching or labels) and not options.ignore_labels
        has_numbers = max(self._widths, default=0) > 2 and not columns.is_settled
        if has_numbers and self._rows.is_delimited and may_be_labels:
            source.warn("numbers after an edge were read as weights, not as labels")
        # No loop, and each edge once or each twice.
        listed = self._edges.added
        is_tidy = listed > _MANY_EDGES or listed in (graph.edge_count(), 2 * graph.edge_count())
        is_tidy &= listed > _MANY_EDGES or not graph.loop_count()
        is_likely = is_tidy and not any(name[-1] == ":" for name in islice(self.vertex, 9))
        format = "counted" if counted else "csv" if self._rows.is_delimited else "edgelist"
        titles = [columns.titles[at] for at in columns.ends if columns.titles[at:]]
        places, gap = [at + 1 for at in columns.ends], self._rows.dialect.separator
        return Fit(replace(graph, read_as=ReadAs(format, places, titles, gap)), False, is_likely)

    def _settle_first(self, line: int, cells: list[str]) -> list[str]:
        """The vertices that it counts."""
        source, counted, widths = self._rows.source, self._counted, dict(self._widths)
        shown, listed = quoted(" ".join(cells)), self._edges.added + self._sieve.dropped
        is_open = counted is None and self._held and not (self._hints.counts or self._labels)
        with source.at(line):
            if is_open and len(cells) == 1 and set(widths) != {2}:
                raise TardygenError("below a lone count, each line should be two vertices")
            if counted or is_open:
                facts = self.vertex, self._edges, listed, counted
                if (names := counted_names(self._rows, (line, cells), *facts)) is not None:
                    return names
            if self._held:
                if len(cells) == 1 and not self._rows.is_delimited:
                    raise TardygenError(f"{shown} is not an edge: for a count, pass --from counted")
                if counted is None and widths and len(cells) not in widths:
                    source.warn(f"took {shown} for an edge, though the others differ", line)
                self._add_row(line, cells)
                self._widths = widths or self._widths
        return []

    def _require_even(self) -> None:
        """Lines of different lengths are more likely the neighbours of a vertex than one edge."""
        widths, source, width = self._widths, self._rows.source, len(self._columns.titles)
        if self._columns.is_settled and width and max(widths, default=0) > max(width, 3):
            raise source.error("the row has more cells than there are titles", widths[max(widths)])
        if self._counted is False or self._options.columns or self._columns.titles:
            return
        if len(widths) > 1 and max(widths) > 3:
            raise source.error("the lines have different numbers of columns", max(widths.values()))
        if len(widths) > 1 and all(are_counts(cells) for _, cells in self._rows.sample):
            source.warn("some lines have a third number, which was read as a weight")
        if max(widths, default=0) > 3 and set(self.vertex) <= {"0", "1"}:
            raise source.error("this is zeros and ones, but no matrix", max(widths.values()))

    def _ordered(self, counted: list[str]) -> list[str]:
        """All vertices, with the isolated ones that a count shows."""
        leading = self._first[1][:2] * (not counted) if self._first and self._held else []
        if self._hints.counts:
            stated, left, right = self._hints.counts
            self._options.require_room(left + right * self._two_sided)
            if (listed := self._edges.added + self._sieve.dropped) < stated:
                require_whole(self._rows.source, self._options, stated, listed, 2)
            counted = side_names(left, right) if self._two_sided else numbered_names(left)
        names = list(dict.fromkeys([*counted, *leading * (not self._two_sided), *self.vertex]))
        if not self._two_sided:
            return [names[place] for place in natural_order(names)]
        sides = [[name for name in names if name[0] == side] for side in "LR"]
        return [it[place] for it in sides for place in natural_order([name[1:] for name in it])]


def _has_marks(names: list[str]) -> bool:
    """An empty cell, an arrow, or the dots that stand for rows left out."""
    text = "\n".join(["", *names, ""])
    return any(mark in text for mark in ("\n\n", ">", "→", "-\n", ".\n", "…"))


def _are_measures(cells: set[str]) -> bool:
    return "".join(cells).isdigit() or all(MEASURE.fullmatch(it) and it[:1] != "{" for it in cells)
