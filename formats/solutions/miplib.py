"""`variable value` lines: MIPLIB's layout, Gurobi's `.sol`, and SCIP's solution or log."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from ..data.solution import Solution, Status
from ..errors import quoted
from ..text.integers import NUMBER
from ..text.source import Source
from .assignment import Assignment
from .context import Context
from .words import STATUS_LINE, status_of

MARK = (
    r"^ ?(=obj=|=infeas=|solution status:|no solution available|SCIP Status|# Solution for model|"
    rf"([xn][0-9_]+|one|decision) {NUMBER} ?(\(obj:.*)?$)"
)

_OBJECTIVE = re.compile(rf"(?i)(?:=obj=|#? ?objective(?: value)? ?[:=]?) ?({NUMBER})")
_SCIP_STATUS = re.compile(r"SCIP Status ?:.*\[(.*)\]")
_SCIP_BEST = re.compile(rf"Primal Bound ?: ?({NUMBER}) \((?!0 solutions)")
_SCIPS = r"SCIP Status|solution status:|\(obj:"
_NO_SOLUTION = "no solution available"
_WHAT = "a MIP solution"


@dataclass
class _Said:
    """What the file says beside its values."""

    statuses: set[Status] = field(default_factory=set)
    no_solution: bool = False
    an_objective: bool = False


def read(source: Source, context: Context) -> Solution:
    values = Assignment(source, context)
    said = _read_into(values, source)
    statuses = said.statuses
    if "infeasible" in statuses:
        if statuses & {"feasible", "optimal"}:
            raise source.error("the file says both that there is a solution and that there is none")
        return values.without_schedule("infeasible", _WHAT)
    gave_up = (said.no_solution or statuses == {"unknown"}) and "optimal" not in statuses
    if gave_up and not (values.has_values or said.an_objective):
        return Solution("unknown", reading=_WHAT)
    status: Status = "optimal" if "optimal" in statuses else "feasible"
    # SCIP's default gap is 0.
    has_gap = "unknown" not in statuses and not re.search(_SCIPS, source.head)
    cut_off = values.lacks_jobs and _is_gurobis(source)
    solution = values.mip_solution(status, _WHAT, has_gap, cut_off)
    return replace(solution, is_tentative=statuses == {"unknown"})


def _read_into(values: Assignment, source: Source) -> _Said:
    said = _Said()
    for number, line in _from_log(source) if "SCIP Status" in source.head else _lines(source):
        if objective := _OBJECTIVE.fullmatch(line):
            values.state_double(objective[1], number)
            said.an_objective = True
        elif line.lower() == "=infeas=":
            said.statuses.add("infeasible")
        elif line == _NO_SOLUTION:
            said.no_solution = True
        elif words := STATUS_LINE.fullmatch(line):
            if (status := status_of(words[1] or words[2])) is None:
                raise source.error(f"{quoted(line)} is not a status that tardygen knows", number)
            said.statuses.add(status)
        elif not line.startswith("#"):
            values.set_rows([(number, line.split())])
    return said


def _is_gurobis(source: Source) -> bool:
    """Gurobi lists every variable, where others may leave some zeros out."""
    return bool(re.search(r"(?m)^# (Objective value =|Solution for model)", source.head))


def _lines(source: Source) -> Iterator[tuple[int, str]]:
    for number, fields in source.rows():
        yield number, re.sub(r" ?\(obj:.*", "", " ".join(fields))


def _from_log(source: Source) -> Iterator[tuple[int, str]]:
    """Of SCIP's log, the last status, the best objective and the solution that it displays."""
    kept: list[tuple[int, str]] = []
    for number, fields in source.rows():
        line = " ".join(fields)
        if status := _SCIP_STATUS.match(line):
            kept = [row for row in kept if not row[1].startswith("solution status:")]
            kept.append((number, f"solution status: {status[1]}"))
        elif best := _SCIP_BEST.match(line):
            kept.append((number, f"objective value: {best[1]}"))
        elif _OBJECTIVE.fullmatch(line) or " (obj:" in line:
            kept.append((number, line.partition(" (obj:")[0]))
    return iter(kept)
