"""Reads an answer in whichever format it has."""

import re
from importlib import import_module
from types import ModuleType

from ..data.solution import Solution
from ..errors import TardygenError
from ..text.source import Source
from . import records
from .context import Context, SolverError
from .registry import MARKED
from .words import COMPLAINT
from .wrappers import Unwrapped

# How SMT solvers say that they have no values to print.
_EXPECTED_COMPLAINT = re.compile(r"(?i)not available|cannot get|canceled|interrupted")


def read_solution(source: Source, context: Context, format: str | None = None) -> Solution:
    source.require_content()
    unwrapped = Unwrapped(source, starts_with_the_objective=format == "objective")
    source = unwrapped.source
    if not source.head:
        raise source.error("the input is empty")
    try:
        with source.at():
            solution = _read(source, context, format or _detect(source))
    except SolverError:
        raise
    except TardygenError:
        _raise_any_complaint(source)
        raise
    if solution.status == "unknown" and solution.objective is None:
        _raise_any_complaint(source)
    return unwrapped.annotated(solution)


def _read(source: Source, context: Context, format: str) -> Solution:
    if format not in MARKED:
        return records.read(source, context, None if format == "pb" else format)
    solution: Solution = _module_of(format).read(source, context)
    return solution


def _module_of(format: str) -> ModuleType:
    return import_module(f".{MARKED[format]}", __package__)


def _detect(source: Source) -> str:
    head = re.sub(r"[^\S\n]+", " ", source.head)
    marked = (name for name in MARKED if re.search(_module_of(name).MARK, head, re.MULTILINE))
    return next(marked, "pb")


def _raise_any_complaint(source: Source) -> None:
    """Python and others put the cause last, so the last complaint is the telling one."""
    lines = (
        line for line in reversed(source.head.split("\n")) if not line.startswith(('{"type"', "c "))
    )
    for line in lines:
        if COMPLAINT.search(line) and not _EXPECTED_COMPLAINT.search(line):
            raise SolverError.of(line, source.name) from None
