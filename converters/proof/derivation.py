"""A VIPR proof as it grows. Each fact says that a form is at least 0. See docs/proofs.md."""

from collections.abc import Iterable, Iterator, Sequence
from heapq import heapify, heappop, heappush
from itertools import chain
from math import gcd
from typing import NamedTuple

from ...formats import limits
from ...formats.data.jobs import Job
from ...formats.text.integers import printer_for
from ...formats.text.spool import Spool
from ..search.work import Work
from .forms import COUNT, EARLY, FALSE, TIME, WEIGHT, ZERO, Form, at, over, weighted_sum

_STEPS_PER_LINE = 20
_LINES_PER_PIECE = 1024


class TooLargeError(Exception):
    """The proof has passed its limit on bytes or lines."""


class Fact(NamedTuple):
    """A line of the proof: its form is 0 or more, under its assumptions."""

    line: int
    form: Form
    assumptions: frozenset[int] = frozenset()
    sign: int = 1
    """−1 if it is written with both sides negated, as an upper bound."""


TRUE = Fact(-1, ZERO)
"""It needs no line."""

Premise = Fact | tuple[int, Fact]


class Derivation:
    """States the problem, and assumes a schedule that is `better` than the given one."""

    def __init__(self, jobs: Sequence[Job], flags: bytes, work: Work, most_bytes: int) -> None:
        self.jobs, self.work = jobs, work
        self.step = "c"
        """Begins the name of each line."""
        self._flags, self._bytes_left = flags, most_bytes
        # No number in a proof has more than three times the digits of the instance's.
        self._text = printer_for(sum(map(sum, jobs)) ** 3)
        self._lines, self._pending, self._count = Spool[str](), list[str](), 0
        self._splits: dict[tuple[frozenset[tuple[int, int]], int], tuple[Fact, Fact]] = {}
        self._state_problem()
        self._flush()
        self._problem, self._lines = self._lines, Spool[str]()
        self.optimum = sum(job.w for job, early in zip(jobs, flags, strict=True) if not early)
        self.step = "better"
        self.better = self._put(self.optimum - 1 - at(WEIGHT, len(jobs)), "L", "sol", whole="OBJ")

    def _state_problem(self) -> None:
        """`show` finds these lines by their places."""
        numbered = list(enumerate(self.jobs, 1))
        for j, _ in numbered:
            self._put(at(EARLY, j), "G")
        for j, _ in numbered:
            self._put(1 - at(EARLY, j), "L")
        self._due = [self._put(job.d - at(TIME, j), "L") for j, job in numbered]
        for j, (p, w, _) in numbered:
            early = at(EARLY, j)
            for kind, added in ((TIME, p * early), (WEIGHT, w - w * early), (COUNT, early)):
                self._put(over(kind, j - 1, j) - added, "E")

    def due(self, job: int) -> Fact:
        return self._due[job - 1]

    def show(self, goal: Form, *premises: Premise, per: int = 1) -> Fact:
        """From the premises, each divided by `per`, and from the problem. It rounds if it must."""
        used = _weighted(premises)
        rest = weighted_sum([(per, goal), *((-factor, fact.form) for factor, fact in used)])
        multipliers = _by_line(used)
        slack = self._cancel(rest, multipliers)
        assert slack > -per, "a step of the proof does not follow"
        return self._combined(goal, "lin" if slack >= 0 else "rnd", multipliers, per, used)

    def add(self, *premises: Premise, per: int = 1) -> Fact:
        """The sum of the premises, divided by `per` and rounded."""
        used = _weighted(premises)
        if per == 1 and len(used) == 1 and used[0][0] == 1:
            return used[0][1]
        form = weighted_sum((factor, fact.form) for factor, fact in used)
        rule = "rnd" if form.constant % per else "lin"
        return self._combined(form // per if per > 1 else form, rule, _by_line(used), per, used)

    def each_zero(self, facts: Sequence[Fact], none_left: Fact) -> list[Fact]:
        """Each form is at least 0, and their sum at most 0. So each is at most 0."""
        if len(facts) < 2:
            return [none_left] * len(facts)
        left, right = facts[: len(facts) // 2], facts[len(facts) // 2 :]
        lower = self.each_zero(left, self.add(none_left, *right))
        return lower + self.each_zero(right, self.add(none_left, *left))

    def split(self, form: Form, value: int) -> tuple[Fact, Fact]:
        """The assumptions form ≤ value and form > value. A lemma under one serves every branch."""
        key = frozenset(form.terms.items()), value - form.constant
        if key not in self._splits:
            self._splits[key] = (
                self._put(value - form, "L", "asm"),
                self._put(form - value - 1, "G", "asm"),
            )
        return self._splits[key]

    def join(self, goal: Form, split: tuple[Fact, Fact], below: Fact, above: Fact) -> Fact:
        """The goal holds on both sides of a split."""
        at_most, at_least = (fact.line for fact in split)
        if at_most not in below.assumptions:
            return below
        if at_least not in above.assumptions:
            return above
        assumptions = below.assumptions - {at_most} | above.assumptions - {at_least}
        return self._put(
            goal, "G", f"uns {below.line} {at_most} {above.line} {at_least}", assumptions
        )

    def discharge(self, fact: Fact, form: Form, value: int, *premises: Premise) -> Fact:
        """The fact assumes form > value, which the premises show."""
        split = self.split(form, value)
        return self.join(fact.form, split, self.show(FALSE, split[0], *premises), fact)

    def finish(self, absurdity: Fact, names: Iterable[int], comment: str) -> Iterator[str]:
        """The text. `names` are the numbers that the jobs have in their file."""
        assert not absurdity.assumptions
        count, text, optimum = len(self.jobs), self._text, self._text(self.optimum)
        self.step = "optimum"
        self._put(at(WEIGHT, count) - self.optimum, "G", f"lin 1 {absurdity.line} 1", whole="OBJ")
        self._flush()
        values, time, weight, early_count = [], 0, 0, 0
        for (p, w, _), early in zip(self.jobs, self._flags, strict=True):
            time, weight = time + p * early, weight + w * (1 - early)
            early_count += early
            values += [early, time, weight, early_count]
        stated = [f"{variable} {text(value)}" for variable, value in enumerate(values) if value]
        variables = (f"x{j} t{j} u{j} n{j}\n" for j in names)
        opening = [f"% {comment}\nVER 1.1\nVAR {4 * count}\n", *variables, f"INT {4 * count}\n"]
        opening += (
            f"{first} {first + 1} {first + 2} {first + 3}\n" for first in range(0, 4 * count, 4)
        )
        opening.append(f"OBJ min\n1 {4 * count - 4 + WEIGHT} 1\nCON {6 * count} {3 * count}\n")
        claim = [f"RTP range {optimum} {optimum}\nSOL 1\nbest {len(stated)}", *stated]
        claim.append(f"DER {self._count - 6 * count}\n")
        parts = ["".join(opening), "\n".join(claim)]
        self._charge("".join(parts))
        return chain(parts[:1], self._problem, parts[1:], self._lines)

    def _cancel(self, rest: Form, multipliers: dict[int, int]) -> int:
        """Takes `rest` to a constant, from the last job backwards, by the problem's own lines."""
        terms, constant, count = rest.terms, rest.constant, len(self.jobs)
        pending = [-variable for variable in terms]
        heapify(pending)

        def move(variable: int, amount: int) -> None:
            if variable not in terms:
                heappush(pending, -variable)
            terms[variable] = terms.get(variable, 0) + amount

        while pending:
            variable = -heappop(pending)
            job, kind = divmod(variable, 4)
            if not (factor := terms[variable]):
                continue
            if kind == EARLY:
                multipliers[job if factor > 0 else count + job] = factor
                constant += min(0, factor)
                continue
            multipliers[3 * (count + job) + kind - 1] = factor
            p, w, _ = self.jobs[job]
            move(4 * job, factor * (p if kind == TIME else -w if kind == WEIGHT else 1))
            constant += factor * w * (kind == WEIGHT)
            if job:
                move(variable - 4, factor)
        return constant

    def _combined(
        self,
        form: Form,
        rule: str,
        multipliers: dict[int, int],
        per: int,
        used: list[tuple[int, Fact]],
    ) -> Fact:
        if not multipliers:
            return TRUE
        text = self._text
        if per == 1:
            reasons = [f"{line} {text(multiplier)}" for line, multiplier in multipliers.items()]
        else:
            shares = (
                (line, multiplier, gcd(multiplier, per)) for line, multiplier in multipliers.items()
            )
            reasons = [
                f"{line} {text(multiplier // per)}"
                if by == per
                else f"{line} {text(multiplier // by)}/{text(per // by)}"
                for line, multiplier, by in shares
            ]
        assumptions = frozenset[int]().union(*(fact.assumptions for _, fact in used))
        self.work.spend(len(reasons) + sum(len(fact.form.terms) for _, fact in used))
        return self._put(form, "G", f"{rule} {len(reasons)} {' '.join(reasons)}", assumptions)

    def _put(
        self,
        form: Form,
        sense: str,
        reason: str = "",
        assumptions: frozenset[int] = frozenset(),
        whole: str = "",
    ) -> Fact:
        """`whole` stands for all of the terms."""
        line, sign, text = self._count, -1 if sense == "L" else 1, self._text
        terms = [f"{variable} {text(sign * factor)}" for variable, factor in form.terms.items()]
        left = whole or " ".join([str(len(terms)), *terms])
        why = f" {{ {reason} }} -1" if reason else ""
        self._pending.append(
            f"{self.step}{line} {sense} {text(-sign * form.constant)} {left}{why}\n"
        )
        self._count += 1
        self._charge(self._pending[-1])
        self.work.spend(_STEPS_PER_LINE + len(terms))
        if len(self._pending) == _LINES_PER_PIECE:
            self._flush()
        return Fact(line, form, frozenset([line]) if reason == "asm" else assumptions, sign)

    def _charge(self, text: str) -> None:
        self._bytes_left -= len(text)
        if self._bytes_left < 0 or self._count > limits.PROOF_LINES:
            raise TooLargeError

    def _flush(self) -> None:
        self._lines.append("".join(self._pending))
        self._pending = []


def _weighted(premises: Iterable[Premise]) -> list[tuple[int, Fact]]:
    pairs = ((1, premise) if isinstance(premise, Fact) else premise for premise in premises)
    return [(factor, fact) for factor, fact in pairs if factor and fact is not TRUE]


def _by_line(used: list[tuple[int, Fact]]) -> dict[int, int]:
    multipliers: dict[int, int] = {}
    for factor, fact in used:
        multipliers[fact.line] = multipliers.get(fact.line, 0) + fact.sign * factor
    return multipliers
