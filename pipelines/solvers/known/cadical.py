"""CaDiCaL, through python-sat. It only decides."""

import signal
import sys
from importlib import import_module

from ....formats.extras import how_to_install
from ..solver import Solver, has_module, own_command, package_version, solving

SOLVER = Solver(
    ("cnf",),
    own_command("cadical", "{instance} {seconds}"),
    has_module("pysat"),
    how_to_install("python-sat"),
    version=lambda: f"CaDiCaL 1.9.5 in {package_version('python-sat')()}",
)

_SHORTEST_ALARM = 0.001


def main(path: str, seconds: str | None = None) -> None:
    with import_module("pysat.solvers").Solver(name="cadical195") as solver, open(path) as lines:
        clause: list[int] = []
        for line in lines:
            if line.lstrip()[:1] not in "cp":
                clause += map(int, line.split())
            while 0 in clause:
                end = clause.index(0)
                solver.add_clause(clause[:end])
                del clause[: end + 1]
        # python-sat cannot interrupt it, so an alarm ends the process.
        if seconds is not None:
            signal.setitimer(signal.ITIMER_REAL, max(_SHORTEST_ALARM, float(seconds)))
        with solving():
            is_satisfiable = solver.solve()
        signal.setitimer(signal.ITIMER_REAL, 0)
        if is_satisfiable:
            print("s SATISFIABLE\nv", *solver.get_model(), 0)
        else:
            print("s UNSATISFIABLE")


if __name__ == "__main__":
    main(*sys.argv[1:])
