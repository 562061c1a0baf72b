"""Cytoscape's SIF: a vertex, a relation, and the vertices to which it has that relation."""

from ..data.graph import EdgeCollector, Graph
from ..data.names import VertexNames, natural_order
from ..delimited.rows import Rows
from ..errors import quoted
from ..options.graphs import GraphOptions
from ..text.source import Source
from .common.edge_rules import EdgeFilter
from .common.fit import Fit


def read(source: Source, options: GraphOptions) -> Graph:
    return _graph(Rows(source, options.delimiter), options)


def fit(rows: Rows, options: GraphOptions) -> Fit | None:
    """Rows of three cells each are a table too, and read as one."""
    sample = [cells for _, cells in rows.sample]
    relations = {cells[1] for cells in sample if cells[1:]}
    first, later = {row[0] for row in sample}, {name for row in sample for name in row[2:]}
    widths = set(map(len, sample))
    are_relations_words = all(
        relation[:1].isalpha() for relation in relations
    ) and relations.isdisjoint(first | later)
    is_recurring = first & later and 2 * len(relations) <= len(sample)
    return (
        Fit(_graph(rows, options))
        if are_relations_words
        and is_recurring
        and widths - {3}
        and 2 not in widths
        and (len(widths) > 1 or all(name[:1].isalpha() for name in later))
        else None
    )


def _graph(rows: Rows, options: GraphOptions) -> Graph:
    vertex, edges, edge_filter = VertexNames(options.copies), EdgeCollector(), EdgeFilter(options)
    for line, (name, *rest) in rows.cells():
        if len(rest) == 1 and rest[0]:
            raise rows.source.error(f"no vertex follows the relation {quoted(rest[0])}", line)
        u, *others = vertex.all_of([name, *filter(None, rest[1:])])
        if others and edge_filter.keeps(line, "", rest[0]):
            edges.add_ends([end for v in others for end in (u, v)])
    edge_filter.review(rows.source)
    return edges.graph(list(vertex), order=natural_order(list(vertex)))
