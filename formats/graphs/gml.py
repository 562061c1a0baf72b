"""GML, where `label` is a vertex's name. networkx gets only the keys that tardygen uses."""

import re
from collections.abc import Iterator
from dataclasses import replace

import networkx as nx

from .. import limits
from ..data.graph import Graph
from ..data.names import display_names
from ..options.graphs import GraphOptions
from ..text.source import Source
from .common.attributed import LABEL_KEYS, from_networkx, parsed, text_of, weight_keys

_TOKEN = re.compile(r'"[^"]*"|#.*|[][]|[^][\s"]+|"')
_EDGE = ("graph", "edge")
_USED: dict[tuple[str, ...], tuple[str, ...]] = {
    (): ("graph",),
    ("graph",): ("directed", "node", "edge"),
    ("graph", "node"): ("id", "weight", *LABEL_KEYS),
    _EDGE: ("source", "target", "label"),
}


def read(source: Source, options: GraphOptions) -> Graph:
    text = "".join(_essentials(source, source.text(), weight_keys(options)))
    graph = parsed(source, "GML", lambda: nx.parse_gml(text, label="id"))
    labels = [text_of(data.pop("label", node)) for node, data in graph.nodes(data=True)]
    plain = from_networkx(graph, options)
    return replace(plain, names=display_names(labels, plain.names))


def _essentials(source: Source, text: str, weights: tuple[str, ...]) -> Iterator[str]:
    """With the lines where they were, so that networkx's messages still fit."""
    used = _USED | {_EDGE: (*_USED[_EDGE], *weights)}
    path: list[str] = []
    key, position, unused = None, 0, 0
    for token in _TOKEN.finditer(text):
        word = token[0]
        yield "\n" * text.count("\n", position, token.start())
        position = token.start()
        if word[0] == "#":
            continue
        if key is None and word != "]":
            key = word
            continue
        is_used = not unused and (word == "]" or key in used.get(tuple(path), ()))
        if word == "[":
            path.append(str(key))
            unused += not is_used
        elif word == "]":
            del path[-1:]
            unused = max(0, unused - 1)
        if len(path) > limits.NESTING:
            line = text.count("\n", 0, position) + 1
            raise source.error(f"nesting is past the limit of {limits.NESTING} levels", line)
        if is_used:
            plain = word.replace("\n", " ").encode("ascii", "xmlcharrefreplace").decode()
            # Without this mark networkx refuses a repeated edge.
            mark = " multigraph 1" if word == "[" and path == ["graph"] else ""
            yield f" {key or ''} {plain}{mark}"
        key = None
