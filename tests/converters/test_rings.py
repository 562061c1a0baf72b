"""Rings by size."""

import io
import json
import re

import networkx as nx
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import tardygen
from tardygen import TardygenError
from tests.commands import cli
from tests.oracles import most_early_weight_of_many

few_examples = settings(max_examples=settings().max_examples // 10)
ANSWERS = st.sampled_from(["yes", "no"])
DRAWS = [{"seed": seed, "answer": it} for seed in range(1, 6) for it in ("yes", "no")]


def ring(jobs, bits=62, **more):
    return tardygen.generate(shape="ring", job_count=jobs, max_bits=bits, **more)


@few_examples
@given(st.integers(60, 160), st.integers(31, 90), ANSWERS, st.integers())
@example(600, 31, "no", 1)
def test_any_request_gets_its_size_and_a_proof_of_its_answer(jobs, bits, answer, seed):
    listed = list(instance := tardygen.reduce(psi := ring(jobs, bits, answer=answer, seed=seed)))
    p, w, d = zip(*listed, strict=True)
    assert 95 * jobs <= 100 * len(listed) <= 100 * jobs
    assert max(sum(p), sum(w), max(d)).bit_length() <= bits
    tardygen.certify(psi, proof=(proof := io.StringIO()))
    verdict = tardygen.check(tardygen.load(listed), io.StringIO(proof.getvalue()))
    assert verdict.proved
    assert verdict.tardy_weight - instance.threshold == (answer == "no")


@few_examples
@given(st.integers(54, 66), ANSWERS, st.integers())
@example(70, "no", 1)
def test_a_plain_dynamic_program_confirms_the_label(jobs, answer, seed):
    listed = list(instance := tardygen.reduce(ring(jobs, answer=answer, seed=seed)))
    least = sum(job.w for job in listed) - most_early_weight_of_many(listed)
    assert least - instance.threshold == (answer == "no")


@pytest.mark.parametrize(("jobs", "bits"), [(60, 31), (80, 31), (110, 31), (130, 62)])
def test_each_draw_has_its_own_shape_and_optimum_and_the_answers_look_alike(jobs, bits):
    psis = [ring(jobs, bits, **it) for it in DRAWS]
    assert len({tardygen.certify(psi).tardy_weight for psi in psis}) == 10
    assert len({(*psi.sizes, *psi.pairs) for psi in psis}) == 10
    for psi in psis:
        links = {pair: it for pair, it in psi.pairs.items() if it.columns == 2}
        assert nx.is_isomorphic(nx.Graph(list(links)), nx.cycle_graph(len(links)))
        assert {tuple(it.edge_ranks()) for it in links.values()} <= {(0, 3), (1, 2)}


def test_a_seed_keeps_its_ring():
    assert ring(110, 31, seed=3, answer="no").digest[:12] == "1b5e7ed8787d"


@pytest.mark.parametrize(
    "wish", ["--job-count 3 --seed 1", "--job-count 200 --max-bits 15 --seed 1"]
)
def test_where_no_ring_fits_the_nearest_request_does(wish):
    refusal = cli(f"tardygen generate --shape ring {wish}", 2).err
    nearest = re.search("nearest request is (.*)", refusal)[1]
    assert f"generate {nearest} " in cli(f"tardygen generate {nearest} --seed 1").out


@pytest.mark.parametrize(
    ("options", "reason"),
    [
        ({"job_count": 80, "distinct": 5}, "leave out `distinct`"),
        ({"job_count": 80, "parameter": "w"}, "hard only with"),
        ({"job_count": 80, "encoding": "compact"}, "hard only with"),
        ({"k": 3}, "needs `job_count`"),
    ],
)
def test_what_a_ring_cannot_be_is_refused(options, reason, here):
    with pytest.raises(TardygenError, match=reason):
        tardygen.generate(shape="ring", **options)
    with pytest.raises(TardygenError, match=reason):
        tardygen.build({"instances": options | {"shape": "ring"}}, "out")


def test_a_dataset_of_both_shapes_tells_them_apart(here):
    recipe = b"instances: {job_count: 60, shape: [star, ring], answer: [yes, no]}"
    cli("tardygen build -o out && tardygen verify out", stdin=recipe)
    entries = json.loads((here / "out/manifest.json").read_text())["instances"]
    assert [(it["name"], it["shape"]) for it in entries[::2]] == [
        ("j60-b62-s0-p-tight-yes", "star"),
        ("j60-b62-s0-ring-p-tight-yes", "ring"),
    ]
    groups = json.loads(cli("tardygen score out out/certificates --by shape --json").out)["groups"]
    assert [(it["shape"], it["solved"]) for it in groups] == [("star", 2), ("ring", 2)]
    assert "warning" not in cli("tardygen export out --blind --key key -o public").err
