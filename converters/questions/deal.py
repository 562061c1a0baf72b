"""Colour coding (Alon, Yuster and Zwick): the vertices are dealt into random classes.

Classes that share no vertex need no test between them, unless the pattern has an edge there. A
solution is a copy of the pattern in the graph. But a copy survives the deal only by luck, or if it
is *kept*: put into its classes first.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from ...formats.data.graph import Graph
from ...formats.data.names import natural_order
from ...formats.data.psi import PSI, Deal, Relation, empty_class, require_pattern_within_limits
from ..seeded import SeededRandom
from .links import edge_ranks, incomplete_pairs
from .pose import Members, Rules, embed


def deal_clique(graph: Graph, k: int, complement: bool, seed: int, kept: Members) -> PSI:
    """`kept` is a clique of k vertices, or empty."""
    require_pattern_within_limits(k, 0)
    if k > len(graph):
        raise empty_class(str(len(graph) + 1))
    order = _by_name(graph, kept)
    random = _random(graph, seed, order)
    random.shuffle(order)
    classes = _dealt(_by_name(graph, range(len(graph))), range(k), order, random)
    psi = pose_clique_in(graph, list(classes.values()), complement)
    return replace(psi, deal=Deal(seed, [graph.names[v] for v in order]))


def deal_pattern(
    host: Graph, pattern: Graph, candidates: list[Members], rules: Rules, seed: int, kept: Members
) -> PSI:
    """`kept` has a host vertex for each pattern vertex, or is empty. Labels are dealt apart."""
    rivals: defaultdict[str, list[int]] = defaultdict(list)
    for c in range(len(pattern)):
        rivals[pattern.labels[c] if pattern.labels else ""].append(c)
    random, classes = _random(host, seed, kept), dict[int, list[int]]()
    for group in rivals.values():
        classes |= _dealt(_by_name(host, candidates[group[0]]), group, kept, random)
    psi = embed(host, pattern, [classes[c] for c in range(len(pattern))], rules)
    return replace(psi, deal=Deal(seed, [host.names[v] for v in kept]))


def _by_name(graph: Graph, vertices: Members) -> list[int]:
    """So that a deal does not depend on the order of a file's lines."""
    ordered = sorted(vertices, key=graph.names.__getitem__)
    return [ordered[at] for at in natural_order([graph.names[v] for v in ordered])]


def _random(graph: Graph, seed: int, kept: Members) -> SeededRandom:
    """It depends on what is kept, so that the seed alone does not tell where that went."""
    return SeededRandom("\n".join(["classes", str(seed), *(graph.names[v] for v in kept)]))


def _dealt(
    vertices: list[int], classes: Sequence[int], kept: Members, random: SeededRandom
) -> Mapping[int, list[int]]:
    """In turn, so that their sizes differ by at most one. Each class is in random order."""
    first = [kept[c] for c in classes] if kept else []
    placed = set(first)
    others = [v for v in vertices if v not in placed]
    random.shuffle(others)
    pile = first + others
    dealt = {c: pile[turn :: len(classes)] for turn, c in enumerate(classes)}
    for members in dealt.values():
        random.shuffle(members)
    return dealt


def pose_clique_in(graph: Graph, classes: Sequence[Members], complement: bool) -> PSI:
    """A pair of classes that has all its edges is no part of the pattern."""
    links, sizes = incomplete_pairs(graph, classes, complement), list(map(len, classes))
    pairs = {
        (i, j): Relation.of(sizes[i], sizes[j], sorted(ranks), inverted=complement)
        for (i, j), ranks in edge_ranks(graph, classes, links, sizes)
    }
    return PSI([[graph.names[v] for v in members] for members in classes], pairs)
