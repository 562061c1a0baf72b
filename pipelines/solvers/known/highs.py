"""HiGHS, through highspy."""

import sys
from collections.abc import Sequence
from importlib import import_module

from ....formats.extras import how_to_install
from ....formats.models.linear import LinearRow, Variable
from ..solver import Solver, has_module, own_command, package_version
from . import mip

SOLVER = Solver(
    ("lp", "mps"),
    own_command("highs"),
    has_module("highspy"),
    how_to_install("highspy"),
    minimises_up_to=53,
    textbook_up_to=22,
    version=package_version("highspy"),
)


class _Program:
    def __init__(self, path: str, is_textbook: bool) -> None:
        """A tighter tolerance would hold wider rows, but makes it lose optima."""
        highspy = import_module("highspy")
        self._highs = highs = highspy.Highs()
        highs.setOptionValue("threads", 1)
        highs.setOptionValue("mip_rel_gap", 0.0)
        if highs.readModel(path) == highspy.HighsStatus.kError:
            sys.exit(f"error: HiGHS cannot read {path}")
        read = highs.getLp()
        columns = read.col_names_, map(int, read.col_upper_), map(int, read.col_cost_)
        self.variables = list(map(Variable, *columns))

    def decide(self, carries: list[Variable], rows: list[LinearRow]) -> None:
        highs, count = self._highs, len(self.variables)
        highs.changeColsCost(count, list(range(count)), [0] * count)
        for carry in carries:
            highs.addIntegral(0, carry.upper)
        places = {variable.name: at for at, variable in enumerate([*self.variables, *carries])}
        for row in rows:
            columns = [places[name] for _, name in row.terms]
            factors = [factor for factor, _ in row.terms]
            highs.addRow(float(row.right_side), highs.inf, len(columns), columns, factors)

    def solve(self, seconds: float) -> tuple[str, Sequence[float]]:
        highs = self._highs
        highs.setOptionValue("time_limit", float(seconds))
        highs.run()
        status, found = highs.modelStatusToString(highs.getModelStatus()), highs.getSolution()
        return status.lower().removeprefix("primal "), found.col_value if found.value_valid else []


def main(model: str, solution: str, seconds: str = "inf") -> None:
    import_module("highspy")
    mip.solve(_Program, model, solution, seconds)


if __name__ == "__main__":
    main(*sys.argv[1:])
