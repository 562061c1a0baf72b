"""From the values of a model's variables to a solution."""

import re
from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal

from ..data.solution import Solution, Status, require_job
from ..errors import TardygenError, counted, quoted
from ..models.opb import most_variables
from ..models.variables import DECISION, ONE
from ..text.integers import EXACT
from ..text.source import Source
from .context import Context
from .numbers import PrintedNumber, parse_decimal, parse_double
from .words import INFEASIBLE_AND_SOLVED

_JOB_VARIABLE = re.compile(r"x([0-9]{1,18})|n([0-9]{1,18})_([0-9]{1,18})")
# Ten times the loosest integrality tolerance that solvers have by default.
_INTEGRALITY = Decimal("1e-4")
_MOST_FAULTS = 5


class Assignment:
    """Gathers the values that a solver gives a model's variables, and makes a schedule of them."""

    def __init__(self, source: Source, context: Context) -> None:
        self.is_decision = False
        self.has_values = False
        self._source, self._context = source, context
        self._flags, self._given = bytearray(context.jobs), bytearray(context.jobs)
        self._is_opb = self._has_zeros = False
        self._stranger: tuple[str, int | None] | None = None
        self._objectives: list[PrintedNumber] = []
        self._faults: list[str] = []

    def set(self, name: str, text: str, line: int | None = None) -> None:
        """Running sums and carries are passed over: `check` recomputes them."""
        match = _JOB_VARIABLE.fullmatch(name)
        if not (match or name in (DECISION, ONE)):
            self._stranger = self._stranger or (name, line)
            return
        self.has_values = True
        self.is_decision |= name == DECISION
        with self._source.at(line):
            if match is None:
                self._whole(name, text, 1, 1)
            elif match[1] and self._context.jobs < int(match[1]) <= self._opb_variables:
                self._is_opb = True
            else:
                first, last = (int(match[1] or number) for number in match.group(2, 3))
                self._set_jobs(name, text, first, last)

    @property
    def _opb_variables(self) -> int:
        return most_variables(self._context.instance.header)

    def _set_jobs(self, name: str, text: str, first: int, last: int) -> None:
        if require_job(first, self._context.jobs) > require_job(last, self._context.jobs):
            raise TardygenError(f"{name} is not a variable of the model")
        copies, span = last - first + 1, slice(first - 1, last)
        early = self._whole(name, text, 0, copies)
        flags = b"\1" * early + bytes(copies - early)
        if 1 in self._given[span] and self._flags[span] != flags:
            raise TardygenError(f"{name} is given twice, with different values")
        self._flags[span], self._given[span] = flags, b"\1" * copies
        self._has_zeros |= not early

    def _whole(self, name: str, text: str, least: int, most: int) -> int:
        value = parse_decimal(text, f"the value of {name}")
        whole = value.to_integral_value()
        if EXACT.abs(EXACT.subtract(value, whole)) > _INTEGRALITY:
            self._faults.append(f"{name} is {quoted(text)}, which is not a whole number")
        elif not least <= whole <= most:
            self._faults.append(f"{name} is {quoted(text)}, which is outside its bounds")
        else:
            return int(whole)
        return 0

    def set_rows(self, rows: Iterable[tuple[int, list[str]]]) -> None:
        for line, fields in rows:
            if len(fields) != 2:
                cause = f"{quoted(' '.join(fields))} should be '<variable> <value>'"
                raise self._source.error(cause, line)
            self.set(fields[0], fields[1], line)

    def state(self, objective: PrintedNumber) -> None:
        self._objectives.append(objective)

    def state_double(self, text: str, line: int | None = None) -> None:
        with self._source.at(line):
            self.state(parse_double(text))

    @property
    def lacks_jobs(self) -> bool:
        """True for a list that spells out its zeros, and yet leaves jobs out."""
        return self._has_zeros and 0 in self._given

    def solution(self, status: Status, what: str, cut_off: bool = False) -> Solution:
        """`what` names the format. A stated objective is the tardy weight."""
        if self._stranger and not self.has_values:
            name, line = self._stranger
            cause = f"{quoted(name)} is not a variable of tardygen's models (x1, n2_4, ...)"
            raise self._source.error(cause, line)
        objective, tolerance = self._objectives[0] if self._objectives else (None, Decimal(0))
        for other in self._objectives[1:]:
            gap = EXACT.abs(EXACT.subtract(other.value, self._objectives[0].value))
            if gap > other.tolerance + tolerance:
                self._faults.append("the answer states two different objectives")
        doubt = "the file looks cut off" if cut_off else None
        if not self.has_values and objective is None:
            doubt = "the solver reports a solution, but there are no values"
        jobs = counted(self._given.count(1), "job")
        values = f"values for {jobs}" if self.has_values else "no values"
        return Solution(
            "feasible" if self.is_decision else status,
            bytes(self._flags) if self.has_values else None,
            objective=objective,
            tolerance=tolerance,
            claims_threshold=self.is_decision,
            faults=self._faults[:_MOST_FAULTS],
            reading=f"{what}, with {values}",
            doubt=None if doubt is None else self._source.error(doubt),
        )

    @property
    def states_zero_for_a_threshold(self) -> bool:
        """A decision model's objective is 0."""
        is_zero = [
            EXACT.abs(objective.value) <= objective.tolerance for objective in self._objectives
        ]
        return bool(is_zero) and all(is_zero) and self._context.instance.threshold is not None

    def mip_solution(
        self, status: Status, what: str, has_gap: bool, cut_off: bool = False
    ) -> Solution:
        """In OPB, only the objective 0 marks a decision."""
        marked = self.is_decision or self._is_opb or (self._context.decision and self.has_values)
        if marked and self.states_zero_for_a_threshold:
            self.is_decision, self._objectives = True, []
        return replace(self.solution(status, what, cut_off), has_default_gap=has_gap)

    def without_schedule(self, status: Status, what: str) -> Solution:
        """For a file whose status rules values out. Any that it has contradict it."""
        has_more = status == "infeasible" and self.has_values
        faults = [INFEASIBLE_AND_SOLVED] * has_more
        return Solution(status, faults=faults, reading=what)
