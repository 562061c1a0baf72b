"""Gurobi's JSON solution, which leaves out zeros and states a status and a bound."""

from dataclasses import replace
from typing import Any

from ..data.solution import Solution
from ..scheduling.json_objects import decode
from ..text.integers import EXACT
from ..text.source import Source
from .assignment import Assignment
from .context import Context, SolverError
from .numbers import parse_double

MARK = r'\A\{\s*"(SolutionInfo|Vars)"'

_WHAT = "Gurobi's JSON"
_OPTIMAL, _INFEASIBLE = "2", ("3", "4")
_FAILURES = {"5": "the model is unbounded", "12": "numerical trouble"}
_NO_BOUND = 10**99


def read(source: Source, context: Context) -> Solution:
    document = decode(source.text())
    info = document.get("SolutionInfo") if isinstance(document, dict) else None
    if not isinstance(info, dict):
        raise source.error('there is no "SolutionInfo": this is not Gurobi\'s JSON', 1)
    values, status = Assignment(source, context), str(info.get("Status"))
    for variable in _variables(source, document):
        values.set(str(variable.get("VarName")), str(variable.get("X")))
    if status in _INFEASIBLE:
        return values.without_schedule("infeasible", _WHAT)
    if "Vars" in document or info.get("SolCount", "0") != "0" or status == _OPTIMAL:
        if "ObjVal" in info:
            values.state_double(str(info["ObjVal"]))
        is_optimal = status == _OPTIMAL
        solution = values.mip_solution("optimal" if is_optimal else "feasible", _WHAT, is_optimal)
        solution = replace(solution, is_tentative=not is_optimal)
    elif status in _FAILURES:
        raise SolverError.of(_FAILURES[status], source.name)
    else:
        solution = Solution("unknown", reading=_WHAT)
    if "ObjBound" not in info or solution.claims_threshold:
        return replace(solution, within_gap=True)
    bound, tolerance = parse_double(str(info["ObjBound"]), "the bound")
    # "Optimal" means within the gap. It is a claim to the last unit only if the bound shows that.
    if (
        solution.objective is not None
        and EXACT.subtract(solution.objective, bound) >= 1 - tolerance
    ):
        solution = replace(solution, status="feasible")
    return replace(solution, bound=EXACT.subtract(bound, tolerance) if bound < _NO_BOUND else None)


def _variables(source: Source, document: dict[str, Any]) -> list[dict[str, Any]]:
    variables = document.get("Vars", [])
    if not isinstance(variables, list) or not all(
        isinstance(variable, dict) for variable in variables
    ):
        raise source.error('"Vars" should be a list of objects')
    return variables
