"""OR-Tools' CP-SAT, minimising."""

import sys
from itertools import groupby
from pathlib import Path
from typing import Any

from ....formats.extras import how_to_install
from ..solver import Solver, has_module, own_command, package_version, solving

_BITS = 62
# A due date's row lists the jobs before it. After so many, one variable stands for them.
_LONGEST_ROW = 1500

SOLVER = Solver(
    ("pwd",),
    own_command("cpsat", "{instance} {seconds}"),
    has_module("ortools"),
    how_to_install("ortools"),
    _BITS,
    version=package_version("ortools"),
)


def main(path: str, seconds: str = "inf") -> None:
    from ortools.sat.python import cp_model

    numbers = [int(token) for token in Path(path).read_text().split()[1:]]
    jobs = list(zip(numbers[0::3], numbers[1::3], numbers[2::3], strict=True))
    total_time, total_weight = sum(numbers[0::3]), sum(numbers[1::3])
    if max(total_time, total_weight).bit_length() > _BITS:
        print(f"c CP-SAT holds sums of {_BITS} bits, and this instance needs more\ns UNSUPPORTED")
        return
    model = cp_model.CpModel()
    counters = add_jobs(model, jobs, total_time)
    solver = new_solver(float(seconds))
    with solving():
        status = solver.solve(model)
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        words = {cp_model.INFEASIBLE: "UNSATISFIABLE", cp_model.MODEL_INVALID: "UNSUPPORTED"}
        print(f"c {solver.status_name(status)}\ns {words.get(status, 'UNKNOWN')}")
        return
    early = {job for members, count in counters for job in members[: solver.value(count)]}
    print("s OPTIMUM FOUND" if status == cp_model.OPTIMAL else "s SATISFIABLE")
    print("o", total_weight - sum(jobs[job][1] for job in early))
    print("v", *(f"x{job + 1}" if job in early else f"-x{job + 1}" for job in range(len(jobs))))


def new_solver(seconds: float) -> Any:
    from ortools.sat.python import cp_model

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    # The default gap is tested in doubles, which cannot see one unit in 53 bits.
    solver.parameters.absolute_gap_limit = 0
    # This step of presolve overflows from 33 bits, and then loses the optimum.
    solver.parameters.presolve_inclusion_work_limit = 0
    solver.parameters.max_time_in_seconds = seconds
    return solver


def add_jobs(
    model: Any, jobs: list[tuple[int, int, int]], total_time: int
) -> list[tuple[list[int], Any]]:
    """One counter for each run of identical jobs, in due-date order."""
    order = sorted(range(len(jobs)), key=lambda job: jobs[job][2])
    counters: list[tuple[list[int], Any]] = []
    time: Any = 0
    for (p, _, d), run in groupby(order, key=jobs.__getitem__):
        members = list(run)
        count = model.new_int_var(0, len(members) if p <= d else 0, "")
        counters.append((members, count))
        time = time + p * count
        if len(counters) % _LONGEST_ROW == 0:
            so_far = model.new_int_var(0, max(0, min(d, total_time)), "")
            model.add(so_far == time)
            time = so_far
        elif 0 <= d < total_time:
            model.add(time <= d)
    model.maximize(sum(jobs[members[0]][1] * count for members, count in counters))
    return counters


if __name__ == "__main__":
    main(*sys.argv[1:])
