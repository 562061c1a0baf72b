from dataclasses import replace
from itertools import combinations, product

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tardygen
from tardygen.converters.search import sparse
from tardygen.converters.search.fewest import fewest_missing
from tardygen.converters.search.near import selection_within
from tardygen.converters.search.network import networks
from tardygen.converters.search.perfect import perfect_selection
from tardygen.converters.search.work import Work
from tests.strategies import frustrated_cycles, graphs, problems
from tests.support import FIGURE1, each_variant, fewer_examples, graph_from

larger_problems = problems(classes=6, size=4, pairs=15)


@given(larger_problems)
def test_fewest_missing_edges_against_brute_force(problem):
    best = fewest_missing(graph_from(problem.text()))
    assert best.lower == best.upper == problem.missing(best.selection) == problem.fewest_missing()


@given(larger_problems)
def test_each_exact_search_without_the_local_search(problem):
    work = Work(10**9)
    for network in networks(graph_from(problem.text()), work):
        sizes = [domain.bit_length() for domain in network.domains]
        fewest = min(map(network.missing, product(*map(range, sizes))))
        assert network.missing(selection_within(network, fewest, work)) == fewest
        perfect = perfect_selection(network, work)
        if fewest:
            assert perfect is None
            assert selection_within(network, fewest - 1, work) is None
        else:
            assert network.missing(perfect) == 0


@given(graphs(most=5), st.integers(1, 5))
def test_the_clique_shortcut_against_brute_force(graph, k):
    psi = tardygen.read(graph, k)
    fewest = min(len(psi.missing_edges(it)) for it in product(range(len(graph)), repeat=k))
    best = fewest_missing(psi)
    assert best.lower == best.upper == fewest


@given(larger_problems, st.integers(0, 4000))
def test_bounds_hold_at_any_work_limit(problem, limit):
    psi = graph_from(problem.text())
    best = fewest_missing(psi, limit)
    assert best.lower <= problem.fewest_missing() <= best.upper == problem.missing(best.selection)
    assert fewest_missing(psi, limit) == best


@each_variant
@fewer_examples
@given(problems(pairs=3))
def test_certify_and_solve_agree(variant, problem):
    psi = graph_from(problem.text())
    instance, certificate = tardygen.reduce(psi, **variant), tardygen.certify(psi, **variant)
    verdict = tardygen.check(instance, certificate, graph=psi)
    assert certificate.optimal
    assert verdict.valid
    assert verdict.tardy_weight == tardygen.solve(instance, time_limit=None).tardy_weight


def test_a_certificate_without_a_proof_is_not_called_optimal():
    psi = tardygen.read(FIGURE1)
    certificate = tardygen.certify(psi, work_limit=0)
    assert not certificate.optimal
    assert tardygen.check(tardygen.reduce(psi), certificate).valid


@pytest.mark.parametrize("answer", ["yes", "no"])
def test_a_pattern_deeper_than_pythons_stack(answer):
    size = 1500
    lines = [f"p psi {2 * size} {2 * size} {size} {size}"]
    for i, j in [(i, (i + 1) % size) for i in range(size)]:
        # Each link swaps the two vertices, but the last of a no-instance keeps them.
        swap = j > 0 or answer == "yes"
        lines += [f"h {i + 1} {j + 1}", f"n {2 * i + 1} {i + 1}", f"n {2 * i + 2} {i + 1}"]
        lines += [f"e {2 * i + 1 + a} {2 * j + 1 + (a ^ swap)}" for a in (0, 1)]
    best = fewest_missing(graph_from("\n".join(lines)))
    assert best.lower == best.upper == (answer == "no")


@given(larger_problems | frustrated_cycles())
def test_the_sparse_search_against_brute_force(problem):
    psi, work = graph_from(problem.text()), Work(10**9)
    fewest = problem.fewest_missing() - sum(not edges for edges in problem.edges.values())
    assert problem.missing(sparse.selection_within(psi, fewest, work)) == problem.fewest_missing()
    assert not fewest or sparse.selection_within(psi, fewest - 1, work) is None


@given(graphs(most=9), st.integers(1, 6))
def test_sparse_cliques_against_networkx(graph, k):
    host = graph_from(nx.to_graph6_bytes(graph))
    *_, clique = sparse.growing_sparse_cliques(host, k, Work(10**9))
    assert len(set(clique)) == min(k, max(map(len, nx.find_cliques(graph))))
    assert all(graph.has_edge(u, v) for u, v in combinations(clique, 2))


@pytest.fixture(scope="module")
def sparse_graph():
    graph = nx.gnm_random_graph(20_000, 40_000, seed=1)
    graph.add_edges_from(combinations([7, 5000, 12_000, 19_999], 2))
    return graph


@pytest.mark.parametrize(
    ("options", "missing"),
    [
        ({"k": 2}, 0),
        ({"k": 4}, 0),
        ({"k": 5}, 1),
        ({"k": 3, "prune": True}, 0),
        ({"pattern": "cycle:5"}, 0),
        ({"pattern": "clique:5"}, 1),
    ],
)
def test_work_on_a_sparse_graph_follows_its_edges(options, missing, sparse_graph):
    """A hundredth of the default limit is ample, though bit sets alone would pass it."""
    best = fewest_missing(tardygen.read(sparse_graph, **options), 1_000_000)
    assert best.lower == best.upper == missing


@given(problems(classes=4, size=3, pairs=6), st.data())
def test_no_naming_of_the_vertices_misleads_the_search(problem, data):
    """Names may repeat within a class, and one may be joined to itself."""
    psi = graph_from(problem.text())
    names = [[data.draw(st.sampled_from("abcde")) for _ in it] for it in psi.classes]
    best = fewest_missing(replace(psi, classes=names))
    assert best.lower == best.upper == problem.fewest_missing()


def test_the_sparse_search_proves_each_edge_that_must_be_missed():
    best = fewest_missing(tardygen.read(nx.path_graph(20_000), pattern="cycle:4"))
    assert best.lower == best.upper == 1
