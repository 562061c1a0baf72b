"""An SMT solver's answer: `sat`, then the output of `get-value` or `get-model`."""

import re
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal

from ..data.solution import Solution
from ..errors import TardygenError, quoted
from ..models.variables import TARDY_WEIGHT
from ..text.source import Source
from .assignment import Assignment
from .context import Context, SolverError
from .numbers import PrintedNumber

MARK = r'^ ?(\(define-fun|\(\([a-z]|\(error "|\(objectives)|\A(sat|unsat|unknown|timeout)\s*(\Z|\()'

_WHAT = "an SMT solver's answer"
_ANSWER = re.compile(r"(?m)^[ \t]*(sat|unsat|unknown|timeout)[ \t]*$")
_ERROR = re.compile(r'\(error\s+"((?:[^"]|"")*)"?\s*\)?')
_VALUE = re.compile(
    r"\(\s*(?:define-fun\s+)?\|?(\w+)\|?\s+(?:\(\s*\)\s*\w+\s+)?"
    r"(?:([0-9]+|true|false)|\(\s*-\s*([0-9]+)\s*\))\s*\)"
)
# All that may be left once answers, errors and values are taken out.
_STRAY = re.compile(r"(?m);.*$|\b(?:objectives|model|success|unsupported)\b|([^\s();]+)")


def read(source: Source, context: Context) -> Solution:
    text = source.text()
    answers = list(_ANSWER.finditer(text))
    if len({answer[1] for answer in answers}) > 1:
        raise source.error("the solver gives two answers", _line_of(text, answers[-1].start()))
    answer, error = answers[0][1] if answers else None, _ERROR.search(text)
    if answer in ("unknown", "timeout"):
        return _last_values(source, context, text)
    values = _values(source, context, text)
    if error and (not answers or error.start() < answers[0].start()):
        if "canceled" in error[1]:
            return Solution("unknown", reading=_WHAT)
        raise SolverError.of(error[1], source.name, _line_of(text, error.start()))
    if answer == "unsat":
        return values.without_schedule("infeasible", _WHAT)
    if error and not values.has_values:
        raise SolverError.of(error[1], source.name, _line_of(text, error.start()))
    rest = _VALUE.sub("", _ANSWER.sub("", _ERROR.sub("", text)))
    cut_off = rest.count("(") != rest.count(")")
    if not cut_off and (
        stray := next((match[1] for match in _STRAY.finditer(rest) if match[1]), None)
    ):
        line = _line_of(text, text.rfind(stray))
        raise source.error(f"{quoted(stray)} is not part of an answer that tardygen knows", line)
    values.has_values |= answer == "sat" and not context.jobs
    is_optimal = answer == "sat" and "(objectives" in text
    return values.solution("optimal" if is_optimal else "feasible", _WHAT, cut_off)


def _last_values(source: Source, context: Context, text: str) -> Solution:
    """A solver that gave up may have no values, placeholders, or its best schedule so far."""
    with suppress(TardygenError):
        if (values := _values(source, context, text)).has_values:
            last = values.solution("unknown", _WHAT)
            return replace(last, status="unknown", claims_threshold=False, is_tentative=True)
    return Solution("unknown", reading=_WHAT)


def _line_of(text: str, position: int) -> int:
    return text.count("\n", 0, max(0, position)) + 1


def _values(source: Source, context: Context, text: str) -> Assignment:
    values = Assignment(source, context)
    line = position = 0
    for match in _VALUE.finditer(text):
        line, position = line + text.count("\n", position, match.start()), match.start()
        value = {"true": "1", "false": "0", None: f"-{match[3]}"}.get(match[2], match[2])
        if match[1] == TARDY_WEIGHT:
            values.state(PrintedNumber(Decimal(value)))
        else:
            values.set(match[1], value, line + 1)
    return values
