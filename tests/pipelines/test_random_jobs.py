"""The recipe's item `random`."""

from collections import Counter

import pytest

import tardygen
from tardygen.formats.scheduling.meta import digest_of
from tardygen.pipelines.datasets.plan import plan_of
from tests.commands import cli
from tests.oracles import least_by_subsets
from tests.pipelines.datasets import forge, manifest_of


def built(here, **item):
    assert not tardygen.build({"instances": item}, "dataset").failed
    entries = manifest_of(here / "dataset")["instances"]
    return {
        it["name"]: tardygen.load(here / "dataset" / it["files"]["jsonl"]["path"]) for it in entries
    }


@pytest.mark.parametrize(
    ("weights", "allowed"),
    [
        ("uncorrelated", lambda p: range(1, 101)),
        ("weak", lambda p: range(p, p + 21)),
        ("strong", lambda p: [p + 20]),
    ],
)
def test_each_number_keeps_to_its_range(weights, allowed, here):
    (jobs,) = built(here, random=weights, job_count=500, due_dates="30-50", longest=7).values()
    total = sum(job.p for job in jobs)
    assert len(jobs) == 500
    assert {job.p for job in jobs} == set(range(1, 8))
    assert all(job.w in allowed(job.p) for job in jobs)
    assert all(total * 30 // 100 <= job.d <= total // 2 for job in jobs)


def test_each_combination_is_an_instance_of_its_own_with_its_optimum(here):
    instances = built(
        here, random=["weak", "strong"], job_count=9, due_dates=["10-30", "50 - 90"], seeds="1..2"
    )
    assert list(instances)[:3] == [
        f"weak-j9-due{it}" for it in ("10-30-s1", "10-30-s2", "50-90-s1")
    ]
    assert len(set(map(digest_of, instances.values()))) == 8
    optima = [int(entry["optimum"]) for entry in manifest_of(here / "dataset")["instances"]]
    assert optima == [least_by_subsets(list(jobs)) for jobs in instances.values()]
    assert tardygen.verify("dataset").problems == []


def test_a_dry_run_predicts_the_jobs_exactly():
    recipe = {"instances": {"random": "weak", "job_count": 999}}
    assert [it.jobs for it in tardygen.build(recipe, dry_run=True).predicted.values()] == [999]


def test_a_false_optimum_is_caught(here):
    (name,) = built(here, random="weak", job_count=30)
    forge(
        here / "dataset",
        lambda entries: entries[name].update(lower_bound="0", upper_bound="0", optimum="0"),
    )
    assert "the label is false" in tardygen.verify("dataset").problems[0]


@pytest.mark.parametrize(
    ("item", "cause"),
    [
        ("{random: weak}", "needs a 'job_count'"),
        ("{random: week, job_count: 9}", "one of uncorrelated, weak, strong"),
        ("{random: weak, job_count: 9, due_dates: [10, 30]}", "such as 10-30, not '10'"),
        ("{random: weak, job_count: 9, due_dates: 30-10}", "rising percentages"),
        ("{random: weak, job_count: 9, answer: no}", "not for 'random'"),
        ("{random: weak, job_count: 999999999}", "`job_count` must be at most"),
        ("{job_count: 30, due_dates: 10-30}", "is for 'random'"),
    ],
)
def test_a_mistake_is_named_with_its_line(item, cause):
    said = cli("tardygen build --dry-run", 2, f"name: x\ninstances: {item}\n".encode()).err
    assert ":2: " in said
    assert cause in said


def test_the_suite_has_several_of_each_class_and_size():
    kinds = Counter(
        (it.options["random"], it.options["job_count"]) for it in plan_of("classic").specs
    )
    assert set(kinds.values()) == {8}
    assert {("strong", 100), ("uncorrelated", 50_000)} <= kinds.keys()
