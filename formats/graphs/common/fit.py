"""How well a file without a banner fits one format."""

from typing import NamedTuple

from ...data.graph import Graph


class Fit(NamedTuple):
    """The graph that a file gives if it is taken for one format."""

    graph: Graph
    is_sure: bool = True
    """Its counts or its symmetry check out, so this reading comes before a table of edges."""
    is_likely: bool = True
    """Someone might have meant it, so it is named if another reading is taken."""
