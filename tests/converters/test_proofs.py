"""Every reduction's proof checks, and no damage makes one prove a false optimum."""

import io
import json
import re
import shutil
import subprocess

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tardygen
from tardygen import TardygenError, TardygenWarning
from tests.commands import cli, shell
from tests.oracles import Problem, least_by_subsets
from tests.strategies import frustrated_cycles, problems
from tests.support import VARIANTS, fewer_examples

PROVABLE = [it for it in VARIANTS if it["encoding"] != "paper"]
each_provable = pytest.mark.parametrize("variant", PROVABLE, ids=lambda it: "-".join(it.values()))
TRIANGLE = Problem([2] * 3, {(0, 1): {(0, 0), (1, 1)}, (0, 2): {(0, 0), (1, 1)}, (1, 2): {(0, 1)}})
SMALL = Problem([1, 2, 1], {(0, 1): {(0, 0)}, (1, 2): {(1, 0)}})


def proved(problem, **variant):
    psi = (
        problem if isinstance(problem, tardygen.PSI) else tardygen.read(io.StringIO(problem.text()))
    )
    tardygen.certify(psi, proof=(proof := io.StringIO()), **variant)
    return tardygen.reduce(psi, **variant), proof.getvalue()


def verdict_of(instance, text):
    return tardygen.check(instance, io.StringIO(text))


@each_provable
@fewer_examples
@given(problems(classes=5, pairs=8) | frustrated_cycles())
def test_every_small_reduction_has_a_proof_of_its_optimum(variant, problem):
    instance, text = proved(problem, **variant)
    verdict = verdict_of(instance, text)
    assert (verdict.proved, verdict.claim_confirmed) == (True, True)
    assert verdict.tardy_weight == instance.threshold + problem.fewest_missing()
    if len(instance) < 50:
        assert verdict.tardy_weight == tardygen.solve(instance).tardy_weight


@each_provable
@pytest.mark.parametrize("answer", ["yes", "no"])
def test_viprchk_agrees(variant, answer, here):
    if not shutil.which("viprchk"):
        pytest.skip("viprchk is not on the PATH")
    tardygen.certify(tardygen.generate(4, class_size=3, answer=answer), proof="p.vipr", **variant)
    assert "Successfully verified optimal" in shell("viprchk p.vipr").out


@pytest.mark.parametrize("jobs", [200, 1000])
def test_a_proof_takes_at_most_10_kb_per_job(jobs):
    instance, text = proved(tardygen.generate(job_count=jobs, answer="no"))
    assert verdict_of(instance, text).proved
    assert len(text) <= 10_000 * len(instance)


def test_a_pattern_deeper_than_pythons_stack():
    equal = {(0, 0), (1, 1)}
    links = {(c, c + 1): equal for c in range(1, 120)}
    problem = Problem([1, *[2] * 120, 1], {(0, 1): {(0, 0)}, **links, (120, 121): {(1, 0)}})
    code = "import sys, tardygen; psi = tardygen.read(sys.stdin); sys.setrecursionlimit(90); "
    code += "tardygen.certify(psi, encoding='tight', proof=sys.stdout)"
    text = shell(f'python -c "{code}"', stdin=problem.text().encode()).out
    instance = tardygen.reduce(io.StringIO(problem.text()), encoding="tight")
    assert verdict_of(instance, text).tardy_weight == instance.threshold + 1


@settings(max_examples=150)
@given(st.sampled_from(PROVABLE[:2]), st.data())
def test_no_damage_proves_a_false_optimum(variant, data):
    """A job is changed in the file and in the problem section, so that only the lines object."""
    instance, text = proved(SMALL, **variant)
    jobs, lines = [list(it) for it in instance], text.splitlines()
    if data.draw(st.booleans()):
        job, later = data.draw(st.integers(0, len(jobs) - 1)), data.draw(st.integers(1, 50))
        jobs[job][2] += later
        due = next(at for at, it in enumerate(lines) if it.startswith(f"c{2 * len(jobs) + job} "))
        lines[due] = re.sub(r" L \d+", f" L {jobs[job][2]}", lines[due])
    for _ in range(data.draw(st.integers(0, 3))):
        words = lines[at := data.draw(st.integers(2, len(lines) - 1))].split()
        word = words[place := data.draw(st.integers(0, len(words) - 1))]
        others = ["0", "1/2", "-1", "G", "L", "E", "asm", "sol", "lin", "rnd", "OBJ", f"-{word}"]
        others += [str(int(word) + by) for by in (-1, 1) if word.isdigit()] * 6
        words[place] = data.draw(st.sampled_from(others))
        lines[at] = " ".join(words)
    try:
        verdict = verdict_of(tardygen.load(jobs), "\n".join(lines))
    except TardygenError:
        return
    assert verdict.proved == verdict.valid
    assert not verdict.proved or verdict.tardy_weight == least_by_subsets(list(map(tuple, jobs)))


@pytest.mark.parametrize("format", ["jsonl", "pwd", "orlib", "csv"])
def test_the_jobs_may_come_in_any_format_and_order(format, here):
    instance, text = proved(TRIANGLE, encoding="tight")
    tardygen.write(tardygen.load(list(instance)[::-1]), "jobs", format)
    (here / "p.vipr").write_bytes(text.replace("\n", "\r\n").encode("utf-16"))
    verdict = tardygen.check(tardygen.load("jobs", format), "p.vipr")
    assert (verdict.proved, verdict.tardy_weight) == (True, instance.threshold + 1)


def test_the_commands_from_a_size_to_a_checked_proof(here):
    cli("tardygen generate --job-count 130 --max-bits 31 --answer no --seed 1 -o q.psi")
    shell("tardygen reduce q.psi | tardygen write --to pwd > jobs.txt")
    cli("tardygen certify q.psi --proof q.vipr -o q.sol")
    check = "tardygen check jobs.txt --from pwd --json"
    assert [json.loads(cli(f"{check} q.{it}").out)["proved"] for it in ("vipr", "sol")] == [1, 0]
    lines = (here / "q.vipr").read_text().splitlines()
    lines[-9] = "wishful G 1 0 { lin 0 } -1"
    (here / "wrong.vipr").write_text("\n".join(lines))
    assert f"line {len(lines) - 8} of the proof" in cli(f"{check} wrong.vipr", 1).err
    assert "for other jobs" in shell(f"sed -i '$s/$/0/' jobs.txt; {check} q.vipr", 2).err
    done = cli("tardygen reduce q.psi --parameter w | tardygen check - q.vipr", 2)
    assert "--encoding tight --parameter p of the same graph" in done.err


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--max-output 20kB", "raise --max-output"),
        ("--work-limit 5000", "the proof reached the work limit"),
        ("--work-limit 0", "the search reached its work limit"),
    ],
)
def test_a_limit_leaves_the_schedule_and_no_proof(options, cause, here):
    (here / "q.psi").write_text(TRIANGLE.text())
    done = cli(f"tardygen certify q.psi --proof q.vipr -o q.sol {options}", 1)
    assert re.search(
        rf"no proof is written that \d+ is the least tardy weight: .*{cause}", done.err
    )
    assert sorted(it.name for it in here.iterdir()) == ["q.psi", "q.sol"]


def test_the_papers_encoding_is_refused_with_the_reason():
    with pytest.raises(TardygenError, match=r"grows with the edges.*tight.* or compact"):
        proved(TRIANGLE, encoding="paper")


def test_the_checker_loads_nothing_of_the_reduction_or_the_search():
    code = "import sys, tardygen.converters.check.vipr; print(*sys.modules)"
    modules = subprocess.check_output(["python", "-c", code], text=True).split()
    ours = {it for it in modules if it.startswith("tardygen.converters.")}
    assert ours == {"tardygen.converters.check", "tardygen.converters.check.vipr"}


def test_a_limit_that_stops_a_proof_warns_in_python():
    psi = tardygen.generate(3, class_size=2, answer="no")
    with pytest.warns(TardygenWarning, match="raise `max_output`"):
        assert tardygen.certify(psi, proof=(proof := io.StringIO()), max_output=99).optimal
    assert not proof.getvalue()
