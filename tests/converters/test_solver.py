import random
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

import tardygen
from tardygen.converters.solver.budget import Budget
from tardygen.converters.solver.counting import counting_proves_optimal
from tardygen.converters.solver.items import Items
from tests.commands import shell
from tests.oracles import best_knapsack, least_by_orders, least_by_subsets, tardy_weight
from tests.strategies import job_lists
from tests.support import FIGURE1, public


def solved(jobs, **limits):
    """The stated objective must be that of the schedule."""
    solution = tardygen.solve(tardygen.load(jobs), **limits)
    early = sorted((jobs[number - 1] for number in solution.early), key=lambda job: job[2])
    assert tardy_weight((p, 1, d) for p, _, d in early) == 0
    assert solution.tardy_weight == sum(job[1] for job in jobs) - sum(job[1] for job in early)
    return solution


@given(job_lists(most=6))
def test_against_every_order(jobs):
    solution = solved(jobs)
    assert (solution.optimal, solution.tardy_weight) == (True, least_by_orders(jobs))


@given(job_lists(most=12))
def test_against_every_subset(jobs):
    solution = solved(jobs)
    assert (solution.optimal, solution.tardy_weight) == (True, least_by_subsets(jobs))


@given(job_lists(most=9), st.integers(1, 3))
def test_the_counting_bound_never_proves_a_worse_schedule(jobs, loss):
    items = sorted(Items(tardygen.load(jobs)).items, key=lambda item: item.d)
    triples = [item[:3] for item in items]
    best = sum(item.w for item in items) - least_by_subsets(triples)
    assert (
        not items or best < loss or not counting_proves_optimal(items, best - loss, Budget(None, 0))
    )


@pytest.mark.parametrize(
    "weight",
    [
        lambda p, draw: draw(1, 100),
        lambda p, draw: max(1, p + draw(-10, 10)),
        lambda p, draw: p + 10,
        lambda p, draw: max(1, p - 10),
        lambda p, draw: p,
    ],
    ids=["uncorrelated", "weak", "strong", "inverse", "subset-sum"],
)
def test_knapsacks_of_a_thousand_items(weight):
    draw = random.Random(1).randint
    items = [(p, weight(p, draw)) for p in (draw(1, 100) for _ in range(1000))]
    solution = solved([(p, w, 7001) for p, w in items])
    assert solution.optimal
    assert solution.tardy_weight == sum(w for _, w in items) - best_knapsack(items, 7001)


@pytest.mark.parametrize(
    ("name", "options", "optimum"),
    [
        *(
            ("orlib/wt40.txt", {"format": "orlib", "instance": number}, optimum)
            for number, optimum in enumerate([6, 5, 4, 9, 4], 1)
        ),
        ("sips/wt040_001.dat", {"format": "pdw"}, 6),
        ("wjuj-rossi/i6.dat", {"format": "pwd"}, 5),
        ("wjuj-rossi/i50a.dat", {"format": "pwd"}, 162013),
        ("wjuj-rossi/i100a.dat", {"format": "pwd"}, 714022),
        ("wjuj-rossi/i1000.dat", {"format": "pwd"}, 7472),
    ],
)
def test_public_instances(name, options, optimum):
    solution = solved(list(tardygen.load(public(f"scheduling/{name}"), **options)))
    assert (solution.optimal, solution.tardy_weight) == (True, optimum)


@pytest.mark.parametrize("limit", [{"time_limit": 0}, {"memory_limit": 1}])
def test_at_a_limit_it_gives_a_schedule_that_is_not_called_optimal(limit):
    solution = solved(list(tardygen.reduce(tardygen.read(FIGURE1))), **limit)
    assert solution.early
    assert not solution.optimal


def test_numbers_past_the_length_that_python_prints():
    unit = 10**5000
    jobs = [(2 * unit, unit, 3 * unit), (2 * unit, unit + 1, 3 * unit), (unit + 1, 1, 3 * unit)]
    assert solved(jobs).early == [2]


@pytest.mark.parametrize("module", ["solver.solve", "check.scoring"])
def test_imports_nothing_from_the_reduction(module):
    code = f"import sys, tardygen.converters.{module}; print(*sys.modules)"
    loaded = shell(f"{sys.executable} -c '{code}'").out
    assert f"converters.{module}" in loaded
    assert "reduction" not in loaded
