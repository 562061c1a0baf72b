import os
import re
import shlex
import shutil

import pytest

from tardygen.formats.graphs.registry import GRAPH_FORMATS
from tardygen.formats.options.graphs import Question
from tardygen.formats.options.option import Takes
from tardygen.formats.options.reduction import CertifyOptions
from tardygen.formats.scheduling.registry import MODELS, READABLE
from tests.commands import shell
from tests.support import EXAMPLES, wait_until

GRAPH = EXAMPLES / "hamming3-2.clq"


@pytest.fixture(autouse=True)
def makefile(here):
    (here / "Makefile").write_text("include $(shell tardygen path make)\nall: ; @echo mine\n")


def test_the_include_leaves_the_default_goal_alone():
    assert shell("make").out == "mine\n"


def test_from_a_graph_to_each_format_in_parallel(here):
    shell(f"cp {GRAPH} g.clq; gzip < g.clq > h.col.gz")
    shell("make -j4 K=3 MODEL_FLAGS=--decision g.pwd g.lp g.sol h.jsonl")
    assert (here / "g.lp").read_bytes() == shell(
        "tardygen convert g.clq -k 3 --to lp --decision"
    ).stdout
    assert "met: yes" in shell("tardygen check h.jsonl g.sol").out


def test_packed_outputs_and_the_meta_file_and_the_psi_stays():
    shell(f"cp {GRAPH} g.clq; make K=3 READ_FLAGS='--encoding tight' g.pwd.gz g.lp.xz g.meta g.sol")
    assert shell("zcat g.pwd.gz").out == shell("tardygen convert g.psi --to pwd").out
    assert "confirmed" in shell("tardygen check g.pwd.gz g.sol --meta g.meta --graph g.psi").out


def test_file_names_stay_text(here):
    name = "-it's $(touch a) `touch b`;"
    shutil.copy(GRAPH, here / f"{name}.clq")

    shell(f"make K=2 -- {shlex.quote(name)}.pwd")
    assert sorted(os.listdir()) == [f"{name}.clq", f"{name}.psi", f"{name}.pwd", "Makefile"]


def test_a_failed_rule_leaves_no_target(here):
    shell(f"head -n 8 {GRAPH} > g.clq; make K=3 g.pwd", 2)
    assert sorted(os.listdir()) == ["Makefile", "g.clq"]


def test_a_solver_over_a_dataset(small):
    command = (
        "make -j2 score DATASET=small FORMAT=smt2 ONLY='path3-n2-s1-w-*' SOLVER='z3 {instance}'"
    )
    assert re.search(r"all +4 +0 +0 +26 +4", shell(command).out)
    assert "tardygen run" not in shell(command).out


def test_a_solver_is_stopped_with_its_children_and_its_last_answer_is_kept(here):
    shell(f"tardygen convert {GRAPH} -k 2 -o g.pwd.xz")
    solver = "head -n 1 {instance}; sleep 100 & echo $! > child; wait"
    assert (
        "stopped" in shell(f"tardygen run g.pwd.xz --solver '{solver}' --time-limit 2 -o out").err
    )
    assert (here / "out").read_text() == shell(
        f"tardygen convert {GRAPH} -k 2 --to pwd"
    ).out.split()[0] + "\n"
    wait_until(lambda: shell("ps -o stat= -p $(cat child) | grep -v Z", None).returncode)


def test_a_solver_that_crashes_leaves_no_result(here):
    done = shell(f"tardygen run {GRAPH} --solver 'echo v x1; exit 3 #' -o out", 2)
    assert "exit code 3" in done.err
    assert not (here / "out").exists()


@pytest.mark.parametrize("solver", ["SOLVER='tardygen solve --from pwd'", "WITH=solve"])
def test_a_dataset_with_the_default_formats(solver):
    shell("echo 'instances: {job_count: 30}' | tardygen build -o dataset")
    assert re.search(r"all +results +1 +1 +1", shell(f"make score {solver}").out)


def test_a_proof():
    shell(f"cp {GRAPH} g.clq; make K=2 g.vipr g.pwd")
    assert "the optimum is proved" in shell("tardygen check g.pwd g.vipr").out


@pytest.mark.parametrize(
    "setting",
    [
        "READ_FLAGS = --pattern h.edges",
        "READ_FLAGS = --induced --pattern='h.edges'",
        "READ_FLAGS = --pattern  ./h.edges",
        "g.psi: READ_FLAGS = --pattern h.edges\ng.psi: h.edges",
        "READ_FLAGS = --classes h.edges",
    ],
)
def test_an_edited_pattern_or_class_file_makes_the_instance_again(setting, here):
    (here / "Makefile").write_text(f"{setting}\ninclude $(shell tardygen path make)\n")
    (here / "g.clq").write_text("p edge 3 1\ne 1 2\n")
    (here / "h.edges").write_text("1 4\n2 4\n3 5\n" if "classes" in setting else "1 2\n")
    assert "will not notice" not in shell("make g.pwd").err
    shell("touch -t 200101010000 * && make --question g.pwd")
    (here / "h.edges").write_text("1 4\n2 5\n3 6\n" if "classes" in setting else "1 2\n2 3\n")
    before = (here / "g.pwd").read_text()
    shell("make g.pwd")
    assert (here / "g.pwd").read_text() != before


def test_a_file_that_make_cannot_see_is_named(here):
    shell(f"cp {GRAPH} g.clq; echo 1 2 > h.edges")
    shell("echo 'g.pwd: READ_FLAGS = --pattern h.edges' >> Makefile")
    assert "add the line `g.psi: h.edges`" in shell("make g.pwd").err


def variable(name):
    return set(shell(f"make --eval 'show: ; @echo $({name})' show").out.split())


def test_the_rules_list_what_the_registries_and_declarations_do():
    endings = {ending for format in GRAPH_FORMATS.values() for ending in format.endings}
    assert variable("tardygen_graphs") == endings
    assert variable("tardygen_lists") == set(READABLE)
    assert variable("tardygen_models") | {"cnf"} == set(MODELS)
    options = [*Question.declared().values(), *CertifyOptions.declared().values()]
    files = {it.flags[0] for it in options if it.takes in (Takes.INPUT, Takes.PATTERN)}
    assert variable("tardygen_file_flags") == files
