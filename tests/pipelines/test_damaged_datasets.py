"""A manifest, a record or an instance that has been edited or lost is never trusted."""

import shutil

import pytest

import tardygen
from tests.commands import cli
from tests.pipelines.datasets import NO, SMALL, STORED, YES, edit, forge, in_first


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
