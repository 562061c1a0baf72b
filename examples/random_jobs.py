"""Writes the field's customary random instances: python random_jobs.py FOLDER [JOBS ...]

A recipe's item `random` draws such instances too. This script is a start for kinds of your own.
"""

import sys
from pathlib import Path
from random import Random

import tardygen

WEIGHTS = {
    "uncorrelated": lambda p, draw: draw.randint(1, 100),
    "weak": lambda p, draw: p + draw.randint(0, 20),
    "strong": lambda p, draw: p + 20,
}
# Due dates lie between these percentages of the total processing time.
DUE_DATES = [(10, 30), (10, 70), (30, 50), (50, 90)]


def random_jobs(count, weights, due_dates, seed, longest=100):
    draw = Random(seed)
    times = [draw.randint(1, longest) for _ in range(count)]
    earliest, latest = (sum(times) * percent // 100 for percent in due_dates)
    return [(p, WEIGHTS[weights](p, draw), draw.randint(earliest, latest)) for p in times]


def main(folder, *counts):
    Path(folder).mkdir(parents=True, exist_ok=True)
    for count in map(int, counts or [100]):
        for weights in WEIGHTS:
            for first, last in DUE_DATES:
                jobs = tardygen.load(random_jobs(count, weights, (first, last), seed=1))
                tardygen.write(jobs, Path(folder, f"{weights}{count}-{first}-{last}.pwd"))


if __name__ == "__main__":
    main(*sys.argv[1:] or sys.exit(__doc__))
