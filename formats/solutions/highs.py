"""HiGHS's solution file, in its raw, sparse and pretty styles."""

import re
from collections.abc import Iterator
from dataclasses import replace

from ..data.solution import Solution, Status
from ..text.integers import NUMBER
from ..text.source import Source
from .assignment import Assignment
from .context import Context, SolverError

MARK = r"\A(Model status|Columns\s+Index)"

_WHAT = "HiGHS's solution file"

_Rows = Iterator[tuple[int, list[str]]]


def read(source: Source, context: Context) -> Solution:
    rows, values = source.rows(), Assignment(source, context)
    number, fields = next(rows)
    if fields == ["Columns"]:
        return _read_table(source, rows, values)
    words = " ".join(fields).partition(":")[2].split() or next(rows, (number, []))[1]
    status = _status_of(words, source, number)
    if not any(fields[:2] == ["#", "Primal"] for _, fields in rows):
        raise source.error("there is no '# Primal solution values': the file looks cut off", number)
    verdict = next(rows, (number, []))[1]
    if verdict != ["Feasible"]:
        if status == "optimal" or verdict not in (["None"], ["Infeasible"]):
            raise source.error("the file has no feasible values: it looks cut off", number)
        return Solution(status if status == "infeasible" else "unknown", reading=_WHAT)
    columns = found = 0
    for number, fields in rows:
        if fields[0] == "Objective" and len(fields) == 2:
            values.state_double(fields[1], number)
        elif fields[:2] == ["#", "Columns"]:
            columns = int(re.sub(r"[^0-9]", "", "".join(fields[2:]))[:18] or 0)
        elif fields[0] == "#":
            break
        else:
            # The sparse style adds each column's index.
            values.set_rows([(number, fields[:2])])
            found += 1
    if status == "infeasible":
        return values.without_schedule(status, _WHAT)
    return _solution(values, status, cut_off=not 0 < columns <= found)


def _solution(values: Assignment, status: Status, cut_off: bool = False) -> Solution:
    is_optimal = status == "optimal"
    solution = values.mip_solution(status, _WHAT, is_optimal, cut_off)
    return replace(solution, is_tentative=not is_optimal)


def _read_table(source: Source, rows: _Rows, values: Assignment) -> Solution:
    """The pretty style, whose value column is blank if there is no solution."""
    status, objective, in_columns = None, "", True
    for number, fields in rows:
        numbers = [cell for cell in fields[:-1] if re.fullmatch(f"{NUMBER}|-?inf", cell)]
        in_columns &= fields != ["Rows"]
        if fields[:2] == ["Model", "status:"]:
            status = _status_of(fields[2:], source, number)
        elif fields[:2] == ["Objective", "value:"]:
            objective = "".join(fields[2:])
        elif in_columns and len(numbers) > 3:
            values.set(fields[-1], numbers[3], number)
    if status is None:
        raise source.error("there is no 'Model status': the file looks cut off")
    if status == "infeasible":
        return Solution(status, reading=_WHAT)
    if status != "optimal" and (objective == "inf" or not values.has_values):
        return Solution("unknown", reading=_WHAT)
    if objective:
        values.state_double(objective)
    return _solution(values, status)


def _status_of(words: list[str], source: Source, line: int) -> Status:
    text = " ".join(words).lower()
    if "error" in text or text in ("not set", "unbounded"):
        raise SolverError.of(f"model status '{text}'", source.name, line)
    return "infeasible" if "infeasible" in text else "optimal" if text == "optimal" else "feasible"
