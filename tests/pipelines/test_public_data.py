"""Every public graph gives its listed answer, or a refusal that says why."""

import json
import re

import pytest

import tardygen
from tardygen import TardygenError
from tardygen.converters.search.fewest import fewest_missing
from tests.commands import cli, shell
from tests.support import EXAMPLES, graph_from, public

pytestmark = pytest.mark.filterwarnings("error")

CLIQUE_NUMBERS = {
    "clq/johnson8-2-4.clq": 4,
    "clq/hamming6-4.clq": 4,
    "clq/p_hat300-1.clq": 8,
    "clq/keller4.clq": 11,
    "clq/brock200_2.clq": 12,
    "clq/MANN_a9.clq": 16,
    "clq/C125.9.clq": 34,
    "clq/glasgow-clique.clq": 3,
    "col/myciel3.col": 2,
    "col/1-FullIns_3.col": 3,
    "col/anna.col": 11,
    "odd/GEOM20.col": 5,
    "pace/HouseGraph.gr": 3,
    "pace/PetersenGraph.gr": 2,
    "pace/exact_001.gr": 2,
}


def answer(psi):
    best = fewest_missing(psi)
    assert best.lower or not best.upper, "the search did not decide"
    return best.upper == 0


@pytest.mark.parametrize(("name", "omega"), CLIQUE_NUMBERS.items())
def test_clique_numbers(name, omega):
    path = public(f"dimacs/{name}")
    assert [answer(tardygen.read(path, k)) for k in (omega, omega + 1)] == [True, False]


def test_other_spellings_equal_their_twins():
    folder = public("dimacs")
    twins = {name.split("/")[1].split(".")[0]: folder / name for name in CLIQUE_NUMBERS}
    others = [it for name in ("binary", "crlf", "weighted") for it in (folder / name).iterdir()]
    assert len(others) == 9
    for path in (*others, folder / "odd/brock200_2.b"):
        twin = twins[path.name.split(".")[0]]
        assert graph_from(path.read_bytes()) == graph_from(twin.read_bytes()), path


@pytest.mark.parametrize(("name", "complement"), [("clq", False), ("mis", True)])
def test_bhoslib(name, complement):
    path = public(f"dimacs/bhoslib/frb30-15-1.{name}")
    psi = tardygen.read(path, class_size=15, complement=complement)
    assert sum(bool(relation.listed) for relation in psi.pairs.values()) == 208
    assert sum(sum(batch.copies) for batch in tardygen.reduce(psi).batches()) == 69_678
    assert answer(psi)


@pytest.mark.parametrize(
    ("pattern", "host", "induced", "expected"),
    [
        ("glasgow/small", "glasgow/large", False, True),
        ("glasgow/small", "glasgow/large", True, False),
        ("glasgow/trident.csv", "glasgow/longtrident.csv", False, True),
        ("glasgow/triangle.lad", "glasgow/path4.lad", False, False),
        ("glasgow/k4.lad", "glasgow/k33.lad", False, False),
        *((f"solnon-LV/g{a}", f"solnon-LV/g{b}", False, True) for a, b in ("24", "25", "34")),
        *((f"solnon-LV/g{a}", f"solnon-LV/g{b}", False, False) for a, b in ("23", "35", "45")),
    ],
)
def test_subgraphs(pattern, host, induced, expected):
    folder = public("subgraph")
    assert (
        answer(tardygen.read(folder / host, pattern=folder / pattern, induced=induced)) == expected
    )


@pytest.mark.parametrize(("name", "cause"), [("pattern", "arcs"), ("patternL", "edge labels")])
def test_what_is_not_modelled(name, cause):
    with pytest.raises(TardygenError, match=cause):
        tardygen.read(public(f"subgraph/solnon-lad/{name}.txt"), 2)


@pytest.mark.parametrize(
    ("name", "k", "expected"),
    [
        ("johnson8-2-4", 4, True),
        ("johnson8-2-4", 5, False),
        ("hamming6-4", 4, True),
        ("hamming6-4", 5, False),
        ("p_hat300-1", 5, True),
    ],
)
def test_certify_then_check(name, k, expected, here):
    cli(f"tardygen read {public(f'dimacs/clq/{name}.clq')} -k {k} -o g.psi")
    cli("tardygen certify g.psi -o g.sol")
    report = cli("tardygen reduce g.psi | tardygen check - g.sol --graph g.psi --json").out
    verdict = json.loads(report)
    assert (verdict["meets_threshold"], verdict["claim_confirmed"]) == (expected, True)


def test_p_hat300_1_has_its_8_clique():
    psi = tardygen.read(public("dimacs/clq/p_hat300-1.clq"), 8)
    assert tardygen.certify(psi).tardy_weight == tardygen.reduce(psi).threshold


@pytest.mark.parametrize(
    ("name", "options", "parameter", "sizes"),
    [
        ("clq/hamming6-4", {"k": 4}, "p", (25_712, 56, 8)),
        ("clq/hamming6-4", {"k": 4}, "w", (25_781, 63, 10)),
        ("bhoslib/frb30-15-1", {"class_size": 15}, "p", (53_449, 217, 60)),
        ("bhoslib/frb30-15-1", {"class_size": 15}, "w", (53_671, 225, 62)),
        ("clq/p_hat300-1", {"k": 8}, "p", (2_540_936, 119, 16)),
        ("clq/p_hat300-1", {"k": 8}, "w", (2_541_263, 130, 18)),
    ],
)
def test_tight_sizes(name, options, parameter, sizes):
    psi = tardygen.read(public(f"dimacs/{name}.clq"), **options)
    info = tardygen.info(psi, encoding="tight", parameter=parameter)
    assert (info.jobs, info.bits, getattr(info, f"distinct_{parameter}")) == sizes


@pytest.mark.parametrize(
    ("name", "k", "jobs", "bits", "expected"),
    [
        ("clq/johnson8-2-4", 4, 1500, 38, True),
        ("clq/hamming6-4", 5, 12_000, 57, False),
        ("clq/MANN_a9", 16, 10_000, 110, True),
        ("bhoslib/frb30-15-1", 30, 60_000, 220, True),
    ],
)
def test_pruned_and_tight(name, k, jobs, bits, expected, here):
    graph = public(f"dimacs/{name}.clq")
    cli(f"tardygen read {graph} -k {k} --prune -o g.psi")
    info = json.loads(
        shell("tardygen reduce g.psi --encoding tight | tee j | tardygen info --json").out
    )
    assert info["jobs"] <= jobs
    assert info["bits"] <= bits
    check = f"tardygen check j --graph {graph} --json"
    verdict = json.loads(cli(f"tardygen certify g.psi --encoding tight | {check}").out)
    assert (verdict["meets_threshold"], verdict["claim_confirmed"]) == (expected, True)


def test_a_challenge_graph_fits_a_scheduling_solver(here):
    read = f"tardygen read {public('dimacs/clq/johnson8-2-4.clq')} -k 4 --prune"
    done = shell(f"{read} | tardygen reduce --encoding tight | tardygen write --to pwd > j.txt")
    assert "warning" not in done.err
    answer = shell(f"python {EXAMPLES}/solve_cpsat.py j.txt 1").out
    assert not re.search("UNSUPPORTED|INVALID", answer)


def test_predicted_bytes_past_64_bits():
    graph = public("dimacs/bhoslib/frb30-15-1.clq")
    info = json.loads(cli(f"tardygen info {graph} -k 30 --encoding paper --json").out)
    assert info["bytes"]["opb"] > 2**64


@pytest.mark.parametrize("name", ["johnson8-2-4", "hamming6-4"])
def test_the_graphs_made_from_their_definitions_are_the_published_ones(name):
    made = tardygen.read(re.sub(r"(?=\d)", ":", name, count=1), 4)
    assert made == tardygen.read(public(f"dimacs/clq/{name}.clq"), 4)
