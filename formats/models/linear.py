"""The integer program behind `lp` and `mps`, in sections of bounded size.

In due-date order, the time of the early jobs so far must not pass the current due date. That
time is a running sum per limb, and each comparison is done as long addition with integer carries.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import accumulate
from operator import add
from typing import Literal, NamedTuple

from .. import limits
from ..data.due_date_order import DueDateOrder
from ..data.jobs import Header, Instance
from ..options.writing import DEFAULT_LIMB_BITS, RAW, WriteOptions
from ..text.columns import Part, joined
from ..text.integers import to_int, to_text
from .limbs import Limbs, early_weight_needed, review_objective, review_width
from .variables import DECISION, ONE, most_early, variable_of

_DOUBLE_BITS = 53
# Past this, one unit is within the default tolerance of 10^-6.
_TEXTBOOK_BITS = 19
_KINDS_PER_SECTION = 256
_LIMBS_PER_SECTION = 1 << 15
_MOST_LIMBS_IN_A_RUN = 1024

Term = tuple[int, str]
Sense = Literal["<=", ">=", "="]


class Variable(NamedTuple):
    """An integer from 0."""

    name: str
    upper: int
    cost: int = 0
    fixed: bool = False

    @property
    def is_job(self) -> bool:
        return self.name[0] in "xn"


class LinearRow(NamedTuple):
    """One constraint of a model."""

    name: str
    terms: list[Term]
    sense: Sense
    bound: int
    chained: bool = False
    """One limb of several."""

    @property
    def right_side(self) -> str:
        """A chained row gets half a unit of room, which no integer point can use.

        Without it, a solution sits on the edge of a chain of rows that magnifies rounding errors
        by the base at each limb, and CBC then calls some feasible models infeasible.
        """
        if not self.chained:
            return to_text(self.bound)
        below = self.bound if self.sense == "<=" else self.bound - 1
        return f"{to_text(below)}.5" if below >= 0 else f"-{to_text(-below - 1)}.5"


class Place(NamedTuple):
    """One limb of a `Run`. Each list has an entry per job."""

    before: Term | None
    """What holds the limb's sum before the run."""
    added: int
    sums: list[str]
    """The variables that hold it after each job. Empty if nothing is added."""
    most: list[str]
    most_carried: list[str]
    """Empty for the top limb."""
    due: list[str]


class Run(NamedTuple):
    """The rows of `settle` and `compare` for jobs of one length, column by column for speed."""

    jobs: list[str]
    """Their numbers. Each has a due date of its own."""
    base: int
    places: list[Place]

    def for_each_variable(self, line: Callable[[Sequence[Part], Part], Sequence[Part]]) -> str:
        """A line from the name and the upper bound of each sum and each carry."""
        parts: list[Part] = []
        for number, place in enumerate(self.places):
            parts += line([place.sums], place.most) if place.sums else ()
            parts += (
                line(["cd", self.jobs, f"_{number}"], place.most_carried)
                if place.most_carried
                else ()
            )
        return joined(len(self.jobs), *parts)


@dataclass
class Section:
    """A part of a model that is written before the next is made."""

    variables: list[Variable] = field(default_factory=list)
    rows: list[LinearRow | Run] = field(default_factory=list)
    carried: set[str] = field(default_factory=set)
    """The variables, from here or before, that later sections still use."""

    @property
    def runs(self) -> list[Run]:
        return [row for row in self.rows if isinstance(row, Run)]


class _RunningSum:
    def __init__(self, prefix: str, limbs: Limbs) -> None:
        self.limbs = limbs
        self.most = 0
        self._prefix = prefix
        self._terms: list[list[Term]] = [[] for _ in range(limbs.count)]
        self._most = [0] * limbs.count
        self._step = 0

    def add(self, variable: str, value: int, copies: int) -> None:
        self.most += value * copies
        for place, limb in enumerate(self.limbs.split(value)):
            if limb and copies:
                self._terms[place].append((limb, variable))
                self._most[place] += limb * copies

    def variables(self) -> set[str]:
        return {name for terms in self._terms for _, name in terms}

    def settle(self, section: Section, longest: int = 1) -> None:
        """Replace each limb's terms by one variable, so that rows stay short."""
        self._step += 1
        for place, terms in enumerate(self._terms):
            if len(terms) > longest:
                name = f"{self._prefix}{self._step}_{place}"
                section.variables.append(Variable(name, self._most[place]))
                section.rows.append(LinearRow(f"s{name}", [*terms, (-1, name)], "=", 0))
                self._terms[place] = [(1, name)]

    def compare(self, section: Section, name: str, sense: Sense, bound: list[int]) -> None:
        """Per limb: terms + carry in − base · carry out, against the bound's limb."""
        carry_in: list[Term] = []
        most_carried = 0
        for place, terms in enumerate(self._terms):
            carry_out: list[Term] = []
            if place < self.limbs.count - 1:
                most_carried = (self._most[place] + most_carried) // self.limbs.base + 1
                carry = f"c{name}_{place}"
                section.variables.append(Variable(carry, most_carried))
                carry_out = [(-self.limbs.base, carry)]
            left = terms + carry_in + carry_out
            section.rows.append(
                LinearRow(f"{name}_{place}", left, sense, bound[place], len(bound) > 1)
            )
            carry_in = [(1, carry) for _, carry in carry_out]

    def run(self, section: Section, length: int, jobs: list[tuple[int, int]]) -> None:
        """For numbers and due dates of jobs that follow a compared one of the same length."""
        count, base, places = len(jobs), self.limbs.base, []
        steps, carried = range(self._step + 1, self._step + count + 1), [0] * count
        dues = zip(*(self.limbs.split(due) for _, due in jobs), strict=True)
        for place, (added, due) in enumerate(zip(self.limbs.split(length), dues, strict=True)):
            before = next(iter(self._terms[place]), None)
            most = list(accumulate([added] * count, initial=self._most[place]))[1:]
            is_top = place == self.limbs.count - 1
            carried = [] if is_top else [amount // base + 1 for amount in map(add, most, carried)]
            sums = [f"{self._prefix}{step}_{place}" for step in steps] if added else []
            texts = (list(map(str, amounts)) for amounts in (most if added else (), carried, due))
            places.append(Place(before, added, sums, *texts))
            if added:
                self._terms[place], self._most[place] = [(1, sums[-1])], most[-1]
        self._step, self.most = steps[-1], self.most + count * length
        section.rows.append(Run([str(job) for job, _ in jobs], base, places))


def sections(instance: Instance, options: WriteOptions) -> Iterator[Section]:
    return (_textbook if options.textbook else _in_limbs)(instance, options)


def _opening(total_weight: int, decision: bool) -> tuple[Section, str]:
    """Readers disagree on constants in the objective, so a variable fixed to 1 holds it."""
    unit = DECISION if decision else ONE
    variable = Variable(unit, 1, cost=0 if decision else total_weight, fixed=True)
    return Section([variable], [LinearRow("fixed", [(1, unit)], "=", 1)]), unit


def _textbook(instance: Instance, options: WriteOptions) -> Iterator[Section]:
    section, unit = _opening(to_int(instance.header.totals.w), options.decision)
    times: list[Term] = []
    weights: list[Term] = []
    most = 0
    for kind, last_of_due_date in DueDateOrder(instance).with_last_of_due_date():
        p, w, due = to_int(kind.p), to_int(kind.w), to_int(kind.d)
        for name in map("x{}".format, kind.jobs):
            section.variables.append(Variable(name, int(due >= 0), 0 if options.decision else -w))
            if due >= 0:
                times += [(p, name)] * bool(p)
                weights += [(w, name)] * bool(w)
                most += p
        if last_of_due_date and 0 <= due < most:
            section.rows.append(LinearRow(f"d{kind.first}", times[:], "<=", due))
    if options.decision:
        needed = early_weight_needed(instance.header)
        section.rows.append(LinearRow("goal", weights or [(0, unit)], ">=", needed))
    yield section


def _in_limbs(instance: Instance, options: WriteOptions) -> Iterator[Section]:
    order = DueDateOrder(instance)
    total_p, total_w = map(to_int, instance.header.totals[:2])
    time = _RunningSum("t", Limbs(total_p.bit_length(), options.limb_bits))
    weight = _RunningSum("w", Limbs(total_w.bit_length(), options.limb_bits))
    width = time.limbs.count + weight.limbs.count
    kinds_per_section = max(1, min(_KINDS_PER_SECTION, _LIMBS_PER_SECTION // width))

    in_runs = 1 < time.limbs.count <= _MOST_LIMBS_IN_A_RUN
    section, unit = _opening(total_w, options.decision)
    run: list[tuple[int, int]] = []
    length: int | None = None
    """Of the last job, if its due date was compared."""

    def end_run() -> None:
        if run and length is not None:
            time.run(section, length, run)
            run.clear()

    for count, (kind, last_of_due_date) in enumerate(order.with_last_of_due_date(), 1):
        name, most = variable_of(kind), most_early(kind)
        p, w, due = to_int(kind.p), to_int(kind.w), to_int(kind.d)
        section.variables.append(Variable(name, most, cost=0 if options.decision else -w))
        if most and options.decision:
            weight.add(name, w, most)
        is_alike = in_runs and (most, p, last_of_due_date) == (1, length, True)
        if is_alike and time.most + (len(run) + 1) * p > due:
            run.append((kind.first, due))
        else:
            end_run()
            time.add(name, p, most)
            length = p if most and last_of_due_date and time.most > due else None
            if length is not None:
                time.settle(section)
                time.compare(section, f"d{kind.first}", "<=", time.limbs.split(due))
        if count % kinds_per_section == 0:
            end_run()
            # Even a sum that has not changed gets a new variable, so that columns stay short.
            time.settle(section, longest=0)
            weight.settle(section, longest=0)
            section.carried = time.variables() | weight.variables() | {unit}
            yield section
            section = Section()
    end_run()
    if options.decision:
        needed = weight.limbs.shortfall_form(early_weight_needed(instance.header))
        weight.compare(section, "goal", ">=", needed)
        # No reader takes a row without terms.
        if isinstance(last := section.rows[-1], LinearRow) and not last.terms:
            last.terms.append((0, unit))
    yield section


def at_least(jobs: list[Variable], needed: int) -> tuple[list[Variable], list[LinearRow]]:
    """Rows in limbs for a minimising model: its early jobs weigh at least so much."""
    total = sum(-job.cost * job.upper for job in jobs)
    section, weight = Section(), _RunningSum("w", Limbs(total.bit_length(), DEFAULT_LIMB_BITS))
    for it in jobs:
        weight.add(it.name, -it.cost, it.upper)
    weight.compare(section, "goal", ">=", weight.limbs.shortfall_form(needed))
    return section.variables, [row for row in section.rows if isinstance(row, LinearRow)]


def review(header: Header, options: WriteOptions) -> Iterator[str]:
    review_objective(header, options, "lp and mps", _DOUBLE_BITS)
    if options.textbook:
        limits.require_within(header.jobs, limits.TEXTBOOK_JOBS, "jobs in the textbook model")
    if not options.textbook:
        yield from review_width(header, options)
    elif header.totals.bits > _TEXTBOOK_BITS:
        yield from review_width(header, options.changed(limb_bits=RAW))
    yield caution(options)


def caution(options: WriteOptions) -> str:
    if options.decision:
        return (
            "the model is exact, but solvers that compute in floating point call some feasible "
            "models infeasible. Trust 'infeasible' only once `check` has the graph, or write cnf"
        )
    return (
        "set the solver's relative gap to 0: the answer lies in the last unit, and a default gap "
        "hides it. The model is exact, but a solver in floating point can still miss the optimum"
    )
