"""The CPLEX LP format."""

from collections.abc import Iterator, Sequence

from ..data.jobs import Instance
from ..data.profile import Profile
from ..options.writing import WriteOptions
from ..text.columns import Part, joined
from ..text.integers import to_text
from ..text.spool import Spool
from .census import census
from .linear import LinearRow, Run, Term, Variable, caution, review, sections
from .variables import description

__all__ = ["caution", "predict_size", "review", "write"]

# Keeps lines below 255 characters, the strictest limit among readers.
_TERMS_PER_LINE = 5


def write(instance: Instance, options: WriteOptions) -> Iterator[str]:
    objective, rows, bounds, integers = Spool[str](), Spool[str](), Spool[str](), Spool[str]()
    for section in sections(instance, options):
        # CBC complains of a variable that it first meets under Bounds, so all jobs are named here.
        costs = [
            (variable.cost, variable.name)
            for variable in section.variables
            if variable.fixed or variable.is_job
        ]
        objective.append(f"{_sum(costs)}\n" if costs else "")
        rows.append(
            "".join([_run(row) if isinstance(row, Run) else _row(row) for row in section.rows])
        )
        bounds.append("".join(map(_bound, section.variables)))
        integers.append("".join([f" {variable.name}\n" for variable in section.variables]))
        for run in section.runs:
            bounds.append(
                run.for_each_variable(lambda name, most: (" ", *name, " <= ", most, "\n"))
            )
            integers.append(run.for_each_variable(lambda name, _: (" ", *name, "\n")))
    yield f"\\ {description(options.decision, textbook=options.textbook)}\nMinimize\n obj:"
    yield from objective
    yield "Subject To\n"
    yield from rows
    yield "Bounds\n"
    yield from bounds
    yield "Generals\n"
    yield from integers
    yield "End\n"


def _sum(terms: Sequence[Term]) -> str:
    texts = [_term(coefficient, name) for coefficient, name in terms]
    if len(texts) <= _TERMS_PER_LINE:
        return "".join(texts)
    starts = range(0, len(texts), _TERMS_PER_LINE)
    return "\n".join("".join(texts[start : start + _TERMS_PER_LINE]) for start in starts)


def _term(coefficient: int, name: str) -> str:
    sign = "-" if coefficient < 0 else "+"
    if abs(coefficient) == 1:
        return f" {sign} {name}"
    return f" {sign} {to_text(abs(coefficient))} {name}"


def _row(row: LinearRow) -> str:
    return f" {row.name}:{_sum(row.terms)} {row.sense} {row.right_side}\n"


def _run(run: Run) -> str:
    parts: list[Part] = []
    for before, added, sums, *_ in run.places:
        if added and before:
            earlier = [_term(*before), *(f" + {name}" for name in sums[:-1])]
            parts += (" s", sums, ":", earlier, _term(added, "x"), run.jobs, " - ", sums, " = 0\n")
    for number, (before, _, sums, _, carried, due) in enumerate(run.places):
        parts += (" d", run.jobs, f"_{number}:")
        parts += (" + ", sums) if sums else [_term(*before)] if before else ()
        parts += (" + cd", run.jobs, f"_{number - 1}") if number else ()
        parts += (_term(-run.base, "cd"), run.jobs, f"_{number}") if carried else ()
        parts += (" <= ", due, ".5\n")
    return joined(len(run.jobs), *parts)


def _bound(variable: Variable) -> str:
    if variable.fixed:
        return f" {variable.name} = {variable.upper}\n"
    return f" {variable.name} <= {to_text(variable.upper)}\n"


def predict_size(profile: Profile, options: WriteOptions) -> int:
    model = census(profile, options)
    name = model.name_length
    rows = model.rows * (name + 7) + model.terms * (name + 2)
    return 150 + rows + model.variables * (2 * name + 9) + model.digits
