"""The maximum clique as an optimum, against networkx."""

import io
from itertools import combinations, product

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tardygen
from tardygen import TardygenError, TardygenWarning
from tardygen.converters.questions import few_colours
from tardygen.converters.questions.maximum_clique import is_proper
from tardygen.converters.search import sparse
from tardygen.converters.search.maximum import largest_clique
from tardygen.converters.search.penalties import penalised_cliques
from tardygen.converters.search.work import Work
from tardygen.formats.data.maximum import clique_of
from tardygen.formats.graphs.common.attributed import from_networkx
from tardygen.formats.options.graphs import GraphOptions
from tests.strategies import graphs
from tests.support import each_variant, fewer_examples, public

TIGHT_AND_COMPACT = [("tight", "p"), ("tight", "w"), ("compact", "w")]


def meant(graph, complement):
    plain = nx.complement(graph) if complement else graph.copy()
    plain.remove_edges_from(list(nx.selfloop_edges(plain)))
    return nx.relabel_nodes(plain, str)


def clique_number(graph):
    return max(map(len, nx.find_cliques(graph)))


def is_a_clique(graph, vertices):
    return all(graph.has_edge(*pair) for pair in combinations(vertices, 2))


def size_for(psi, instance, tardy_weight):
    return len(psi.classes) - 1 - (tardy_weight - instance.threshold)


@given(graphs(5, loops=True), st.booleans(), st.sampled_from(TIGHT_AND_COMPACT))
def test_the_optimum_of_the_jobs_alone_gives_the_clique_number(graph, complement, variant):
    psi = tardygen.read(graph, maximum_clique=True, complement=complement)
    instance = tardygen.reduce(psi, encoding=variant[0], parameter=variant[1])
    solution = tardygen.solve(tardygen.load(list(instance)))
    assert solution.optimal
    assert size_for(psi, instance, solution.tardy_weight) == clique_number(meant(graph, complement))


@given(graphs(14, loops=True), st.booleans())
def test_certify_finds_a_largest_clique_that_check_reads_back(graph, complement):
    psi = tardygen.read(graph, maximum_clique=True, complement=complement)
    verdict = tardygen.check(tardygen.reduce(psi), tardygen.certify(psi), graph=graph)
    assert verdict.claim_confirmed
    assert is_a_clique(meant(graph, complement), verdict.clique)
    assert len(verdict.clique) == clique_number(meant(graph, complement))


@fewer_examples
@given(graph=graphs(10), complement=st.booleans())
def test_so_do_the_ways_for_large_sparse_graphs(graph, complement):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(few_colours, "_MOST_VERTICES", 0)
        patch.setattr(sparse, "_LARGE", 0)
        patch.setattr(sparse, "_CELLS_PER_LISTED_PAIR", 1)
        psi = tardygen.read(graph, maximum_clique=True, complement=complement)
        verdict = tardygen.check(tardygen.reduce(psi), tardygen.certify(psi), graph=psi)
    assert is_a_clique(meant(graph, complement), verdict.clique)
    assert len(verdict.clique) == clique_number(meant(graph, complement))


@given(graphs(6), st.sampled_from("pw"), st.randoms(use_true_random=False))
def test_any_schedule_in_tight_stands_for_a_clique(graph, parameter, random):
    psi = tardygen.read(graph, maximum_clique=True)
    instance = tardygen.reduce(psi, parameter=parameter)
    early = set(tardygen.certify(psi, parameter=parameter).early)
    early ^= {random.randint(1, len(instance)) for _ in range(random.randint(0, 4))}
    verdict = tardygen.check(instance, early, graph=psi)
    assert is_a_clique(meant(graph, False), verdict.clique)
    assert set(verdict.clique) <= set(map(str, graph))
    assert len(verdict.clique) >= size_for(psi, instance, verdict.tardy_weight)


def test_a_selection_with_two_vertices_that_are_not_joined_loses_one_of_them():
    graph = nx.cycle_graph(5)
    psi = tardygen.read(graph, maximum_clique=True)
    for selection in product(*map(range, psi.sizes)):
        clique = clique_of(psi, selection)
        assert is_a_clique(meant(graph, False), clique)
        assert len(clique) >= 3 - len(psi.missing_edges(selection))


@each_variant
def test_explain_tells_the_clique_in_every_variant(variant):
    psi = tardygen.read([("a", "b"), ("b", "c")], maximum_clique=True)
    assert "The clique b c has 2 vertices" in str(
        tardygen.explain(psi, select=["c", "b"], **variant)
    )


@pytest.mark.parametrize("encoding", ["tight", "compact"])
def test_the_optimum_has_a_proof(encoding):
    psi, proof = tardygen.read(nx.cycle_graph(5), maximum_clique=True), io.StringIO()
    tardygen.certify(psi, encoding=encoding, proof=proof)
    instance = tardygen.reduce(psi, encoding=encoding)
    verdict = tardygen.check(instance, io.StringIO(proof.getvalue()), graph=psi)
    assert verdict.proved
    assert len(verdict.clique) == 2


@pytest.mark.parametrize("complement", [False, True])
def test_a_colouring_is_proper_only_if_no_colour_holds_an_edge(complement):
    path = nx.path_graph(3)
    graph = from_networkx(nx.complement(path) if complement else path, GraphOptions())
    assert is_proper(graph, [[0, 2], [1]], complement)
    assert not is_proper(graph, [[0, 1], [2]], complement)
    assert not is_proper(graph, [[0, 1, 2]], complement)


@pytest.mark.parametrize(
    ("graph", "complement", "colours"),
    [
        ("MjjdPhfy|jE_wDWa?", False, "3 4 5 12 13, 1 6 7 11, 0 2, 9 10, 8"),
        ("M~~t|~nz~~u{~f~~?", False, "1 6, 3 8, 4 5, 7 12, 9 11, 0, 2, 10, 13"),
        ("MgG??h?oSb?_??G??", True, "0 1 9, 3 7 10, 2 4, 5 11, 6, 8, 12, 13"),
    ],
)
def test_the_colours_keep_the_order_that_version_0_5_gave_them(graph, complement, colours):
    psi = tardygen.read(io.StringIO(graph), maximum_clique=True, complement=complement)
    assert ", ".join(" ".join(names[:-1]) for names in psi.classes[:-1]) == colours


def test_a_vertex_may_have_the_name_of_the_skip():
    psi = tardygen.read([("(skip)", "(counter)"), ("(skip)", "a")], maximum_clique=True)
    solution = tardygen.certify(psi, hint=["(skip)", "(counter)"])
    verdict = tardygen.check(tardygen.reduce(psi), solution, graph=psi)
    assert sorted(verdict.clique) == ["(counter)", "(skip)"]


def test_a_hint_is_the_least_that_certify_gives():
    psi = tardygen.read(nx.cycle_graph(5), maximum_clique=True)
    solution = tardygen.certify(psi, hint=[3, 4], work_limit=0)
    assert not solution.optimal
    assert tardygen.check(tardygen.reduce(psi), solution, graph=psi).clique == ["3", "4"]


def test_a_hint_that_is_no_clique_is_not_used():
    psi = tardygen.read(nx.cycle_graph(5), maximum_clique=True)
    with pytest.warns(TardygenWarning, match="are no clique"):
        solution = tardygen.certify(psi, hint=[0, 1, 2])
    assert size_for(psi, tardygen.reduce(psi), solution.tardy_weight) == 2


@pytest.mark.parametrize(
    "other", [{"k": 2}, {"prune": True}, {"pattern": "path:2"}, {"class_size": 1}], ids=str
)
def test_it_goes_with_no_other_question(other):
    with pytest.raises(TardygenError, match=f"leave out `{next(iter(other))}`"):
        tardygen.read([(1, 2)], maximum_clique=True, **other)
    with pytest.raises(TardygenError, match=f"leave out `{next(iter(other))}`"):
        tardygen.read(tardygen.read([(1, 2)], maximum_clique=True), **other)


@pytest.mark.parametrize(("name", "colours"), [("keller4", 15), ("hamming8-4", 16)])
def test_the_colouring_of_a_public_graph(name, colours):
    psi = tardygen.read(public(f"dimacs/challenge/{name}.clq.b"), maximum_clique=True)
    assert len(psi.classes) == colours + 1


def found_and_settled(graph, complement=False, **limit):
    psi = tardygen.read(graph, maximum_clique=True, complement=complement)
    solution = tardygen.certify(psi, **limit)
    verdict = tardygen.check(tardygen.reduce(psi), solution, graph=psi, work_limit=0)
    return len(verdict.clique), solution.optimal


@pytest.mark.parametrize(
    ("part", "copies", "size"), [(nx.petersen_graph(), 10, 40), (nx.cycle_graph(5), 30, 60)]
)
def test_independent_sets_add_up_over_the_parts(part, copies, size):
    graph = nx.disjoint_union_all([part] * copies)
    assert found_and_settled(graph, True, work_limit=500_000) == (size, True)


NESTED = st.recursive(
    st.builds(nx.gnp_random_graph, st.integers(1, 7), st.just(0.5), st.integers(0, 99)),
    lambda part: (
        st.lists(part, min_size=2, max_size=3).map(nx.disjoint_union_all).map(nx.complement)
    ),
    max_leaves=5,
)


@given(NESTED, st.integers(0, 3000), st.integers(0, 2))
def test_parts_within_parts_leave_true_bounds_at_any_limit(graph, work_limit, unknown):
    size, psi = max(map(len, nx.find_cliques(graph))), tardygen.read(graph, maximum_clique=True)
    for limit, known in ((work_limit, 0), (10**7, 0), (10**7, size - unknown)):
        places, most = largest_clique(psi, limit, known)
        clique = [int(psi.classes[colour][at]) for colour, at in places]
        assert all(graph.has_edge(*pair) for pair in combinations(clique, 2))
        assert len(clique) <= size <= most
        assert limit == work_limit or max(known, len(clique)) == most


def test_the_longer_look_finds_a_clique_among_vertices_of_low_degree():
    graph = nx.gnp_random_graph(90, 0.6, 1)
    graph.remove_edges_from([(u, v) for u, v in graph.edges if u < 14 and (u + v) % 3 == 0])
    graph.add_edges_from(combinations(range(14), 2))
    rows = [sum(1 << u for u in graph[v]) for v in graph]
    cliques = list(penalised_cliques(rows, 14, Work(10**6)))
    assert all(graph.has_edge(*pair) for clique in cliques for pair in combinations(clique, 2))
    assert len(cliques[-1]) >= 14
