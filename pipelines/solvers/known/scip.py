"""SCIP, through PySCIPOpt. Its default gap is 0."""

import sys
from collections.abc import Sequence
from importlib import import_module
from typing import Any

from ....formats.extras import how_to_install
from ....formats.models.linear import LinearRow, Variable
from ..solver import Solver, has_module, own_command, package_version
from . import mip

SOLVER = Solver(
    ("lp", "mps"),
    own_command("scip"),
    has_module("pyscipopt"),
    how_to_install("pyscipopt"),
    minimises_up_to=53,
    textbook_up_to=30,
    version=package_version("pyscipopt"),
)

_NO_LIMIT = 1e20


def read_into(model: Any, path: str, is_textbook: bool) -> None:
    # Scaling takes nearly equal weights for equal.
    model.setParam("misc/scaleobj", False)
    # One unit in a whole row must not pass for a rounding error.
    if is_textbook:
        model.setParam("numerics/feastol", 1e-9)
    model.readProblem(path)


class _Program:
    def __init__(self, path: str, is_textbook: bool) -> None:
        self._model = model = import_module("pyscipopt").Model()
        read_into(model, path, is_textbook)
        self._columns = {variable.name: variable for variable in model.getVars()}
        self.variables = [
            Variable(name, int(column.getUbOriginal()), int(column.getObj()))
            for name, column in self._columns.items()
        ]

    def decide(self, carries: list[Variable], rows: list[LinearRow]) -> None:
        model, add_up = self._model, import_module("pyscipopt").quicksum
        added = {carry.name: model.addVar(carry.name, "I", ub=carry.upper) for carry in carries}
        columns = self._columns | added
        for row in rows:
            left = add_up(factor * columns[name] for factor, name in row.terms)
            model.addCons(left >= float(row.right_side))
        model.setObjective(add_up([]))

    def solve(self, seconds: float) -> tuple[str, Sequence[float]]:
        self._model.setParam("limits/time", min(seconds, _NO_LIMIT))
        self._model.optimize()
        found = self._columns.values() if self._model.getNSols() else ()
        return self._model.getStatus(), list(map(self._model.getVal, found))


def main(path: str, solution: str, seconds: str = "inf") -> None:
    import_module("pyscipopt")
    mip.solve(_Program, path, solution, seconds)


if __name__ == "__main__":
    main(*sys.argv[1:])
