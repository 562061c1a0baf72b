"""Checks a proof of the optimum, in the VIPR format. It knows nothing of graphs or reductions.

A proof states an integer program, a solution, and lines that each follow from earlier ones by one
of four rules. Here the program must be the scheduling problem of docs/proofs.md, so that every
variable is an integer, and the last line must say that nothing is better than the solution.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import lcm
from typing import NamedTuple

from ...formats.data.jobs import Job
from ...formats.proofs.vipr import Constraint, OtherJobsError, OtherProgramError, Reader, Step


class WrongLineError(Exception):
    """Of the line that the reader has just read."""


class Proved(NamedTuple):
    """What a proof that holds has shown."""

    optimum: int
    flags: bytes
    """A best schedule: for each job as it was given, 1 if it is early."""


def check_proof(reader: Reader, jobs: Sequence[Job]) -> Proved:
    program = reader.program(variables=4 * len(jobs))
    objective = Constraint({4 * len(jobs) - 2: 1}, 1, 0)
    stated = _jobs_in(program.constraints, len(jobs))
    is_scheduling = (
        program.integers == set(range(4 * len(jobs)))
        and (program.minimises, program.objective) == (True, objective.terms)
        and all(one.d <= other.d for one, other in pairwise(stated))
        and set(map(_plain, program.constraints)) == set(map(_plain, _program_of(stated)))
    )
    if not is_scheduling:
        raise OtherProgramError
    if sorted(stated) != sorted(jobs):
        raise OtherJobsError
    optimum, values = reader.claim_and_solution()
    _require(
        all(_holds(constraint, values) for constraint in program.constraints),
        "the solution is not feasible",
    )
    _require(_value(objective, values) == optimum, "the solution does not have the claimed value")
    facts = [_Fact(constraint, frozenset()) for constraint in program.constraints]
    better = objective._replace(sense=-1, right=optimum - 1)
    for step in reader.steps():
        facts.append(_Fact(step.constraint, _assumptions_of(step, facts, better, reader)))
    _require(not facts[-1].assumptions, "the last line still rests on an assumption")
    _require(
        _implies(facts[-1].constraint, objective._replace(right=optimum)),
        "the last line does not say that nothing is better",
    )
    # Identical jobs are told apart by the numbers in their variables' names.
    places = sorted(
        range(len(jobs)), key=lambda place: (stated[place], *program.number_of(4 * place))
    )
    given = sorted(range(len(jobs)), key=jobs.__getitem__)
    early = dict(zip(given, (values.get(4 * place, 0) for place in places), strict=True))
    return Proved(optimum, bytes(early[job] for job in range(len(jobs))))


def _require(condition: bool, problem: str) -> None:
    if not condition:
        raise WrongLineError(problem)


def _program_of(jobs: Sequence[Job]) -> Iterator[Constraint]:
    """Each job has x, 1 if it is early, and the running time t, tardy weight u and count n."""
    for place, (p, w, d) in enumerate(jobs):
        x, t, u, n = range(4 * place, 4 * place + 4)
        yield from (Constraint({x: 1}, 1, 0), Constraint({x: 1}, -1, 1), Constraint({t: 1}, -1, d))
        for total, added, constant in ((t, p, 0), (u, -w, w), (n, 1, 0)):
            terms = {total: 1, total - 4: -1, x: -added}
            yield Constraint(
                {variable: by for variable, by in terms.items() if variable >= 0 and by},
                0,
                constant,
            )


def _jobs_in(constraints: Sequence[Constraint], count: int) -> list[Job]:
    """A guess, which the comparison with `_program_of` then tests."""
    numbers = [[0, 0, 0] for _ in range(count)]
    for constraint in constraints:
        place, kind = divmod(max(constraint.terms, default=0), 4)
        if kind == 1 and constraint.sense:
            numbers[place][2] = constraint.right
        elif kind in (1, 2):
            numbers[place][kind - 1] = abs(constraint.terms.get(4 * place, 0))
    return [Job(*triple) for triple in numbers]


def _plain(constraint: Constraint) -> object:
    return (
        frozenset(constraint.terms.items()),
        constraint.sense,
        constraint.right,
        constraint.denominator,
    )


def _value(constraint: Constraint, values: dict[int, int]) -> int:
    return sum(factor * values.get(variable, 0) for variable, factor in constraint.terms.items())


def _holds(constraint: Constraint, values: dict[int, int]) -> bool:
    excess = _value(constraint, values) - constraint.right
    return excess * constraint.sense >= 0 if constraint.sense else excess == 0


class _Fact(NamedTuple):
    constraint: Constraint
    assumptions: frozenset[int]


def _assumptions_of(
    step: Step, facts: Sequence[_Fact], better: Constraint, reader: Reader
) -> frozenset[int]:
    """Raises unless the step follows by its rule."""
    _require(all(0 <= line < len(facts) for line in step.lines), "it refers to no earlier line")
    claim, cited = step.constraint, [facts[line] for line in step.lines]
    reader.charge(sum(len(fact.constraint.terms) + len(fact.assumptions) for fact in cited))
    if step.rule == "asm":
        return frozenset([len(facts)])
    if step.rule == "sol":
        _require(_implies(better, claim), "it is more than being better than the solution")
        return frozenset()
    if step.rule == "uns":
        one, one_side, other, other_side = cited
        _require(_covers(one_side.constraint, other_side.constraint), "its cases are no split")
        _require(_implies(one.constraint, claim), "its first case does not imply it")
        _require(_implies(other.constraint, claim), "its second case does not imply it")
        return one.assumptions - {step.lines[1]} | other.assumptions - {step.lines[3]}
    derived = _combination([fact.constraint for fact in cited], step.multipliers, reader)
    derived = _rounded(derived) if step.rule == "rnd" else derived
    _require(_implies(derived, claim), "it does not follow from the lines that it names")
    return frozenset[int]().union(*(fact.assumptions for fact in cited))


def _combination(
    cited: list[Constraint], multipliers: list[tuple[int, int]], reader: Reader
) -> Constraint:
    denominator, senses = 1, set()
    for constraint, (above, below) in zip(cited, multipliers, strict=True):
        denominator = reader.within_limit(lcm(denominator, below * constraint.denominator))
        senses.add(constraint.sense * ((above > 0) - (above < 0)))
    _require(not {1, -1} <= senses, "it adds a lower bound to an upper bound")
    terms: dict[int, int] = {}
    right = 0
    for it, (above, below) in zip(cited, multipliers, strict=True):
        factor = above * (denominator // (below * it.denominator))
        right += factor * it.right
        for variable, coefficient in it.terms.items():
            terms[variable] = terms.get(variable, 0) + factor * coefficient
    return Constraint(
        {variable: by for variable, by in terms.items() if by}, sum(senses), right, denominator
    )


def _rounded(constraint: Constraint) -> Constraint:
    """A whole left side is at least the next whole number, or at most the one before."""
    _require(
        not any(factor % constraint.denominator for factor in constraint.terms.values()),
        "it rounds a sum that need not be whole",
    )
    return constraint._replace(
        right=constraint.right
        + constraint.sense * (-constraint.sense * constraint.right % constraint.denominator)
    )


def _covers(one: Constraint, other: Constraint) -> bool:
    """Every integer point meets one of the two: a·x ≤ b, or a·x ≥ b + 1."""
    below, above = sorted((one, other), key=lambda side: side.sense)
    return (
        (below.sense, above.sense) == (-1, 1)
        and below.denominator == above.denominator == 1
        and below.terms == above.terms
        and below.right + 1 == above.right
    )


def _implies(known: Constraint, claim: Constraint) -> bool:
    if not known.terms and not _holds(known, {}):
        return True
    ours, theirs = claim.denominator, known.denominator
    if known.sense not in (0, claim.sense) or known.terms.keys() != claim.terms.keys():
        return False
    if any(by * ours != claim.terms[variable] * theirs for variable, by in known.terms.items()):
        return False
    excess = known.right * ours - claim.right * theirs
    return excess * claim.sense >= 0 if claim.sense else excess == 0
