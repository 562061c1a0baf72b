"""Free-format MPS: the same program as `lp`, column by column."""

from collections import defaultdict
from collections.abc import Container, Iterator
from itertools import chain

from ..data.jobs import Instance
from ..data.profile import Profile
from ..options.writing import WriteOptions
from ..text.columns import Part, joined
from ..text.integers import to_text
from ..text.spool import Spool
from .census import census
from .linear import LinearRow, Run, Section, Variable, caution, review, sections
from .variables import description

__all__ = ["caution", "predict_size", "review", "write"]

_SENSES = {"<=": "L", ">=": "G", "=": "E"}


def write(instance: Instance, options: WriteOptions) -> Iterator[str]:
    parts = _Parts()
    for section in sections(instance, options):
        parts.add(section)
    yield f"* {description(options.decision, textbook=options.textbook)}\n"
    # FREE keeps CBC from guessing whether fields stand in fixed columns.
    yield "NAME tardygen FREE\nROWS\n N obj\n"
    yield from parts.rows
    yield "COLUMNS\n begin 'MARKER' 'INTORG'\n"
    yield from chain.from_iterable(parts.columns)
    yield " end 'MARKER' 'INTEND'\n"
    yield "RHS\n"
    yield from parts.sides
    yield "BOUNDS\n"
    yield from parts.bounds
    yield "ENDATA\n"


class _Parts:
    """The model comes row by row, and each part of the file gathers on disk meanwhile."""

    def __init__(self) -> None:
        self.rows, self.sides, self.bounds = Spool[str](), Spool[str](), Spool[str]()
        self.columns = [Spool[str]() for _ in range(3)]
        """As in lp: the constant, the jobs, and the rest. Some solvers answer without names."""
        self._waiting: list[Variable] = []
        """A column's entries must stand together, so it waits until no later row can use it."""
        self._entries: defaultdict[str, list[str]] = defaultdict(list)

    def add(self, section: Section) -> None:
        self.rows.append("".join(map(_names, section.rows)))
        self._add_rows([row for row in section.rows if isinstance(row, LinearRow)])
        for run in section.runs:
            self._add_run(run)
        self.bounds.append("".join(map(_bound, section.variables)))
        self._waiting += section.variables
        self._finish_columns(still_used=section.carried)

    def _add_rows(self, rows: list[LinearRow]) -> None:
        stated = [row for row in rows if row.bound or row.chained]
        self.sides.append("".join([f" rhs {row.name} {row.right_side}\n" for row in stated]))
        entries = self._entries
        for row_name, terms, *_ in rows:
            for coefficient, name in terms:
                entries[name].append(f" {name} {row_name} {to_text(coefficient)}\n")

    def _add_run(self, run: Run) -> None:
        self.sides.append(_sides(run))
        self.columns[-1].append(_inner_columns(run, self._entries))
        self.bounds.append(
            run.for_each_variable(lambda name, most: (" UP bnd ", *name, " ", most, "\n"))
        )
        self._waiting += (Variable(place.sums[-1], 0) for place in run.places if place.sums)

    def _finish_columns(self, still_used: Container[str]) -> None:
        done = [variable for variable in self._waiting if variable.name not in still_used]
        self._waiting = [variable for variable in self._waiting if variable.name in still_used]
        for place, spool in enumerate(self.columns):
            own = [variable for variable in done if _place(variable) == place]
            spool.append("".join([_column(variable, self._entries) for variable in own]))


def _names(rows: LinearRow | Run) -> str:
    if isinstance(rows, LinearRow):
        return f" {_SENSES[rows.sense]} {rows.name}\n"
    parts = [part for place in rows.places if place.sums for part in (" E s", place.sums, "\n")]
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
