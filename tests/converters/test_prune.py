from itertools import combinations

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tardygen
from tardygen import TardygenError
from tardygen.converters.questions.prune import prune
from tardygen.converters.search.fewest import fewest_missing
from tests.commands import cli
from tests.strategies import graphs, problems
from tests.support import graph_from


def supported(problem):
    """The definition, applied until nothing changes."""
    alive = [set(range(size)) for size in problem.sizes]
    for _ in range(sum(problem.sizes)):
        for (i, j), edges in problem.edges.items():
            left = [(a, b) for a, b in edges if a in alive[i] and b in alive[j]]
            alive[i], alive[j] = {a for a, _ in left}, {b for _, b in left}
    return [[str(problem.number(i, a)) for a in sorted(it)] for i, it in enumerate(alive)]


@given(problems(classes=5, size=4, pairs=7))
def test_pruning_psi_keeps_the_answer_and_exactly_the_supported_vertices(problem):
    psi, expected = graph_from(problem.text()), supported(problem)
    if not all(expected):
        assert problem.fewest_missing()
        with pytest.raises(TardygenError, match="the answer is no"):
            prune(psi)
        return
    pruned = prune(psi).psi
    assert pruned.classes == expected
    assert all(relation.listed for relation in pruned.pairs.values())
    assert bool(fewest_missing(pruned).lower) == bool(problem.fewest_missing())


@given(graphs(most=9, loops=True), st.integers(1, 5), st.booleans())
def test_pruning_a_clique_question_keeps_the_answer(graph, k, complement):
    def is_clique(vertices):
        pairs = combinations(vertices, 2)
        return all(u != v and graph.has_edge(u, v) != complement for u, v in pairs)

    expected = any(map(is_clique, combinations(graph, k)))
    try:
        psi = tardygen.read(graph, k, complement=complement, prune=True)
    except TardygenError as error:
        found = "the answer is no" not in str(error)
    else:
        best = tardygen.certify(psi, encoding="tight")
        verdict = tardygen.check(tardygen.reduce(psi, encoding="tight"), best, graph=psi)
        found = verdict.meets_threshold
        assert found == is_clique(list(map(int, verdict.vertices)))
    assert found == expected


def test_too_few_colours():
    with pytest.raises(TardygenError, match=r"2 colours are enough.*the answer is no"):
        tardygen.read(nx.cycle_graph(6), 3, prune=True)


def test_the_unpruned_question_confirms_pruned_jobs():
    graph = nx.petersen_graph()
    graph.add_edge(0, 2)
    psi = tardygen.read(graph, 3, prune=True)
    verdict = tardygen.check(
        tardygen.reduce(psi), tardygen.certify(psi), graph=tardygen.read(graph, 3)
    )
    assert (verdict.valid, verdict.missing_edges) == (True, [])


def test_a_pruned_question_is_refused_for_its_size_before_any_edge_is_listed(monkeypatch):
    monkeypatch.setattr("tardygen.converters.questions.prune._restricted", None)
    done = cli("tardygen convert hamming:8-4 -k 8 --prune --encoding tight --max-output 1MB", 2)
    assert "past the limit of 1.0 MB" in done.err
