"""Gephi's GEXF. Vertices are named by their ids: their labels are only for display."""

from xml.etree.ElementTree import Element

from ..data.graph import Graph
from ..errors import TardygenError, quoted
from ..options.graphs import GraphOptions
from ..text.source import Source
from .common import xml_tree
from .common.attributed import COLOUR_KEYS, Attributes, Edge, graph_of, weight_keys

_TIMES = {"start", "end", "startopen", "endopen", "timestamp", "timestamps", "intervals"}


def read(source: Source, options: GraphOptions) -> Graph:
    _, graph = xml_tree.parse(source, "gexf")
    parts = [*graph.iter("node"), *graph.iter("edge"), *graph.iter("spell")]
    if graph.get("mode") == "dynamic" or any(_TIMES & part.attrib.keys() for part in parts):
        source.warn("the graph changes over time: read the edges of all times together")
    if any(
        graph.find(path) is not None for path in (".//node//node", ".//node[@pid]", ".//parent")
    ):
        source.warn("the nodes form a hierarchy, which was not read as edges")
    weight = ("weight", "Weight") * options.maximising
    of_nodes = _declared(graph, "node", COLOUR_KEYS if options.colours else weight)
    nodes: dict[str, Attributes] = {
        xml_tree.required(node, "id"): _values(node, of_nodes) for node in graph.iter("node")
    }
    weights = _declared(graph, "edge", weight_keys(options)[:1] if options.drop_zero else ())
    edges: list[Edge] = []
    for edge in graph.iter("edge"):
        built_in = {
            key: edge.get(key.replace("relation", "kind"))
            for key in ("label", "weight", "relation")
        }
        attributes = _values(edge, weights) | {
            key: value for key, value in built_in.items() if value
        }
        is_arc = edge.get("type", graph.get("defaultedgetype")) == "directed"
        edges.append((*xml_tree.ends(edge), is_arc, attributes))
    return graph_of(nodes, edges, options, source)


def _declared(graph: Element, kind: str, titles: tuple[str, ...]) -> dict[str | None, Element]:
    declared = graph.iterfind(f"attributes[@class='{kind}']/attribute")
    return {
        attribute.get("id"): attribute for attribute in declared if attribute.get("title") in titles
    }


def _values(element: Element, declared: dict[str | None, Element]) -> dict[str, str]:
    defaults = {
        attribute.attrib["title"]: attribute.findtext("default") for attribute in declared.values()
    }
    values: dict[str, str] = {}
    for value in element.iterfind("attvalues/attvalue"):
        if (attribute := declared.get(value.get("for", value.get("id")))) is not None:
            title, text = attribute.attrib["title"], value.get("value", "").strip()
            if values.setdefault(title, text) != text:
                raise TardygenError(f"the {title} of {quoted(element.get('id'))} changes over time")
    return {title: default.strip() for title, default in defaults.items() if default} | values
