"""Pajek's `.net`. A vertex's label is its name.

networkx's parser will not do: it merges vertices of one label, needs a line for each vertex, skips
the list sections, and gives all sections the direction of the first.
"""

import re

from ..data.graph import EdgeCollector, Graph
from ..data.names import display_names, numbered_names
from ..errors import TardygenError, quoted
from ..text.integers import is_number, is_zero, parse_count
from ..text.source import Source
from .common.edge_rules import NO_EDGE_LABELS, Sieve, require_edges
from .common.numbered import Numbering
from .options import GraphOptions

_SECTIONS = ("*vertices", "*edges", "*arcs", "*edgeslist", "*arcslist", "*matrix")
_VERTEX_LABEL = re.compile(r'\S+\s+(?:"([^"]*)"|(\S+))')
_EDGE_LABEL = re.compile(r'\s(?:l|label)\s+(?:"([^"]+)"|([^\s"]+))')
_TIMES = re.compile(r'\s\[[-0-9*,\s]+\](?=[^"]*$)')


def read(source: Source, options: GraphOptions) -> Graph:
    network, number, arcs_at = _Network(options), 1, None
    try:
        for number, line in source.lines():
            if line[0] == "*":
                network.start_section(line)
                arcs_at = number if "*arcs" in network.section or not arcs_at else arcs_at
            elif line[0] not in "%#":
                if "[" in line and _TIMES.search(line):
                    network.notes.setdefault(
                        "the graph changes over time: read all times together", number
                    )
                network.add(number, line)
        network.start_section("*edges")
    except TardygenError as error:
        raise source.locate(error, number) from None
    network.sieve.review(source)
    names = display_names(network.labels, numbered_names(len(network.labels)))
    require_edges(network.edges, names, options, arcs_at)
    for note, number in network.notes.items():
        source.warn(note, number)
    return network.edges.graph(names)


class _Network:
    def __init__(self, options: GraphOptions) -> None:
        self.edges, self.sieve, self.section = EdgeCollector(), Sieve(options), ""
        self.labels: list[str] = []
        self.notes: dict[str, int] = {}
        self._options, self._vertex = options, Numbering(0, "vertex")
        self._relations: dict[str, str] = {}
        self._relation, self._first_side, self._matrix_rows = "", 0, 0

    def start_section(self, line: str) -> None:
        name, *fields = line.lower().replace(":", " :").split()
        if self.section == "*matrix" and self._matrix_rows < (self._first_side or len(self.labels)):
            raise TardygenError("the matrix lacks rows: the file looks cut off")
        if name == "*network" and not self.section:
            return
        if name not in _SECTIONS:
            raise TardygenError(f"the section {quoted(name)} is not read: keep one network only")
        if (name == "*vertices") != (not self.section):
            raise TardygenError("'*Vertices <count>' comes first, and once: a file holds one graph")
        if name == "*vertices":
            count = parse_count("".join(fields[:1]), "the number of vertices")
            self._options.require_room(count)
            self.labels, self._vertex = numbered_names(count), Numbering(count, "vertex")
            if fields[1:] and fields[1].isdigit():
                self._first_side = parse_count(fields[1], "the first side") % max(1, count)
        relation = re.search(r':\s*([0-9]+)\s*"?([^"]*)', line)
        self.section, self._matrix_rows, self._relation = name, 0, relation[1] if relation else ""
        if relation and relation[2].strip():
            self._relations[relation[1]] = relation[2].strip()

    def add(self, number: int, line: str) -> None:
        if self.section == "*vertices":
            if label := _VERTEX_LABEL.match(line):
                self.labels[self._vertex[line.split()[0]]] = label[1] or label[2] or line.split()[0]
            return
        own = re.match(r"([0-9]+)\s*:", line)
        relation, fields = (
            own[1] if own else self._relation,
            line[own.end() if own else 0 :].split(),
        )
        if relation != self._options.relation:
            relation = self._relations.get(relation, relation)
        is_list, are_arcs, weight = "list" in self.section, "arcs" in self.section, ""
        if self.section == "*matrix":
            (u, *others), are_arcs = self._matrix_row(fields), not self._first_side
        elif not self.section or len(fields) < 2 - is_list:
            raise TardygenError(f"{quoted(line)} should be '<vertex> <vertex>', in a section")
        elif is_list:
            # A minus marks a negative weight.
            u, *others = (self._vertex[it.removeprefix("-")] for it in fields if it[0] != "[")
        else:
            u, others, weight = (
                self._vertex[fields[0]],
                [self._vertex[fields[1]]],
                "".join(fields[2:3]),
            )
        if (label := _EDGE_LABEL.search(line)) and self._options.relation:
            relation = relation or label[1] or label[2]
        elif label and not self._options.ignore_labels:
            if self._options.matching:
                raise TardygenError(
                    f"the edge has the label {quoted(label[1] or label[2])}; {NO_EDGE_LABELS}"
                )
            self.notes.setdefault("ignored the edges' labels", number)
        if others and self.sieve.keeps(number, weight, relation):
            add = self.edges.add_arcs if are_arcs else self.edges.add_ends
            add([end for v in others for end in (u, v)])

    def _matrix_row(self, cells: list[str]) -> list[int]:
        """Its vertex, and then the neighbours. With two sides, the columns are the second."""
        u, offset = self._matrix_rows, self._first_side
        rows, columns = offset or len(self.labels), len(self.labels) - offset
        if u == rows or len(cells) != columns or not all(map(is_number, cells)):
            raise TardygenError(f"the matrix should have {rows:,} rows of {columns:,} numbers")
        self._matrix_rows += 1
        return [u, *(v for v, cell in enumerate(cells, offset) if not is_zero(cell))]
