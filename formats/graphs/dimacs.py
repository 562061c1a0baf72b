"""ASCII DIMACS graphs, with the variations found in public collections."""

from collections.abc import Iterator
from typing import NamedTuple

from .. import limits
from ..data.graph import EdgeCollector, Graph
from ..data.names import numbered_names
from ..delimited.cells import uniform_block
from ..errors import TardygenError, quoted
from ..options.graphs import GraphOptions
from ..text.integers import parse_count
from ..text.source import Source, lines_of, split_off_header
from .common.edge_rules import no_arcs, require_edges, require_whole
from .common.numbered import COMMENT_MARKS, Numbering, edge_ends
from .common.vertex_values import dropped_weights_or_colours

_OTHER_PROBLEMS = {
    "cnf": "a CNF formula for a SAT solver",
    "wcnf": "a weighted CNF formula for a MaxSAT solver",
    "sat": "a formula for a SAT solver",
    "hs": "a hitting-set problem",
    "htd": "a hypergraph",
    "psi": "a PSI file",
}
_NETWORKS = {"max": "a max-flow", "min": "a min-cost flow", "asn": "an assignment"}


class Counts(NamedTuple):
    """What a `p` line states, and where."""

    vertices: int
    edges: int
    line: int


def read_header(source: Source, options: GraphOptions) -> tuple[Counts, Iterator[tuple[int, str]]]:
    """With the passages after it."""
    number, line, passages = split_off_header(source, _is_header)
    with source.at(number):
        if not line:
            raise TardygenError("there is no header 'p edge <vertices> <edges>'")
        return Counts(*_parse_header(line.lower().split(), options), number), passages


def _is_header(line: str) -> bool:
    record = line.split()[0].lower()
    if record in ("e", "n", "a") or record.isdigit():
        raise TardygenError("data comes before the header 'p edge <vertices> <edges>'")
    return record == "p"


def _parse_header(fields: list[str], options: GraphOptions) -> tuple[int, int]:
    word = "".join(fields[1:2])
    if word in _OTHER_PROBLEMS:
        raise TardygenError(
            f"'p {word}' looks like {_OTHER_PROBLEMS[word]}, not an undirected graph"
        )
    if word in _NETWORKS and not options.undirected:
        raise TardygenError(f"'p {word}' looks like {_NETWORKS[word]} network; {no_arcs()}")
    counts = fields[1:] if word.isdigit() else fields[2:]
    if len(counts) != 2:
        raise TardygenError("the header should be 'p edge <vertices> <edges>'")
    vertices, edges = parse_count(counts[0], "vertex count"), parse_count(counts[1], "edge count")
    options.require_room(vertices)
    limits.require_within(edges, limits.EDGES, "edges")
    return vertices, edges


def read(source: Source, options: GraphOptions) -> Graph:
    counts, passages = read_header(source, options)
    body, number = _Body(counts.vertices, options), counts.line
    try:
        for first, passage in passages:
            if added := body.add_edges(passage):
                number = first + added - 1
                continue
            for number, line in lines_of(first, passage):
                if line[0] not in COMMENT_MARKS:
                    body.add(number, line)
    except TardygenError as error:
        raise source.locate(error, number) from None
    graph = body.graph(source)
    if body.first_value:
        for remark in dropped_weights_or_colours(options):
            source.warn(remark, body.first_value)
    _compare_edge_count(source, counts, graph, body.edges.added, options, number)
    if body.unknown:
        kinds = ", ".join(map(quoted, body.unknown))
        source.warn(f"ignored lines of unknown type {kinds}", min(body.unknown.values()))
    return graph


class _FromZeroOrOne(Numbering):
    """Vertex 0 gets a place after all others, until the whole file shows how it counts."""

    def __init__(self, vertices: int) -> None:
        super().__init__(vertices, "vertex")
        self.has_a_zero = False

    def __missing__(self, token: str) -> int:
        if token.strip("0") or not self._size:
            return super().__missing__(token)
        self.has_a_zero = True
        return self._size


class _Body:
    def __init__(self, vertices: int, options: GraphOptions) -> None:
        self.edges = EdgeCollector()
        self.colours: dict[int, str] = {}
        self.unknown: dict[str, int] = {}
        self.first_arc: int | None = None
        self.first_value: int | None = None
        self._first_zero: int | None = None
        self._count, self._vertex, self._options = vertices, _FromZeroOrOne(vertices), options

    def graph(self, source: Source) -> Graph:
        count, order = self._count, None
        names = numbered_names(count)
        if self._first_zero:
            if count - 1 in (*self.edges.ends(), *self.colours):
                cause = f"there are vertices 0 and {count}, but the header states only {count}"
                raise source.error(cause, self._first_zero)
            source.warn(f"read the vertices as 0 to {count - 1}, and not from 1", self._first_zero)
            names, order = [*names, "0"], [count, *range(count - 1)]
        require_edges(self.edges, names, self._options, self.first_arc)
        # bliss, which writes colours this way, gives colour 0 to a vertex that has no line.
        labels = [self.colours.get(v, "0") for v in range(len(names))] if self.colours else None
        return self.edges.graph(names, labels, order)

    def add_edges(self, passage: str) -> int:
        """All lines at once, if they are all edges. Returns how many."""
        ends = None
        if passage[:1] == "e":
            ends = edge_ends(passage, self._vertex)
        elif passage[:1].isdigit() and (block := uniform_block(1, passage)) and block.width == 2:
            ends = self._vertex.all_of(block.cells)
        self.edges.add_ends(ends or [])
        return len(ends or ()) // 2

    def add(self, number: int, line: str) -> None:
        fields, vertex = line.split(), self._vertex
        record = fields[0].lower()
        # Some collections start their edges with the header's letter.
        is_edge = record == "e" or (record == "p" and len(fields) == 3 and fields[1].isdigit())
        if is_edge and len(fields) >= 3:
            self.edges.add(vertex[fields[1]], vertex[fields[2]])
        elif not record[0].isalpha() and len(fields) in (2, 3):
            self.edges.add(vertex[fields[0]], vertex[fields[1]])
        elif record == "a" and len(fields) >= 3:
            self.edges.add_arcs([vertex[fields[1]], vertex[fields[2]]])
            self.first_arc = self.first_arc or number
        elif record == "n" and len(fields) >= 3:
            coloured, self.first_value = vertex[fields[1]], self.first_value or number
            if self._options.colours and self.colours.setdefault(coloured, fields[2]) != fields[2]:
                raise TardygenError(f"vertex {fields[1]} has two colours")
        else:
            _require_ignorable(record, line)
            self.unknown.setdefault(record[0], number)
        if vertex.has_a_zero and not self._first_zero:
            self._first_zero = number


def _require_ignorable(record: str, line: str) -> None:
    if record == "p":
        raise TardygenError("a second header: a file holds one graph")
    if record == "n":
        raise TardygenError(f"{quoted(line)} should be 'n <vertex> <value>'")
    if not record.isalpha():
        raise TardygenError(f"{quoted(line)} is not a DIMACS line")
    if record in ("e", "a"):
        raise TardygenError(f"{quoted(line)} should be '{record} <vertex> <vertex>'")


def _compare_edge_count(
    source: Source, counts: Counts, graph: Graph, listed: int, options: GraphOptions, last: int
) -> None:
    if counts.edges == listed:
        return
    plain, loops = graph.edge_count(), graph.loop_count()
    ordinary = {plain, plain + loops}
    # A file that lists edges twice and is cut near its middle also has half the stated lines.
    if listed in (plain + loops, 2 * plain + loops, 2 * (plain + loops)):
        ordinary |= {2 * plain + loops, 2 * (plain + loops)}
    if counts.edges in ordinary or 2 * counts.edges == listed:
        return
    if listed > counts.edges:
        source.warn(f"the header states {counts.edges:,} edges; read all {listed:,}", counts.line)
    else:
        require_whole(source, options, counts.edges, listed, last)
