"""The files of subgraph-matching benchmarks: `t N M`, `v id label [degree]`, `e u v [label]`."""

from collections.abc import Iterator

from ..data.graph import EdgeCollector, Graph
from ..data.names import VertexNames, natural_order
from ..errors import RefusalError, TardygenError, quoted
from ..text.integers import are_counts
from ..text.source import Source
from ..text.tables import Row
from .common.edge_rules import NO_EDGE_LABELS, cut_off, require_whole
from .options import GraphOptions


def read(source: Source, options: GraphOptions) -> Graph:
    rows = _chosen_graph(source, options.graph_number)
    number, header = next(rows, (1, []))
    if not header:
        raise source.error(f"there is no 't' line for graph number {options.graph_number or 1}")
    counts = list(map(int, header[1:])) if len(header) == 3 and are_counts(header[1:]) else []
    with source.at(number):
        options.require_room(sum(counts[:1]))
    vertex, edges = VertexNames(), EdgeCollector()
    labels: list[str] = []
    edge_labels: set[str] = set()
    try:
        for number, (record, *fields) in rows:  # noqa: B007
            if record.lower() == "v" and fields:
                if vertex[fields[0]] < len(labels):
                    raise TardygenError(f"vertex {quoted(fields[0])} is given twice")
                labels.append("".join(fields[1:2]))
            elif record.lower() == "e" and len(fields) in (2, 3):
                if strangers := [name for name in fields[:2] if name not in vertex]:
                    raise TardygenError(f"vertex {quoted(strangers[0])} has no 'v' line")
                edges.add(vertex[fields[0]], vertex[fields[1]])
                edge_labels.update(fields[2:])
                if len(edge_labels) > 1 and not options.ignore_labels:
                    raise RefusalError(f"the edges have different labels; {NO_EDGE_LABELS}")
            else:
                line = quoted(" ".join([record, *fields]))
                raise TardygenError(f"{line} should be 'v <id> <label>' or 'e <id> <id>'")
    except TardygenError as error:
        raise source.locate(error, number) from None
    # Some collections write `t <graph number> <vertices>`.
    if counts and counts[0] == len(vertex):
        if counts[1] > edges.added:
            require_whole(source, options, counts[1], edges.added, number)
    elif counts and counts[1] != len(vertex):
        raise source.error(cut_off(counts[0], len(vertex), "vertices"), number)
    if edge_labels - {"0"} and options.matching and not options.ignore_labels:
        source.warn(f"every edge has the label {quoted(edge_labels.pop())}, which was ignored")
    names = list(vertex)
    return edges.graph(names, labels if any(labels) else None, natural_order(names))


def _chosen_graph(source: Source, wanted: int | None) -> Iterator[Row]:
    seen = 0
    for number, fields in source.rows():
        if fields[0][0] in "#%":
            continue
        # gSpan ends its files with `t # -1`.
        if fields[0].lower() == "t" and fields[-1] == "-1":
            return
        seen += fields[0].lower() == "t"
        if seen > 1 and wanted is None:
            raise source.error("the file holds several graphs: choose one with --index", number)
        if seen > (wanted or 1):
            return
        if seen == (wanted or 1):
            yield number, fields
