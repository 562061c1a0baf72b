"""A pool or a cluster tells what a build in one process tells."""

import distributed
import pytest

import tardygen
from tardygen import TardygenError, TardygenWarning
from tardygen.pipelines.datasets import build_instance, cluster
from tardygen.pipelines.datasets.plan import plan_of
from tests.pipelines.datasets import SMALL
from tests.support import wait_until

RECIPE = {"instances": {"graphs": "*.txt", "k": 2}}


@pytest.fixture(autouse=True)
def graphs_with_a_heading(here):
    for name in "ab":
        (here / f"{name}.txt").write_text("who whom\n1 2\n2 3\n1 3\n")


@pytest.fixture
def dask():
    """In this process, on the loopback address."""
    options = {"processes": False, "protocol": "tcp", "host": "127.0.0.1", "n_workers": 1}
    with distributed.LocalCluster(**options, dashboard_address="127.0.0.1:0") as local:
        yield local


def warnings_of(output, **options):
    with pytest.warns(TardygenWarning) as caught:
        tardygen.build(RECIPE, output, **options)
    return sorted(str(it.message) for it in caught if it.category is TardygenWarning)


def test_the_warnings_of_tasks_reach_the_caller(dask):
    alone = warnings_of("alone", jobs=1)
    assert len(alone) == 2
    assert warnings_of("pool", jobs=2) == alone
    assert warnings_of("cluster", scheduler=dask.scheduler_address) == alone


def test_a_cluster_whose_workers_are_all_paused(dask, monkeypatch):
    monkeypatch.setattr(cluster, "_NEXT_WORKER_SECONDS", 0)
    (worker,) = dask.workers.values()
    worker.memory_manager.memory_limit = 1
    worker.memory_manager.memory_spill_fraction = False
    wait_until(lambda: not dask.scheduler.running)
    with pytest.raises(TardygenError, match="only workers that are paused at their memory limit"):
        tardygen.build(RECIPE, "out", scheduler=dask.scheduler_address)


def test_versions_that_do_not_work_together_are_named(dask, monkeypatch):
    def fail(*arguments, **named):
        raise TypeError("an unexpected keyword")

    monkeypatch.setitem(dask.scheduler.handlers, "identity", fail)
    monkeypatch.setattr(cluster, "_scheduler_version", lambda *_: "2024.1.0")
    with pytest.raises(
        TardygenError, match=f"2024.1.0, and tardygen has {distributed.__version__}"
    ):
        tardygen.build(RECIPE, "out", scheduler=dask.scheduler_address)


@pytest.mark.parametrize(
    ("version", "cause"), [("0.0", "not 0.0"), (None, "cannot see the output")]
)
def test_a_worker_with_another_tardygen_or_another_disk(version, cause, here):
    task = build_instance.BuildTask(
        here, plan_of(SMALL).specs[0], 10**6, version or tardygen.__version__
    )
    with pytest.raises(TardygenError, match=cause):
        build_instance.build_instance(task)
