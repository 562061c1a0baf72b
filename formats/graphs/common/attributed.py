"""Graphs whose vertices and edges have attributes: from XML, or as networkx's objects."""

import re
import warnings
from collections.abc import Callable, Hashable, Iterable, Mapping
from typing import TYPE_CHECKING, Any

from ...data.graph import EdgeCollector, Graph
from ...data.names import names_of
from ...errors import TardygenError, encodable, quoted, warn
from ...options.graphs import GraphOptions
from ...text.source import Source
from .edge_rules import EdgeFilter, no_edge_labels, require_edges
from .vertex_values import dropped_weights

if TYPE_CHECKING:
    import networkx as nx

COLOUR_KEYS = ("colour", "color", "class")
LABEL_KEYS = (*COLOUR_KEYS, "label")

Attributes = Mapping[str, Any]
Edge = tuple[Any, Any, bool, Attributes]
"""Its ends, and whether it is an arc."""


def graph_of(
    nodes: dict[Any, Attributes],
    listed: Iterable[Edge],
    options: GraphOptions,
    source: Source | None = None,
) -> Graph:
    """The vertex attribute `label` is a label; so is a colour, on request."""
    place: dict[Hashable, int] = {node: index for index, node in enumerate(nodes)}
    edges, edge_filter = EdgeCollector(), EdgeFilter(options)
    ends: list[int] = []
    used_keys: set[str] = set()
    for u, v, is_arc, attributes in listed:
        pair = [place.setdefault(end, len(place)) for end in (u, v)]
        if attributes.get("label") not in (None, "") and _refuses_edge_labels(options):
            raise TardygenError(f"edge {quoted(u)}, {quoted(v)} has a label; {no_edge_labels()}")
        used_keys.update(key for key, value in attributes.items() if key != "label" or value)
        if edge_filter.keeps(
            None, _weight_in(attributes, options), _relation_in(attributes, options)
        ):
            ends += pair if is_arc else pair + pair[::-1]
    options.require_room(len(place))
    names = list(names_of(place, "vertices").values())
    edges.add_arcs(ends)
    require_edges(edges, names, options)
    edge_filter.review(source)
    _warn_of_ignored(used_keys, options)
    if any(str(key).lower() == "weight" for attributes in nodes.values() for key in attributes):
        for remark in dropped_weights(options):
            (source.warn if source else warn)(remark)
    return edges.graph(names, _labels_of(place, nodes, options))


def _refuses_edge_labels(options: GraphOptions) -> bool:
    """A label could change a match. It cannot change a clique."""
    return options.matching and not (options.ignore_labels or options.relation)


def _weight_in(attributes: Attributes, options: GraphOptions) -> str:
    return next((str(attributes[key]) for key in weight_keys(options) if key in attributes), "")


def _relation_in(attributes: Attributes, options: GraphOptions) -> str | None:
    if not options.relation:
        return None
    return str(attributes.get("relation") or attributes.get("label") or "")


def _warn_of_ignored(edge_keys: set[str], options: GraphOptions) -> None:
    ignored = edge_keys - {"id", "weight", "value", options.weight}
    if ignored and not (options.ignore_labels or options.relation):
        warn(f"ignored the edge attributes {', '.join(sorted(map(quoted, ignored)))}")


def _labels_of(
    vertices: Iterable[Hashable], nodes: dict[Any, Attributes], options: GraphOptions
) -> list[str] | None:
    """From the first of the possible attributes that any vertex has."""
    for key in LABEL_KEYS if options.colours else ("label",):
        if any(key in attributes for attributes in nodes.values()):
            return [text_of(nodes.get(vertex, {}).get(key, "")) for vertex in vertices]
    return None


def weight_keys(options: GraphOptions) -> tuple[str, ...]:
    """The edge attributes that may hold the weight, the first choice first."""
    return (options.weight,) if options.weight and not options.is_pattern else ("weight", "value")


def from_networkx(graph: "nx.Graph[Any]", options: GraphOptions) -> Graph:
    options.require_room(len(graph))
    defaults, is_directed = graph.graph.get("node_default", {}), graph.is_directed()
    nodes = {node: defaults | attributes for node, attributes in graph.nodes(data=True)}
    return graph_of(
        nodes,
        ((u, v, is_directed, attributes) for u, v, attributes in graph.edges(data=True)),
        options,
    )


def text_of(value: object) -> str:
    return encodable(str(value))


def parsed(
    source: Source, name: str, parse: Callable[[], "nx.Graph[Any]"], line: int | None = None
) -> "nx.Graph[Any]":
    try:
        with warnings.catch_warnings(action="ignore"):
            return parse()
    # networkx lets through whatever a malformed file happens to raise.
    except Exception as error:
        if place := re.search(r" at \((\d+), \d+\)$", str(error)):
            line = int(place[1])
        detail = " ".join(str(error).split())[:200]
        raise source.error(f"bad {name}: {detail}", line) from None
