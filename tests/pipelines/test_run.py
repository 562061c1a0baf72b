"""Small real solver commands that finish, lie, crash, hang and exhaust their memory."""

import json
import os
import signal
import subprocess

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tardygen
from tardygen.pipelines.solvers import solver as solvers
from tardygen.pipelines.solvers.placeholders import filled
from tests.commands import cli, shell
from tests.pipelines.datasets import SMALL, dask_cluster, has_ended, stamps
from tests.solvers import require_solver
from tests.support import wait_until

MOODS = {
    "path3-n2-s1-p-yes": ("finished", "optimal"),
    "path3-n2-s1-p-no": ("finished", "wrong"),
    "path3-n2-s1-w-yes": ("crashed", "missing"),
    "path3-n2-s1-w-no": ("timeout", "missing"),
    "path3-n3-s1-p-yes": ("memory", "missing"),
}
MOODY = """
echo "reading $1" >&2
case $1 in
*n2-s1-p-yes*) exec tardygen solve "$1" --from pwd;;
*n2-s1-p-no*) echo 'o 1';;
*n2-s1-w-yes*) echo 's OPTIMUM FOUND'; kill -SEGV $$;;
*n2-s1-w-no*) setsid sh -c 'echo $$ > spinner; while :; do :; done' & sleep 100;;
*) python -c 'import time; a = b"x" * 400_000_000; time.sleep(100)';;
esac
"""
PAIR = "--only 'path3-n2-s1-?-yes' --only 'path3-n2-s1-?-no'"


def scored(results="results", status=0, options=""):
    report = json.loads(cli(f"tardygen score small {results} --json {options}", status).out)
    return report, {it["name"]: it for it in report["instances"]}


@pytest.mark.parametrize("on_dask", [False, True], ids=["local", "dask"])
def test_whatever_a_solver_does_is_a_result(small, here, on_dask):
    (here / "moody.sh").write_text(MOODY)
    only = " ".join(f"--only {name}" for name in MOODS)
    command = f"tardygen run small --solver 'sh moody.sh \"{{instance}}\"' {only} -o results"
    command += " --time-limit 3 --memory-limit 200MB"
    if on_dask:
        with dask_cluster(here) as (address, _):
            done = shell(f"{command} --scheduler {address}")
    else:
        done = cli(f"{command} -j 2")
    assert "2 finished, 1 crashed, 1 timeout, 1 memory" in done.err
    assert has_ended("spinner")
    report, by_name = scored(status=1)
    assert {name: (by_name[name]["status"], by_name[name]["result"]) for name in MOODS} == MOODS
    assert [report[key] for key in ("solved", "wrong", "timeout", "memory", "crashed")] == [1] * 5
    assert report["par2"] == pytest.approx(
        (by_name["path3-n2-s1-p-yes"]["wall_seconds"] + 24) / 5, abs=0.001
    )
    assert by_name["path3-n2-s1-w-no"]["cpu_seconds"] > 0.5, "the child's time counts"
    assert by_name["path3-n3-s1-p-yes"]["peak_bytes"] > 200_000_000
    assert by_name["path3-n3-s1-p-no"]["status"] is None
    assert "reading /" in (here / "results/path3-n2-s1-w-yes.out.log").read_text()
    record = json.loads((here / "results/path3-n2-s1-p-no.out.run.json").read_text())
    assert (record["time_limit"], record["memory_limit"]) == (3, 200_000_000)
    assert record["machine"]["cores"] == os.cpu_count()
    assert shell("sha256sum small/instances/path3-n2-s1-p-no.pwd").out.startswith(
        record["instance_sha256"]
    )


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGKILL])
def test_an_interrupted_run_stops_its_solver_and_resumes(small, here, number):
    solver = "case {instance} in *w-yes*) [ -e go ] || { echo $$ > pid; sleep 100; };; esac"
    solver += "; echo s UNKNOWN"
    command = f"exec tardygen run small --solver '{solver}' {PAIR} -j 1 -o results"
    process = subprocess.Popen(["bash", "-c", command])
    wait_until(lambda: (here / "pid").exists() and (here / "pid").read_text())
    process.send_signal(number)
    process.wait()
    wait_until(lambda: has_ended("pid"))
    before = stamps(here / "results")
    (here / "go").touch()
    assert f"4 finished. Of these, {len(before) // 3} of 4 were" in shell(command).err
    assert before
    assert before.items() <= stamps(here / "results").items()


def test_a_changed_instance_command_or_limit_runs_again(small, here):
    def on_record(options):
        done = cli(f"tardygen run small --only path3-n2-s1-p-no -o results {options}")
        return "1 of 1 were on record" in done.err

    steps = ["--with solve"] * 2 + ["--with solve --time-limit 9", "--solver 'echo o 1 #'"]
    steps += ["--solver 'echo o 2 #'", "--with solve --memory-limit 1GB", "--with solve"]
    assert list(map(on_record, steps)) == [False, True, False, False, False, False, False]
    (here / "r.yaml").write_text(
        SMALL.read_text().replace("johnson4", f"{SMALL.parent}/johnson4") + "shuffle: 1\n"
    )
    cli("tardygen build r.yaml -o small")
    report, by_name = scored()
    assert (report["stale"], report["suboptimal"], report["solved"]) == (1, 0, 0)
    assert by_name["path3-n2-s1-p-no"]["result"] == "stale"
    assert not on_record("--with solve")
    assert scored()[0]["solved"] == 1


@pytest.mark.parametrize("name", solvers.KNOWN)
def test_each_known_solver_decides_a_pair(small, name):
    require_solver(name)
    cli(f"tardygen run small --with {name} --only 'path3-n2-s1-p-yes path3-n2-s1-p-no' -o results")
    report, _ = scored()
    assert (report["solved"], report["proved"]) == (2, 2)


@pytest.mark.parametrize("name", solvers.KNOWN)
def test_each_known_solver_times_out_honestly(name, here):
    require_solver(name)
    recipe = "decision: true\ninstances: {k: 6, class_size: 3, answer: no, encoding: tight}"
    cli("tardygen build -o small", stdin=recipe.encode())
    cli(f"tardygen run small --with {name} --time-limit 0.5 -o results")
    report, _ = scored()
    assert (report["timeout"], report["solved"], report["wrong"], report["par2"]) == (1, 0, 0, 1)


def test_an_instance_too_wide_for_a_solver_is_skipped_and_counted(small):
    assert "4 skipped" in cli("tardygen run small --with cpsat --only '*paper*' -o results").err
    assert scored()[0]["skipped"] == 4
    assert "leave none" in cli("tardygen run small --with cpsat --max-bits 3 -o results", 2).err


def test_a_missing_solver_says_how_to_install_it(small, monkeypatch):
    monkeypatch.setattr(solvers, "find_spec", lambda name: None)
    with pytest.raises(
        tardygen.TardygenError, match=r"scip is not installed.*-m pip install pyscipopt"
    ):
        tardygen.run("small", "results", "scip")


def test_a_format_that_the_dataset_lacks_is_written_and_its_question_is_recorded(small):
    """The answer is a best schedule that misses the threshold, and so false for a decision."""
    name = "path3-n2-s1-p-no"
    solver = f"grep -q ^p.cnf {{instance}} && echo s SAT && grep ^v small/certificates/{name}.sol"
    cli(f"tardygen run small --solver '{solver}' --format cnf --only {name} -o results")
    assert "claims to meet the threshold" in scored(status=1)[1][name]["note"]


def test_a_crash_does_not_stop_make(small, here):
    make = "make -f $(tardygen path make) score DATASET=small ONLY='path3-n2-s1-p-paper-*'"
    make += " SCORE_FLAGS=--json -s"
    assert json.loads(shell(f"{make} SOLVER='exit 3 #'").out)["crashed"] == 2
    assert json.loads(shell(f"{make} WITH=solve RESULTS=own").out)["solved"] == 2


@given(st.text(" a'\"$`\\;*(){}\n", min_size=1, max_size=6))
def test_a_path_stays_one_word_however_it_is_quoted(path):
    forms = [
        "{instance}",
        '"{instance}"',
        "'{instance}'",
        '"$(printf %s. {instance})"',
        "\\'{instance}",
    ]
    command = filled(f"printf '<%s>' {' '.join(forms)}", {"instance": path})
    printed = subprocess.run(
        ["sh", "-c", command], capture_output=True, text=True, check=True
    ).stdout
    assert printed == f"<{path}>" * 3 + f"<{path}.><'{path}>"


@pytest.mark.parametrize(
    "command", ["run small --with solve", f"build {SMALL}"], ids=["run", "build"]
)
def test_a_file_in_the_way_of_the_output_folder_is_named_and_kept(small, here, command):
    (here / "mine").write_text("a solver")
    assert "mine: this is a file" in cli(f"tardygen {command} -o mine", 2).err
    assert (here / "mine").read_text() == "a solver"


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("echo the best is 12", "line 1: 'the best is 12' may be a claim"),
        ("true", "wrote no answer"),
    ],
)
def test_the_first_answer_that_cannot_be_read_is_reported_at_once(command, cause, pair):
    said = cli(f"tardygen run small --solver '{command} #' -o results").err
    assert said.count(cause) == 1
    assert "'o <tardy weight>'" in said


def test_the_last_words_of_a_solver_that_timed_out_are_no_claim(pair):
    # It is told the limit, so it has time to print however slow the machine is.
    cli("tardygen run small --solver 'echo o 0 # {seconds}' --time-limit 0 -o results")
    assert {it.result for it in tardygen.score("small", "results")[0].instances} == {"missing"}
