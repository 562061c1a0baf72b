"""The states that lawler_moore.cpp keeps: hardness.py [distinct | JOBS/BITS ...]

docs/hardness.md gives the method. It needs g++, and up to 12 GB.
"""

import io
import subprocess
import sys
from math import inf, log2
from pathlib import Path
from statistics import linear_regression, median

import tardygen

SOURCE = Path(__file__).with_name("lawler_moore.cpp")
RIVAL = Path("build/lawler_moore")
REQUESTS = ("distinct", "50/31", "70/31", "100/31", "130/31", "100/62")
DRAWS = [{"seed": seed, "answer": it} for seed in range(1, 6) for it in ("yes", "no")]
MOST_KILOBYTES = 12_000_000

# For each parameter and K, doubling sizes up to about 2^29 states.
LADDERS = {
    ("p", 3): (100, 200, 400, 800, 1600),
    ("p", 4): (100, 200, 400, 800),
    ("p", 5): (100, 200, 400),
    ("p", 6): (100, 200),
    ("p", 8): (75, 150),
    ("w", 4): (100, 200, 400, 800),
    ("w", 5): (100, 200, 400),
    ("w", 6): (100, 200),
}
DRAWS_PER_RUNG = 4


def compile_rival():
    RIVAL.parent.mkdir(exist_ok=True)
    subprocess.run(["g++", "-O2", "-o", RIVAL, SOURCE], check=True)


def run_rival(instance, optimum=""):
    """The states and the optimum. Infinitely many states stand for a run that passed the memory."""
    tardygen.write(instance, jobs := io.StringIO(), "pwd")
    command = f"ulimit -v {MOST_KILOBYTES}; {RIVAL} {optimum}"
    done = subprocess.run(
        command, shell=True, input=jobs.getvalue(), text=True, capture_output=True
    )
    if "bad_alloc" in done.stderr:
        return inf, optimum
    assert done.stdout.endswith(f"{optimum}\n"), done.stderr
    return int(done.stdout.split()[2]), int(done.stdout.split()[-1])


def states_and_optimum(psi):
    return run_rival(tardygen.reduce(psi), tardygen.certify(psi).tardy_weight)


def power(states):
    return f"2^{log2(states):.1f}" if states < inf else "past 12 GB"


def exponent(points):
    """The slope of the states against the jobs, on log scales."""
    jobs, states = zip(*points, strict=True)
    return linear_regression(list(map(log2, jobs)), list(map(log2, states))).slope


def growth(parameter, distinct):
    """For each rung, the median jobs and the median states."""
    points = []
    for jobs in LADDERS[parameter, distinct]:
        request = {"job_count": jobs, "distinct": distinct, "parameter": parameter}
        psis = [tardygen.generate(**request, **draw) for draw in DRAWS[:DRAWS_PER_RUNG]]
        sizes = [tardygen.info(psi).jobs for psi in psis]
        points.append((median(sizes), median(states_and_optimum(psi)[0] for psi in psis)))
    return points


def print_by_distinct():
    print("| distinct | states, by jobs | fitted exponent | distinct optima at 200 |")
    print("|---" * 4 + "|")
    for (parameter, distinct), sizes in LADDERS.items():
        points = growth(parameter, distinct)
        cells = (f"{jobs}: {power(it[1])}" for jobs, it in zip(sizes, points, strict=True))
        request = {"job_count": 200, "distinct": distinct, "parameter": parameter}
        optima = {tardygen.certify(tardygen.generate(**request, **it)).tardy_weight for it in DRAWS}
        what = f"{distinct} {'times' if parameter == 'p' else 'weights'}"
        print(
            f"| {what} | {', '.join(cells)} | {exponent(points):.2f} | {len(optima)} |", flush=True
        )
    print()


def print_by_size(requests):
    print("| jobs | bits | distinct optima | states: least | median | most |\n" + "|---" * 6 + "|")
    for request in requests:
        jobs, bits = map(int, request.split("/"))
        psis = [tardygen.generate(job_count=jobs, max_bits=bits, **it) for it in DRAWS]
        states, optima = zip(*map(states_and_optimum, psis), strict=True)
        cells = " | ".join(power(it(states)) for it in (min, median, max))
        print(f"| {jobs} | {bits} | {len(set(optima))} | {cells} |", flush=True)


def main(requests):
    compile_rival()
    if "distinct" in requests:
        print_by_distinct()
    if by_size := [request for request in requests if request != "distinct"]:
        print_by_size(by_size)


if __name__ == "__main__":
    main(sys.argv[1:] or REQUESTS)
