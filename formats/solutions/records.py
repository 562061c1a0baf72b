"""Answers that come line by line: `s`, `o` and `v` lines, labelled objectives and lists of jobs.

Each line is a claim that is kept, a comment, plainly harmless, or an error.
"""

import re
from dataclasses import replace
from decimal import Decimal

from ..data.solution import Solution, Status
from ..errors import TardygenError, quoted
from ..text.source import Source
from .context import Context
from .job_lists import JobList
from .literals import Literals
from .numbers import Stated, parse_objective
from .words import COMPLAINT, INFEASIBLE_AND_SOLVED, STATUS_LINE, status_of

_COMMENT = re.compile(r"[#%]|[cd]( |$)", re.IGNORECASE)
_OBJECTIVE = re.compile(
    r"(?i)(?:o |#? ?(?:objective(?: value)?|obj|cost|tardy[ _]weight) ?[:=]? ?)([-+−]?[0-9].*)"
)
_LIST_LABEL = re.compile(r"(?i)(early|order)(?:[ _]jobs)? ?(?:[:=]|$|(?=[0-9]))")
_LIST = re.compile(r'[][{}(),;" ]*(x?[-+]?[0-9][^ ]*( |$)[^A-Za-wyz]*)?$')
_CLAIM_WORDS = re.compile(
    r"(?i)optim|feasib|\b(un)?sat|objective|\bobj\b|cost|weight|tardy|\blate\b|early|order|"
    r"schedule|sequence|solution|bound|\bbest\b|result|answer|value|status|\b(yes|no)\b"
)
_STATISTICS = re.compile(
    r"(?i)time|\bsec|elapsed|\bcpu|memory|nodes|states|iterations|conflicts|decisions|restarts|"
    r"threads|seed|version|reading|loaded"
)
_STRENGTH: list[Status] = ["unknown", "feasible", "optimal", "infeasible"]


def read(source: Source, context: Context, meaning: str | None = None) -> Solution:
    """`meaning` says what bare numbers are: `early`, `order`, or `objective` and then a list."""
    answer = _Answer(context, meaning)
    number = 1
    for number, fields in source.rows():
        with source.at(number):
            answer.add(fields, number)
    with source.at(number):
        return answer.solution(source.name, number)


class _Answer:
    def __init__(self, context: Context, meaning: str | None) -> None:
        self._context = context
        self._expects_objective = meaning == "objective"
        self._meaning = None if self._expects_objective else meaning
        self._statuses: set[Status] = set()
        self._objectives: list[Stated] = []
        self._literals: Literals | None = None
        self._list: JobList | None = None
        self._in_values = self._is_minisat = False
        self._skipped: list[tuple[int, str]] = []

    def add(self, fields: list[str], number: int) -> None:
        line, record = " ".join(fields), fields[0].lower()
        continues, self._in_values = self._in_values, record == "v"
        if record == "v":
            self._add_literals(fields[1:], continues)
        elif stated := _OBJECTIVE.fullmatch(line):
            self._add_objective(stated[1])
        elif _COMMENT.match(line):
            return
        elif record == "s" or STATUS_LINE.fullmatch(line):
            self._add_status(line)
        elif label := _LIST_LABEL.match(line):
            if self._list:
                raise TardygenError("this starts a second list of jobs: an answer holds one")
            self._list = JobList(self._context, self._meaning or label[1].lower())
            self._list.add(line[label.end() :])
        elif _LIST.match(line):
            self._add_numbers(fields)
        elif COMPLAINT.search(line) or not _may_be_a_claim(line):
            self._skipped.append((number, line))
        else:
            raise TardygenError(
                f"{quoted(line)} may be a claim, but tardygen cannot read it. Start it with 'c ' "
                "if it is a comment, or give the solver's solution file, not its log"
            )

    def _add_status(self, line: str) -> None:
        said = STATUS_LINE.fullmatch(line)
        words = (said[1] or said[2]) if said else line[2:]
        if (status := status_of(words or "")) is None:
            known = "OPTIMUM FOUND, SATISFIABLE, UNSATISFIABLE and UNKNOWN"
            raise TardygenError(f"{quoted(words)} is not a status such as {known}")
        self._statuses.add(status)
        self._is_minisat |= line == "SAT"

    def _add_objective(self, text: str) -> None:
        # Some solvers add the time at which they found it.
        self._objectives.append(parse_objective(re.sub(r" [0-9]+\.[0-9]+s?$", "", text)))
        self._expects_objective = False

    def _add_literals(self, tokens: list[str], continues: bool) -> None:
        if self._literals is None or (not continues and self._literals.starts_again(tokens)):
            self._literals = Literals(self._context)
        self._literals.add(tokens)

    def _add_numbers(self, fields: list[str]) -> None:
        if self._is_minisat:
            self._add_literals(fields, continues=True)
            return
        if self._expects_objective:
            self._add_objective(fields[0].rstrip(",;:"))
            fields = fields[1:]
        if fields:
            self._list = self._list or JobList(self._context, self._meaning)
            self._list.add(" ".join(fields))

    def solution(self, file: str, line: int) -> Solution:
        if self._literals and self._list:
            raise TardygenError("there are both 'v' lines and a list of jobs: an answer holds one")
        claims = self._claims()
        if self._list:
            return self._list.added_to(claims, file, line)
        if literals := self._literals:
            cut = f"the 'v' lines end after job {literals.given:,}: the file looks cut off"
            return replace(
                claims,
                flags=literals.flags(),
                reading=f"'v' lines, with values for {literals.given:,} jobs",
                doubt=TardygenError(cut, file, line) if literals.stops_short else None,
            )
        if claims.objective is None and claims.status in ("optimal", "feasible"):
            cause = "the solver reports a solution, but there is no 'v' line"
            return replace(claims, doubt=TardygenError(cause, file, line))
        return claims

    def _claims(self) -> Solution:
        has_more = bool(self._objectives or self._literals or self._list)
        if not (has_more or self._statuses):
            raise TardygenError(
                "there is no answer here, and no 's UNKNOWN'. Give the solver's solution file, "
                "not its log"
            )
        faults = []
        status: Status = max(self._statuses or {"feasible"}, key=_STRENGTH.index)
        if status == "infeasible" and (has_more or self._statuses & {"feasible", "optimal"}):
            faults.append(INFEASIBLE_AND_SOLVED)
        if status == "unknown" and (self._literals or self._list):
            status = "feasible"
        objectives = self._objectives
        # A decision model's solver has no objective to state but 0.
        marked = bool(self._literals and self._literals.marker and self._has_threshold)
        is_zero = not any(it.value for it in objectives)
        told = self._context.decision and self._literals and objectives
        decides = is_zero and bool(marked or told)
        if decides:
            objectives, status = [], "feasible" if status == "optimal" else status
        if objectives and min(it.value for it in objectives) < objectives[-1].value:
            faults.append("an earlier objective is better than the last one")
        objective, tolerance = objectives[-1] if objectives else (None, Decimal(0))
        return Solution(
            status,
            objective=objective,
            tolerance=tolerance,
            claims_threshold=decides,
            faults=faults,
            reading="an objective, with no schedule" if objectives else "a status alone",
            notes=self._notes(),
        )

    @property
    def _has_threshold(self) -> bool:
        return self._context.instance.header.threshold is not None

    def _notes(self) -> list[str]:
        if not self._skipped:
            return []
        number, line = self._skipped[0]
        more = f", and {len(self._skipped) - 1:,} more" * (len(self._skipped) > 1)
        return [f"passed over line {number}, {quoted(line)}{more}"]


def _may_be_a_claim(line: str) -> bool:
    has_number = re.search("[0-9]", line)
    return bool(_CLAIM_WORDS.search(line) or (has_number and not _STATISTICS.search(line)))
