"""The comparison as a `tabular` that needs no package."""

from collections.abc import Iterator, Sequence

from ..text.markup import latex
from .data import Comparison
from .tables import conditions_of, side_by_side, table_of

_BREAK = r"\\"


def write(comparison: Comparison) -> str:
    """The terms of the comparison stand in its last rows."""
    table, solvers = side_by_side(comparison) if comparison.by else (table_of(comparison), [])
    titles, groups, names = table
    # Narrow gaps, so that ten columns fit a page.
    columns = "@{\\hspace{3pt}}".join("l" * names + "r" * (len(titles) - names))
    parts = [f"\\begin{{tabular}}{{@{{}}{columns}@{{}}}}", "\\hline"]
    if solvers:
        parts += _names_above(solvers, len(titles))
    heads = [
        f"\\shortstack[r]{{{latex(title).replace(' ', _BREAK)}}}" if " " in title else title
        for title in titles
    ]
    parts += (_row(heads), "\\hline")
    for rows in groups:
        parts += (_row(list(map(latex, row))) for row in rows)
        parts.append("\\hline")
    span = f"\\multicolumn{{{len(titles)}}}{{@{{}}p{{0.95\\linewidth}}@{{}}}}"
    parts += (_row([f"{span}{{\\footnotesize {latex(note)}}}"]) for note in _notes(comparison))
    return "\n".join([*parts, "\\end{tabular}", ""])


def _row(cells: Sequence[str]) -> str:
    return f"{' & '.join(cells)} {_BREAK}"


def _names_above(solvers: Sequence[tuple[str, int]], columns: int) -> list[str]:
    first = columns - sum(width for _, width in solvers)
    names = [f"\\multicolumn{{{width}}}{{c}}{{{latex(name)}}}" for name, width in solvers]
    return [_row([""] * first + names), f"\\cline{{{first + 1}-{columns}}}"]


def _notes(comparison: Comparison) -> Iterator[str]:
    shared, by_solver = conditions_of(comparison)
    yield " ".join(comparison.terms)
    for who, conditions in (("Every run", shared), *by_solver.items()):
        if facts := "; ".join(f"{key}: {value}" for key, value in conditions.items()):
            yield f"{who} - {facts}."
    yield from (f"Not alike: {difference}." for difference in comparison.differences)
