"""LAD and vertex-labelled LAD. Line breaks carry no meaning, so only a parse tells them apart."""

from array import array
from bisect import bisect_right
from itertools import islice

from .. import limits
from ..data.graph import EdgeCollector, Graph
from ..data.names import numbered_names
from ..delimited.rows import Rows
from ..errors import RefusalError, TardygenError
from ..options.graphs import GraphOptions
from ..text.integers import are_counts, parse_count
from ..text.source import Source
from .common.edge_rules import no_arcs, no_edge_labels
from .common.fit import Fit

_LONGEST_EDGE = 6


class _Numbers:
    """A file's numbers, with the way back to their lines."""

    def __init__(self, source: Source, options: GraphOptions) -> None:
        self.values = array("q")
        self._source, self._options = source, options
        self._starts, self._lines = array("q"), array("q")
        for number, line in source.lines():
            if line[0] in "#%":
                continue
            self._starts.append(len(self.values))
            self._lines.append(number)
            with source.at(number):
                if are_counts(tokens := line.split()):
                    values = list(map(int, tokens))
                else:
                    values = [parse_count(token, "LAD entry") for token in tokens]
                if not self.values:
                    options.require_room(values[0])
                limits.require_within(max(values), 1 << 62, "as a LAD entry")
                self.values.extend(values)
                limits.require_within(len(self.values) // 2, limits.EDGES, "edges")
        if not self.values:
            raise source.error("a LAD file starts with its number of vertices", 1)

    def line_of(self, position: int) -> int:
        return self._lines[bisect_right(self._starts, position) - 1]

    def error(self, cause: str, position: int) -> TardygenError:
        return self._source.error(cause, self.line_of(position))

    def degree_positions(self, labelled: bool, width: int = 1) -> list[int]:
        """Where each vertex's degree stands, if a neighbour takes `width` numbers."""
        values, count = self.values, self.values[0]
        positions, at = [], 1
        for vertex in range(count):
            at += labelled
            if at >= len(values) or at + 1 + values[at] * width > len(values):
                raise self.error(f"the file ends within vertex {vertex}: it looks cut off", at)
            end = at + 1 + values[at] * width
            if (largest := max(values[at + 1 : end : width], default=0)) >= count:
                raise self.error(f"neighbour {largest} is past the last vertex, {count - 1}", at)
            positions.append(at)
            at = end
        if at < len(values):
            raise self.error(f"numbers follow the last of the {count} vertices", at)
        return positions

    def fits(self, labelled: bool, width: int = 1) -> bool:
        try:
            self.degree_positions(labelled, width)
        except TardygenError:
            return False
        return True

    def graph(self, labelled: bool) -> Graph:
        values, width = self.values, 1
        if labelled and not self.fits(labelled) and self.fits(labelled, width=2):
            width = 2
            if not self._options.ignore_labels:
                cause = f"this LAD file has edge labels; {no_edge_labels()}"
                raise RefusalError(cause, line=self.line_of(1))
        positions, edges = self.degree_positions(labelled, width), EdgeCollector()
        for u, at in enumerate(positions):
            listed = values[at + 1 : at + 1 + values[at] * width : width]
            edges.add_arcs([end for v in listed for end in (u, v)])
        if not self._options.undirected and (arc := edges.one_way_arc()):
            u, v = arc
            cause = f"vertex {u} lists {v}, but {v} does not list {u}; {no_arcs()}"
            raise RefusalError(cause, line=self.line_of(positions[u]))
        labels = [str(values[at - 1]) for at in positions] if labelled else None
        return edges.graph(numbered_names(len(positions), first=0), labels)


def read_plain(source: Source, options: GraphOptions) -> Graph:
    return _Numbers(source, options).graph(labelled=False)


def read_labelled(source: Source, options: GraphOptions) -> Graph:
    return _Numbers(source, options).graph(labelled=True)


def fit_plain(rows: Rows, options: GraphOptions) -> Fit | None:
    return _fit(rows, options, labelled=False)


def fit_labelled(rows: Rows, options: GraphOptions) -> Fit | None:
    return _fit(rows, options, labelled=True)


def _fit(rows: Rows, options: GraphOptions, labelled: bool) -> Fit | None:
    """The number of vertices stands alone, or starts one long line."""
    widths = {len(fields) for _, fields in islice(rows, 50)}
    is_one_run = len(rows.first) > _LONGEST_EDGE or (len(rows.first) > 3 and len(widths) > 1)
    is_one_run |= len(rows.first) > 3 and rows.count == rows.first_line
    if rows.is_delimited or not (are_counts(rows.first) and (len(rows.first) == 1 or is_one_run)):
        return None
    # A row of a matrix without gaps is no count.
    if (
        len(rows.first[0]) > 1
        and not rows.first[0].strip("01")
        and widths == {1}
        and rows.count == len(rows.first[0])
    ):
        return None
    try:
        return Fit(_Numbers(rows.source, options).graph(labelled))
    except RefusalError as error:
        # Any long line of numbers can pass for arcs or for too many vertices.
        if is_one_run:
            raise TardygenError(error.cause, error.file, error.line) from None
        raise
