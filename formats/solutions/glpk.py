"""GLPK's report (`glpsol -o`), and its plain solution (`-w`), which has no names."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain

from ..data.due_date_order import DueDateOrder
from ..data.solution import Solution, Status
from ..models.variables import ONE, variable_of
from ..text.source import Source
from .assignment import Assignment
from .context import Context, SolverError

MARK = r"\A(c )?Problem:.*\s+(c )?Rows:|^s (mip|bas|ipt) [0-9]+ [0-9]+ "

_WHAT = "GLPK's solution"
_REPORTED = {"OPTIMAL": "o", "NON-OPTIMAL": "f", "EMPTY": "n", "UNDEFINED": "u"}
_STATUSES: dict[str, Status] = {"o": "optimal", "f": "feasible", "n": "infeasible", "u": "unknown"}
_NO_NAMES = (
    "this does not fit the jobs, but a file from `glpsol -w` has no names, and so may be misread. "
    "Give the report that `-o` writes"
)

_Rows = Iterator[tuple[int, list[str]]]


def read(source: Source, context: Context) -> Solution:
    values, rows = Assignment(source, context), source.rows()
    status: Status | None = None
    for number, fields in rows:
        if fields[0] == "s":
            status = _status(source, number, fields[1:2] == ["mip"], "".join(fields[4:5]))
            if status in ("optimal", "feasible"):
                values.state_double("".join(fields[5:]), number)
                return _read_plain(source, context, rows, values, status)
        elif fields[0] == "Status:":
            status = _status(source, number, "INTEGER" in fields, _REPORTED.get(fields[-1], ""))
        elif fields[0] == "Objective:" and status and len(fields) > 2:
            values.state_double(fields[-2], number)
        elif fields[:3] == ["No.", "Column", "name"] and status:
            cut_off = not _read_columns(rows, values)
            solution = values.mip_solution(status, _WHAT, False, cut_off)
            return replace(solution, is_tentative=status == "feasible")
        if status in ("infeasible", "unknown"):
            return Solution(status, reading=_WHAT)
    raise source.error("there is no status, or no column: the file looks cut off")


def _status(source: Source, line: int, is_integer: bool, letter: str) -> Status:
    if not is_integer:
        raise SolverError.of("only the relaxation was solved", source.name, line)
    if letter not in _STATUSES:
        raise source.error("this is not a status that GLPK writes", line)
    return _STATUSES[letter]


def _read_columns(rows: _Rows, values: Assignment) -> bool:
    """Returns whether the table ended as it should. A long name takes a line of its own."""
    pending: list[str] = []
    for number, fields in rows:
        if fields[0] in ("Integer", "End"):
            return True
        cells = pending + [cell for cell in fields if cell != "*" and cell.strip("-")]
        pending = cells if len(cells) < 3 else []
        if not pending and cells:
            values.set(cells[1], cells[2], number)
    return False


def _read_plain(
    source: Source, context: Context, rows: _Rows, values: Assignment, status: Status
) -> Solution:
    """In lp and mps, the constant is the first column, and the jobs follow in due-date order."""
    names = chain([ONE], map(variable_of, DueDateOrder(context.instance)))
    columns = ((number, fields[2:]) for number, fields in rows if fields[0] == "j")
    values.set_rows((at, [name, *value]) for name, (at, value) in zip(names, columns, strict=False))
    values.is_decision = values.states_zero_for_a_threshold
    return replace(values.mip_solution(status, _WHAT, False), doubt=source.error(_NO_NAMES))
