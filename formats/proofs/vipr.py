"""Reads VIPR 1.0 and 1.1, the certificate format of exact MIP solvers. It judges nothing."""

import re
from collections.abc import Iterator
from itertools import chain, islice
from math import lcm
from typing import NamedTuple

from .. import limits
from ..errors import TardygenError, quoted
from ..text.integers import to_int
from ..text.source import Source

NOT_READ = (
    "Of VIPR, it does not read `lin weak`, `lin incomplete`, `RTP infeas`, a range of optima, "
    "fractional solutions or several solutions"
)

_SENSES = {"G": 1, "E": 0, "L": -1}
_NUMBER = re.compile(r"([+-]?)([0-9]+)(?:/(0*[1-9][0-9]*)|\.([0-9]*))?")
_SHORT = 18
_FREE_TERMS = 1_000_000
_MOST_BITS = limits.PROOF_DIGITS * 10 // 3


class Constraint(NamedTuple):
    """Σ terms ≥ right for the sense 1, = for 0, ≤ for −1. Both sides are over the denominator."""

    terms: dict[int, int]
    sense: int
    right: int
    denominator: int = 1


class Program(NamedTuple):
    """The integer program that a proof is about."""

    names: list[str]
    integers: set[int]
    minimises: bool
    objective: dict[int, int]
    constraints: list[Constraint]

    def number_of(self, variable: int) -> tuple[int, str]:
        """Orders x9 before x10."""
        return len(self.names[variable]), self.names[variable]


class Step(NamedTuple):
    """One derived line of a proof, with the earlier lines that it follows from."""

    constraint: Constraint
    rule: str
    lines: list[int]
    multipliers: list[tuple[int, int]]
    """Numerators and denominators."""


class OtherProgramError(Exception):
    """The proof states an integer program that is not ours for so many jobs."""


class OtherJobsError(Exception):
    """The proof states our program, with other numbers."""


def is_vipr(source: Source) -> bool:
    return bool(re.match(r"(?:%[^\n]*\n\s*)*VER\s+1\.[01]\s", source.head))


class Reader:
    """Call `program`, `claim_and_solution` and `steps`, in this order."""

    def __init__(self, source: Source) -> None:
        self.line, self.label = 1, ""
        """Of what was read last."""
        self._source, self._bytes, self._terms = source, 0, 0
        self._words = chain.from_iterable(self._rows())
        self._known: dict[str, tuple[int, int]] = {}
        self._variables, self._objective = 0, list[str]()

    def program(self, variables: int) -> Program:
        """Raises OtherProgramError at once unless it has so many variables."""
        self._expect("VER")
        self._take(1)
        self._variables = self._section("VAR")
        if self._variables != variables:
            raise OtherProgramError
        names = self._take(variables)
        integers = set(self._indices(self._take(self._section("INT"))))
        self._expect("OBJ")
        minimises = self._take(1) == ["min"]
        self._objective = self._take(2 * self._count())
        objective = self._constraint(self._objective, 0, "0")
        count = self._section("CON")
        self._count()
        constraints = [self._named_constraint() for _ in range(count)]
        return Program(
            names, integers, minimises and objective.denominator == 1, objective.terms, constraints
        )

    def claim_and_solution(self) -> tuple[int, dict[int, int]]:
        self._expect("RTP")
        if (claim := self._take(1)[0]) != "range":
            raise self._not_read(f"the proof claims {quoted(claim)}, and no optimum")
        optimum = self._only_whole_number_in(*self._take(2))
        if self._section("SOL") != 1:
            raise self._not_read("a proof of the optimum has one solution")
        self.label = self._take(1)[0]
        values = self._constraint(self._take(2 * self._count()), 0, "0")
        if values.denominator != 1:
            raise self._not_read("the solution's values are not whole numbers")
        return optimum, values.terms

    def _only_whole_number_in(self, lower: str, upper: str) -> int:
        if not (lower == "-inf" or upper == "inf"):
            numerator, denominator = self._number(lower)
            if denominator == 1 and self._number(upper) == (numerator, 1):
                return numerator
        raise self._not_read("the proof claims a range, and not one whole number as the optimum")

    def steps(self) -> Iterator[Step]:
        for _ in range(self._section("DER")):
            constraint = self._named_constraint()
            self._expect("{")
            rule, lines, multipliers = self._take(1)[0], [], []
            if rule in ("lin", "rnd"):
                (count,) = self._take(1)
                if count in ("weak", "incomplete"):
                    raise self._not_read(f"this line is `{rule} {count}`")
                words = self._take(2 * self._count(count))
                lines, multipliers = self._indices(words[::2]), list(map(self._number, words[1::2]))
            elif rule == "uns":
                lines = self._indices(self._take(4))
            elif rule not in ("asm", "sol"):
                raise self._error(f"{quoted(rule)} is not one of asm, sol, lin, rnd and uns")
            self._expect("}")
            self._indices(self._take(1))
            yield Step(constraint, rule, lines, multipliers)
        if (more := next(self._words, None)) is not None:
            raise self._error(f"{quoted(more)} follows the last line that DER counts")

    def charge(self, terms: int) -> None:
        """A short file must not cost hours, by naming a long line again and again."""
        self._terms += terms
        if self._terms > _FREE_TERMS + limits.PROOF_TERMS_PER_BYTE * self._bytes:
            most = limits.PROOF_TERMS_PER_BYTE
            raise self._error(f"its lines add up more than {most} terms for each byte")

    def within_limit(self, denominator: int) -> int:
        if denominator.bit_length() > _MOST_BITS:
            raise self._error(f"a common denominator is past {limits.PROOF_DIGITS:,} digits")
        return denominator

    def _rows(self) -> Iterator[list[str]]:
        for number, text in self._source.lines():
            self.line, self._bytes = number, self._bytes + len(text) + 1
            if self._bytes > limits.PROOF_BYTES:
                raise self._error(f"a proof is limited to {limits.size_text(limits.PROOF_BYTES)}")
            if text[0] != "%":
                yield text.split()

    def _error(self, cause: str) -> TardygenError:
        return self._source.error(cause, self.line)

    def _not_read(self, cause: str) -> TardygenError:
        return self._error(f"{cause}. That may be valid, but `check` cannot tell. {NOT_READ}")

    def _take(self, count: int) -> list[str]:
        if len(words := list(islice(self._words, count))) < count:
            raise self._error("the proof is cut off")
        return words

    def _expect(self, word: str) -> None:
        if (found := self._take(1)[0]) != word:
            raise self._error(f"{quoted(found)} stands where {word} should")

    def _section(self, name: str) -> int:
        self._expect(name)
        return self._count()

    def _count(self, word: str | None = None) -> int:
        (count,) = self._indices([word] if word else self._take(1))
        if not 0 <= count <= limits.PROOF_LINES:
            raise self._error(f"the count {count:,} is not within 0 and {limits.PROOF_LINES:,}")
        return count

    def _indices(self, words: list[str]) -> list[int]:
        try:
            if max(map(len, words), default=0) <= _SHORT:
                return list(map(int, words))
        except ValueError:
            pass
        raise self._error("a count or an index is not a short whole number")

    def _number(self, word: str) -> tuple[int, int]:
        if known := self._known.get(word):
            return known
        if len(word) > limits.PROOF_DIGITS:
            raise self._error(f"a number is past the limit of {limits.PROOF_DIGITS:,} digits")
        if not (match := _NUMBER.fullmatch(word)):
            raise self._error(f"{quoted(word)} is not a number")
        sign, whole, below, places = match.groups("")
        above = to_int(whole + places) * (-1 if sign == "-" else 1)
        number = above, to_int(below) if below else 10 ** len(places)
        if len(self._known) < _FREE_TERMS:
            self._known[word] = number
        return number

    def _named_constraint(self) -> Constraint:
        self.label, sense, right, count = self._take(4)
        if sense not in _SENSES:
            raise self._error(f"{quoted(sense)} is not one of the senses G, E and L")
        words = self._objective if count == "OBJ" else self._take(2 * self._count(count))
        return self._constraint(words, _SENSES[sense], right)

    def _constraint(self, words: list[str], sense: int, right: str) -> Constraint:
        variables, numbers = (
            self._indices(words[::2]),
            list(map(self._number, [*words[1::2], right])),
        )
        if variables and not 0 <= min(variables) <= max(variables) < self._variables:
            raise self._error("there is no such variable")
        denominator = 1
        for below in {below for _, below in numbers}:
            denominator = self.within_limit(lcm(denominator, below))
        *factors, constant = [above * denominator // below for above, below in numbers]
        if len(terms := dict(zip(variables, factors, strict=True))) < len(variables):
            raise self._error("a variable is named twice")
        if 0 in factors:
            terms = {variable: factor for variable, factor in terms.items() if factor}
        return Constraint(terms, sense, constant, denominator)
