"""Questions about an ordinary graph, posed as PSI."""

from array import array
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import combinations
from math import comb
from typing import NamedTuple

from ...formats import limits
from ...formats.data.graph import Graph
from ...formats.data.names import natural_order, numbered_names
from ...formats.data.psi import (
    PSI,
    Pair,
    Relation,
    empty_class,
    require_clique_within_limits,
    require_pattern_within_limits,
)
from ...formats.errors import RefusalError, TardygenError, quoted, warn
from ...formats.options.graphs import Question
from ...formats.scheduling.advice import only_to_differ

Members = Sequence[int]


class Rules(NamedTuple):
    """How the host's edges are to be matched."""

    induced: bool = False
    complement: bool = False
    """Swap the host's edges and non-edges, but not its loops. The complement is never built."""


def pose_clique(graph: Graph, k: int, complement: bool = False) -> PSI:
    """Yes exactly when the graph has a clique of k vertices. Loops are ignored."""
    require_clique_within_limits(k)
    size, edges = len(graph), graph.edge_count()
    limits.require_within(k * size, limits.VERTICES, "vertices over all classes")
    if complement:
        edges = size * (size - 1) // 2 - edges
    # Demanding u < v removes the k! orders of a clique, but lengthens a dense graph's list.
    if min(2 * edges, size * size - 2 * edges) < min(edges, size * size - edges):
        everyone = {v: v for v in range(size)}
        relation = _relation(graph, range(size), everyone, True, Rules(complement=complement))
    else:
        pairs: Iterable[Pair] = graph.edges()
        if complement:
            pairs = (pair for pair in combinations(range(size), 2) if not graph.adjacent(*pair))
        relation = Relation.of(size, size, (u * size + v for u, v in pairs))
    return PSI([graph.names] * k, dict.fromkeys(combinations(range(k), 2), relation))


def consecutive_classes(graph: Graph, class_size: int) -> dict[str, Members]:
    if len(graph) % class_size:
        raise TardygenError(
            f"{len(graph):,} vertices do not divide into classes of {class_size}; "
            f"{Question.classes} takes unequal classes"
        )
    require_pattern_within_limits(len(graph) // class_size, 0)
    starts = enumerate(range(0, len(graph), class_size), 1)
    return {str(number): range(start, start + class_size) for number, start in starts}


def classes_by_label(labels: Sequence[str]) -> dict[str, Members]:
    members: defaultdict[str, list[int]] = defaultdict(list)
    for vertex, label in enumerate(labels):
        members[label].append(vertex)
    names = list(members)
    return {names[position]: members[names[position]] for position in natural_order(names)}


def pose_partitioned(
    graph: Graph, classes: dict[str, Members], pattern: Graph | None, rules: Rules
) -> PSI:
    """Multicolored Clique, or PSI with a pattern."""
    if pattern is None:
        require_clique_within_limits(len(classes))
        pairs = dict.fromkeys(combinations(range(len(classes)), 2), True)
        return _restrict(graph, list(classes.values()), pairs, rules)
    candidates = [classes.get(name, ()) for name in _classes_of(pattern, list(classes))]
    return embed(graph, pattern, candidates, rules)


def _classes_of(pattern: Graph, classes: list[str]) -> Sequence[str]:
    """A pattern vertex gets the class with its label or its name, or else the one at its place."""
    if pattern.labels and set(pattern.labels) & set(classes):
        return pattern.labels
    if len(classes) != len(pattern):
        raise TardygenError(
            f"the pattern has {len(pattern)} vertices, but there are {len(classes)} classes"
        )
    return pattern.names if set(classes) == set(pattern.names) else classes


def restricted_to(psi: PSI, pattern: Graph) -> PSI:
    """The same classes and vertices, with only these of the pattern's edges."""
    numbers = numbered_names(len(psi.classes))
    if sorted(names := _classes_of(pattern, numbers)) != sorted(numbers):
        raise TardygenError(f"the pattern's labels should be the classes 1 to {len(numbers)}")
    if pattern.loop_count():
        raise TardygenError("the pattern has a loop, and a PSI's pattern has none")
    pairs = {}
    for u, v in pattern.edges():
        i, j = sorted(int(names[end]) - 1 for end in (u, v))
        if (i, j) not in psi.pairs:
            edge = quoted(f"{pattern.names[u]}–{pattern.names[v]}")
            raise TardygenError(
                f"the pattern has the edge {edge}, but this file's own pattern does not link the "
                f"classes {i + 1} and {j + 1}"
            )
        pairs[i, j] = psi.pairs[i, j]
    return PSI(psi.classes, pairs, psi.variant, deal=psi.deal)


def pose_subgraph(host: Graph, pattern: Graph, rules: Rules) -> PSI:
    """Yes exactly when an injective map keeps the pattern's edges, loops and labels."""
    try:
        return embed(host, pattern, candidates_by_label(host, pattern), rules)
    except RefusalError as error:
        unlinked = comb(len(pattern), 2) - pattern.edge_count()
        if pattern.labels or rules.induced or not unlinked:
            raise
        raise RefusalError(f"{error.cause}. {only_to_differ(unlinked)}") from None


def candidates_by_label(host: Graph, pattern: Graph) -> list[Members]:
    """For each pattern vertex, the host's vertices that it may be mapped to."""
    if pattern.labels is None:
        if host.labels is not None:
            warn("the pattern has no labels, so the host's labels restrict nothing")
        return [range(len(host))] * len(pattern)
    if host.labels is None:
        raise TardygenError(
            f"the pattern has vertex labels, but the host has none: pass {Question.ignore_labels}"
        )
    classes = classes_by_label(host.labels)
    return [classes.get(label, ()) for label in pattern.labels]


def embed(host: Graph, pattern: Graph, candidates: list[Members], rules: Rules) -> PSI:
    """Each pattern vertex is mapped to one of its candidates, and no two to the same."""
    require_pattern_within_limits(len(pattern), pattern.edge_count())
    limits.require_within(sum(map(len, candidates)), limits.VERTICES, "vertices over all classes")
    classes = []
    for i, members in enumerate(candidates):
        looped = pattern.adjacent(i, i)
        if looped or rules.induced:
            members = [v for v in members if host.adjacent(v, v) == looped]
        if not members:
            raise empty_class(f"{i + 1} (pattern vertex {quoted(pattern.names[i])})")
        classes.append(members)
    pairs = dict.fromkeys(pattern.edges(), True)
    # Without these pairs, two pattern vertices could share a host vertex.
    rivals: defaultdict[int, list[int]] = defaultdict(list)
    for i, members in enumerate(classes):
        for v in [0] if rules.induced else members:
            rivals[v].append(i)
    for group in set(map(tuple, rivals.values())):
        require_clique_within_limits(len(group))
        for pair in combinations(group, 2):
            pairs.setdefault(pair, False)
        require_pattern_within_limits(len(classes), len(pairs))
    return _restrict(host, classes, pairs, rules)


def _restrict(host: Graph, classes: list[Members], pairs: dict[Pair, bool], rules: Rules) -> PSI:
    """A pair that maps to True demands adjacency; one that maps to False, distinct vertices."""
    first_alike: dict[tuple[int, ...], int] = {}
    alike = [first_alike.setdefault(tuple(members), i) for i, members in enumerate(classes)]
    places = {i: {v: place for place, v in enumerate(classes[i])} for i in set(alike)}
    relations = {
        (i, j, adjacent): _relation(host, classes[i], places[j], adjacent, rules)
        for i, j, adjacent in {(alike[i], alike[j], is_edge) for (i, j), is_edge in pairs.items()}
    }
    return PSI(
        [[host.names[v] for v in members] for members in classes],
        {(i, j): relations[alike[i], alike[j], adjacent] for (i, j), adjacent in pairs.items()},
    )


def _relation(
    host: Graph, rows: Members, columns: dict[int, int], adjacent: bool, rules: Rules
) -> Relation:
    """Lists the allowed pairs if they are the stored edges, and else the forbidden ones."""
    uses_edges = adjacent or rules.induced
    allowed = uses_edges and adjacent != rules.complement
    ranks = array("q")
    for a, u in enumerate(rows):
        listed = columns.keys() & host.neighbours[u] if uses_edges else set()
        listed = listed - {u} if allowed else listed | (columns.keys() & {u})
        ranks.extend(sorted(a * len(columns) + columns[v] for v in listed))
    return Relation.of(len(rows), len(columns), ranks, inverted=not allowed)
