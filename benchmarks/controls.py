"""What our instances are measured against: controls.py [customary | large | cpsat | floats ...]

docs/hardness.md gives the method.
"""

import sys
import tempfile
from itertools import product
from pathlib import Path

from hardness import RIVAL, compile_rival, exponent, power, run_rival

import tardygen

sys.path.append(str(Path(__file__).parent.parent / "examples"))
from random_jobs import DUE_DATES, WEIGHTS, random_jobs

CUSTOMARY_SIZES = (100, 200, 400, 800)
LARGE_TIME = 2**23


def customary_growth():
    """For each size, the most states among all kinds of weights and due dates."""
    points = []
    for jobs in CUSTOMARY_SIZES:
        drawn = (random_jobs(jobs, *kind, seed=1) for kind in product(WEIGHTS, DUE_DATES))
        instances = list(map(tardygen.load, drawn))
        points.append((jobs, max(run_rival(it, run_rival(it)[1])[0] for it in instances)))
    return points


def customary(folder):
    points = customary_growth()
    cells = ", ".join(f"{jobs}: {power(states)}" for jobs, states in points)
    print(f"customary random jobs: {cells}; exponent {exponent(points):.2f}")


def large(folder):
    for seed, due_dates in product((1, 2, 3), DUE_DATES[1:3]):
        jobs = random_jobs(130, "weak", due_dates, seed, longest=LARGE_TIME)
        tardygen.write(tardygen.load(jobs), folder / f"large{seed}-{due_dates[0]}.pwd")
    recipe = {"instances": {"jobs": str(folder / "large*.pwd"), "work_limit": 1}}
    tardygen.build(recipe, folder / "large")
    for name, solver in (("C++", f"{RIVAL} < {{instance}}"), ("cpsat",) * 2, ("scip",) * 2):
        limits = {"time_limit": 10, "memory_limit": "8GB"}
        report = tardygen.run(folder / "large", folder / name, solver, jobs=2, **limits)
        print(f"130 random jobs with large numbers, {name}: {report.summary}", flush=True)


def cpsat(folder):
    item = {"job_count": 130, "max_bits": 31, "answer": ["yes", "no"], "seeds": "1..2"}
    tardygen.build({"instances": item}, folder / "130")
    tardygen.run(folder / "130", folder / "long", "cpsat", time_limit=300, jobs=2)
    (results,) = tardygen.score(folder / "130", folder / "long")
    print(f"CP-SAT on 4 instances of 130 jobs, seconds: {results.times()}", flush=True)


def floats(folder):
    """The textbook model in SCIP, with its default tolerances."""
    import pyscipopt

    for jobs in (50, 70, 100):
        verdicts = []
        for seed in range(1, 5):
            instance = tardygen.reduce(tardygen.generate(job_count=jobs, max_bits=31, seed=seed))
            tardygen.write(instance, folder / "model.lp", textbook=True)
            model = pyscipopt.Model()
            model.hideOutput()
            model.readProblem(str(folder / "model.lp"))
            model.setParam("limits/time", 5)
            model.optimize()
            model.writeBestSol(str(folder / "answer"))
            verdicts.append(tardygen.check(instance, folder / "answer"))
        late = sum(
            any("after its due date" in problem for problem in it.problems) for it in verdicts
        )
        print(f"SCIP at {jobs} jobs: {late} of {len(verdicts)} answers have a late job", flush=True)


if __name__ == "__main__":
    compile_rival()
    parts = {part.__name__: part for part in (customary, large, cpsat, floats)}
    with tempfile.TemporaryDirectory() as scratch:
        for name in sys.argv[1:] or parts:
            parts[name](Path(scratch))
