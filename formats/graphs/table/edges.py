"""Gathers the edges of a table's rows: many rows at once where they are plain."""

from ...data.graph import EdgeCollector
from ...data.names import NotANumberError, VertexNames, VertexNumbers
from ...delimited.cells import RowBlock
from ...delimited.roles import Roles
from ...delimited.rows import Rows
from ...errors import RefusalError, TardygenError, quoted
from ...options.graphs import GraphOptions
from ...text.integers import is_zero
from ..common.edge_rules import EdgeFilter, no_edge_labels
from .row import Statement, are_measures, has_marks, statement_of, weight_in


class Edges:
    """With `two_sided`, a name in the first column and the same in the second are two vertices."""

    def __init__(
        self,
        rows: Rows,
        roles: Roles,
        options: GraphOptions,
        vertex: VertexNames,
        directed_at: int | None,
        two_sided: bool,
    ) -> None:
        self._rows, self._roles, self._options = rows, roles, options
        self._are_all_arcs, self.two_sided = directed_at is not None, two_sided
        self.vertex, self.collected, self.edge_filter = vertex, EdgeCollector(), EdgeFilter(options)
        self.first_arc_at = directed_at
        self.vertex_labels: dict[int, str] = {}
        self.last_line_of_width: dict[int, int] = {}
        """Of the rows that are edges."""
        self._lone_vertex: tuple[int, str] | None = None
        self._lines_without_ends: list[int] = []

    @property
    def listed(self) -> int:
        """With the repeats, and with the edges that the options drop."""
        return self.collected.added + self.edge_filter.dropped

    def add_block(self, block: RowBlock) -> None:
        ends, width = block.pairs(*self._roles.ends), block.width
        if self._needs_row_by_row(block, ends):
            for at, line in enumerate(block.lines):
                self.add_row(line, block.cells[at * width : (at + 1) * width])
        elif ends:
            self.last_line_of_width[width] = block.lines[-1]
            weights = block.column(self._roles.weight.place) if width > 2 else []
            self.edge_filter.pass_through(len(block.lines), are_weighted=any(weights))
            self._add(ends)

    def _needs_row_by_row(self, block: RowBlock, ends: list[str]) -> bool:
        roles = self._roles
        # `VertexNumbers` gives up by itself on anything but numbers.
        if self._options.relation or (
            not isinstance(self.vertex, VertexNumbers) and has_marks(ends)
        ):
            return True
        others = [at for at in range(block.width) if at not in roles.ends]
        if {roles.label, roles.direction, roles.relation}.intersection(others):
            return True
        if roles.weight.place in others:
            weights = set(block.column(roles.weight.place))
            if any(is_zero(weight_in(cell)) for cell in weights):
                return True
        if roles.are_others_ignored:
            return False
        return not all(are_measures(set(block.column(at))) for at in others)

    def add_row(self, line: int, cells: list[str]) -> None:
        try:
            row = statement_of(cells, self._roles, self._rows.is_delimited)
            if row.ends[1]:
                self._add_edge(line, row, cells)
            elif row.ends[0]:
                self._add_vertex(line, row, cells)
            else:
                self._lines_without_ends.append(line)
        except TardygenError as error:
            raise self._rows.source.locate(error, line) from None

    def _add_vertex(self, line: int, row: Statement, cells: list[str]) -> None:
        vertex = self.vertex[row.ends[0]]
        is_relabelled = any(
            self.vertex_labels.setdefault(vertex, label) != label for label in row.labels
        )
        if row.is_arc or len(row.labels) > 1 or is_relabelled:
            shown = quoted(" ".join(cells))
            raise TardygenError(f"{shown} should be 'a,b', 'a,' or 'a,,label', with one label")
        # Only Glasgow's CSV lists vertices like this on purpose.
        could_be_glasgow = (
            self._rows.dialect.separator == "," and not self._roles.are_others_ignored
        )
        if not (row.labels or could_be_glasgow):
            self._lone_vertex = self._lone_vertex or (line, row.ends[0])

    def _add_edge(self, line: int, row: Statement, cells: list[str]) -> None:
        label, options = row.edge_label, self._options
        if label and not (options.ignore_labels or options.relation):
            # Uneven rows may be of another format, which then has its say.
            kind = RefusalError if self._rows.is_even else TardygenError
            shown = quoted(" ".join(cells))
            raise kind(f"the edge {shown} has the label {quoted(label)}; {no_edge_labels()}")
        weight = row.others.get(self._roles.weight.place, "")
        if not label and not weight.startswith("{"):
            self.last_line_of_width[row.width] = line
        if self.edge_filter.keeps(line, weight_in(weight), self._relation_of(row)):
            self._add(row.ends, line if row.is_arc else None)
        elif not self.two_sided:
            self.vertex.all_of(row.ends)

    def _relation_of(self, row: Statement) -> str | None:
        """With --relation, any cell may name it, and an edge without one has the relation ''."""
        wanted, in_the_row = self._options.relation, row.others.get(self._roles.relation)
        if wanted is None:
            return in_the_row or None
        return wanted if wanted in row.others.values() else in_the_row or row.edge_label or ""

    def _add(self, ends: list[str], arc_at: int | None = None) -> None:
        if arc_at and isinstance(self.vertex, VertexNumbers):
            raise NotANumberError
        self.first_arc_at = self.first_arc_at or arc_at
        if self.two_sided:
            sided = [f"{'LR'[place % 2]}{name}" for place, name in enumerate(ends)]
            self.collected.add_ends(self.vertex.all_of(sided))
        elif arc_at or self._are_all_arcs:
            self.collected.add_arcs(self.vertex.all_of(ends))
        else:
            self.collected.add_ends(self.vertex.all_of(ends))

    def review(self) -> None:
        """After the last row."""
        source, weight = self._rows.source, self._roles.weight
        self.edge_filter.review(source, weight.place if weight.rivals else None)
        if self._lone_vertex:
            line, name = self._lone_vertex
            source.warn(f"took {quoted(name)}, which has no second end, for a vertex", line)
        if lines := self._lines_without_ends:
            source.warn(f"skipped the rows that have neither end: {len(lines):,} in all", lines[0])
