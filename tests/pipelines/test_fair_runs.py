"""`run` loses nothing, and charges a solver only with what is its own."""

import json
import os
import re
import signal
import subprocess
import sys

import pytest

import tardygen
from tardygen.pipelines.solvers import measure, supervisor
from tardygen.pipelines.terminal import progress
from tests.commands import cli, shell
from tests.pipelines.datasets import NO, YES, contents, dask_cluster, has_ended
from tests.support import CASES, wait_until

RUN = f"tardygen run small --only '{YES} {NO}' -o results"
THREE = CASES / "solvers" / "three.pwd"
SHARING = """
import os, time
table = b"x" * 100_000_000
for _ in range(4):
    if not os.fork():
        break
time.sleep(1)
"""
UNWAITED = """
import os, signal, time
signal.signal(signal.SIGCHLD, signal.SIG_IGN)
if not os.fork():
    while time.process_time() < 1:
        pass
    os._exit(0)
try:
    os.wait()
except ChildProcessError:
    pass
"""
IMPATIENT = """
import sys
from tardygen.pipelines.datasets import cluster, workers
cluster._FIRST_WORKER_SECONDS = int(sys.argv[2])
try:
    print(*workers.run_all(int, ["7", "seven"], workers.Workers(scheduler=sys.argv[1])))
except cluster.TardygenError as error:
    print(error)
"""
ANYTIME = "trap 'sleep 0.2; echo c late; echo v -x1 x2 -x3; exit 10' TERM; sleep 100 & wait"


def record_of(here, options):
    cli(f"tardygen run {THREE} {options} --keep-going -o answer")
    return json.loads((here / "answer.run.json").read_text())


def started(command):
    """With Ctrl-C in force, which a shell's background job would ignore."""
    return subprocess.Popen(
        ["bash", "-c", f"exec {command}"],
        stderr=subprocess.PIPE,
        text=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )


def test_another_solvers_results_are_kept_aside(small, here):
    cli(f"{RUN} --solver 'echo s UNKNOWN #'")
    first = {name: it for name, it in contents(here / "results").items() if name != ".lock"}
    done = cli(f"tardygen run small --only {YES} -o results --solver 'echo o {{threshold}} #'")
    assert "moved 2 earlier results of another solver to results/earlier-1" in done.err
    assert contents(here / "results/earlier-1") == first
    (scored,) = tardygen.score("small", "results", jobs=1)
    assert (scored.total.instances, scored.total.solved) == (1, 1)


def test_a_second_run_at_once_waits(small, here):
    command = (
        f"{RUN} --solver 'touch began; until [ -e go ]; do sleep 0.05; done; echo s UNKNOWN #'"
    )
    with started(command) as first:
        wait_until((here / "began").exists)
        with started(command) as second:
            waiting = second.stderr.readline()
            (here / "go").touch()
            assert "waiting for another run" in waiting
            assert "2 of 2 were on record" in second.stderr.read()
    assert first.returncode == second.returncode == 0


@pytest.mark.parametrize(
    "solver", ["no-such-solver", "./small", "no-such {instance} | cat", "python no-such.py", "if"]
)
def test_a_command_that_cannot_start_changes_nothing(small, here, solver):
    tardygen.run("small", "results", "echo s UNKNOWN #", only=YES)
    before = contents(here / "results")
    assert "cannot start" in cli(f"{RUN} --solver '{solver}' -j 2", 2).err
    assert contents(here / "results") == before


def test_our_own_full_disk_is_no_crash(small, here):
    """A limit on the size of files fails the same writes."""
    done = shell(f"ulimit -f 40; {RUN} --solver 'yes c | head -n 99999 #' -j 1", 2)
    assert "cannot write" in done.err
    assert os.listdir("results") == [".lock"]


def test_retry_runs_only_the_crashes_again(small, here):
    crashing = "case {instance} in *-yes.*) [ -e mended ] || exit 3;; esac"
    solver = f"--solver '{crashing}; echo s UNKNOWN'"
    assert "1 crashed" in cli(f"{RUN} {solver}").err
    (here / "mended").touch()
    assert "1 crashed" in cli(f"{RUN} {solver}").err
    assert "2 finished. Of these, 1 of 2" in cli(f"{RUN} {solver} --retry").err


def test_an_endless_answer_is_cut_off(here):
    record = record_of(here, "--solver 'yes v x1 #'")
    assert (record["status"], "cut off" in record["detail"]) == ("crashed", True)
    assert sum(map(len, contents(here).values())) < 3_000_000


def test_shared_memory_counts_once(here):
    (here / "solver.py").write_text(SHARING)
    record = record_of(here, "--solver 'python solver.py' --memory-limit 300MB")
    assert record["status"] == "finished"
    assert 100_000_000 < record["peak_bytes"] < 200_000_000


def test_a_child_that_nobody_waits_for_is_charged(here):
    (here / "solver.py").write_text(UNWAITED)
    assert record_of(here, "--solver 'python solver.py'")["cpu_seconds"] > 0.6


@pytest.mark.parametrize("filters", ["grep -v ^c", "tee copy | grep ^v"])
def test_a_piped_solver_keeps_its_last_answer(here, filters):
    (here / "solver.sh").write_text(ANYTIME)
    record = record_of(here, f"--solver 'sh solver.sh {{instance}} | {filters}' --time-limit 1")
    assert (record["status"], (here / "answer").read_text()) == ("timeout", "v -x1 x2 -x3\n")


def test_a_memory_limit_that_cannot_be_enforced_says_so(monkeypatch):
    monkeypatch.setattr(os.path, "isdir", lambda path: False)
    with pytest.warns(tardygen.TardygenWarning, match="stops no solver"):
        measure.require_measurable(measure.Limits(1, 10**9))


def test_the_threshold_and_the_meta_file_reach_a_command(small, here):
    solver = "meta=own; echo {threshold} ${meta} > seen; cp {meta} copy #"
    tardygen.run("small", "results", solver, only=YES, format="lp")
    threshold = tardygen.load(f"small/instances/{YES}.jsonl").threshold
    assert (here / "seen").read_text() == f"{threshold} own\n"
    assert (here / "copy").read_text() == (small / f"instances/{YES}.meta").read_text()
    assert "has none" in cli(f"tardygen run {THREE} --solver 'echo {{threshold}}'", 2).err


def test_progress_reaches_a_file_now_and_then(monkeypatch, capfd):
    clock = iter(range(10**6))
    monkeypatch.setattr(progress.time, "monotonic", lambda: next(clock))
    with progress.progress(1000, "instances") as meter:
        for _ in range(1000):
            meter.advance()
    lines = capfd.readouterr().err.splitlines()
    assert 3 < len(lines) < 12
    assert all(re.fullmatch(r"tardygen: \d+%  \d+ of 1,000 instances", it) for it in lines)


def test_on_dask_jobs_hold_and_an_interrupt_or_a_lost_cluster_ends_the_run(small, here):
    def sleeping(address, name):
        process = started(
            f"{RUN} --scheduler {address} -j 1 --solver 'echo $$ > {name}; sleep 99 #'"
        )
        wait_until(lambda: (here / name).exists() and (here / name).read_text())
        return process

    def two_tasks(address, patience):
        return shell(f"python - {address} {patience}", stdin=IMPATIENT.encode()).out

    with dask_cluster(here) as (address, (*workers, scheduler)):
        assert re.match(r"7 Failure.*Dask reports ValueError", two_tasks(address, 60))
        alone = "mkdir only-one || exit 3; sleep 0.5; rmdir only-one; echo s UNKNOWN #"
        assert "2 finished" in shell(f"{RUN} --scheduler {address} -j 1 --solver '{alone}'").err
        with sleeping(address, "interrupted") as process:
            process.send_signal(signal.SIGINT)
            assert "Traceback" not in process.stderr.read()
        assert process.returncode == 130
        wait_until(lambda: has_ended("interrupted"), seconds=40)
        with sleeping(address, "orphaned") as process:
            for worker in workers:
                worker.kill()
            assert "the cluster has no worker" in process.stderr.readline()
            assert two_tasks(address, 0) == f"the Dask scheduler at {address} has no workers\n"
            scheduler.kill()
            assert process.stderr.read() == f"tardygen: the Dask scheduler at {address} is gone\n"
        assert (process.returncode, has_ended("orphaned")) == (2, True)


def test_without_proc_a_compound_command_keeps_its_last_answer_and_its_time(here):
    (here / "solver.py").write_text(
        "import signal, sys, time\n"
        "def stop(*_): time.sleep(0.1); print('s UNKNOWN'); sys.exit()\n"
        "signal.signal(signal.SIGTERM, stop)\n"
        "while time.process_time() < 0.3: pass\n"
        "open('ready', 'w'); time.sleep(99)\n"
    )
    script = (
        "import os, resource, time, supervisor as s; s._HAS_PROC = False\n"
        f"shell = s.Supervisor('true; {sys.executable} solver.py; echo later', 'out', 'log')\n"
        "while not os.path.exists('ready'): time.sleep(0.01)\n"
        "shell.stop(gently=True); print(sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]))"
    )
    folder = os.path.dirname(supervisor.__file__)
    seconds = shell(f"PYTHONPATH={folder} python -", stdin=script.encode()).out
    assert ((here / "out").read_text(), float(seconds) > 0.25) == ("s UNKNOWN\n", True)


@pytest.mark.parametrize("what", ["small", f"small/instances/{YES}.pwd"])
def test_a_killed_run_leaves_no_scratch_folder(what, pair, here):
    (scratch := here / "scratch").mkdir()
    command = ["tardygen", "run", what, "--solver", "touch started; sleep 99 #", "-o", "results"]
    with subprocess.Popen(command, env=os.environ | {"TMPDIR": str(scratch)}) as run:
        wait_until((here / "started").exists)
        assert os.listdir(scratch)
        run.kill()
    wait_until(lambda: not os.listdir(scratch))
