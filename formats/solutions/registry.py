"""The solution formats. A new one is a module with `MARK` and `read`, and an entry in _MARKED."""

import re
from collections.abc import Callable
from functools import partial

from ..data.solution import Solution
from ..errors import TardygenError, quoted
from ..text.source import Source
from . import cbc, cplex, glpk, gurobi_json, hejl, highs, minizinc, miplib, records, smtlib, xpress
from .context import Context, SolverError
from .job_lists import MEANINGS
from .words import COMPLAINT
from .wrappers import Unwrapped

Reader = Callable[[Source, Context], Solution]

# In the order of detection. What shows none of their marks is read line by line.
_MARKED = {
    "highs": highs,
    "cbc": cbc,
    "cplex": cplex,
    "xpress": xpress,
    "gurobi-json": gurobi_json,
    "glpk": glpk,
    "hejl": hejl,
    "smt": smtlib,
    "minizinc": minizinc,
    "miplib": miplib,
}
_READERS: dict[str, Reader] = {
    "pb": records.read,
    **{meaning: partial(records.read, meaning=meaning) for meaning in (*MEANINGS, "objective")},
    **{name: module.read for name, module in _MARKED.items()},
}
SOLUTION_FORMATS = tuple(_READERS)

# How SMT solvers say that they have no values to print.
_EXPECTED_COMPLAINT = re.compile(r"(?i)not available|cannot get|canceled|interrupted")


def require_known(format: str | None) -> None:
    if format is not None and format not in _READERS:
        known = ", ".join(SOLUTION_FORMATS)
        raise TardygenError(f"{quoted(format)} is not a solution format; choose from {known}")


def read_solution(source: Source, context: Context, format: str | None = None) -> Solution:
    require_known(format)
    source.require_content()
    unwrapped = Unwrapped(source, starts_with_the_objective=format == "objective")
    source = unwrapped.source
    if not source.head:
        raise source.error("the input is empty")
    try:
        with source.at():
            solution = _READERS[format or _detect(source)](source, context)
    except SolverError:
        raise
    except TardygenError:
        _raise_any_complaint(source)
        raise
    if solution.status == "unknown" and solution.objective is None:
        _raise_any_complaint(source)
    return unwrapped.annotated(solution)


def _detect(source: Source) -> str:
    head = re.sub(r"[^\S\n]+", " ", source.head)
    marked = (
        name for name, module in _MARKED.items() if re.search(module.MARK, head, re.MULTILINE)
    )
    return next(marked, "pb")


def _raise_any_complaint(source: Source) -> None:
    """Python and others put the cause last, so the last complaint is the telling one."""
    lines = (
        line for line in reversed(source.head.split("\n")) if not line.startswith(('{"type"', "c "))
    )
    for line in lines:
        if COMPLAINT.search(line) and not _EXPECTED_COMPLAINT.search(line):
            raise SolverError.of(line, source.name) from None
