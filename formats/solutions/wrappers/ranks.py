"""The labels of Slurm, Open MPI and MPICH, which say which process wrote each line.

Each rank is a stream of its own, and so are its standard error and the lines without a label.
One stream is the answer, and never standard error. The others claim nothing, or the very same.
"""

import re
from collections import defaultdict
from collections.abc import Iterator
from hashlib import sha256
from typing import NamedTuple

from ...errors import counted
from ...options.answers import AnswerLayout
from ..records import is_bare_numbers, is_harmless, is_status
from ..words import COMPLAINT
from .slurm_cuts import MAY_BE_CUT, Cuts
from .wrapped import Wrapped

_OPEN_MPI = re.compile(r"\[([0-9]{1,9},[0-9]{1,9})\]<(stdout|stderr)>:")
_SLURM = re.compile(r" {0,9}([0-9]{1,18}):(?: |$)")
_MPICH = re.compile(r"\[([0-9]{1,18})\] ")
PREFIXES = (_OPEN_MPI, _SLURM, _MPICH)

_NEARLY_A_PIECE = 1000


class _Stream(NamedTuple):
    rank: str | None
    is_stderr: bool = False

    def __str__(self) -> str:
        return "the lines without a rank" if self.rank is None else f"rank {self.rank}"


class _Line(NamedTuple):
    number: int
    stream: _Stream
    text: str
    is_cut: bool
    """The stream's next line is the rest of it."""


class _Claims:
    """What one stream says."""

    def __init__(self) -> None:
        self.lines = self.longest = 0
        self.first: _Line | None = None
        self.digest = sha256()
        self._cut_line_counts: bool | None = None

    def add(self, line: _Line) -> None:
        self.lines += bool(line.text.strip())
        counts = self._cut_line_counts
        if counts is None:
            counts = line.text.lstrip()[:1].isdigit() or not is_harmless(line.text)
        self._cut_line_counts = counts if line.is_cut else None
        if counts:
            self.first, self.longest = self.first or line, max(self.longest, len(line.text))
            self.digest.update(" ".join(line.text.split()).encode() + b"\n")


def take_off(text: Wrapped, starts_with_the_objective: bool) -> bool:
    if (label := _label_of(text)) is None:
        return False
    streams: dict[_Stream, _Claims] = {}
    for line in _lines(text, label):
        streams.setdefault(line.stream, _Claims()).add(line)
    labelled = [claims for stream, claims in streams.items() if stream.rank is not None]
    if label is not _OPEN_MPI and all(claims.lines < 2 for claims in labelled):
        # `[4] ` is a list, and the user may have said what `1750: 1 4` is.
        if starts_with_the_objective or not any(claims.lines for claims in labelled):
            return False
        _require_ranks_and_not_numbers(text, labelled)
    chosen = _the_answer(text, streams)
    text.taken_off.append("the rank before each line")
    if chosen is not None:
        _note_the_others(text, chosen, streams)
        if label is _SLURM:
            _note_possible_cuts(text, chosen, streams[chosen])
    text.replace_lines(_only(chosen, _lines(text, label)))
    return True


def _label_of(text: Wrapped) -> re.Pattern[str] | None:
    # Open MPI's is like nothing else, so one is enough.
    if text.holds("]<std") and any(_OPEN_MPI.match(line) for _, line in text.lines()):
        return _OPEN_MPI
    return next(filter(text.is_mostly_prefixed, (_SLURM, _MPICH)), None)


def _lines(text: Wrapped, label: re.Pattern[str]) -> Iterator[_Line]:
    cuts = defaultdict[str, Cuts](lambda: Cuts(text.is_unbuffered))
    for number, line in text.lines():
        if found := label.match(line):
            rest = line[found.end() :]
            if label is _OPEN_MPI and _OPEN_MPI.search(rest, 1):
                text.suspect("two streams have run together in this line", number)
            is_cut = label is _SLURM and cuts[found[1]].add(rest)
            yield _Line(number, _Stream(found[1], found.groups()[-1] == "stderr"), rest, is_cut)
        else:
            yield _Line(number, _Stream(None), line, False)


def _note_possible_cuts(text: Wrapped, chosen: _Stream, claims: _Claims) -> None:
    """Nothing in the log shows whether `srun` was unbuffered."""
    if claims.longest >= _NEARLY_A_PIECE:
        text.suspect(MAY_BE_CUT)
    unbuffered, late_cut = Cuts(is_unbuffered=True), None
    for line in (line for line in _lines(text, _SLURM) if line.stream == chosen):
        if late_cut and line.text[:1].isdigit():
            text.suspect(MAY_BE_CUT, late_cut)
        late_cut = None
        if unbuffered.add(line.text) != line.is_cut:
            text.possible_cut = text.possible_cut or line.number
        elif unbuffered.could_follow_a_pause and not (line.is_cut or is_harmless(line.text)):
            # Lists with one number to a line would nearly always be suspected.
            late_cut = line.number if line.text[-1].isdigit() and " " in line.text else None


def _require_ranks_and_not_numbers(text: Wrapped, labelled: list[_Claims]) -> None:
    """A number that starts only one line may be an objective or a job, as in `12: x1 x4`."""
    speaking = [claims.first for claims in labelled if claims.first]
    for number, (rank, _), rest, _ in speaking:
        is_the_first_rank = rank == "0" and len(speaking) == 1 and not is_bare_numbers(rest)
        if not (is_the_first_rank or is_status(rest)):
            raise text.error(
                f"{rank} may be a rank or a part of the answer. If it is the objective, "
                f"pass {AnswerLayout.solution_format('objective')}, "
                "and if it is a rank, take it off",
                number,
            )


def _the_answer(text: Wrapped, streams: dict[_Stream, _Claims]) -> _Stream | None:
    """None if no stream claims anything."""
    speaking = [it for it, claims in streams.items() if claims.first and not it.is_stderr]
    for other in speaking[1:]:
        if streams[other].digest.digest() != streams[speaking[0]].digest.digest():
            first = streams[other].first
            raise text.error(
                f"{speaking[0]} and {other} say different things: keep the lines of one",
                first and first.number,
            )
    return next(iter(speaking), None)


def _note_the_others(text: Wrapped, chosen: _Stream, streams: dict[_Stream, _Claims]) -> None:
    if others := sum(claims.lines for stream, claims in streams.items() if stream != chosen):
        lines = counted(others, "line")
        text.notes.append(f"read {chosen}, and passed over {lines} of other ranks or streams")


def _only(chosen: _Stream | None, lines: Iterator[_Line]) -> Iterator[str]:
    """The other streams' lines become blank. A line that was cut stands where it started."""
    pieces: list[str] = []
    start = number = 0
    for number, stream, text, is_cut in lines:
        start = start if pieces else number
        if chosen in (None, stream):
            pieces.append(_complaint_in(text) if stream.is_stderr else text)
            if not is_cut:
                yield from ["".join(pieces), *[""] * (number - start)]
                pieces = []
        elif not pieces:
            yield ""
    if pieces:
        yield from ["".join(pieces), *[""] * (number - start)]


def _complaint_in(error_line: str) -> str:
    """It may say why there is no answer. Any other line becomes an empty comment."""
    return error_line if COMPLAINT.search(error_line) and is_harmless(error_line) else "c"
