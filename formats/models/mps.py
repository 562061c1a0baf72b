"""Free-format MPS: the same program as `lp`, column by column."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import chain

from ..data.jobs import Instance
from ..data.profile import Profile
from ..data.spool import Spool
from ..scheduling.options import WriteOptions
from ..text.columns import Part, joined
from ..text.integers import to_text
from .census import census
from .linear import Row, Run, Variable, review, sections
from .variables import description

__all__ = ["predict_size", "review", "write"]

_SENSES = {"<=": "L", ">=": "G", "=": "E"}


def write(instance: Instance, options: WriteOptions) -> Iterator[str]:
    rows, sides, bounds, *columns = (Spool[str]() for _ in range(6))
    # A column's entries must stand together, so it waits until no later row can use it.
    waiting: list[Variable] = []
    entries: defaultdict[str, list[str]] = defaultdict(list)
    for section in sections(instance, options):
        plain = [it for it in section.rows if isinstance(it, Row)]
        rows.append("".join([_names(it) for it in section.rows]))
        stated = [row for row in plain if row.bound or row.chained]
        sides.append("".join([f" rhs {row.name} {row.right_side}\n" for row in stated]))
        for row_name, terms, *_ in plain:
            for coefficient, name in terms:
                entries[name].append(f" {name} {row_name} {to_text(coefficient)}\n")
        for run in section.runs:
            sides.append(_sides(run))
            columns[-1].append(_inner_columns(run, entries))
            bounds.append(
                run.for_each_variable(lambda name, most: (" UP bnd ", *name, " ", most, "\n"))
            )
            waiting += (Variable(it.sums[-1], 0) for it in run.places if it.sums)
        bounds.append("".join(map(_bound, section.variables)))
        waiting += section.variables
        done = [it for it in waiting if it.name not in section.carried]
        waiting = [it for it in waiting if it.name in section.carried]
        # As in lp, the constant and the jobs come first, for solvers that answer without names.
        for place, spool in enumerate(columns):
            spool.append("".join([_column(it, entries) for it in done if _place(it) == place]))
    yield f"* {description(options.decision, textbook=options.textbook)}\n"
    # FREE keeps CBC from guessing whether fields stand in fixed columns.
    yield "NAME tardygen FREE\nROWS\n N obj\n"
    yield from rows
    yield "COLUMNS\n begin 'MARKER' 'INTORG'\n"
    yield from chain.from_iterable(columns)
    yield " end 'MARKER' 'INTEND'\n"
    yield "RHS\n"
    yield from sides
    yield "BOUNDS\n"
    yield from bounds
    yield "ENDATA\n"


def _names(rows: Row | Run) -> str:
    if isinstance(rows, Row):
        return f" {_SENSES[rows.sense]} {rows.name}\n"
    parts = [part for it in rows.places if it.sums for part in (" E s", it.sums, "\n")]
    for number in range(len(rows.places)):
        parts += (" L d", rows.jobs, f"_{number}\n")
    return joined(len(rows.jobs), *parts)


def _sides(run: Run) -> str:
    parts: list[Part] = []
    for number, place in enumerate(run.places):
        parts += (" rhs d", run.jobs, f"_{number} ", place.due, ".5\n")
    return joined(len(run.jobs), *parts)


def _inner_columns(run: Run, entries: defaultdict[str, list[str]]) -> str:
    """Those that only the run's rows use. The others get their entries, and wait."""
    jobs, count, texts = run.jobs, len(run.jobs), []
    of_jobs: list[Part] = []
    for number, (before, added, sums, _, carried, _) in enumerate(run.places):
        if before and added:
            entries[before[1]].append(f" {before[1]} s{sums[0]} {before[0]}\n")
            entries[sums[-1]].append(
                f" {sums[-1]} s{sums[-1]} -1\n {sums[-1]} d{jobs[-1]}_{number} 1\n"
            )
            of_jobs += (" x", jobs, " s", sums, f" {added}\n")
            if inner := sums[:-1]:
                own = " ", inner, " s", inner, " -1\n ", inner, " d", jobs[:-1], f"_{number} 1\n "
                texts.append(joined(count - 1, *own, inner, " s", sums[1:], " 1\n"))
        elif before:
            entry = f" {before[1]} d", jobs, f"_{number} {before[0]}\n"
            entries[before[1]].append(joined(count, *entry))
        if carried:
            carry = " cd", jobs, f"_{number} d", jobs
            texts.append(
                joined(count, *carry, f"_{number} {-run.base}\n", *carry, f"_{number + 1} 1\n")
            )
    for job, text in zip(jobs, joined(count, *of_jobs, "\0").split("\0"), strict=False):
        entries[f"x{job}"] += [text] * bool(text)
    return "".join(texts)


def _place(variable: Variable) -> int:
    return 0 if variable.fixed else 1 if variable.is_job else 2


def _column(variable: Variable, entries: dict[str, list[str]]) -> str:
    lines = entries.pop(variable.name, [])
    if variable.cost or not lines:
        lines.insert(0, f" {variable.name} obj {variable.cost}\n")
    return "".join(lines)


def _bound(variable: Variable) -> str:
    """Always stated: some readers give a marked integer the upper bound 1 by default."""
    kind = "FX" if variable.fixed or variable.upper == 0 else "UP"
    return f" {kind} bnd {variable.name} {to_text(variable.upper)}\n"


def predict_size(profile: Profile, options: WriteOptions) -> int:
    model = census(profile, options)
    name = model.name_length
    rows = model.rows * (2 * name + 9) + model.terms * (2 * name + 1)
    return 200 + rows + model.variables * (name + 11) + model.digits
