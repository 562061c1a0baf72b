"""Hard instances by size, and the variant that their PSI records."""

import io
import json
import re

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

import tardygen
from tardygen import TardygenError
from tests.commands import cli, shell
from tests.oracles import least_by_subsets
from tests.support import EXAMPLES, ROOT, fewer_examples, require, text_of

ANSWERS = st.sampled_from(["yes", "no"])


@fewer_examples
@given(st.integers(40, 1000), st.integers(31, 90), ANSWERS, st.integers())
def test_any_request_gets_its_size_and_its_answer(jobs, bits, answer, seed):
    psi = tardygen.generate(job_count=jobs, max_bits=bits, answer=answer, seed=seed)
    listed = list(instance := tardygen.reduce(psi))
    p, w, d = zip(*listed, strict=True)
    assert 95 * jobs <= 100 * len(listed) <= 100 * jobs
    assert max(sum(p), sum(w), max(d)).bit_length() <= bits
    assert tardygen.certify(psi).tardy_weight - instance.threshold == (answer == "no")


@fewer_examples
@given(st.integers(40, 48), ANSWERS, st.integers(), st.sampled_from(["tight", "compact"]))
@example(46, "no", 1, "compact")
def test_solve_confirms_the_answer(jobs, answer, seed, encoding):
    wish = {"answer": answer, "seed": seed, "encoding": encoding}
    try:
        psi = tardygen.generate(job_count=jobs, **wish)
    except TardygenError as error:
        nearest = {key: int(it) for key, it in re.findall(r"`(\w+)=(\d+)`", str(error))}
        psi = tardygen.generate(**nearest, **wish)
    solution = tardygen.solve(instance := tardygen.reduce(psi))
    assert solution.optimal
    assert solution.tardy_weight - instance.threshold == (answer == "no")


@pytest.mark.parametrize(("jobs", "bits"), [(130, 31), (100, 62)])
def test_each_seed_and_answer_has_its_own_optimum(jobs, bits):
    choices = [{"seed": seed, "answer": it} for seed in range(1, 6) for it in ("yes", "no")]
    psis = [tardygen.generate(job_count=jobs, max_bits=bits, **it) for it in choices]
    assert len({tardygen.reduce(psi).threshold for psi in psis}) >= 9


@pytest.mark.parametrize(
    "wish",
    [
        "--job-count 1000 --max-bits 20",
        "--job-count 3",
        "--job-count 100 --distinct 2",
        "--job-count 20 --distinct 12",
        "--job-count 1000 --distinct 12 --max-bits 20",
    ],
)
def test_where_nothing_fits_the_nearest_request_does(wish):
    nearest = re.search("nearest request is (.*)", cli(f"tardygen generate {wish}", 2).err)[1]
    assert "p psi" in cli(f"tardygen generate {nearest}").out


@pytest.mark.parametrize(
    ("options", "reason"),
    [({"job_count": 50, "class_size": 4}, "chooses the shape"), ({"k": 3, "max_bits": 9}, "needs")],
)
def test_options_that_do_not_go_together(options, reason):
    with pytest.raises(TardygenError, match=reason):
        tardygen.generate(**options)


def test_every_stage_follows_the_record_unless_told_otherwise(here):
    def variant(command):
        header = json.loads(shell(command).out.splitlines()[0])
        return re.findall(r"'(?:encoding|parameter)': '(\w+)'", str(header))[:2]

    cli("tardygen generate --job-count 50 --parameter w -o q.psi")
    assert sorted(variant("tardygen read q.psi | tardygen reduce")) == ["tight", "w"]
    assert sorted(variant("tardygen convert q.psi --encoding compact")) == ["compact", "w"]
    assert sorted(variant("grep -v ^c q.psi | tardygen reduce")) == ["compact", "p"]
    cli("tardygen reduce q.psi -o q.jsonl && tardygen certify q.psi | tardygen check q.jsonl")
    cli("tardygen build -o out", stdin=b"instances: {graphs: q.psi}")
    assert (here / "out/instances/q-w-tight.jsonl").exists()


@pytest.mark.parametrize("edit", ["cat", "grep -v ^c"], ids=["labelled", "bare"])
def test_a_solution_of_another_variant_is_named(here, edit):
    cli("tardygen generate --job-count 50 -o q.psi && tardygen reduce q.psi -o q.jsonl")
    solution = f"tardygen certify q.psi --parameter w | {edit}"
    done = shell(f"{solution} | tardygen check q.jsonl --graph q.psi", 2)
    assert "for --encoding tight --parameter w of the same graph" in done.err


def test_a_recipe_by_size_is_grouped_by_it_and_shares_no_shape(here):
    recipe = b"instances: {job_count: [50, 60], max_bits: 31, answer: [yes, no], seeds: 1..2}"
    cli("tardygen build -o out && tardygen verify out", stdin=recipe)
    groups = json.loads(cli("tardygen score out out/certificates --json").out)["groups"]
    families = [(it["group"], it["solved"]) for it in groups if it["by"] == "family"]
    assert families == [("50 jobs, ≤ 31 bits", 4), ("60 jobs, ≤ 31 bits", 4)]
    assert "60 jobs, ≤ 31 bits" in (here / "out/index.html").read_text()
    assert "warning" not in cli("tardygen export out --blind --key key -o public").err


def test_a_blind_export_warns_of_twins(here):
    cli("tardygen build -o out", stdin=b"instances: {k: 3, answer: [yes, no]}")
    assert "2 instances share a shape" in cli("tardygen export out --blind --key k -o p").err


def test_a_dry_run_of_the_hard_suite():
    *rows, _ = cli(f"tardygen build {EXAMPLES}/hard.yaml --dry-run").out.splitlines()[1:]
    assert len(rows) == 180
    for name, jobs, _, bits in map(str.split, rows):
        most_jobs, most_bits = map(int, re.match(r"j(\d+)-b(\d+)", name).groups())
        assert 0.95 * most_jobs <= int(jobs) <= most_jobs
        assert int(bits) <= most_bits


def test_the_compiled_rival_is_right_and_its_bound_cuts_states(here):
    require("g++")
    shell(f"g++ -O1 -o rival {ROOT}/benchmarks/lawler_moore.cpp")

    def states_and_optimum(instance, known=""):
        words = shell(f"./rival {known}", stdin=text_of(instance, "pwd").encode()).out.split()
        return int(words[2]), int(words[-1])

    jobs = [(7 * job % 11 + 1, 5 * job % 13, 3 * job - 2) for job in range(12)]
    assert states_and_optimum(tardygen.load(jobs))[1] == least_by_subsets(jobs)
    instance = tardygen.reduce(tardygen.generate(job_count=60, answer="no"))
    blind, told = (states_and_optimum(instance, it) for it in ("", instance.threshold + 1))
    assert blind[1] == told[1] == instance.threshold + 1
    assert told[0] < blind[0]


@fewer_examples
@given(
    st.integers(60, 400),
    st.integers(4, 12),
    st.sampled_from([31, 62]),
    st.sampled_from("pw"),
    ANSWERS,
    st.integers(),
)
@example(40, 3, 62, "p", "no", 1)
def test_any_request_for_few_values_is_met_and_proved(jobs, count, bits, parameter, answer, seed):
    wish = {"parameter": parameter, "answer": answer, "seed": seed}
    psi = tardygen.generate(job_count=jobs, distinct=count, max_bits=bits, **wish)
    listed = list(instance := tardygen.reduce(psi))
    p, w, d = zip(*listed, strict=True)
    assert 95 * jobs <= 100 * len(listed) <= 100 * jobs
    assert max(sum(p), sum(w), max(d)).bit_length() <= bits
    assert len(set(p if parameter == "p" else w)) == count
    tardygen.certify(psi, proof=(proof := io.StringIO()))
    verdict = tardygen.check(tardygen.load(listed), io.StringIO(proof.getvalue()))
    assert verdict.proved
    assert verdict.tardy_weight - instance.threshold == (answer == "no")


@pytest.mark.parametrize(("count", "parameter"), [(3, "p"), (5, "p"), (4, "w"), (12, "w")])
def test_few_values_still_give_each_seed_its_own_optimum(count, parameter):
    request = {"job_count": 200, "distinct": count, "parameter": parameter}
    choices = [{"seed": seed, "answer": it} for seed in range(1, 6) for it in ("yes", "no")]
    optima = {tardygen.certify(tardygen.generate(**request, **it)).tardy_weight for it in choices}
    assert len(optima) == 10


@pytest.mark.parametrize(
    ("wish", "digest"),
    [
        ({"job_count": 130, "max_bits": 31}, "6707cd1ebefe"),
        ({"job_count": 200, "distinct": 5}, "d5f6a49b9252"),
    ],
)
def test_a_seed_keeps_its_instance(wish, digest):
    assert tardygen.generate(**wish, seed=1).digest[:12] == digest


def test_few_values_are_grouped_and_plotted(here):
    recipe = b"instances: {job_count: [20, 40], distinct: 3..4, answer: [yes, no]}"
    cli("tardygen build -o out", stdin=recipe)
    cli("tardygen run out --with solve --only 'j20-*' -o mine")
    cli("tardygen run out --solver 'sleep 9 #' --only '*distinct3*yes' --time-limit 0.01 -o slow")
    groups = json.loads(cli("tardygen score out out/certificates --json").out)["groups"]
    solved = {it["group"]: it["solved"] for it in groups}
    assert (solved["3 times"], solved["4 times, 40 jobs"]) == (4, 2)
    assert "4 times, 40 jobs" in (here / "out/index.html").read_text()
    cli("tardygen score out slow --growth slow.svg --html slow.html")
    cli("tardygen score out mine --growth mine.png --html mine.html")
    assert "3 times" in (here / "slow.svg").read_text()
    pages = [(here / f"{name}.html").read_text().count("<svg") for name in ("slow", "mine")]
    assert pages == [2, 1]
