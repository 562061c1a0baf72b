"""Named families of patterns, such as `cycle:6` or `grid:2x3`."""

import re
from math import isqrt
from typing import Any

from ...formats.data.graph import EdgeCollector, Graph
from ...formats.data.names import numbered_names
from ...formats.data.psi import require_clique_within_limits, require_pattern_within_limits
from ...formats.errors import TardygenError, quoted

FAMILIES = ("clique", "path", "cycle", "grid", "cubic")

_SPELLING = re.compile(rf"({'|'.join(FAMILIES)})(?::([0-9]{{1,9}})(?:x([0-9]{{1,9}}))?)?")


def is_family(text: str) -> bool:
    return bool(_SPELLING.fullmatch(text))


def family_size(text: str, k: int | None) -> int:
    """The number of vertices, which follows the colon or is `k`."""
    match = _SPELLING.fullmatch(text)
    if not match or (match[3] and match[1] != "grid"):
        raise TardygenError(f"{quoted(text)} is not a pattern family: {', '.join(FAMILIES)}")
    family, size = match[1], int(match[2]) * int(match[3] or 1) if match[2] else k
    if not size:
        raise TardygenError(f"the pattern '{family}' needs a size: give k, or write {family}:6")
    if k not in (None, size):
        raise TardygenError(f"the pattern {text} has {size} vertices, but k is {k}")
    if family == "cubic" and (size < 4 or size % 2):
        raise TardygenError(f"a cubic graph has an even number of vertices from 4, not {size}")
    if family == "cycle" and size < 3:
        raise TardygenError(f"a cycle has at least 3 vertices, not {size}")
    if family == "clique":
        require_clique_within_limits(size)
    else:
        require_pattern_within_limits(size, 0)
    return size


def family_pattern(text: str, k: int | None, seed: int = 0) -> Graph:
    """Only `cubic` uses the seed."""
    import networkx as nx

    family, size = text.partition(":")[0], family_size(text, k)
    graph: nx.Graph[Any]
    if family == "grid":
        squarest = max(rows for rows in range(1, isqrt(size) + 1) if size % rows == 0)
        rows = int(text.partition(":")[2].partition("x")[0]) if "x" in text else squarest
        graph = nx.grid_2d_graph(rows, size // rows)
    elif family == "cubic":
        graph = nx.random_regular_graph(3, size, seed=seed)
    elif family == "cycle":
        graph = nx.cycle_graph(size)
    else:
        graph = nx.path_graph(size) if family == "path" else nx.complete_graph(size)
    place = {node: index for index, node in enumerate(sorted(graph))}
    edges = EdgeCollector()
    for u, v in graph.edges:
        edges.add(place[u], place[v])
    return edges.graph(numbered_names(size))
