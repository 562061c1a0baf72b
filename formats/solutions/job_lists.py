"""Plain lists of job numbers: the early jobs, the tardy jobs, or all jobs in their order."""

import re
from array import array
from dataclasses import replace

from ..data.solution import Solution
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

    def add(self, jobs: str) -> None:
        """To the list that was started last."""
        if not self._lists:
            self._lists[self._stated] = _JobList(self._context, self._stated)
        next(reversed(self._lists.values())).add(jobs)

    def added_to(self, claims: Solution, file: str, line: int) -> Solution:
        early, tardy = self._lists.get("early"), self._lists.get("tardy")
        if early and tardy and (both := set(early.numbers) & set(tardy.numbers)):
            raise TardygenError(f"job {min(both) - self._context.zero_based} is early and tardy")
        if tardy and len(tardy.numbers) == 1 and self._stated != "tardy" and not early:
            cause = "the one number after 'tardy' may be a job, or count them"
            advice = f"If it is a job, pass {AnswerLayout.solution_format('tardy')}"
            claims = replace(claims, hazard=TardygenError(f"{cause}. {advice}", file, line))
        readings = []
        # Where the early jobs are listed too, a job that is in neither list is tardy.
        for one in sorted(self._lists.values(), key=lambda one: one is early):
            claims = one.added_to(claims, file, line)
            readings.append(claims.reading)
        return replace(claims, reading="; ".join(readings))


class _JobList:
    def __init__(self, context: Context, meaning: str | None) -> None:
        """Without a meaning, a list is an order if it names every job, and else the early jobs."""
        self._jobs, self._first = context.jobs, int(not context.zero_based)
        self._meaning = meaning
        self.numbers, self._seen = array("q"), bytearray(context.jobs)

    def add(self, text: str) -> None:
        for token in re.findall(r'[^][\s,;{}()"]+', text):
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
        return hint if comes_first and not self._meaning else ""

    def added_to(self, claims: Solution, file: str, line: int) -> Solution:
        count = len(self.numbers)
        numbers = f"{count:,} number{'s' * (count != 1)}{'' if self._first else ' from 0'}"
        if self._meaning == "tardy":
            reading = f"{numbers}, read as the tardy jobs"
            return replace(claims, flags=bytes(self._seen).translate(_OPPOSITE), reading=reading)
        if self._meaning == "early" or (self._meaning is None and count < self._jobs):
            reading = f"{numbers}, read as the early jobs"
            return replace(claims, flags=bytes(self._seen), reading=reading)
        if count == self._jobs:
            reading = f"{numbers}, read as an order of all jobs"
            return replace(claims, order=self.numbers, reading=reading)
        cause = f"the order has {count} of the {self._jobs} jobs"
        return replace(claims, reading="a part of an order", doubt=TardygenError(cause, file, line))
