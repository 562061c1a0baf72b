"""nauty's graph6, sparse6 and digraph6. Vertices are named from 0."""

import re
from typing import Any

from ..data.graph import EdgeCollector, Graph
from ..data.names import numbered_names
from ..errors import TardygenError, quoted
from ..options.graphs import GraphOptions
from ..text.source import Source
from .common.edge_rules import require_edges, several_graphs


def read(source: Source, options: GraphOptions) -> Graph:
    number, line = _chosen_line(source, options.index)
    with source.at(number):
        if line[0] == ";":
            raise TardygenError("this is incremental sparse6: expand it with nauty's `copyg -s`")
        if not re.fullmatch(r"[:&]?[?-~]+", line):
            raise TardygenError(f"{quoted(line)} is not graph6 or sparse6")
        vertices, body = _split_size(line.lstrip(":&"))
        options.require_room(vertices)
        if line[0] == "&":
            return _digraph(vertices, body, options)
    import networkx as nx

    from .common.attributed import from_networkx, parsed

    parse: Any = nx.from_sparse6_bytes if line[0] == ":" else nx.from_graph6_bytes
    return from_networkx(parsed(source, "graph6", lambda: parse(line.encode()), number), options)


def _chosen_line(source: Source, wanted: int | None) -> tuple[int, str]:
    lines = ((number, re.sub(r"^>>\w+<<", "", line)) for number, line in source.lines())
    chosen = None
    for index, (number, line) in enumerate(((at, line) for at, line in lines if line), 1):
        if wanted is None and chosen:
            raise source.error(several_graphs(), number)
        if index == (wanted or 1):
            chosen = number, line
            if wanted:
                break
    if chosen is None:
        raise source.error(f"there is no graph number {wanted or 1}")
    return chosen


def _split_size(line: str) -> tuple[int, str]:
    start, end = (2, 8) if line.startswith("~~") else (1, 4) if line[0] == "~" else (0, 1)
    return int(_bits(line[start:end]) or "0", 2), line[end:]


def _bits(text: str) -> str:
    return "".join(f"{ord(character) - 63:06b}" for character in text)


def _digraph(vertices: int, body: str, options: GraphOptions) -> Graph:
    """The whole matrix, row by row. networkx has no reader for it."""
    if len(body) != -(-vertices * vertices // 6):
        raise TardygenError("bad digraph6: its length does not fit its number of vertices")
    edges, names = EdgeCollector(), numbered_names(vertices, first=0)
    ones = re.finditer("1", _bits(body)[: vertices * vertices])
    edges.add_arcs([end for one in ones for end in divmod(one.start(), vertices)])
    require_edges(edges, names, options)
    return edges.graph(names)
