"""LGL: `# vertex`, and below it a line for each neighbour, perhaps with a weight."""

import re
from itertools import islice

from ..data.graph import EdgeCollector, Graph
from ..data.names import VertexNames, natural_order
from ..delimited.rows import Rows
from ..errors import quoted
from ..options.graphs import GraphOptions
from ..text.integers import NUMBER
from ..text.source import Source
from .common.edge_rules import EdgeFilter
from .common.fit import Fit

_LINE = re.compile(rf"#\s*(\S+)|([^\s#,;]+)(?:\s+({NUMBER}))?")


def read(source: Source, options: GraphOptions) -> Graph:
    vertex, edges, edge_filter, u = (
        VertexNames(options.copies),
        EdgeCollector(),
        EdgeFilter(options),
        None,
    )
    for number, line in source.lines():
        if not (parts := _LINE.fullmatch(line)) or (u is None and not parts[1]):
            raise source.error(
                f"{quoted(line)} should be '# <vertex>', or a neighbour below it", number
            )
        v = vertex[parts[1] or parts[2]]
        if parts[1] or u is None:
            u = v
        elif edge_filter.keeps(number, parts[3] or ""):
            edges.add(u, v)
    edge_filter.review(source)
    return edges.graph(list(vertex), order=natural_order(list(vertex)))


def fit(rows: Rows, options: GraphOptions) -> Fit | None:
    """Comments of one word are vertices if they are like the other names, or if no edge is left."""
    lines = [_LINE.fullmatch(line) for _, line in islice(rows.source.lines(), 1000)]
    owners, others = ({line[group] for line in lines if line and line[group]} for group in (1, 2))
    if not (all(lines) and others and lines[0] and lines[0][1]):
        return None
    is_alike = (
        bool(owners & others) or all(map(str.isdigit, owners)) or not "".join(others).isdigit()
    )
    is_sure = bool(owners & others) and len(owners) > 1
    is_sure |= not any(line and line[3] for line in lines) and bool(
        owners & others or len(owners) > 1
    )
    return Fit(read(rows.source, options), is_sure) if is_alike else None
