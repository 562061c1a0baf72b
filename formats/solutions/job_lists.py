"""Plain lists of job numbers: the early jobs, the tardy jobs, or all jobs in their order."""

import re
from array import array
from collections.abc import Iterable
from copy import copy
from dataclasses import replace
from itertools import product

from ..data.solution import OtherReading, Solution
from ..errors import TardygenError
from ..options.answers import AnswerLayout
from ..text.integers import parse_count
from .context import Context

_SYNONYMS = {"sequence": "order", "late": "tardy"}
_OPPOSITE = bytes.maketrans(b"\0\1", b"\1\0")


class JobLists:
    """All lists of one answer, which has at most one of each meaning."""

    def __init__(self, context: Context, meaning: str | None) -> None:
        """`meaning` is what the user has said. It may overrule a label, but never reverse one."""
        self._context, self._stated = context, meaning
        self._lists: dict[str | None, _JobList] = {}

    def __bool__(self) -> bool:
        return bool(self._lists)

    def start(self, label: str, jobs: str) -> None:
        meaning = _SYNONYMS.get(label, label)
        if "tardy" not in (meaning, self._stated):
            meaning = self._stated or meaning
        if meaning in self._lists or None in self._lists:
            raise TardygenError("this starts a second list of jobs: an answer holds one")
        self._lists[meaning] = _JobList(self._context, meaning)
        self.add(jobs)
        self._lists[meaning].has_a_number_by_its_label = len(self._lists[meaning].numbers) == 1

    def add(self, jobs: str) -> None:
        """To the list that was started last."""
        if not self._lists:
            self._lists[self._stated] = _JobList(self._context, self._stated)
        next(reversed(self._lists.values())).add(jobs)

    def added_to(self, claims: Solution, file: str, line: int) -> Solution:
        early, tardy = self._lists.get("early"), self._lists.get("tardy")
        if early and tardy and (both := set(early.numbers) & set(tardy.numbers)):
            raise TardygenError(f"job {min(both) - self._context.zero_based} is early and tardy")
        as_written, *with_counts = product(*map(self._readings_of, self._lists.values()))
        question = TardygenError(
            "a number that stands alone may be a job, or count them. If it is a job, pass "
            f"{AnswerLayout.solution_format('tardy' if tardy else 'early')}, "
            "and if it is a count, leave it out",
            file,
            line,
        )
        others = [OtherReading(_with(it, claims, file, line), question) for it in with_counts]
        return replace(_with(as_written, claims, file, line), others=others)

    def _readings_of(self, jobs: "_JobList") -> list["_JobList"]:
        may_count = jobs.meaning != self._stated or self._stated is None
        return [jobs, jobs.after_its_count()] if may_count and jobs.may_have_a_count else [jobs]


def _with(lists: Iterable["_JobList"], claims: Solution, file: str, line: int) -> Solution:
    readings = []
    # Where the early jobs are listed too, a job that is in neither list is tardy.
    for one in sorted(lists, key=lambda one: one.meaning == "early"):
        claims = one.added_to(claims, file, line)
        readings.append(claims.reading)
    return replace(claims, reading="; ".join(readings))


class _JobList:
    def __init__(self, context: Context, meaning: str | None) -> None:
        """Without a meaning, a list is an order if it names every job, and else the early jobs."""
        self._jobs, self._first = context.jobs, int(not context.zero_based)
        self.meaning = meaning
        self.numbers, self._seen = array("q"), bytearray(context.jobs)
        self.has_a_number_by_its_label = False
        self._first_lines: list[list[str]] = []
        self._count_alone: int | None = None

    @property
    def may_have_a_count(self) -> bool:
        """As in `early: 2`, or where a 2 stands apart above two jobs."""
        if not self.numbers or self.meaning == "order":
            return False
        first, *later = self._first_lines
        if len(first) > 1 or not first[0].isdigit():
            return False
        if not later:
            return self.meaning is not None
        stands_apart = self.has_a_number_by_its_label or len(later[0]) > 1
        return stands_apart and self._first_number == len(self.numbers) - 1

    def after_its_count(self) -> "_JobList":
        """With its first number read as how many jobs there are."""
        rest = copy(self)
        rest.numbers, rest._seen = self.numbers[1:], self._seen.copy()
        rest._seen[self.numbers[0] - 1] = 0
        rest._count_alone = None if rest.numbers else self._first_number
        return rest

    @property
    def _first_number(self) -> int:
        return self.numbers[0] - 1 + self._first

    def add(self, text: str) -> None:
        tokens = re.findall(r'[^][\s,;{}()"]+', text)
        if tokens and len(self._first_lines) < 2:
            # Brackets make a list, also of one job.
            self._first_lines.append([text.strip()] if len(tokens) == 1 else tokens[:2])
        for token in tokens:
            number = parse_count(token.removeprefix("x"), "job")
            place = number - self._first
            if not 0 <= place < self._jobs:
                raise TardygenError(self._no_such_job(number))
            if self._seen[place]:
                raise TardygenError(f"job {number} is listed twice{self._hint(number)}")
            self._seen[place] = 1
            self.numbers.append(place + 1)

    def _no_such_job(self, number: int) -> str:
        last = self._jobs - 1 + self._first
        cause = f"there is no job {number}: the instance has jobs {self._first} to {last}"
        from_zero = AnswerLayout.zero_based.advised(". Pass {} if they count from 0")
        return cause + (from_zero if number == 0 else self._hint(number))

    def _hint(self, number: int) -> str:
        comes_first = not self.numbers or self.numbers[0] == number + 1 - self._first
        objective_first = AnswerLayout.solution_format("objective")
        hint = f". If the first number is the objective, pass {objective_first}"
        return hint if comes_first and not self.meaning else ""

    def added_to(self, claims: Solution, file: str, line: int) -> Solution:
        if self._count_alone is not None:
            return self._with_its_count(claims, self._count_alone)
        count = len(self.numbers)
        numbers = f"{count:,} number{'s' * (count != 1)}{'' if self._first else ' from 0'}"
        if self.meaning == "tardy":
            reading = f"{numbers}, read as the tardy jobs"
            return replace(claims, flags=bytes(self._seen).translate(_OPPOSITE), reading=reading)
        if self.meaning == "early" or (self.meaning is None and count < self._jobs):
            reading = f"{numbers}, read as the early jobs"
            return replace(claims, flags=bytes(self._seen), reading=reading)
        if count == self._jobs:
            reading = f"{numbers}, read as an order of all jobs"
            return replace(claims, order=self.numbers, reading=reading)
        cause = f"the order has {count} of the {self._jobs} jobs"
        return replace(claims, reading="a part of an order", doubt=TardygenError(cause, file, line))

    def _with_its_count(self, claims: Solution, count: int) -> Solution:
        early = count if self.meaning == "early" else self._jobs - count
        faults = list(claims.faults)
        if claims.early_count not in (None, early):
            faults.append("the counts of the early and the tardy jobs do not add up")
        reading = f"1 number, read as how many jobs are {self.meaning}"
        return replace(claims, early_count=early, faults=faults, reading=reading)
