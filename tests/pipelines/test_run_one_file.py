"""`run` on one file, as the make rules call it."""

import json
import shutil

import pytest

import tardygen
from tardygen.pipelines.solvers.known import solve
from tests.commands import cli
from tests.pipelines.datasets import YES
from tests.solvers import require_solver
from tests.support import CASES

THREE = CASES / "solvers" / "three.pwd"


@pytest.mark.parametrize(
    ("command", "status", "detail"),
    [
        ("echo std::bad_alloc >&2; exit 1", "memory", "ran out of memory"),
        ("echo s UNSUPPORTED", "skipped", "cannot hold"),
        ("echo c the memory limit", "memory", "its own memory limit"),
        ("echo Segmentation fault", "crashed", "reports an error"),
        ("echo Welcome", "crashed", "left no answer"),
        ("echo s UNKNOWN", "timeout", "stopped at the time limit"),
    ],
)
def test_how_a_known_solver_gave_up(command, status, detail, here, monkeypatch):
    monkeypatch.setattr(solve, "SOLVER", solve.SOLVER._replace(command=command))
    assert detail in cli(f"tardygen run {THREE} --with solve --keep-going -o answer").err
    assert json.loads((here / "answer.run.json").read_text())["status"] == status


def test_a_model_that_cannot_be_written_for_a_solver(here):
    run = "tardygen run wide.pwd --solver true"
    (here / "wide.pwd").write_text(f"1\n1 {2**60} 1\n")
    assert "needs a threshold to decide" in cli(f"{run} --format cnf", 2).err
    assert "the objective needs 61 bits" in cli(f"{run} --format lp").err


def test_a_model_alone_gets_the_threshold_from_its_meta_file(small):
    threshold = tardygen.load(small / f"instances/{YES}.jsonl").threshold
    done = cli(f"tardygen run small/instances/{YES}.lp --solver 'echo o {{threshold}} #'")
    assert done.out == f"o {threshold}\n"


def test_a_long_log_keeps_its_ends(here):
    cli(f"tardygen run {THREE} --solver 'seq 400000 >&2; echo s UNKNOWN #' -o answer")
    log = (here / "answer.log").read_text()
    assert (log[:2], log[-7:], log.count("[...]"), len(log)) == ("1\n", "400000\n", 1, 2_000_007)


def test_a_killed_supervisor_is_no_result(here):
    done = cli(f"tardygen run {THREE} --solver 'kill -9 $PPID #' -o answer", 2)
    assert ("was killed" in done.err, list(here.iterdir())) == (True, [])


def test_the_task_of_a_model_that_stands_alone_is_not_guessed(pair, here):
    shutil.copy(pair / f"instances/{YES}.lp", here)
    (here / "results").mkdir()
    cli(f"tardygen run {YES}.lp --solver 'echo s UNKNOWN #' -o results/{YES}.out")
    (scored,) = tardygen.score("small", "results")
    assert (scored.conditions["task"], tardygen.score("small", [])) == ("not recorded", [])


def test_a_model_that_highs_cannot_read_is_a_crash(here):
    require_solver("highs")
    (here / "m.mps").write_text("no model\n")
    assert "HiGHS cannot read" in cli("tardygen run m.mps --with highs", 2).err
