"""How a solver's answers are read, judged and compared."""

from collections.abc import Iterable
from typing import Any

from ..errors import listed, quoted
from ..solutions.registry import SOLUTION_FORMATS
from .graphs import TableOptions
from .option import Option, Options, Takes
from .reduction import CertifyOptions

GROUPINGS = ("family", "jobs", "due_dates", "distinct", "shape", "answer", "tier")


def _groupings(given: str | Iterable[str]) -> tuple[str, ...]:
    words = given.split(",") if isinstance(given, str) else given
    keys = tuple(dict.fromkeys(word.strip().lower() for word in words))
    for key in keys or ("",):
        if key not in GROUPINGS:
            choices = listed(GROUPINGS, "or")
            raise ScoreOptions.by.error(f"{ScoreOptions.by} takes {choices}, not {quoted(key)}")
    return keys


class AnswerLayout(Options):
    """What a solver's output cannot say about itself."""

    solution_format = Option[str | None](
        Takes.TEXT,
        "FORMAT",
        f"{', '.join(SOLUTION_FORMATS)}. Default: by content.",
        choices=SOLUTION_FORMATS,
        noun="a solution format",
        flags="--solution-from",
    )
    zero_based = Option[bool](Takes.SWITCH, None, "Lists number the jobs from 0.")


class CheckOptions(AnswerLayout, TableOptions):
    """The options of `check`. Those of a table are for the graph."""

    graph = Option[Any](Takes.INPUT, "PSI", "Confirm vertices and claims against it.")
    decision = Option[bool](
        Takes.SWITCH, None, "The solver was to meet the threshold, so missing it is false."
    )
    work_limit = CertifyOptions.work_limit


class ScoreOptions(AnswerLayout):
    """The options of `score`, but for its files and workers."""

    key = Option[Any](Takes.INPUT, "FILE", "The results are for this blind export.")
    require = Option[str | None](
        Takes.TEXT,
        "schedule|optimality",
        "What an answer needs to count.",
        choices=("schedule", "optimality"),
    )
    clock = Option[str | None](
        Takes.TEXT,
        "wall|cpu|solving",
        "Time all solvers by this one clock.",
        choices=("wall", "cpu", "solving"),
    )
    decision = CheckOptions.decision
    by: Option[tuple[str, ...] | None] = Option(
        Takes.WORDS,
        "KEY,KEY",
        f"One row for each combination of these: {', '.join(GROUPINGS)}.",
        parse=_groupings,
    )
