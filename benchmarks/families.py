"""Families of jobs that are awkward for one way of searching or another: families.py [TITLE]

It lists their titles, or prints one instance as pwd.
"""

import sys
from functools import partial
from random import Random

from tardygen.converters.customary import customary_jobs
from tardygen.formats.options.random_jobs import RandomOptions


def subset_sum(first, last):
    """Due between these percentages of the total time."""
    draw = Random(1).randint
    times = [draw(1, 100_000) for _ in range(1000)]
    total = sum(times)
    return [(p, p, draw(total * first // 100, total * last // 100)) for p in times]


def planted_subset_sum(seed, jobs, bits):
    """A control, with its best early jobs from 0: the one due date is the time of half the jobs."""
    draw = Random(seed)
    times = [draw.randint(1, (2**bits - 1) // jobs) for _ in range(jobs)]
    early = set(draw.sample(range(jobs), jobs // 2))
    due = sum(times[job] for job in early)
    return [(p, p, due) for p in times], early


def even_times():
    draw = Random(1).randint
    times = [2 * draw(1, 500_000) for _ in range(200)]
    return [(p, p, sum(times) // 2 | 1) for p in times]


def doubling_series():
    """Each series is a number times 1, 2, 4 and so on."""
    draw = Random(1).randint
    times = [
        start << step for start in (draw(9000, 17_000) for _ in range(9)) for step in range(11)
    ]
    return [(p, p, 10**8 + 1) for p in times]


def sparse_doubling_series():
    """With three large numbers, no choice reaches the due date exactly."""
    draw = Random(1).randint
    starts = [draw(90_000, 170_000) for _ in range(3)]
    times = [start << step for start in starts * 4 for step in range(8)]
    return [(p, p, 10**8 + 1) for p in times]


def five_kinds():
    draw = Random(1).randint
    kinds = [(p, p + draw(0, 20)) for p in (draw(100, 1000) for _ in range(5))]
    jobs = [kinds[draw(0, 4)] for _ in range(10_000)]
    total = sum(p for p, _ in jobs)
    return [(p, w, draw(total // 10, total * 7 // 10)) for p, w in jobs]


def spanner():
    """Pisinger's span(2, 10), strongly correlated: each job is a multiple of one of two."""
    draw = Random(1).randint
    spanners = [(-(-p // 5), -(-(p + 100) // 5)) for p in (draw(1, 1000), draw(1, 1000))]
    multiples = ((spanners[draw(0, 1)], draw(1, 10)) for _ in range(10_000))
    jobs = [(p * factor, w * factor) for (p, w), factor in multiples]
    due = sum(p for p, _ in jobs) // 2
    return [(p, w, due) for p, w in jobs]


def customary(weights, jobs, longest=100, unit=1):
    drawn = customary_jobs(RandomOptions(random=weights, job_count=jobs, longest=longest, seed=1))
    return [(unit * p, w, unit * d) for p, w, d in drawn]


FAMILIES = {
    "subset sum, 1,000 jobs, due at half the total time": partial(subset_sum, 50, 50),
    "the same, due at 10 to 50%": partial(subset_sum, 10, 50),
    "200 even times, w = p, an odd due date": even_times,
    "subset sum of 9 doubling series, due at 10^8": doubling_series,
    "the same from 3 numbers, whose sums miss it": sparse_doubling_series,
    "five kinds of job, 10,000 jobs": five_kinds,
    "Pisinger's spanner, 10,000 jobs": spanner,
    "`strong`, 20,000 jobs": partial(customary, "strong", 20_000),
    "the same, times × 60": partial(customary, "strong", 20_000, unit=60),
    "`strong`, `longest: 1000000`, 200 jobs": partial(customary, "strong", 200, 10**6),
    "the same, 1,000 jobs": partial(customary, "strong", 1000, 10**6),
}

if __name__ == "__main__":
    if sys.argv[1:]:
        jobs = FAMILIES[sys.argv[1]]()
        print(len(jobs), *(f"{p} {w} {d}" for p, w, d in jobs), sep="\n")
    else:
        print(*FAMILIES, sep="\n")
