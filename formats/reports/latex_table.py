"""The comparison as a `tabular` that needs no package."""

from collections.abc import Iterator, Sequence
from itertools import accumulate

from ..text.markup import latex
from .data import Comparison
from .tables import Table, conditions_of, side_by_side, table_of

_BREAK = r"\\"


def write(comparison: Comparison) -> str:
    """The terms of the comparison stand in its last rows."""
    table, solvers = side_by_side(comparison) if comparison.by else (table_of(comparison), [])
    titles, groups, _ = table
    parts = [f"\\begin{{tabular}}{{@{{}}{_columns(table, solvers)}@{{}}}}", "\\hline"]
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
    width = f"{_least_width(table)}em" if solvers else "0.95\\linewidth"
    span = f"\\multicolumn{{{len(titles)}}}{{@{{}}p{{{width}}}@{{}}}}"
    parts += (_row([f"{span}{{\\footnotesize {latex(note)}}}"]) for note in _notes(comparison))
    return "\n".join([*parts, "\\end{tabular}", ""])


def _columns(table: Table, solvers: Sequence[tuple[str, int]]) -> str:
    """Narrow gaps, so that ten columns fit a page, and a wider one before each solver."""
    count = len(table.titles)
    starts = {count - width for width in accumulate(width for _, width in reversed(solvers))}
    return "".join(
        f"@{{\\hspace{{{10 if at in starts else 5 if solvers else 3}pt}}}}" * (at > 0)
        + ("r" if at in table.number_columns else "l")
        for at in range(count)
    )


def _least_width(table: Table) -> int:
    """In em, roughly. Wider notes would push the last column away from the others."""
    words = [max(title.split(), key=len) for title in table.titles]
    columns = zip(words, *(row for rows in table.groups for row in rows), strict=True)
    return sum(max(map(len, column)) + 1 for column in columns) * 4 // 9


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
