"""Six solvers on the suite hard or rings: ladder.py [DATASET [RESULTS]]

docs/hardness.md gives the method. An interrupted run goes on where it stopped.
"""

import json
import sys
from itertools import groupby
from pathlib import Path

from hardness import RIVAL, compile_rival

import tardygen

SOLVERS = {"C++": f"{RIVAL} < {{instance}}"}
SOLVERS |= {name: name for name in ("solve", "cpsat", "highs", "scip", "cadical")}
LIMITS = {"time_limit": 10, "memory_limit": "8GB"}


def total_of(dataset, results, solver, names):
    tardygen.run(dataset, results / solver, SOLVERS[solver], only=names, jobs=2, **LIMITS)
    return tardygen.score(dataset, results / solver, only=names)[0].total


def main(dataset="build/hard", results="build/ladder"):
    compile_rival()
    entries = json.loads(Path(dataset, "manifest.json").read_text())["instances"]
    print(f"| bits | jobs | {' | '.join(SOLVERS)} |\n{'|---' * (2 + len(SOLVERS))}|")
    for bits, ladder in groupby(entries, key=lambda it: it["options"]["max_bits"]):
        climbing = set(SOLVERS)
        for jobs, rung in groupby(ladder, key=lambda it: it["options"]["job_count"]):
            names, cells = [it["name"] for it in rung], dict.fromkeys(SOLVERS, "")
            for solver in sorted(climbing):
                total = total_of(dataset, Path(results), solver, names)
                cells[solver] = str(total.solved) + f", {total.wrong} wrong" * bool(total.wrong)
                cells[solver] += f" ({total.par2:.2f})" * bool(total.solved)
                if not total.solved:
                    climbing.remove(solver)
            if any(cells.values()):
                print(f"| {bits} | {jobs} | {' | '.join(cells.values())} |", flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
