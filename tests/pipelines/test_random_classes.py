"""The deal of a graph's vertices into random classes."""

import io
import json
import re
from collections import Counter
from itertools import combinations, product
from pathlib import Path

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tardygen
from tardygen import TardygenError, TardygenWarning
from tardygen.formats import limits
from tests.commands import cli
from tests.pipelines.datasets import manifest_of
from tests.support import EXAMPLES

pytestmark = pytest.mark.filterwarnings("ignore:answer no")

JOHNSON = EXAMPLES / "johnson6-2-4.clq"
PATTERNS = [None, nx.path_graph(3), nx.cycle_graph(4), nx.star_graph(3), nx.complete_graph(3)]
CAVEAT = "about this deal"


@given(
    st.builds(
        nx.gnp_random_graph, st.integers(4, 7), st.sampled_from([0.3, 0.7]), st.integers(0, 99)
    ),
    st.sampled_from(PATTERNS),
    st.integers(),
    st.booleans(),
    st.booleans(),
)
def test_the_jobs_alone_give_the_fewest_missing_edges_of_the_deal(
    graph, pattern, seed, induced, complement
):
    asked = {"pattern": pattern, "induced": induced} if pattern else {"k": 3}
    psi = tardygen.read(
        graph, random_classes=seed, complement=complement, encoding="tight", **asked
    )
    classes = [list(map(int, names)) for names in psi.classes]
    assert sorted(v for members in classes for v in members) == list(graph)
    assert max(psi.sizes) - min(psi.sizes) <= 1
    host, wanted = nx.complement(graph) if complement else graph, pattern or nx.complete_graph(3)
    pairs = list(combinations(wanted, 2) if pattern and induced else wanted.edges)

    def missing(chosen):
        return sum(host.has_edge(chosen[i], chosen[j]) != wanted.has_edge(i, j) for i, j in pairs)

    instance = tardygen.reduce(psi)
    solution = tardygen.solve(tardygen.load(list(instance)))
    fewest = min(map(missing, product(*classes)))
    assert (solution.optimal, solution.tardy_weight - instance.threshold) == (True, fewest)
    if not fewest:
        chosen = list(map(int, tardygen.check(instance, solution).vertices))
        matcher = nx.isomorphism.GraphMatcher(host.subgraph(chosen), wanted)
        assert matcher.is_isomorphic() if pattern and induced else matcher.subgraph_is_monomorphic()


def test_a_seed_keeps_its_deal_whatever_the_order_of_the_file():
    edges = [*nx.petersen_graph().edges]
    psis = [tardygen.read(it, pattern="path:3", random_classes=1) for it in (edges, edges[::-1])]
    assert psis[0] == psis[1]
    assert [" ".join(names) for names in psis[0].classes] == ["1 8 0 5", "6 9 7", "3 4 2"]


def test_only_the_patterns_edges_are_left_and_info_says_so():
    question = f"tardygen info {JOHNSON} --pattern path:6"
    note = "10 pairs of classes are kept only to make the chosen vertices differ: --random-classes"
    assert note in cli(question).out
    assert note in cli(f"{question.replace('info', 'convert')} --max-output 1kB", 2).err
    piped = f"{question.replace('info', 'read')} | tardygen reduce --max-output 1kB"
    assert note in cli(piped, 2).err
    assert "pattern edges  5\n" in (dealt := cli(f"{question} --random-classes 1").out)
    assert "note" not in dealt


def test_complete_pairs_leave_a_clique_before_the_limit_counts_them(monkeypatch):
    monkeypatch.setattr(limits, "PATTERN_EDGES", 1)
    graph = nx.complete_graph(20)
    graph.remove_edge(0, 1)
    assert len(tardygen.read(graph, 10, random_classes=1).pairs) == 1


def test_labels_are_dealt_apart():
    host, pattern = nx.complete_graph(9), nx.path_graph(3)
    nx.set_node_attributes(host, dict(enumerate("aaaaabbbc")), "label")
    nx.set_node_attributes(pattern, dict(enumerate("aba")), "label")
    first, second, third = tardygen.read(host, pattern=pattern, random_classes=1).classes
    assert (sorted(first + third), sorted(second)) == (list("01234"), list("567"))


def written(psi):
    tardygen.write(psi, file := io.StringIO())
    return file.getvalue()


def planted(size, pattern):
    graph = nx.gnp_random_graph(size, 0.2, 1)
    graph.add_edges_from(pattern.edges)
    return graph


@pytest.mark.parametrize("prune", [False, True])
@pytest.mark.parametrize("question", [{"k": 5}, {"pattern": "cycle:5"}])
def test_a_kept_copy_is_a_yes_that_needs_no_search(question, prune):
    graph = planted(40, nx.complete_graph(5) if "k" in question else nx.cycle_graph(5))
    psi = tardygen.read(graph, random_classes=3, keep=[3, 0, 2, 4, 1], prune=prune, **question)
    solution = tardygen.certify(io.StringIO(written(psi)), work_limit=0)
    verdict = tardygen.check(tardygen.reduce(psi), solution, graph=psi)
    assert (verdict.meets_threshold, sorted(verdict.vertices)) == (True, list("01234"))


def test_a_files_word_for_what_is_kept_is_not_trusted():
    psi = tardygen.read(nx.cycle_graph(9), 3, random_classes=1)
    forged = "c kept solution 1 4 7\n" + written(psi)
    assert tardygen.certify(io.StringIO(forged)) == tardygen.certify(psi)


def test_no_place_gives_a_kept_vertex_away():
    graph, places = planted(16, nx.complete_graph(4)), Counter()
    for seed in range(100):
        for names in tardygen.read(graph, 4, random_classes=seed, keep=range(4)).classes:
            places.update(at for at, name in enumerate(names) if int(name) < 4)
    assert sorted(places) == [0, 1, 2, 3]
    assert min(places.values()) > 70


def test_a_clique_that_counts_from_zero_is_kept_with_a_warning():
    graph = io.StringIO("p edge 5 4\ne 1 2\ne 1 3\ne 2 3\ne 4 5\n")
    with pytest.warns(TardygenWarning, match="counted from 0"):
        psi = tardygen.read(
            graph, 3, random_classes=1, keep=io.StringIO("s cqu 3\nv 0\nv 1\nv 2\n")
        )
    assert sorted(psi.deal.kept) == ["1", "2", "3"]


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"k": 3, "keep": [0, 1, 2]}, "'0' and '2' are not joined"),
        ({"k": 3, "keep": [0, 1]}, "names 2 vertices"),
        ({"k": 2, "keep": [0, "x"]}, "has no vertex 'x'"),
        ({"pattern": "path:3", "keep": [0, 1, 3]}, "no order of them"),
        ({"pattern": "path:6", "induced": True, "keep": range(6)}, "no order of them"),
        ({"k": 2, "keep": [0, 1], "random_classes": None}, "needs `random_classes`"),
        ({}, "needs `k` or `pattern`"),
        ({"k": 2, "class_size": 3}, "makes the classes"),
        ({"maximum_clique": True}, "whole question"),
    ],
)
def test_refusals(options, reason):
    with pytest.raises(TardygenError, match=reason):
        tardygen.read(nx.cycle_graph(6), **{"random_classes": 1} | options)


def test_every_stage_says_that_a_no_is_about_the_deal(here):
    Path("g").write_text("a b\nb c\nc a\nc d\nd e\ne f\n")
    cli("tardygen read g -k 3 --random-classes 15 --encoding tight -o q.psi")
    cli("tardygen convert q.psi -o j.pwd --meta j.meta")
    assert CAVEAT in cli("tardygen certify q.psi -o q.sol").err
    assert CAVEAT in Path("q.sol").read_text()
    for graph in ("g", "q.psi"):
        verdict = cli(f"tardygen check j.pwd q.sol --meta j.meta --graph {graph}").out
        assert "optimal: confirmed" in verdict
        assert CAVEAT in verdict
    assert CAVEAT in cli("tardygen read g -k 3 --random-classes 15 --prune", 2).err


@pytest.mark.filterwarnings("ignore:.*has bounds but no optimum")
def test_a_recipes_answer_for_the_graph_is_not_the_deals(here):
    Path("g").write_text("a b\nb c\nc a\nc d\nd e\ne f\n")
    item = {"graphs": "g", "k": 3, "random_classes": "1..9", "answer": "yes"}
    assert not tardygen.build({"instances": item}, "out").failed
    entries = manifest_of(here / "out")["instances"]
    assert entries[0]["name"] == "g-k3-deal1-p"
    assert {(it["answer"], it["answer_only_for_the_deal"]) for it in entries} == {
        ("yes", False),
        ("no", True),
    }
    cli("tardygen verify out && tardygen export out -o pub")
    assert "not about the graph" in Path("pub/README.md").read_text()
    unsure = tardygen.build({"instances": item | {"work_limit": 0}}, "unsure")
    assert unsure.built == 9
    assert not any(it["answer_only_stated"] for it in manifest_of(here / "unsure")["instances"])
    contradicted = tardygen.build({"instances": item | {"answer": "no"}}, "out").failed
    assert len(contradicted) == sum(it["answer"] == "yes" for it in entries)


def test_a_blind_export_does_not_name_what_is_kept(here):
    Path("g").write_text("ant bee\nbee cat\ncat ant\ncat dog\ndog eel\neel fox\n")
    Path("copy").write_text("ant bee cat\n")
    tardygen.build(
        {"instances": {"graphs": "g", "k": 3, "random_classes": 1, "keep": "copy"}}, "out"
    )
    cli("tardygen export out --blind --key key -o pub")
    files = [path for path in Path("pub").rglob("*") if path.is_file()]
    assert not any(re.search(r"\b(bee|kept|deal)", path.read_text()) for path in files)


@pytest.mark.parametrize("dry_run", ["", "--dry-run"])
def test_what_pruning_settles_is_no_failure(dry_run, here):
    recipe = f"instances: {{graphs: {JOHNSON}, k: [3, 9], prune: true}}"
    done = cli(f"tardygen build -o out {dry_run}", stdin=recipe.encode())
    assert "k9-pruned-p is settled" in done.err
    if not dry_run:
        assert manifest_of(here / "out")["settled"] == ["johnson6-2-4-k9-pruned-p"]
    stated = recipe.replace("prune", "answer: yes, prune").encode()
    assert "the recipe says 'yes'" in cli(f"tardygen build -o out {dry_run}", 1, stated).err


def test_the_variant_travels_with_the_question(here):
    cli(f"tardygen read {JOHNSON} -k 3 --encoding tight --parameter w -o q.psi")
    cli("tardygen reduce q.psi | tardygen write -o j.pwd")
    cli("tardygen certify q.psi | tardygen check j.pwd")
    assert json.loads(cli("tardygen info q.psi --json").out)["jobs"] == len(tardygen.load("j.pwd"))


@pytest.mark.parametrize("other", ["--parameter w", "--encoding tight", "--encoding paper"])
def test_an_answer_for_another_variant_is_named_without_a_meta_file(other, here):
    cli(f"tardygen convert {EXAMPLES}/tiny.psi -o j.pwd")
    answer = cli(f"tardygen certify {EXAMPLES}/tiny.psi {other}").stdout
    assert other in cli("tardygen check j.pwd", 2, answer).err


def test_but_a_false_one_for_these_jobs_is_wrong(here):
    cli(f"tardygen convert {EXAMPLES}/tiny.psi -o j.pwd")
    answer = cli(f"tardygen certify {EXAMPLES}/tiny.psi").stdout.replace(b"\no ", b"\no 1")
    assert "not the tardy weight" in cli("tardygen check j.pwd", 1, answer).err
