"""CBC's solution file: a status line, then `index name value cost`."""

import re
from dataclasses import replace

from ..data.solution import Solution, Status
from ..text.source import Source
from .assignment import Assignment
from .context import Context, SolverError

MARK = r"\A.* - objective value"

_WHAT = "CBC's solution file"
_NO_OBJECTIVE = re.compile(r"-?1(\.0*)?e\+0?50|-?10{49}[0-9.]*|-?1000000000000000[0-9]{35}[0-9.]*")


def read(source: Source, context: Context) -> Solution:
    rows = source.rows()
    number, fields = next(rows)
    words, found, objective = " ".join(fields).lower().rpartition(" - objective value ")
    if not found:
        raise source.error("CBC's first line is '<status> - objective value <number>'", number)
    # Without an integer solution, CBC still prints the values of a relaxation.
    was_stopped = words.startswith("stopped")
    if "infeasible" in words:
        return Solution("unknown" if was_stopped else "infeasible", reading=_WHAT)
    if "no integer solution" in words or _NO_OBJECTIVE.fullmatch(objective):
        return Solution("unknown", reading=_WHAT)
    if not words.startswith(("optimal", "stopped")):
        raise SolverError.of(words, source.name, number)
    values = Assignment(source, context)
    values.state_double(objective, number)
    values.set_rows((at, [cell for cell in row if cell != "**"][1:3]) for at, row in rows)
    status: Status = "optimal" if words.startswith("optimal") else "feasible"
    solution = values.mip_solution(status, _WHAT, has_gap="gap" in words)
    return replace(solution, within_gap="gap" in words, is_tentative=was_stopped)
