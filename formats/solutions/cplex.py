"""CPLEX's XML solution. Of several, the first is the incumbent."""

from contextlib import suppress
from dataclasses import replace
from xml.parsers import expat

from ..data.solution import Solution
from ..errors import TardygenError
from ..text.source import Source
from .assignment import Assignment
from .context import Context, SolverError

MARK = r"<CPLEXSolution"

_WHAT = "CPLEX's XML"
_MIP_OPTIMAL, _MIP_OPTIMAL_WITHIN_GAP, _MIP_INFEASIBLE = "101", "102", ("103", "119")


class _FirstSolutionReadError(Exception):
    pass


def _parse_into(values: Assignment, source: Source) -> dict[str, str]:
    """Returns the attributes of the first solution's header."""
    header: dict[str, str] = {}
    parser = expat.ParserCreate("utf-8")

    def enter(name: str, attributes: dict[str, str]) -> None:
        if name == "header":
            header.update(attributes)
        elif name == "variable":
            name, value = attributes.get("name", ""), attributes.get("value", "")
            values.set(name, value.strip(), parser.CurrentLineNumber)

    def leave(name: str) -> None:
        if name == "CPLEXSolution":
            raise _FirstSolutionReadError

    def refuse_entity(*declaration: object) -> None:
        raise TardygenError("XML entity declarations are refused", source.name)

    parser.StartElementHandler, parser.EndElementHandler = enter, leave
    parser.EntityDeclHandler = refuse_entity
    try:
        with suppress(_FirstSolutionReadError):
            parser.Parse(source.text().lstrip().encode(errors="replace"), True)
    except expat.ExpatError as error:
        cause = f"bad XML ({expat.ErrorString(error.code)}): is the file cut off?"
        raise source.error(cause, error.lineno) from None
    if not header:
        raise source.error("there is no <header>: this is not CPLEX's solution file", 1)
    return header


def read(source: Source, context: Context) -> Solution:
    values = Assignment(source, context)
    header = _parse_into(values, source)
    code, words = header.get("solutionStatusValue"), header.get("solutionStatusString", "")
    if header.get("solutionMethodString", "mip") != "mip":
        raise SolverError.of(f"'{words}', but for the relaxation alone", source.name)
    if code in _MIP_INFEASIBLE:
        return values.without_schedule("infeasible", _WHAT)
    if not values.has_values and "no integer solution" in words:
        return Solution("unknown", reading=_WHAT)
    if "objectiveValue" in header:
        values.state_double(header["objectiveValue"])
    is_optimal = code in (_MIP_OPTIMAL, _MIP_OPTIMAL_WITHIN_GAP)
    solution = values.mip_solution("optimal" if is_optimal else "feasible", _WHAT, is_optimal)
    was_stopped = code is not None and not is_optimal
    return replace(solution, within_gap=code == _MIP_OPTIMAL_WITHIN_GAP, is_tentative=was_stopped)
