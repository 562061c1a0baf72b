"""Reads an answer in whichever format it has."""

import re
from contextlib import suppress
from dataclasses import replace
from importlib import import_module
from types import ModuleType

from ..data.solution import OtherReading, Solution
from ..errors import TardygenError
from ..text.source import Source
from . import records
from .context import Context, SolverError
from .registry import MARKED
from .words import COMPLAINT
from .wrappers import Unwrapped
from .wrappers.slurm_cuts import MAY_BE_CUT
from .wrappers.wrapped import Wrapped

# How SMT solvers say that they have no values to print.
_EXPECTED_COMPLAINT = re.compile(r"(?i)not available|cannot get|canceled|interrupted")


def read_solution(source: Source, context: Context, format: str | None = None) -> Solution:
    source.require_content()
    text = Wrapped(source)
    unbuffered = text.as_unbuffered()
    try:
        solution = _read_wrapped(text, context, format)
    except TardygenError as error:
        if not (joined := _with_cuts_joined(text, unbuffered, context, format)):
            raise
        return replace(joined, hazard=error)
    if not (joined := _with_cuts_joined(text, unbuffered, context, format)):
        return solution
    cut = OtherReading(joined, text.error(MAY_BE_CUT, text.possible_cut))
    return replace(solution, others=[*solution.others, cut, *joined.others])


def _with_cuts_joined(
    text: Wrapped, unbuffered: Wrapped, context: Context, format: str | None
) -> Solution | None:
    """None if Slurm can have cut no line, or if joining them leaves no answer."""
    if text.possible_cut is not None:
        unbuffered.notes.append(f"joined line {text.possible_cut}, which Slurm cut, to its rest")
        with suppress(TardygenError):
            return _read_wrapped(unbuffered, context, format)
    return None


def _read_wrapped(text: Wrapped, context: Context, format: str | None) -> Solution:
    unwrapped = Unwrapped(text, starts_with_the_objective=format == "objective")
    source = unwrapped.source
    if not source.head:
        raise source.error("there is no answer here, but only what was around it")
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
