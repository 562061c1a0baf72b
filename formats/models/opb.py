"""The pseudo-Boolean format: one 0/1 variable per job, integers of any size.

A due date's row lists the jobs before it, since OPB has no integer variable for a running sum.
To keep large models linear, each run of jobs is summed into a binary number that replaces it.
"""

from collections.abc import Iterator
from itertools import chain

from ..data.due_date_order import DueDateOrder, numbered
from ..data.jobs import Header, Instance
from ..data.profile import Profile
from ..options.writing import WriteOptions
from ..text.integers import to_int, to_text
from ..text.spool import Spool
from .limbs import early_weight_needed
from .variables import description, most_early, variable_length

_SHORTEST_RUN = 512


def _run_length(time_bits: int) -> int:
    return max(_SHORTEST_RUN, time_bits)


def most_variables(header: Header) -> int:
    """The jobs, the constant, and at most one bit of a running sum per job."""
    return header.jobs + 1 + (header.jobs if header.jobs >= _SHORTEST_RUN else 0)


class _Constraints:
    """Spools the rows, because the first line of the file must count them."""

    def __init__(self, variables: int) -> None:
        self.spool: Spool[str] = Spool()
        self.variables = variables
        self.count = self.equalities = self.largest = 0

    def add(self, terms: str, relation: str, bound: int, coefficient_sum: int) -> None:
        self.spool.append(f"{terms}{relation} {to_text(bound)} ;\n")
        self.count += 1
        self.equalities += relation == "="
        self.largest = max(self.largest, abs(bound) + coefficient_sum)


def write(
    instance: Instance, options: WriteOptions, short_first_line: bool = False
) -> Iterator[str]:
    instance = instance.stored()
    header = instance.header
    total_w = to_int(header.totals.w)
    # OPB has no constants, so the variable after the jobs is fixed to 1.
    one = f"x{header.jobs + 1}"
    rows = _Constraints(header.jobs + 1)
    rows.add(f"+1 {one} ", ">=", 1, 1)
    _add_due_dates(rows, DueDateOrder(instance), _run_length(to_int(header.totals.p).bit_length()))
    needed = early_weight_needed(header) if options.decision else total_w
    size = max(rows.largest, total_w + needed).bit_length()
    counts = f"#variable= {rows.variables} #constraint= {rows.count + options.decision}"
    counts += "" if short_first_line else f" #equal= {rows.equalities} intsize= {size}"
    yield f"* {counts}\n* {description(options.decision)}\n"
    if options.decision:
        yield from _weight_terms(instance, "+")
        yield f"{'' if total_w else f'+0 {one} '}>= {to_text(needed)} ;\n"
    else:
        yield f"min: +{header.totals.w} {one} "
        yield from _weight_terms(instance, "-")
        yield ";\n"
    yield from rows.spool


def _weight_terms(instance: Instance, sign: str) -> Iterator[str]:
    weighty = (kind for kind in numbered(instance) if kind.w != "0")
    return chain.from_iterable((f"{sign}{kind.w} x{job} " for job in kind.jobs) for kind in weighty)


def _add_due_dates(rows: _Constraints, order: DueDateOrder, run_length: int) -> None:
    terms: list[str] = []
    run = most_time = coefficient_sum = 0
    for kind, last_of_due_date in order.with_last_of_due_date():
        p = to_int(kind.p)
        for job in kind.jobs:
            if not most_early(kind):
                rows.add(f"-1 x{job} ", ">=", 0, 1)
                continue
            # Early copies come first, which spares the solver their permutations.
            if job > kind.first:
                rows.add(f"+1 x{job - 1} -1 x{job} ", ">=", 0, 2)
            if not p:
                continue
            if run == run_length:
                terms = _sum_in_binary(rows, terms, coefficient_sum, most_time.bit_length())
                run, coefficient_sum = 0, (1 << len(terms)) - 1
            terms.append(f"-{kind.p} x{job} ")
            run, most_time, coefficient_sum = run + 1, most_time + p, coefficient_sum + p
        if last_of_due_date and most_time > (due := to_int(kind.d)) >= 0:
            rows.add("".join(terms), ">=", -due, coefficient_sum)


def _sum_in_binary(rows: _Constraints, terms: list[str], total: int, bits: int) -> list[str]:
    digits = [f"{to_text(1 << bit)} x{rows.variables + 1 + bit} " for bit in range(bits)]
    rows.variables += bits
    equation = "".join(terms) + "".join(f"+{digit}" for digit in digits)
    rows.add(equation, "=", 0, total + (1 << bits) - 1)
    return [f"-{digit}" for digit in digits]


def predict_size(profile: Profile, options: WriteOptions) -> int:
    jobs, name = max(1, profile.jobs), variable_length(profile)
    run = _run_length(profile.time_bits)
    # Each due date's row holds half a run and, after the first run, one binary sum.
    runs, rest = divmod(jobs, run)
    digits = profile.p.job_digits // jobs
    if profile.origin and not runs:
        # A reduction starts with its longest jobs, which then stand in the most rows.
        longest = max(digits, profile.time_digits - len(str(jobs)))
        digits = (2 * digits + longest) // 3
    job_term = name + 3 + digits
    terms = (runs * run * run + rest * rest) // (2 * jobs)
    binary_sum = profile.time_bits * (name + 3 + profile.time_digits // 2) if runs else 0
    row = terms * job_term + binary_sum * max(0, jobs - run) // jobs + profile.time_digits + 7
    sums = runs * (run * job_term + 2 * binary_sum)
    copies = (profile.jobs - profile.kinds) * (2 * name + 15)
    return 150 + profile.due_dates * row + sums + copies + jobs * (name + 3) + profile.w.job_digits
