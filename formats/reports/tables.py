"""The comparison as a table, and that table for a terminal or a spreadsheet."""

import csv
import io
from collections.abc import Iterator, Sequence
from itertools import groupby
from textwrap import fill
from typing import Any, NamedTuple

from ..text.integers import brief
from ..text.tables import aligned, inert
from .data import Comparison, Line, Results, Tally

_TITLES = {
    "instances": "instances",
    "unknown_optimum": "optimum unknown",
    "solved": "solved",
    "proved_optimal": "proved",
    "found": "found",
    "objective_only": "objective only",
    "wrong": "wrong",
    "timeout": "timed out",
    "timeout_with_schedule": "with a schedule",
    "timeout_optimal": "optimal one",
    "timeout_excess": "median excess",
    "memory": "out of memory",
    "crashed": "crashed",
    "skipped": "skipped",
    "stale": "stale",
    "mean_seconds": "mean",
    "max_seconds": "max",
    "par2": "PAR-2",
}
_RESOLUTION = 0.01
TOO_SHORT = f"<{_RESOLUTION}"
_TIMES = ("mean_seconds", "max_seconds")
# These are the same for every solver.
_OF_THE_GROUP = ("instances", "unknown_optimum")
_RARE = ("unknown_optimum", "memory", "crashed", "skipped", "stale")
# Each column is left out unless some line has a count under the second name.
_ONLY_IF_ANY = {key: key for key in _RARE} | dict.fromkeys(
    ("timeout_with_schedule", "timeout_optimal", "timeout_excess"), "timeout_with_schedule"
)
_PER_INSTANCE = (
    *("jobs", "bits", "answer", "result", "solved", "proved", "status", "seconds", "time_limit"),
    *("wall_seconds", "cpu_seconds", "solving_seconds", "peak_bytes", "tardy_weight", "excess"),
)
_INSTANCE_COLUMNS = ("solver", "instance", "family", *_PER_INSTANCE, "note")
_USERS_TEXT = ("solver", "instance", "family", "note")
_ORDER = ("all", "answer", "tier", "distinct", "family")


class Table(NamedTuple):
    """Cells of text, with the rows in groups. The first columns hold names, the rest numbers."""

    titles: list[str]
    groups: list[list[list[str]]]
    name_columns: int

    @property
    def number_columns(self) -> list[int]:
        titles = enumerate(self.titles)
        return [at for at, title in titles if at >= self.name_columns or title == "jobs"]


def table_of(comparison: Comparison) -> Table:
    """A row for each group and solver."""
    lines = comparison.lines()
    if not comparison.by:
        return _usual_table(lines)
    keys, has_several = _telling_keys(lines), len(comparison.results) > 1
    titles, names = _names_by(comparison.by, lines)
    rows = [
        [*cells, *[line.solver] * has_several, *(_cell(line.tally, key) for key in keys)]
        for line, cells in zip(lines, names, strict=True)
    ]
    titles += ["solver"] * has_several
    return Table([*titles, *map(_TITLES.__getitem__, keys)], _in_groups(rows, titles), len(titles))


def _usual_table(lines: Sequence[Line]) -> Table:
    """With each group that says more than "all"."""
    keys = [
        key
        for key in _TITLES
        if key not in _TIMES
        if key not in _ONLY_IF_ANY or any(getattr(line.tally, _ONLY_IF_ANY[key]) for line in lines)
    ]
    telling = [line for line in lines if line.by == "all" or _size(line) < _size(lines[0])]
    telling.sort(key=lambda line: _ORDER.index(line.by))
    groups = [
        [
            ["" if place else line.group, line.solver, *(_cell(line.tally, key) for key in keys)]
            for place, line in enumerate(members)
        ]
        for _, members in groupby(telling, key=lambda line: (line.by, line.group))
    ]
    return Table(["group", "solver", *(_TITLES[key] for key in keys)], groups, 2)


def _size(line: Line) -> int:
    return line.tally.instances + line.tally.unknown_optimum


def _telling_keys(lines: Sequence[Line]) -> list[str]:
    """Without the columns that are empty, or that only repeat another."""
    tallies = [line.tally for line in lines]
    unsolved = [tally.instances - tally.solved for tally in tallies]
    is_telling = {key: any(getattr(tally, key) for tally in tallies) for key in _TITLES}
    is_telling |= {
        "instances": True,
        "solved": True,
        "proved_optimal": False,
        "timeout": is_telling["timeout"] and [tally.timeout for tally in tallies] != unsolved,
        "par2": is_telling["par2"] and any(unsolved),
        **dict.fromkeys(_TIMES, any(tally.mean_seconds is not None for tally in tallies)),
        **dict.fromkeys(("timeout_with_schedule", "timeout_optimal", "timeout_excess"), False),
    }
    return [key for key in _TITLES if is_telling[key]]


def _names_by(by: Sequence[str], lines: Sequence[Line]) -> tuple[list[str], list[list[str]]]:
    """The titles of the keys that have any value, and each line's values for them."""
    places = [at for at in range(len(by)) if any(line.values[at] for line in lines)]
    return [by[at] for at in places], [[line.values[at] for at in places] for line in lines]


def _in_groups(rows: list[list[str]], names: Sequence[str]) -> list[list[list[str]]]:
    """By their first name, if they have more."""
    return [list(group) for _, group in groupby(rows, key=lambda row: names[1:] and row[0])]


def side_by_side(comparison: Comparison) -> tuple[Table, list[tuple[str, int]]]:
    """A row for each group, and one for all. With each solver's name and number of columns."""
    lines, solvers = comparison.lines(), len(comparison.results)
    shared = [key for key in _telling_keys(lines) if key in _OF_THE_GROUP]
    own = [key for key in _telling_keys(lines) if key not in _OF_THE_GROUP]
    titles, names = _names_by(comparison.by, lines)
    titles, names = (titles, names) if titles else ([""], [[""] for _ in lines])

    def numbers(tallies: Sequence[Tally]) -> list[str]:
        cells = (_cell(tally, key) for tally in tallies for key in own)
        return [*(_cell(tallies[0], key) for key in shared), *cells]

    rows = [
        [*names[start], *numbers([line.tally for line in lines[start : start + solvers]])]
        for start in range(0, len(lines), solvers)
    ]
    total = ["total", *[""] * (len(titles) - 1), *numbers([it.total for it in comparison.results])]
    every_title = [*titles, *(_TITLES[key] for key in (*shared, *own * solvers))]
    spans = [(results.solver, len(own)) for results in comparison.results]
    return Table(every_title, [*_in_groups(rows, titles), [total]], len(titles)), spans


def conditions_of(comparison: Comparison) -> tuple[dict[str, str], dict[str, dict[str, str]]]:
    """Those that all solvers share, and the others by solver."""
    first = comparison.results[0].conditions
    shared = {
        key: value
        for key, value in first.items()
        if all(results.conditions.get(key) == value for results in comparison.results)
    }
    return shared, {
        results.solver: {
            key: value for key, value in results.conditions.items() if key not in shared
        }
        for results in comparison.results
    }


def seconds_text(seconds: float) -> str:
    return TOO_SHORT if seconds < _RESOLUTION else f"{seconds:.2f}"


def _cell(tally: Tally, key: str) -> str:
    if key in (*_TIMES, "par2"):
        return "-" if (seconds := getattr(tally, key)) is None else seconds_text(seconds)
    if key == "timeout_excess":
        return "-" if tally.timeout_excess is None else brief(tally.timeout_excess)
    return str(getattr(tally, key))


def as_text(comparison: Comparison) -> Iterator[str]:
    table = table_of(comparison)
    rows = (row for group in table.groups for row in group)
    return aligned([table.titles, *rows], table.number_columns)


def with_its_terms(comparison: Comparison) -> Iterator[str]:
    yield from as_text(comparison)
    yield f"\n{fill(' '.join(comparison.terms), 100)}\n"


def as_csv(comparison: Comparison) -> str:
    """With every column, since programs read it."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["solver", *(comparison.by or ("by", "group")), *Tally._fields])
    for line in comparison.lines():
        names = line.values or (line.by, line.group)
        writer.writerow([*map(inert, (line.solver, *names)), *line.tally])
    return text.getvalue()


def instances_as_csv(all_results: Sequence[Results]) -> str:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(_INSTANCE_COLUMNS)
    for row in instance_rows(all_results):
        plain = (int(value) if isinstance(value, bool) else value for value in row.values())
        cells = zip(row, plain, strict=True)
        writer.writerow([inert(str(cell)) if key in _USERS_TEXT else cell for key, cell in cells])
    return text.getvalue()


def instance_rows(all_results: Sequence[Results]) -> Iterator[dict[str, Any]]:
    """One for each solver and instance that is compared."""
    for results in all_results:
        for score in results.compared:
            values = (getattr(score, key) for key in _PER_INSTANCE)
            cells = (
                results.solver,
                score.name,
                score.family,
                *values,
                score.discounted or score.note,
            )
            yield dict(zip(_INSTANCE_COLUMNS, cells, strict=True))
