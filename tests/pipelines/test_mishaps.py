"""Datasets, results and clusters that are not as they should be."""

import json
import shutil
import sys

import pytest

import tardygen
from tardygen import TardygenError, TardygenWarning
from tardygen.pipelines.datasets import build_instance
from tardygen.pipelines.datasets.plan import plan_of
from tardygen.pipelines.solvers.known import solve
from tests.commands import cli
from tests.pipelines.datasets import NO, SMALL, YES, forge
from tests.solvers import require_solver
from tests.support import CASES, ROOT

STORED = ROOT / "tests" / "stored" / "v1-0.2"
THREE = CASES / "solvers" / "three.pwd"


def edit(path, change):
    document = json.loads(path.read_text())
    change(document)
    path.write_text(json.dumps(document))


def in_first(**changes):
    return lambda document: document["instances"][0].update(changes)


@pytest.mark.parametrize(
    ("folder", "change", "cause"),
    [
        ("dataset", lambda it: it.update(format="other"), "not the manifest"),
        ("dataset", lambda it: it.update(version=2), "needs a newer tardygen"),
        ("dataset", lambda it: it.update(instances=[1]), "'name' is missing"),
        ("dataset", in_first(jobs="9"), "'jobs' is missing or has the wrong type"),
        ("dataset", in_first(files={}), "lacks some of its files"),
        ("dataset", in_first(name="a/b"), "not fit for a file"),
        ("dataset", in_first(optimum="1e5"), "'1e5' is not a whole number"),
        ("blind", in_first(name="a/b"), "not fit for a file"),
    ],
)
def test_an_edited_manifest(folder, change, cause, here):
    edit(shutil.copytree(STORED / folder, here / "copy") / "manifest.json", change)
    assert cause in tardygen.verify("copy").problems[0]


@pytest.mark.parametrize("change", [{"status": "fine"}, {"wall_seconds": None}])
def test_an_edited_record_is_damage(change, here):
    results = shutil.copytree(STORED / "results", here / "results")
    edit(min(results.glob("*.run.json")), lambda it: it.update(change))
    done = cli(f"tardygen score {STORED}/dataset results -j 1")
    assert f"'{next(iter(change))}' is" in done.err


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        (f"build {SMALL}", "say where to build"),
        ("export small -o .", "a folder of its own"),
        ("run small --solver true -o small/instances", "a folder of their own"),
        ("score small absent", "absent: No such file"),
        ("verify small --scheduler nonsense://", "cannot reach the Dask scheduler"),
    ],
)
def test_commands(command, cause, small):
    assert cause in cli(f"tardygen {command}", 2).err


def test_an_empty_dataset_is_not_exported_and_an_empty_folder_is_no_obstacle(small, here):
    tardygen.build({"max_bits": 1, "instances": {"k": 3}}, "empty")
    assert "has no instances" in cli("tardygen export empty -o public", 2).err
    (here / "public").mkdir()
    assert tardygen.export("small", "public", only=YES) == 1


def test_a_key_is_only_for_its_own_export(small, here):
    cli(again := f"tardygen export small --blind --key key --only '{YES} {NO}' -o public")
    (here / "said").mkdir()
    for name in ("i1", "i2"):
        (here / "said" / name).write_text("o -1\n")
    assert "no records to test the key" in cli("tardygen score small said --key key", 1).err
    assert "for another dataset" in cli(f"tardygen score {STORED}/dataset said --key key", 2).err
    edit(here / "key", in_first(jobs_sha256="0"))
    assert "the key of another export" in cli(again, 2).err
    edit(here / "key", lambda it: it.update(instances=1))
    assert "key: 'instances' is missing" in cli(again, 2).err


def test_two_answers_for_one_instance(small):
    shutil.copy(small / f"certificates/{YES}.sol", small / f"certificates/{YES}.out")
    assert "keep one" in cli("tardygen score small small/certificates", 2).err


def test_a_false_label_never_counts_against_a_solver(small):
    forge(small, lambda entries: entries[NO].update(lower_bound="9" * 9, upper_bound="9" * 9))
    done = cli(f"tardygen score small small/certificates --only {NO}", 2)
    assert "Run `verify`" in done.err


def test_a_damaged_instance_is_not_given_to_a_solver(small):
    (small / f"instances/{YES}.pwd").unlink()
    done = cli(f"tardygen run small --only {YES} --solver true -o results", 1)
    assert "missing or damaged" in done.err


def test_a_damaged_record_of_a_build_is_not_trusted(small):
    record = small / ".tardygen/records" / YES
    record.write_text(record.read_text().replace('"answer":"yes"', '"answer":"no"', 1))
    assert tardygen.build(SMALL, "small", jobs=1).built == 1


def test_a_dry_run_names_what_would_fail(here):
    (here / "bad.gz").write_bytes(b"\x1f\x8b damaged")
    recipe = {"limb_bits": 0, "instances": [{"graphs": "bad.gz", "k": 2}, {"k": 2}]}
    with pytest.warns(TardygenWarning, match="raw or wide coefficients"):
        assert "1 predicted, 1 would fail" in repr(tardygen.build(recipe, dry_run=True, jobs=1))
    done = cli("tardygen build --dry-run", 1, json.dumps(recipe).encode())
    assert "bad-k2-p would fail" in done.err


@pytest.mark.parametrize(
    ("version", "cause"), [("0.0", "not 0.0"), (None, "cannot see the output")]
)
def test_a_worker_with_another_tardygen_or_another_disk(version, cause, here):
    task = build_instance.Task(
        here, plan_of(SMALL).specs[0], 10**6, version or tardygen.__version__
    )
    with pytest.raises(TardygenError, match=cause):
        build_instance.build_instance(task)


@pytest.mark.parametrize(
    ("module", "options"), [("distributed", "--scheduler x"), ("matplotlib", "--plot p.pdf")]
)
def test_a_missing_extra_is_named(module, options, small, monkeypatch):
    monkeypatch.setitem(sys.modules, module, None)
    done = cli(f"tardygen score small small/certificates {options}", 2)
    assert f"-m pip install {module}`" in done.err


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
