"""Takes off what clusters and shells put around an answer, from the outermost wrapper in.

A wrapper goes only where the file shows its whole shape, and each leaves a note. Where a line could
be a wrapper's or the solver's, there is no verdict. Every line keeps its number.
"""

import re
from dataclasses import replace

from ...data.solution import Solution
from ...errors import quoted
from ..words import starts_a_claim
from . import ranks, stops, time_report, timestamps
from .wrapped import Wrapped

_COLOUR = re.compile(r"\x1b\[[0-9;?]*[A-Za-z]")
# The command, and a rule of 80 dashes with two blank lines on each side. Other ranks leave more.
_BENCHEXEC_HEADER = re.compile(r"\n*+(.+)\n{3,}+-{80}\n(?:\n\n|\n?\Z)")


class Unwrapped:
    """The solver's own text, and what its verdict must say of the rest."""

    def __init__(self, text: Wrapped, starts_with_the_objective: bool) -> None:
        self._text = text
        if text.holds("\x1b") and text.rewrite(lambda passage: _COLOUR.sub("", passage)):
            text.taken_off.append("colours")
        stops.note_hazard(text)
        while (
            _take_off_benchexec_header(text)
            or time_report.take_off(text)
            or timestamps.take_off(text)
            or ranks.take_off(text, starts_with_the_objective)
        ):
            pass
        self.source = text.as_source()

    def annotated(self, solution: Solution) -> Solution:
        text = self._text
        notes = [f"took off {wrapper}" for wrapper in dict.fromkeys(text.taken_off)]
        notes += [*text.notes, *solution.notes]
        others = [it._replace(solution=self.annotated(it.solution)) for it in solution.others]
        return replace(solution, notes=notes, hazard=text.hazard or solution.hazard, others=others)


def _take_off_benchexec_header(text: Wrapped) -> bool:
    header = _BENCHEXEC_HEADER.match(text.opening)
    if not header or starts_a_claim(header[1]):
        return False
    text.blank_out_start(header.end())
    text.taken_off.append(f"BenchExec's header, with the command {quoted(header[1])}")
    return True
