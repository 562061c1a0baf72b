"""Pajek's `.net`. A vertex's label is its name.

networkx's parser will not do: it merges vertices of one label, needs a line for each vertex, skips
the list sections, and gives all sections the direction of the first.
"""

import re
from typing import NamedTuple

from ..data.graph import EdgeCollector, Graph
from ..data.names import display_names, numbered_names
from ..errors import TardygenError, quoted
from ..options.graphs import GraphOptions
from ..text.integers import is_number, is_zero, parse_count
from ..text.source import Source
from .common.edge_rules import EdgeFilter, no_edge_labels, require_edges
from .common.numbered import Numbering

_SECTIONS = ("*vertices", "*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
_VERTEX_LABEL = re.compile(r'\S+\s+(?:"([^"]*)"|(\S+))')
_EDGE_LABEL = re.compile(r'\s(?:l|label)\s+(?:"([^"]+)"|([^\s"]+))')
_TIMES = re.compile(r'\s\[[-0-9*,\s]+\](?=[^"]*$)')
# As in `*Arcs :2 "trusts"`, and in `2: 1 3` for a single line.
_RELATION_OF_SECTION = re.compile(r':\s*([0-9]+)\s*"?([^"]*)')
_RELATION_OF_LINE = re.compile(r"([0-9]+)\s*:")


class _Links(NamedTuple):
    """What one line says: a vertex, and those that it is joined to."""

    vertex: int
    neighbours: list[int]
    are_arcs: bool
    weight: str = ""


def read(source: Source, options: GraphOptions) -> Graph:
    network, number = _Network(options), 1
    try:
        for number, line in source.lines():
            if line[0] == "*":
                network.start_section(number, line)
            elif line[0] not in "%#":
                network.add(number, line)
        network.end_section()
        network.require_vertices()
    except TardygenError as error:
        raise source.locate(error, number) from None
    network.edge_filter.review(source)
    names = display_names(network.labels, numbered_names(len(network.labels)))
    require_edges(network.edges, names, options, network.line_of_arcs)
    for note, number in network.notes.items():
        source.warn(note, number)
    return network.edges.graph(names)


class _Network:
    def __init__(self, options: GraphOptions) -> None:
        self.edges, self.edge_filter = EdgeCollector(), EdgeFilter(options)
        self.labels: list[str] = []
        self.notes: dict[str, int] = {}
        """Each warning, with the first line that it is about."""
        self.line_of_arcs: int | None = None
        """Where to point if the arcs are refused."""
        self._options = options
        self._vertex = Numbering(0, "vertex")
        self._first_side = 0
        """In a network with two sides, the vertices of the first."""
        self._section = ""
        self._section_relation = ""
        self._relation_names: dict[str, str] = {}
        self._matrix_rows = 0

    def start_section(self, number: int, line: str) -> None:
        self.end_section()
        name, *fields = line.lower().replace(":", " :").split()
        if self.line_of_arcs is None or name.startswith("*arcs"):
            self.line_of_arcs = number
        if name == "*network" and not self._section:
            return
        if name not in _SECTIONS:
            raise TardygenError(f"the section {quoted(name)} is not read: keep one network only")
        if name == "*vertices":
            self._count_vertices(fields)
        else:
            self.require_vertices()
        self._section, self._section_relation, self._matrix_rows = name, "", 0
        if relation := _RELATION_OF_SECTION.search(line):
            self._section_relation = relation[1]
            if relation[2].strip():
                self._relation_names[relation[1]] = relation[2].strip()

    def end_section(self) -> None:
        if self._section == "*matrix" and self._matrix_rows < self._rows_of_a_matrix:
            raise TardygenError("the matrix lacks rows: the file looks cut off")

    def require_vertices(self) -> None:
        if not self._section:
            raise _misplaced_vertices()

    def add(self, number: int, line: str) -> None:
        if "[" in line and _TIMES.search(line):
            self.notes.setdefault("the graph changes over time: read all times together", number)
        if self._section == "*vertices":
            self._label_vertex(line)
        else:
            self._add_links(number, line)

    def _count_vertices(self, fields: list[str]) -> None:
        """From `*Vertices <count> [<vertices of the first side>]`."""
        if self._section:
            raise _misplaced_vertices()
        count = parse_count(fields[0] if fields else "", "the number of vertices")
        self._options.require_room(count)
        self.labels, self._vertex = numbered_names(count), Numbering(count, "vertex")
        if len(fields) > 1 and fields[1].isdigit():
            # A first side that holds every vertex is no side.
            self._first_side = parse_count(fields[1], "the first side") % max(1, count)

    def _label_vertex(self, line: str) -> None:
        if label := _VERTEX_LABEL.match(line):
            number = line.split()[0]
            self.labels[self._vertex[number]] = label[1] or label[2] or number

    def _add_links(self, number: int, line: str) -> None:
        relation, fields = self._section_relation, line.split()
        if prefix := _RELATION_OF_LINE.match(line):
            relation, fields = prefix[1], line[prefix.end() :].split()
        # --relation may give its number or its name.
        if relation != self._options.relation:
            relation = self._relation_names.get(relation, relation)
        links = self._links_in(line, fields)
        if label := _EDGE_LABEL.search(line):
            if self._options.relation:
                relation = relation or label[1] or label[2]
            else:
                self._pass_over_label(number, label[1] or label[2])
        if links.neighbours and self.edge_filter.keeps(number, links.weight, relation):
            add = self.edges.add_arcs if links.are_arcs else self.edges.add_ends
            add([end for other in links.neighbours for end in (links.vertex, other)])

    def _links_in(self, line: str, fields: list[str]) -> _Links:
        are_arcs = self._section.startswith("*arcs")
        if self._section == "*matrix":
            return self._matrix_row(fields)
        if self._section.endswith("list") and fields:
            # A minus marks a negative weight, and brackets hold times.
            numbers = [field.removeprefix("-") for field in fields if field[0] != "["]
            if numbers:
                vertex, *neighbours = (self._vertex[number] for number in numbers)
                return _Links(vertex, neighbours, are_arcs)
        elif self._section and len(fields) >= 2:
            weight = fields[2] if len(fields) > 2 else ""
            return _Links(self._vertex[fields[0]], [self._vertex[fields[1]]], are_arcs, weight)
        raise TardygenError(f"{quoted(line)} should be '<vertex> <vertex>', in a section")

    def _pass_over_label(self, number: int, label: str) -> None:
        if self._options.ignore_labels:
            return
        if self._options.matching:
            raise TardygenError(f"the edge has the label {quoted(label)}; {no_edge_labels()}")
        self.notes.setdefault("ignored the edges' labels", number)

    @property
    def _rows_of_a_matrix(self) -> int:
        return self._first_side or len(self.labels)

    def _matrix_row(self, cells: list[str]) -> _Links:
        """With two sides, the rows are the first side and the columns the second."""
        vertex, first_column = self._matrix_rows, self._first_side
        rows, columns = self._rows_of_a_matrix, len(self.labels) - first_column
        if vertex == rows or len(cells) != columns or not all(map(is_number, cells)):
            raise TardygenError(f"the matrix should have {rows:,} rows of {columns:,} numbers")
        self._matrix_rows += 1
        neighbours = [other for other, cell in enumerate(cells, first_column) if not is_zero(cell)]
        return _Links(vertex, neighbours, are_arcs=not self._first_side)


def _misplaced_vertices() -> TardygenError:
    return TardygenError("'*Vertices <count>' comes first, and once: a file holds one graph")
