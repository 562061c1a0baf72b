"""Answers that come line by line: `s`, `o` and `v` lines, labelled objectives and lists of jobs.

Each line is a claim that is kept, a comment, plainly harmless, or an error.
"""

import re
from dataclasses import replace

from ..data.solution import Solution, Status
from ..errors import TardygenError, counted, quoted
from ..text.source import Source
from .context import Context
from .job_lists import JobLists
from .literals import Literals
from .numbers import PrintedNumber, parse_objective
from .words import (
    COMPLAINT,
    HOW_TO_ANSWER,
    INFEASIBLE_AND_SOLVED,
    LIST_LABEL,
    OBJECTIVE_LABEL,
    STATUS_LINE,
    status_of,
)

_COMMENT = re.compile(r"[#%]|[cd]( |$)", re.IGNORECASE)
_OBJECTIVE = re.compile(rf"(?i){OBJECTIVE_LABEL}([-+−]?[0-9].*)")
# It only looks like a comment.
_XPRESS_VALUE = re.compile(r"C (?:[xn][0-9_]+|one|decision) ")
# `o 12 0.03s`
_TIME_FOUND = re.compile(r" [0-9]+\.[0-9]+s?$")
_LIST_LABEL = re.compile(rf"(?i){LIST_LABEL}")
# `1 2 3`, `[1, 2, 3]`, `x1 x2`, or a bracket alone
_LIST = re.compile(r'[][{}(),;" ]*(x?[-+]?[0-9][^ ]*( |$)[^A-Za-wyz]*)?$')
_CLAIM_WORDS = re.compile(
    r"(?i)optim|feasib|\b(un)?sat|objective|\bobj\b|cost|weight|tardy|\blate\b|early|order|"
    r"schedule|sequence|solution|bound|\bbest\b|result|answer|value|status|\b(yes|no)\b"
)
_STATISTICS = re.compile(
    r"(?i)time|\bsec|elapsed|\bcpu|memory|nodes|states|iterations|conflicts|decisions|restarts|"
    r"threads|seed|version|reading|loaded"
)
# Of several status lines, the strongest is the claim.
_WEAKEST_FIRST: list[Status] = ["unknown", "feasible", "optimal", "infeasible"]


def read(source: Source, context: Context, meaning: str | None = None) -> Solution:
    """`meaning` says what bare numbers are: a kind of list, or `objective` and then a list."""
    answer = _Answer(context, meaning)
    number = 1
    for number, fields in source.rows():
        with source.at(number):
            answer.add(fields, number)
    with source.at(number):
        return answer.solution(source.name, number)


def is_harmless(line: str) -> bool:
    """True for a comment, and for a line that is passed over."""
    line = " ".join(line.split())
    if _OBJECTIVE.fullmatch(line) or _XPRESS_VALUE.match(line):
        return False
    if not line or _COMMENT.match(line):
        return True
    is_read = line.partition(" ")[0].lower() == "v" or is_status(line) or _LIST_LABEL.match(line)
    return not (is_read or is_bare_numbers(line)) and _is_passed_over(line)


def is_comment(line: str) -> bool:
    return bool(_COMMENT.match(" ".join(line.split())))


def is_status(line: str) -> bool:
    line = " ".join(line.split())
    return line.partition(" ")[0].lower() == "s" or bool(STATUS_LINE.fullmatch(line))


def is_bare_numbers(line: str) -> bool:
    return bool(_LIST.match(" ".join(line.split())))


class _Answer:
    def __init__(self, context: Context, meaning: str | None) -> None:
        self._context = context
        self._expects_objective = meaning == "objective"
        self._statuses: set[Status] = set()
        self._objectives: list[PrintedNumber] = []
        self._literals: Literals | None = None
        self._lists = JobLists(context, None if self._expects_objective else meaning)
        self._follows_a_v_line = False
        self._is_minisat = False
        """After MiniSat's `SAT`, bare numbers are literals."""
        self._skipped: list[tuple[int, str]] = []

    def add(self, fields: list[str], number: int) -> None:
        self._add_line(fields, number)
        self._follows_a_v_line = fields[0].lower() == "v"

    def _add_line(self, fields: list[str], number: int) -> None:
        line, record = " ".join(fields), fields[0].lower()
        if record == "v":
            self._add_literals(fields[1:], continues=self._follows_a_v_line)
        elif stated := _OBJECTIVE.fullmatch(line):
            self._add_objective(stated[1])
        elif _COMMENT.match(line):
            return
        elif is_status(line):
            self._add_status(line)
        elif label := _LIST_LABEL.match(line):
            self._lists.start(label[1].lower(), line[label.end() :])
        elif _LIST.match(line):
            self._add_numbers(fields)
        elif _is_passed_over(line):
            self._skipped.append((number, line))
        else:
            cause = f"{quoted(line)} may be a claim, but tardygen cannot read it"
            raise TardygenError(f"{cause}. {HOW_TO_ANSWER}")

    def _add_status(self, line: str) -> None:
        said = STATUS_LINE.fullmatch(line)
        words = (said[1] or said[2]) if said else line[2:]
        if (status := status_of(words or "")) is None:
            known = "OPTIMUM FOUND, SATISFIABLE, UNSATISFIABLE and UNKNOWN"
            raise TardygenError(f"{quoted(words)} is not a status such as {known}")
        self._statuses.add(status)
        if line == "SAT":
            self._is_minisat = True

    def _add_objective(self, text: str) -> None:
        self._objectives.append(parse_objective(_TIME_FOUND.sub("", text)))
        self._expects_objective = False

    def _add_literals(self, tokens: list[str], continues: bool) -> None:
        """A solver may print each better schedule that it finds. The last one counts."""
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
            self._lists.add(" ".join(fields))

    def solution(self, file: str, line: int) -> Solution:
        if self._literals and self._lists:
            raise TardygenError("there are both 'v' lines and a list of jobs: an answer holds one")
        claims = self._claims()
        if self._lists:
            return self._lists.added_to(claims, file, line)
        if literals := self._literals:
            cut = f"the 'v' lines end after job {literals.given:,}: the file looks cut off"
            return replace(
                claims,
                flags=literals.flags(),
                reading=f"'v' lines, with values for {counted(literals.given, 'job')}",
                doubt=TardygenError(cut, file, line) if literals.stops_short else None,
            )
        if claims.objective is None and claims.status in ("optimal", "feasible"):
            cause = "the solver reports a solution, but there is no 'v' line"
            return replace(claims, doubt=TardygenError(cause, file, line))
        return claims

    def _claims(self) -> Solution:
        """All that the answer says, but for its schedule."""
        if not (self._statuses or self._objectives or self._has_schedule):
            raise TardygenError(f"there is no answer here, and no 's UNKNOWN'. {HOW_TO_ANSWER}")
        status = self._status()
        answer = Solution(
            status,
            faults=self._contradictions(),
            reading="a status alone",
            notes=self._notes(),
            is_tentative=self._statuses == {"unknown"},
        )
        if self._answers_a_decision():
            # Its "optimum" is that of a model without an objective.
            status = "feasible" if status == "optimal" else status
            return replace(answer, status=status, claims_threshold=True)
        if not self._objectives:
            return answer
        objective, tolerance = self._objectives[-1]
        reading = "an objective, with no schedule"
        return replace(answer, objective=objective, tolerance=tolerance, reading=reading)

    @property
    def _has_schedule(self) -> bool:
        return bool(self._literals or self._lists)

    def _status(self) -> Status:
        if not self._statuses:
            return "feasible"
        strongest = max(self._statuses, key=_WEAKEST_FIRST.index)
        return "feasible" if strongest == "unknown" and self._has_schedule else strongest

    def _contradictions(self) -> list[str]:
        faults = []
        says_solved = bool(self._statuses & {"feasible", "optimal"})
        if "infeasible" in self._statuses and (
            says_solved or self._objectives or self._has_schedule
        ):
            faults.append(INFEASIBLE_AND_SOLVED)
        values = [stated.value for stated in self._objectives]
        if values and min(values) < values[-1]:
            faults.append("an earlier objective is better than the last one")
        return faults

    def _answers_a_decision(self) -> bool:
        """The solver of a decision model states no objective, or 0."""
        if not self._literals or any(stated.value for stated in self._objectives):
            return False
        has_threshold = self._context.instance.header.threshold is not None
        if self._literals.marker and has_threshold:
            return True
        return self._context.decision and bool(self._objectives)

    def _notes(self) -> list[str]:
        if not self._skipped:
            return []
        (number, line), *others = self._skipped
        note = f"passed over line {number}, {quoted(line)}"
        return [f"{note}, and {len(others):,} more" if others else note]


def _is_passed_over(line: str) -> bool:
    has_number = re.search("[0-9]", line)
    may_be_a_claim = _CLAIM_WORDS.search(line) or (has_number and not _STATISTICS.search(line))
    return bool(COMPLAINT.search(line) or not may_be_a_claim)
