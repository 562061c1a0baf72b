"""The maximum clique through pipes and datasets: users see a clique, and never a yes or a no."""

import json
import re
import shutil

import pytest

import tardygen
from tardygen import TardygenWarning
from tests.commands import cli
from tests.pipelines.datasets import forge, manifest_of
from tests.solvers import require_solver
from tests.support import EXAMPLES, public

# Its largest clique has 2 vertices, and it needs 3 colours.
PENTAGON = "p edge 5 5\ne 1 2\ne 2 3\ne 3 4\ne 4 5\ne 5 1\n"


@pytest.fixture(autouse=True)
def pentagon(here):
    (here / "g.clq").write_text(PENTAGON)
    cli("tardygen read g.clq --maximum-clique -o q.psi && tardygen reduce q.psi -o q.jsonl")


def test_convert_gives_the_bytes_of_the_pipe(here):
    assert cli("tardygen convert g.clq --maximum-clique").stdout == (here / "q.jsonl").read_bytes()


def test_no_stage_speaks_of_a_no_or_of_a_skip():
    runs = [cli("tardygen certify q.psi -o q.sol && tardygen certify q.psi")]
    runs += (cli(f"tardygen check q.jsonl q.sol {it}") for it in ("", "--graph q.psi", "--json"))
    said = "".join(run.out + run.err for run in runs)
    assert "the maximum clique has 2 vertices" in said
    assert "at least 2 vertices: --graph names them" in said
    assert not re.search(r"(?i)\bno\b|none|skip|not met", said)


def test_the_json_has_the_clique_only_with_the_graph():
    check = "tardygen certify q.psi | tardygen check q.jsonl --json"
    assert json.loads(cli(check).out)["clique"] is None
    assert len(json.loads(cli(f"{check} --graph g.clq").out)["clique"]) == 2


def test_at_the_work_limit_certify_prints_bounds():
    assert "has 1 to 3 vertices" in cli("tardygen certify q.psi --work-limit 0").err


def test_an_independent_set_is_called_so_after_a_pipe():
    read = "tardygen read g.clq --maximum-clique --complement"
    assert "maximum independent set has 2" in cli(f"{read} | tardygen certify").err


def test_a_meta_file_keeps_the_question():
    cli("tardygen write q.jsonl -o q.pwd --meta q.meta && tardygen solve q.pwd -o q.sol")
    assert "2 vertices: " in cli("tardygen check q.pwd q.sol --meta q.meta --graph g.clq").out


def test_another_graph_is_refused(here):
    (here / "other.clq").write_text(PENTAGON.replace("e 5 1", "e 5 2"))
    done = cli("tardygen certify q.psi | tardygen check q.jsonl --graph other.clq", 2)
    assert "not the graph" in done.err


def test_a_psi_that_was_edited_is_not_taken_for_a_maximum(here):
    text = (here / "q.psi").read_text()
    assert "e 1 9\n" in text
    (here / "q.psi").write_text(text.replace("e 1 9\n", "e 3 9\n"))
    assert "no longer asks for a maximum clique" in cli("tardygen certify q.psi", 2).err


def threshold_for(size):
    said = cli("tardygen write q.jsonl --decision --to opb", 2).err
    return int(re.search(r"the threshold (\d+) − k", said)[1]) - size


@pytest.mark.parametrize(("size", "claim"), [(2, "feasible"), (3, "infeasible")])
def test_a_decision_has_the_threshold_that_the_message_gives(size, claim, here):
    require_solver("z3")
    (here / "g.clq").write_text("p edge 3 1\ne 1 2\n")
    cli("tardygen convert g.clq --maximum-clique -o q.jsonl")
    write = f"tardygen write q.jsonl --decision --threshold {threshold_for(size)}"
    cli(f"{write} -o q.smt2 --meta q.meta && {write.replace('--decision', '')} -o q.pwd")
    cli("tardygen run q.smt2 --with z3 -o answer")
    verdict = json.loads(cli("tardygen check q.pwd answer --meta q.meta --graph g.clq --json").out)
    assert verdict["claim"] == claim
    assert verdict["valid"]
    assert verdict["claim_confirmed"] or len(verdict["clique"]) == size


def test_infeasible_gets_a_verdict_only_with_the_threshold():
    check, answer = "tardygen check q.jsonl --graph q.psi", b"s UNSATISFIABLE\n"
    assert "--threshold" in cli(check, 2, answer).err
    cli(f"{check} --threshold {threshold_for(3)}", 0, answer)
    cli(f"{check} --threshold {threshold_for(2)}", 1, answer)


@pytest.mark.parametrize(
    "command",
    [
        "convert johnson:8-2-4 -k 4",
        "convert johnson:8-2-4 -k 4 --prune --encoding paper",
        "read johnson:8-2-4 -k 201",
        "read johnson:8-2-4 -k 4 | tardygen reduce",
    ],
)
def test_a_k_that_is_too_large_names_the_flag_if_it_would_fit(command):
    assert "--maximum-clique" in cli(f"tardygen {command} --max-output 100kB", 2).err
    assert "--maximum-clique" not in cli(f"tardygen {command} --max-output 1kB", 2).err


def build(optima, **keys):
    with open("optima.solu", "w") as file:
        file.write(f"{optima}\n")
    item = {"graphs": "g.clq", "maximum_clique": True, "optima": "optima.solu"} | keys
    return tardygen.build({"instances": item}, "dataset")


def test_a_dataset_has_the_size_and_the_published_value(here):
    assert build("=opt= g 2", parameter=["p", "w"]).built == 2
    entry = manifest_of(here / "dataset")["instances"][0]
    assert entry["name"] == "g-maximum-p-tight"
    assert entry["clique_size"] == 2
    assert entry["stated_optimum"] == entry["optimum"]
    assert "clique of 2" in cli("tardygen verify dataset").out
    tardygen.run("dataset", "results", "solve")
    assert tardygen.score("dataset", "results")[0].total.solved == 2


@pytest.mark.parametrize("line", ["=opt= g 1", "=opt= g 3", "=best= g 3"])
def test_a_published_value_outside_the_bounds_fails_the_instance(line):
    (cause,) = build(line).failed.values()
    assert "the maximum clique has 2 vertices" in cause


def test_a_published_best_may_be_beaten():
    with pytest.warns(TardygenWarning, match="beats the best"):
        assert build("=best= g 1").built == 1


def test_a_published_value_never_becomes_the_label(here):
    with pytest.warns(TardygenWarning, match="clique of 1 to 3"):
        build("=opt= g 2", work_limit=0)
    (entry,) = manifest_of(here / "dataset")["instances"]
    assert entry["optimum"] is None
    assert tardygen.verify("dataset").problems == []


def test_a_false_size_is_caught(here):
    build("=opt= g 2")
    forge(here / "dataset", lambda entries: entries["g-maximum-p-tight"].update(clique_size=3))
    assert "the clique's size is false" in tardygen.verify("dataset").problems[0]


def test_a_solver_that_only_decides_is_skipped_and_not_wrong():
    require_solver("cadical")
    build("=opt= g 2")
    assert tardygen.run("dataset", "results", "cadical").statuses == {"skipped": 1}


def test_the_recipe_for_the_challenge(here):
    (folder := here / "challenge").mkdir()
    for name in ("MANN_a9.clq.b", "johnson8-2-4.clq.b", "clique-numbers.solu"):
        shutil.copy(public(f"dimacs/challenge/{name}"), folder)
    shutil.copy(EXAMPLES / "challenge.yaml", here)
    cli("tardygen build challenge.yaml -o dataset && tardygen verify dataset")
    assert [it["clique_size"] for it in manifest_of(here / "dataset")["instances"]] == [16, 4]
