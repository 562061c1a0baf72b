"""What our instances are measured against: controls.py [PART ...]

docs/hardness.md and docs/cliques.md give the method.
"""

import sys
import tempfile
from itertools import product
from pathlib import Path

import networkx as nx
from families import planted_subset_sum
from hardness import compile_rival, exponent, power, run_rival
from ladder import SOLVERS

import tardygen

sys.path.append(str(Path(__file__).parent.parent / "examples"))
from random_jobs import DUE_DATES, WEIGHTS, random_jobs

CUSTOMARY_SIZES = (100, 200, 400, 800)
LARGE_TIME = 2**23
LIMIT = 20
VARIANTS = [
    ("tight", "p", 100, 62),
    ("tight", "w", 100, 62),
    ("compact", "p", 80, 33),
    ("compact", "p", 100, 62),
    ("compact", "p", 130, 62),
    ("compact", "w", 100, 62),
]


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
    for name in ("C++", "cpsat", "scip"):
        limits = {"time_limit": 10, "memory_limit": "8GB"}
        report = tardygen.run(folder / "large", folder / name, SOLVERS[name], jobs=2, **limits)
        print(f"130 random jobs with large numbers, {name}: {report.summary}", flush=True)


def _seconds(dataset, solver):
    """For each instance, the seconds to prove its optimum, or None."""
    results = dataset.with_name(f"{dataset.name}-{solver}")
    tardygen.run(dataset, results, SOLVERS[solver], time_limit=LIMIT, memory_limit="8GB", jobs=2)
    (scored,) = tardygen.score(dataset, results, require="optimality")
    assert not scored.total.wrong
    return [it.seconds if it.status == "finished" else None for it in scored.instances]


def _cell(times):
    return ", ".join("-" if seconds is None else f"{seconds:.1f}" for seconds in times)


def subset_sum(folder):
    """Weights equal the times, and the one due date is the sum of a planted half of them."""
    print("| jobs | bits | cpsat | C++ | solve |\n" + "|---" * 5 + "|")
    for jobs, bits in product((50, 100), (31, 50)):
        for seed in (1, 2):
            planted, _ = planted_subset_sum(seed, jobs, bits)
            tardygen.write(tardygen.load(planted), folder / f"sum{seed}.pwd")
        dataset = folder / f"sum{jobs}-{bits}"
        tardygen.build({"instances": {"jobs": str(folder / "sum*.pwd"), "work_limit": 1}}, dataset)
        cells = (_cell(_seconds(dataset, it)) for it in ("cpsat", "C++", "solve"))
        print(f"| {jobs} | {bits} | {' | '.join(cells)} |", flush=True)


def variants(folder):
    print("| variant | jobs | bits | cpsat | C++ |\n" + "|---" * 5 + "|")
    for encoding, parameter, jobs, bits in VARIANTS:
        item = {"encoding": encoding, "parameter": parameter, "job_count": jobs, "max_bits": bits}
        dataset = folder / "-".join(map(str, item.values()))
        tardygen.build({"instances": item | {"seeds": 1, "answer": ["yes", "no"]}}, dataset)
        real = sorted({tardygen.info(it).bits for it in dataset.glob("instances/*.jsonl")})
        cells = " | ".join(_cell(_seconds(dataset, it)) for it in ("cpsat", "C++"))
        shown = " and ".join(map(str, real))
        print(f"| `{encoding}`, {parameter} | {jobs} | {shown} | {cells} |", flush=True)


def cliques(folder):
    """The maximum clique of two random graphs with half of all edges, for each size."""
    print("| vertices | jobs | bits | cpsat | solve |\n" + "|---" * 5 + "|")
    for vertices in (8, 12, 16, 20, 24, 28):
        for seed in (1, 2):
            nx.write_graph6(nx.gnp_random_graph(vertices, 0.5, seed), folder / f"g{seed}.g6")
        dataset = folder / f"cliques{vertices}"
        item = {"graphs": str(folder / "g*.g6"), "maximum_clique": True}
        tardygen.build({"instances": item}, dataset)
        sizes = [tardygen.info(it) for it in sorted(dataset.glob("instances/*.jsonl"))]
        jobs, bits = (", ".join(str(getattr(it, key)) for it in sizes) for key in ("jobs", "bits"))
        cells = " | ".join(_cell(_seconds(dataset, it)) for it in ("cpsat", "solve"))
        print(f"| {vertices} | {jobs} | {bits} | {cells} |", flush=True)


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
    every_part = (customary, large, subset_sum, variants, cliques, cpsat, floats)
    parts = {part.__name__: part for part in every_part}
    with tempfile.TemporaryDirectory() as scratch:
        for name in sys.argv[1:] or parts:
            parts[name](Path(scratch))
