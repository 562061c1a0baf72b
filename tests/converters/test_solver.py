import random
import re
import sys

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import tardygen
from tardygen.converters.customary import customary_jobs
from tardygen.converters.solver import band, search, state_bounds, widening
from tardygen.converters.solver.budget import Budget
from tardygen.converters.solver.counting import counting_proves_optimal
from tardygen.converters.solver.items import Items
from tardygen.converters.solver.relaxation import Relaxation
from tardygen.converters.solver.solve import solve
from tardygen.formats.options.random_jobs import RandomOptions
from tests.commands import cli, shell
from tests.oracles import best_knapsack, least_by_orders, least_by_subsets, tardy_weight
from tests.strategies import job_lists
from tests.support import FIGURE1, ROOT, public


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


@st.composite
def jobs_around_a_word(draw):
    """Sums of times and of weights each fall on either side of 31 or of 62 bits, or are small."""
    bits = st.sampled_from([0, 12, 20, *range(25, 32), 43, 46, *range(56, 63), 90])
    per_time, per_weight = 1 << draw(bits), 1 << draw(bits)
    jobs = draw(job_lists(most=11, scales=[1]))
    below = st.integers(0, 2)
    return [
        (max(0, p * per_time - draw(below)), max(0, w * per_weight - draw(below)), d * per_time)
        for p, w, d in jobs
    ]


@settings(max_examples=3 * settings().max_examples)
@given(jobs_around_a_word())
def test_on_both_sides_of_31_and_of_62_bits(jobs):
    solution = solved(jobs)
    assert solution.optimal
    assert solution.tardy_weight == least_by_subsets(jobs)


WAYS = {
    "a band that is trimmed at every item": [(band, "_LEAST_ROOM", 0)],
    "sweeps that start from one state": [
        (search, "_WEIGHT_OF_A_SWEEP", -1),
        (widening, "_FIRST_WIDTH", 1),
        (widening, "_WIDENING", 2),
        (widening, "_COUNT_FROM_WIDTH", 4),
        (state_bounds, "_AT_ONCE", 2),
    ],
}


@pytest.mark.parametrize("way", WAYS)
@given(jobs=jobs_around_a_word() | job_lists(most=11), steps=st.none() | st.integers(0, 5000))
def test_each_way_leaves_true_bounds_at_any_limit(way, jobs, steps):
    with pytest.MonkeyPatch.context() as patch:
        for setting in WAYS[way]:
            patch.setattr(*setting)
        solution, limit, lower = solve(tardygen.load(jobs), None, steps=steps)
    assert tardygen.check(tardygen.load(jobs), solution).valid
    assert int(lower) <= least_by_subsets(jobs) <= solution.tardy_weight
    assert limit or int(lower) == solution.tardy_weight
    assert solution.optimal == (int(lower) == solution.tardy_weight)


@given(jobs_around_a_word(), st.integers(-1, 1))
def test_asked_for_less_than_some_weight_it_finds_that_or_refutes_it(jobs, offset):
    least = least_by_subsets(jobs)
    solution, _, lower = solve(tardygen.load(jobs), None, below=least + offset)
    assert min(least, least + offset) <= int(lower) <= least
    assert offset < 1 or solution.tardy_weight == least


@given(jobs_around_a_word(), st.randoms(use_true_random=False))
def test_the_bound_in_machine_words_is_at_most_1_above_that_in_long_numbers(jobs, draw):
    items = sorted(Items(tardygen.load(jobs)).items, key=lambda item: item.d)
    assume(items and max(items[-1].d, sum(item.w for item in items)) < 2**62)
    for item, curve in zip(items, Relaxation(items, Budget(None, 0)).curves(), strict=True):
        times = sorted({0, item.d, draw.randint(0, item.d), draw.randint(0, item.d)})
        short, long = (
            state_bounds.bounds_of(np.array(times, it), np.zeros(len(times), it), curve).tolist()
            for it in (np.int64, object)
        )
        assert all(0 <= one - other <= 1 for one, other in zip(short, long, strict=True))


@pytest.mark.parametrize("weights", ["uncorrelated", "weak", "strong"])
@pytest.mark.parametrize("longest", [100, 3000])
def test_customary_jobs_against_a_plain_array(weights, longest, here):
    jobs = customary_jobs(RandomOptions(random=weights, job_count=400, longest=longest))
    tardygen.write(jobs, "jobs.pwd")
    expected = shell(f"python {ROOT}/benchmarks/plain_array.py jobs.pwd").out
    assert f"o {solved(list(jobs)).tardy_weight}\n" == expected


def test_at_a_limit_the_command_prints_its_proved_bound():
    done = cli(f"tardygen convert {FIGURE1} | tardygen solve --memory-limit 1")
    lower = int(re.search(r"(?m)^c lower bound (\d+)$", done.out)[1])
    assert 0 < lower <= tardygen.certify(FIGURE1).tardy_weight
    assert f"is from {lower} to" in done.err


def test_only_solving_loads_numpy(here):
    script = (
        "import sys, tardygen\n"
        "tardygen.build({'instances': {'job_count': 30}}, 'dataset', jobs=1)\n"
        "print('numpy' in sys.modules)\n"
        "tardygen.solve(tardygen.load([]))\n"
        "print('numpy' in sys.modules)\n"
    )
    assert shell("python -", stdin=script.encode()).out.split() == ["False", "True"]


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
    assert f"{solution.limit}_limit" in limit
    assert solution.lower_bound <= tardygen.certify(FIGURE1).tardy_weight <= solution.tardy_weight


def test_common_factors_cost_no_steps():
    jobs = list(customary_jobs(RandomOptions(random="strong", job_count=300)))
    scaled = [(60 * p, 7 * w, 60 * d + 59) for p, w, d in jobs]
    for steps in (9000, None):
        plain, other = (
            solve(tardygen.load(it), None, steps=steps).solution for it in (jobs, scaled)
        )
        assert (other.early, other.limit) == (plain.early, plain.limit)
        assert (other.tardy_weight, other.lower_bound) == (
            7 * plain.tardy_weight,
            7 * plain.lower_bound,
        )
    assert (other.limit, other.lower_bound) == (None, other.tardy_weight)


@given(job_lists(most=7, scales=[1]), st.integers(-3, 3))
def test_less_is_asked_for_in_the_weights_that_were_given(jobs, offset):
    jobs = [(p, 3 * w, d) for p, w, d in jobs]
    least = least_by_subsets(jobs)
    solution, _, lower = solve(tardygen.load(jobs), None, below=least + offset)
    assert min(least, least + offset) <= int(lower) <= least
    assert offset < 1 or solution.tardy_weight == least


def test_any_number_of_identical_jobs_can_be_early():
    for early in range(16):
        jobs = [(1, 1, 15)] * 15 + [(15 - early, 99, 15), (0, 1, -1), (1, 1, -1)]
        solution, _, _ = solve(tardygen.load(jobs), None, steps=10**6)
        assert (solution.optimal, solution.tardy_weight) == (True, 17 - early)


def test_the_time_limit_holds_while_the_jobs_are_being_prepared(monkeypatch):
    monkeypatch.setattr("tardygen.converters.solver.items._JOBS_BETWEEN_LOOKS", 3)
    solution, limit, lower = solve(tardygen.load([(1, weight, 9) for weight in range(1, 6)]), 0)
    assert (solution.early, solution.tardy_weight, solution.optimal) == ([1, 2], 12, False)
    assert (limit, lower) == ("time", "0")


def test_numbers_past_the_length_that_python_prints():
    unit = 10**5000
    jobs = [(2 * unit, unit, 3 * unit), (2 * unit, unit + 1, 3 * unit), (unit + 1, 1, 3 * unit)]
    assert solved(jobs).early == [2]


@pytest.mark.parametrize("module", ["solver.solve", "solver.search", "check.scoring"])
def test_imports_nothing_from_the_reduction(module):
    code = f"import sys, tardygen.converters.{module}; print(*sys.modules)"
    loaded = shell(f"{sys.executable} -c '{code}'").out
    assert f"converters.{module}" in loaded
    assert "converters.reduction" not in loaded
