import io
from itertools import combinations, permutations, product

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tardygen
from tardygen import TardygenError
from tests.strategies import graphs
from tests.support import FIGURE1


def solutions(graph, *arguments, **options):
    try:
        psi = tardygen.read(graph, *arguments, **options)
    except TardygenError as error:
        if "nothing to reduce" not in str(error):
            raise
        return set()
    perfect = (it for it in product(*map(range, psi.sizes)) if not psi.missing_edges(it))
    return {tuple(int(psi.classes[i][v]) for i, v in enumerate(it)) for it in perfect}


@given(graphs(loops=True), st.integers(1, 4), st.booleans())
def test_k_clique(graph, k, complement):
    cliques = {
        it
        for it in combinations(graph, k)
        if all(graph.has_edge(u, v) != complement for u, v in combinations(it, 2))
    }
    assert {tuple(sorted(it)) for it in solutions(graph, k, complement=complement)} == cliques


@given(graphs(5, loops=True), graphs(4, loops=True), st.booleans(), st.data())
def test_subgraph_isomorphism(host, pattern, induced, data):
    if data.draw(st.booleans()):
        for node in (*host.nodes.values(), *pattern.nodes.values()):
            node["label"] = data.draw(st.sampled_from("aab"))

    def fits(image):
        edges = (
            (pattern.has_edge(i, j), host.has_edge(image[i], image[j]))
            for i in pattern
            for j in pattern
        )
        same_labels = all(pattern.nodes[i] == host.nodes[v] for i, v in enumerate(image))
        return same_labels and all(
            has == wants if induced else has >= wants for wants, has in edges
        )

    expected = set(filter(fits, permutations(host, len(pattern))))
    assert solutions(host, pattern=pattern, induced=induced) == expected
    swapped = nx.complement(host)
    swapped.add_nodes_from(host.nodes(data=True))
    swapped.add_edges_from(nx.selfloop_edges(host))
    assert solutions(swapped, pattern=pattern, induced=induced, complement=True) == expected


def test_a_dense_graph_drops_the_order_of_the_classes():
    assert len(solutions(nx.complete_graph(4), 2)) == 12
    assert len(solutions(nx.path_graph(4), 2)) == 3


def test_partitioned_graphs():
    path = nx.Graph([(0, 1), (2, 3), (4, 5), (1, 2), (2, 5)])
    path = nx.compose(nx.empty_graph(6), path)
    assert solutions(path, class_size=2) == set()
    assert solutions(path, class_size=2, pattern="path") == {(1, 2, 5)}
    classes = {0: 10, 1: 10, 2: 9, 3: 11, 4: 11, 5: 11}
    assert solutions(path, classes=classes, pattern=nx.star_graph(2)) == {(2, 1, 3), (2, 1, 5)}


def test_classes_meet_pattern_vertices_by_name():
    pattern = nx.Graph([("hub", "left"), ("hub", "right")])
    classes = {0: "left", 1: "hub", 2: "right"}
    assert solutions(nx.path_graph(3), classes=classes, pattern=pattern) == {(1, 0, 2)}


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "say what to look for"),
        ({"k": 0}, "at least 1"),
        ({"k": 5000}, "pattern edges"),
        ({"class_size": 4}, "do not divide"),
        ({"class_size": 2, "k": 2}, "k is 2, but there are 3 classes"),
        ({"class_size": 2, "pattern": "path:4"}, "4 vertices, but there are 3 classes"),
        ({"k": 2, "induced": True}, "needs `pattern`"),
        ({"classes": {0: 1}}, "vertex '1' has no class"),
        ({"pattern": nx.DiGraph([(1, 2)])}, "arc"),
        ({"pattern": nx.Graph([(1, 1)])}, "class 1 .* is empty"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(TardygenError, match=message):
        tardygen.read(nx.cycle_graph(6), **options)


@pytest.mark.parametrize("pattern", [None, "p edge 2 1\nn 1 5\nn 2 4\ne 1 2\n"])
def test_classes_from_colours_or_from_a_file(pattern):
    host = "p edge 3 1\nn 1 4\nn 2 5\nn 3 4\ne 2 3\n"
    expected = {(2, 3) if pattern else (3, 2)}
    for classes in (None, io.StringIO("1 4\n2 5\n3 4\n")):
        options = {"classes": classes, "colours": True, "pattern": pattern and io.StringIO(pattern)}
        assert solutions(io.StringIO(host), **options) == expected


def test_a_pattern_without_labels_matches_any():
    host = nx.path_graph(2)
    nx.set_node_attributes(host, {0: "a", 1: "b"}, "label")
    with pytest.warns(tardygen.TardygenWarning, match="restrict nothing"):
        assert solutions(host, pattern="path:2") == {(0, 1), (1, 0)}


def test_a_pattern_restricts_a_psi_to_its_edges():
    whole, path = tardygen.read(FIGURE1), tardygen.read(FIGURE1, pattern="path:3")
    assert path.classes == whole.classes
    assert path.pairs == {pair: whole.pairs[pair] for pair in [(0, 1), (1, 2)]}


def test_a_patterns_vertices_are_the_classes_of_their_names():
    assert list(tardygen.read(FIGURE1, pattern=[(3, 1), (1, 2)]).pairs) == [(0, 1), (0, 2)]


@pytest.mark.parametrize(
    ("pattern", "cause"),
    [("cycle", "the edge '1–3'"), ("path:4", "there are 3 classes"), ([(1, 2), (3, 3)], "a loop")],
)
def test_a_pattern_that_is_no_part_of_the_psis_is_refused(pattern, cause):
    with pytest.raises(TardygenError, match=cause):
        tardygen.read(tardygen.read(FIGURE1, pattern="path"), pattern=pattern)
