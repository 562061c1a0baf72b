"""From a table's rows to its graph, with the checks that need all of them."""

from dataclasses import replace
from itertools import islice

from ...data.graph import Graph, ReadAs
from ...data.names import VertexNumbers, natural_order, numbered_names, side_names
from ...delimited.cells import RowBlock
from ...delimited.doubts import reviewed_names, warn_of_a_title
from ...delimited.ends import FIRST_TWO
from ...delimited.roles import Roles
from ...delimited.rows import Rows
from ...errors import TardygenError, quoted
from ...options.graphs import GraphOptions
from ...text.integers import are_counts
from ...text.tables import Row
from ..common.edge_rules import require_edges, require_whole
from ..common.fit import Fit
from .comments import Hints
from .counts import counted_names
from .edges import Edges

# Past this, no other reading is weighed against a table, so its repeats need no counting.
_MANY_EDGES = 10_000
# Two ends and a weight, or Matrix Market's three sizes.
_EDGE_ROW = 3


class Assembly:
    """Holds a first row of numbers back, until the others show whether it counts them.

    `counted` is True or False where the user has said which.
    """

    def __init__(
        self,
        rows: Rows,
        roles: Roles,
        options: GraphOptions,
        hints: Hints,
        counted: bool | None,
        edges: Edges,
    ) -> None:
        self._rows, self._roles, self._options, self._hints = rows, roles, options, hints
        self._counted, self._edges = counted, edges
        self._first: Row | None = None
        self._held: Row | None = None

    def add(self, block: RowBlock) -> None:
        if self._first is None:
            self._first = block.lines[0], block.cells[: block.width]
            if self._could_be_counts(self._first[1]):
                self._held = self._first
                block = RowBlock(block.lines[1:], block.width, block.cells[block.width :])
        self._edges.add_block(block)

    def _could_be_counts(self, cells: list[str]) -> bool:
        if self._roles.ends != FIRST_TWO or (self._roles.titles and not self._counted):
            return False
        return len(cells) <= _EDGE_ROW and are_counts(cells)

    def fit(self) -> Fit:
        source, edges, options = self._rows.source, self._edges, self._options
        if isinstance(edges.vertex, VertexNumbers):
            options.require_room(len(numbers := edges.collected.ends()))
            edges.vertex.update(zip(map(str, numbers), numbers, strict=True))
        counted = self._counted_vertices()
        if counted is None and self._held:
            self._add_the_held_row(*self._held)
        self._require_even()
        edges.review()
        names = self._ordered_names(counted)
        order = list(map(edges.vertex.__getitem__, names))
        require_edges(edges.collected, list(edges.vertex), options, edges.first_arc_at)
        labels = [edges.vertex_labels.get(v, "") for v in order] if edges.vertex_labels else None
        shown = names if edges.two_sided else reviewed_names(source, names)
        graph = Graph(shown, edges.collected.neighbours(order), labels)
        if self._first and not (self._roles.titles or counted):
            warn_of_a_title(source, self._first, self._roles.ends, graph)
        if (options.matching or labels) and self._has_unexplained_numbers():
            source.warn("numbers after an edge were read as weights, not as labels")
        graph = replace(graph, read_as=self._read_as(bool(counted)))
        return Fit(graph, is_sure=False, is_likely=self._looks_like_an_edge_list(graph))

    def _counted_vertices(self) -> list[str] | None:
        """All vertices, if the first row counts them."""
        edges = self._edges
        is_in_doubt = self._counted is None and not (self._hints.counts or edges.vertex_labels)
        if self._first is None or not (self._counted or (is_in_doubt and self._held)):
            return None
        line, cells = self._first
        with self._rows.source.at(line):
            if is_in_doubt and len(cells) == 1 and set(edges.last_line_of_width) != {2}:
                raise TardygenError("below a lone count, each line should be two vertices")
            return counted_names(
                self._rows, self._first, edges.vertex, edges.collected, edges.listed, self._counted
            )

    def _add_the_held_row(self, line: int, cells: list[str]) -> None:
        source, shown = self._rows.source, quoted(" ".join(cells))
        widths = dict(self._edges.last_line_of_width)
        if len(cells) == 1 and not self._rows.is_delimited:
            advice = f": for a count, pass {GraphOptions.format('counted')}"
            raise source.error(
                f"{shown} is not an edge{advice * GraphOptions.format.is_offered}", line
            )
        if self._counted is None and widths and len(cells) not in widths:
            source.warn(f"took {shown} for an edge, though the others differ", line)
        self._edges.add_row(line, cells)
        # Its width has been dealt with.
        if widths:
            self._edges.last_line_of_width = widths

    def _require_even(self) -> None:
        """Lines of different lengths are more likely the neighbours of a vertex than one edge."""
        source, titles = self._rows.source, self._roles.titles
        lines = self._edges.last_line_of_width
        widest = max(lines, default=0)
        if titles and self._roles.are_others_ignored and widest > max(len(titles), _EDGE_ROW):
            raise source.error("the row has more cells than there are titles", lines[widest])
        if self._counted is False or self._options.columns or titles or len(lines) < 2:
            return
        if widest > _EDGE_ROW:
            cause = "the lines have different numbers of columns"
            cause += GraphOptions.columns.advised(": name the ends with {}")
            raise source.error(cause, max(lines.values()))
        if all(are_counts(cells) for _, cells in self._rows.sample):
            source.warn("some lines have a third number, which was read as a weight")

    def _ordered_names(self, counted: list[str] | None) -> list[str]:
        """All vertices, with the isolated ones that a count shows."""
        edges = self._edges
        names = self._konects_vertices() if self._hints.counts else list(counted or ())
        if self._held and not (counted or edges.two_sided):
            # That row was added last, but stands first.
            names += self._held[1][:2]
        names = list(dict.fromkeys([*names, *edges.vertex]))
        if not edges.two_sided:
            return [names[place] for place in natural_order(names)]
        sides = [[name for name in names if name[0] == side] for side in "LR"]
        return [side[at] for side in sides for at in natural_order([name[1:] for name in side])]

    def _konects_vertices(self) -> list[str]:
        (stated, left, right), edges = self._hints.counts, self._edges
        self._options.require_room(left + right if edges.two_sided else left)
        if edges.listed < stated:
            require_whole(self._rows.source, self._options, stated, edges.listed, 2)
        return side_names(left, right) if edges.two_sided else numbered_names(left)

    def _has_unexplained_numbers(self) -> bool:
        if self._options.ignore_labels or self._roles.are_others_ignored:
            return False
        return self._rows.is_delimited and max(self._edges.last_line_of_width, default=0) > 2

    def _looks_like_an_edge_list(self, graph: Graph) -> bool:
        """No name ends in a list's colon, no row is a loop, and each edge comes once or twice."""
        if any(name.endswith(":") for name in islice(self._edges.vertex, 9)):
            return False
        # Nor is an end a column of row names, as a matrix has them.
        if 0 in self._roles.ends and self._roles.titles[:1] == ("",):
            return False
        if (listed := self._edges.collected.added) > _MANY_EDGES:
            return True
        return not graph.loop_count() and listed in (graph.edge_count(), 2 * graph.edge_count())

    def _read_as(self, is_counted: bool) -> ReadAs:
        ends, titles = self._roles.ends, self._roles.titles
        format = "counted" if is_counted else "csv" if self._rows.is_delimited else "edgelist"
        named = [titles[at] for at in ends if at < len(titles)]
        return ReadAs(format, [at + 1 for at in ends], named, self._rows.dialect.separator)
