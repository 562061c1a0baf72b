"""A raised limit runs again only what it could change."""

import json
from pathlib import Path

import pytest

import tardygen
from tests.pipelines.test_score_by import edit

pytestmark = pytest.mark.filterwarnings("ignore:moved")

# It proves s1, only finds s2, is wrong on s3, and counts its calls.
SOLVER = """
echo >> calls
answer=set/certificates/$(basename $1 .pwd).sol
case $answer in
  *-s2.sol) sed 's/OPTIMUM FOUND/SATISFIABLE/' $answer ;;
  *-s3.sol) sed 's/^o /o 1/' $answer ;;
  *) cat $answer ;;
esac
"""


@pytest.fixture(autouse=True)
def dataset(here):
    tardygen.build({"instances": {"random": "weak", "job_count": 9, "seeds": "1..4"}}, "set")
    Path("solver.sh").write_text(SOLVER)


def record(seed):
    return Path(f"out/weak-j9-due10-70-s{seed}.out.run.json")


def run(command="sh solver.sh", **limits):
    Path("calls").write_text("")
    report = tardygen.run("set", "out", command, **limits)
    return report, Path("calls").read_text().count("\n")


@pytest.mark.parametrize(
    "higher", [{"time_limit": 20}, {"time_limit": None}, {"memory_limit": "2GB"}]
)
@pytest.mark.filterwarnings("error:the .* limit differs")
def test_proved_runs_are_kept_and_the_folder_is_one_experiment(higher):
    limits = {"time_limit": 10, "memory_limit": "1GB"}
    run(**limits)
    edit(record(4), status="timeout")
    seconds = json.loads(record(1).read_text())["wall_seconds"]
    report, calls = run(**limits | higher)
    assert (report.kept, calls, report.statuses) == (1, 3, {"finished": 4})
    assert "Kept 1 of 4" in report.summary
    kept = json.loads(record(1).read_text())
    assert kept["wall_seconds"] == seconds
    assert kept["first_limits"] == {"time_limit": 10, "memory_limit": 10**9}
    (scored,) = tardygen.score("set", "out")
    assert {it.time_limit for it in scored.instances} == {(limits | higher)["time_limit"]}
    assert run(**limits | higher)[1] == 0


@pytest.mark.parametrize(
    ("command", "later"),
    [
        ("sh solver.sh", {"time_limit": 5}),
        ("sh solver.sh", {"time_limit": 20, "memory_limit": "1GB"}),
        ("sh solver.sh", {"time_limit": 20, "solver_version": "2"}),
        ("sh solver.sh {instance} {seconds}", {"time_limit": 20}),
    ],
)
def test_nothing_is_kept_that_might_have_gone_otherwise(command, later):
    run(command, time_limit=10)
    report, calls = run(command, **later)
    assert (report.kept, calls) == (0, 4)


def test_a_known_solvers_runs_are_kept_though_it_is_told_the_limit():
    reports = [tardygen.run("set", "out", "solve", only="*s1", time_limit=it) for it in (50, 60)]
    assert [it.kept for it in reports] == [0, 1]
