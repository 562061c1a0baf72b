"""Finding the best schedule, and proving that none is better: proving.py [PART ...]

docs/hardness.md gives the method. It needs g++, and takes about two hours of CPU time.
"""

import multiprocessing
import os
import resource
import sys
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from math import ceil, inf, log2
from random import Random
from statistics import linear_regression, median
from typing import NamedTuple

import pyscipopt
from families import planted_subset_sum
from hardness import DRAWS, compile_rival, power, states_and_optimum
from ortools.sat.python import cp_model

import tardygen
from tardygen.pipelines.solvers.known import cpsat, scip

LIMIT, LONG_LIMIT = 60, 600
WIDENING = 1024
SMALLER_RINGS, LARGE_RING = (90, 100, 110, 120), 130


class Case(NamedTuple):
    jobs: list[tuple[int, int, int]]
    early: set[int]
    """A best schedule, with the jobs counted from 0."""

    @property
    def gain(self):
        return sum(self.jobs[job][1] for job in self.early)


def generated(shape, jobs, bits, draws):
    psis = [tardygen.generate(shape=shape, job_count=jobs, max_bits=bits, **it) for it in draws]
    schedules = ({job - 1 for job in tardygen.certify(psi).early} for psi in psis)
    return list(map(Case, (list(tardygen.reduce(psi)) for psi in psis), schedules))


def widened(case):
    """The same sets of jobs are on time, so only the numbers have changed."""
    draw = Random(1).randrange
    jobs = [(WIDENING * p + draw(3), w, WIDENING * (d + 1) - 1) for p, w, d in case.jobs]
    return Case(jobs, case.early)


def cpsat_model(case):
    model = cp_model.CpModel()
    counters = cpsat.add_jobs(model, case.jobs, sum(p for p, _, _ in case.jobs))
    return model, counters, sum(case.jobs[members[0]][1] * count for members, count in counters)


def find(case):
    """Untold, until it first holds a best schedule."""
    model, _, gain = cpsat_model(case)

    class Watcher(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self):
            if self.value(gain) == case.gain:
                self.stop_search()

    (solver := cpsat.new_solver(inf)).solve(model, Watcher())
    return solver.value(gain) == case.gain


def prove_from_the_best(case):
    model, counters, gain = cpsat_model(case)
    for members, count in counters:
        model.add_hint(count, len(case.early.intersection(members)))
    status = (solver := cpsat.new_solver(inf)).solve(model)
    return status == cp_model.OPTIMAL and solver.value(gain) == case.gain


def refute_a_better(case):
    model, _, gain = cpsat_model(case)
    model.add(gain > case.gain)
    return cpsat.new_solver(inf).solve(model) == cp_model.INFEASIBLE


def prove_with_a_cutoff(case):
    """On the model that `run` gives SCIP."""
    # Its LP solver complains of tolerances thousands of times.
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stderr.fileno())
    instance = tardygen.load(case.jobs)
    is_textbook = tardygen.info(instance).bits <= scip.SOLVER.textbook_up_to
    with tempfile.NamedTemporaryFile(suffix=".lp") as file:
        tardygen.write(instance, file.name, textbook=is_textbook)
        (model := pyscipopt.Model()).hideOutput()
        scip.read_into(model, file.name, is_textbook)
    model.setObjlimit(sum(w for _, w, _ in case.jobs) - case.gain - 0.5)
    model.optimize()
    return model.getStatus() == "infeasible"


WAYS = {
    "CP-SAT finds": find,
    "proves, from the best": prove_from_the_best,
    "refutes a better one": refute_a_better,
    "SCIP proves": prove_with_a_cutoff,
}
TOLD = (prove_from_the_best, refute_a_better)


def work(way, case, limit, result):
    start = time.process_time()
    resource.setrlimit(resource.RLIMIT_CPU, (ceil(start + limit),) * 2)
    is_right = way(case)
    result.value = time.process_time() - start if is_right else -1


def seconds_of(way, limit, case):
    """Of CPU time, so that a busy machine makes no instance look hard. -1 for a false result."""
    context = multiprocessing.get_context("spawn")
    result = context.Value("d", inf)
    process = context.Process(target=work, args=(way, case, limit, result))
    process.start()
    process.join()
    assert process.exitcode <= 0
    return result.value if result.value <= limit else inf


def cell(way, limit, cases):
    with ThreadPoolExecutor(2) as pool:
        times = sorted(pool.map(partial(seconds_of, way, limit), cases))
    done = [f"{it:.1f}" if it < 10 else f"{it:.0f}" for it in times if 0 <= it < inf]
    wrong = f", and {times.count(-1)} wrong" * (-1 in times)
    return f"{len(done)}{': ' * bool(done)}{', '.join(done)}{wrong}"


def row(title, cases, limit=LIMIT, ways=None):
    bits = {tardygen.info(tardygen.load(case.jobs)).bits for case in cases}
    span = " to ".join(map(str, sorted({min(bits), max(bits)})))
    cells = (cell(it, limit, cases) if it in (ways or [it]) else "" for it in WAYS.values())
    print(f"| {title} | {span} | {len(cases)} | {' | '.join(cells)} |", flush=True)


def rings():
    row("ring, 110 jobs", generated("ring", 110, 31, DRAWS))


def stars():
    row("star, 110 jobs", generated("star", 110, 31, DRAWS[:4]))


def controls():
    easy = generated("star", 80, 31, DRAWS[:2])
    row("star, 80 jobs", easy)
    row("the same, widened", list(map(widened, easy)))
    row("planted subset sum, 50 jobs", [Case(*planted_subset_sum(seed, 50, 31)) for seed in (1, 2)])


def padded():
    """Where the bits are used up, and only padding adds jobs."""
    for jobs in (200, 1000):
        row(f"ring, {jobs:,} jobs", generated("ring", jobs, 31, DRAWS[:2]), ways=TOLD)


def large():
    cases = generated("ring", LARGE_RING, 62, DRAWS[:2])
    row(f"ring, {LARGE_RING} jobs, in {LONG_LIMIT} seconds", cases, LONG_LIMIT, TOLD)


def median_states(jobs, bits, draws):
    request = {"shape": "ring", "job_count": jobs, "max_bits": bits}
    return median(states_and_optimum(tardygen.generate(**request, **it))[0] for it in draws)


def states():
    compile_rival()
    print(f"\nStates of rings of 110 jobs within 31 bits: {power(median_states(110, 31, DRAWS))}")
    medians = [median_states(jobs, 62, DRAWS[:4]) for jobs in SMALLER_RINGS]
    slope, start = linear_regression(SMALLER_RINGS, list(map(log2, medians)))
    cells = ", ".join(map("{}: {}".format, SMALLER_RINGS, map(power, medians)))
    trend = power(2 ** (start + slope * LARGE_RING))
    print(f"Within 62 bits, by jobs: {cells}")
    print(f"By their trend: {trend} at {LARGE_RING} jobs, and 2^32 at {(32 - start) / slope:.0f}")


if __name__ == "__main__":
    parts = {part.__name__: part for part in (rings, padded, large, stars, controls, states)}
    print(f"| instances | bits | how many | {' | '.join(WAYS)} |\n{'|---' * (3 + len(WAYS))}|")
    for name in sys.argv[1:] or parts:
        parts[name]()
