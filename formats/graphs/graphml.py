"""GraphML. Nested graphs are read as one."""

from dataclasses import replace
from xml.etree.ElementTree import Element

from ..data.graph import Graph
from ..errors import quoted
from ..options.graphs import GraphOptions
from ..text.source import Source
from .common import xml_tree
from .common.attributed import LABEL_KEYS, Attributes, Edge, graph_of, weight_keys


def read(source: Source, options: GraphOptions) -> Graph:
    root, top = xml_tree.parse(source, "graphml")
    used = (*LABEL_KEYS, *weight_keys(options), "relation")
    keys = {key.get("id"): key for key in root.iter("key") if _name(key) in used}
    graphs = list(top.iter("graph"))
    edges: list[Edge] = [
        (*xml_tree.ends(edge), _is_directed(edge, graph), _values(edge, keys))
        for graph in graphs
        for edge in graph.findall("edge")
    ]
    ends, nested = {end for edge in edges for end in edge[:2]}, bool(graphs[1:])
    members = {node for graph in graphs for node in graph.findall("node")}
    nodes: dict[str, Attributes] = {}
    for node in filter(members.__contains__, top.iter("node")):
        if (name := xml_tree.required(node, "id")) in nodes and nested:
            raise source.error(f"two nodes of the nested graphs have the id {quoted(name)}")
        # yEd's groups are only boxes in a drawing.
        if name in ends or "yfiles.foldertype" not in node.attrib:
            nodes[name] = {**nodes.get(name, {}), **_values(node, keys)}
    if nested:
        source.warn("nested graphs were read as one, with no edge between a group and its members")
    return replace(graph_of(nodes, edges, options, source), labels_may_be_names=not options.colours)


def _name(key: Element) -> str:
    return key.get("attr.name") or key.get("id", "")


def _values(element: Element, keys: dict[str | None, Element]) -> dict[str, str]:
    applicable = (key for key in keys.values() if key.get("for", "all") in (element.tag, "all"))
    values = {_name(key): key.findtext("default") for key in applicable}
    # yEd keeps a label among its drawing instructions.
    if drawn := element.findtext(f"data//{element.tag.title()}Label"):
        values["label"] = drawn
    for data in element.findall("data"):
        if (key := keys.get(data.get("key"))) is not None:
            values[_name(key)] = data.text
    return {name: value.strip() for name, value in values.items() if value and value.strip()}


def _is_directed(edge: Element, graph: Element) -> bool:
    """yEd calls every graph directed, and draws an undirected edge without arrowheads."""
    arrows = edge.find(".//Arrows")
    if arrows is not None and arrows.get("source") == arrows.get("target") == "none":
        return False
    by_default = "true" if graph.get("edgedefault") == "directed" else "false"
    return edge.get("directed", by_default).strip() in ("true", "1")
