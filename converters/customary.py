"""Draws the field's customary random jobs. The same options give the same jobs everywhere."""

from collections.abc import Callable

from ..formats.data.jobs import Instance
from ..formats.options.random_jobs import RandomOptions
from ..formats.scheduling.rows import instance_from
from .seeded import SeededRandom

_WEIGHTS: dict[str, Callable[[int, SeededRandom], int]] = {
    "uncorrelated": lambda p, random: 1 + random.below(100),
    "weak": lambda p, random: p + random.below(21),
    "strong": lambda p, random: p + 20,
}


def customary_jobs(options: RandomOptions) -> Instance:
    """Each number is uniform within its range."""
    first, last = options.due_dates
    shape = f"{options.random} {options.job_count} {first} {last} {options.longest}"
    random, weight_of = SeededRandom(f"customary {shape} {options.seed}"), _WEIGHTS[options.random]
    times = [1 + random.below(options.longest) for _ in range(options.job_count)]
    earliest, latest = (sum(times) * percent // 100 for percent in (first, last))
    jobs = (
        (str(p), str(weight_of(p, random)), str(earliest + random.below(latest - earliest + 1)))
        for p in times
    )
    return instance_from(jobs, {})
