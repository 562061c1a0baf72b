"""An answer on its way out of its wrappers."""

import re
from collections.abc import Callable, Iterable, Iterator
from copy import copy
from itertools import chain, islice

from ...errors import TardygenError
from ...text.source import Source
from ...text.spool import Spool
from ..records import is_harmless

_OPENING_LINES = 200
_LINES_PER_PASSAGE = 1000


class Wrapped:
    """The text, kept on disk in runs of whole lines, with what has come off it so far."""

    def __init__(self, source: Source) -> None:
        self._name = source.name
        self._passages = _spooled(passage for _, passage in source.passages())
        self.taken_off: list[str] = []
        self.notes: list[str] = []
        self.hazard: TardygenError | None = None
        self.is_unbuffered = False
        """Whether to read Slurm's labels as those of `srun --unbuffered`."""
        self.possible_cut: int | None = None
        """The first line that such a reading would join to the next."""

    def as_unbuffered(self) -> "Wrapped":
        """A second copy, to be asked for before anything has come off."""
        other = copy(self)
        other.taken_off, other.notes, other.is_unbuffered = [], [], True
        return other

    def suspect(self, cause: str, line: int | None = None) -> None:
        """From now on, an answer that does not hold gets no verdict."""
        self.hazard = self.hazard or self.error(cause, line)

    def error(self, cause: str, line: int | None = None) -> TardygenError:
        return TardygenError(cause, self._name, line)

    @property
    def opening(self) -> str:
        return next(iter(self._passages), "")

    def holds(self, words: str) -> bool:
        return any(words in passage for passage in self._passages)

    def lines(self) -> Iterator[tuple[int, str]]:
        """All of them, as they stand."""
        runs = (passage.split("\n")[:-1] for passage in self._passages)
        return enumerate(chain.from_iterable(runs), 1)

    def is_mostly_prefixed(self, prefix: re.Pattern[str]) -> bool:
        """Judged by its opening. A batch script's own remarks have no prefix, and do not count."""
        lines = islice((line for _, line in self.lines() if line.strip()), _OPENING_LINES)
        with_it = without = 0
        for line in lines:
            if prefix.match(line):
                with_it += 1
            elif not is_harmless(line):
                without += 1
        return with_it > without

    def rewrite(self, change: Callable[[str], str]) -> bool:
        """Passage by passage. Returns whether anything changed."""
        before, self._passages = self._passages, _spooled(map(change, self._passages))
        return any(old != new for old, new in zip(before, self._passages, strict=True))

    def replace_lines(self, lines: Iterable[str]) -> None:
        rest = iter(lines)
        runs = iter(lambda: list(islice(rest, _LINES_PER_PASSAGE)), [])
        self._passages = _spooled("\n".join(run) + "\n" for run in runs)

    def blank_out_start(self, length: int) -> None:
        """Of the opening."""
        first = "\n" * self.opening.count("\n", 0, length) + self.opening[length:]
        self._passages = _spooled(chain([first], islice(self._passages, 1, None)))

    def as_source(self) -> Source:
        return Source(_Stream(passage.encode() for passage in self._passages), self._name)


def _spooled(passages: Iterable[str]) -> Spool[str]:
    spool: Spool[str] = Spool()
    for passage in passages:
        spool.append(passage)
    return spool


class _Stream:
    def __init__(self, pieces: Iterator[bytes]) -> None:
        self._pieces, self._ahead = pieces, bytearray()

    def read(self, size: int, /) -> bytes:
        while len(self._ahead) < size and (piece := next(self._pieces, None)) is not None:
            self._ahead += piece
        data = bytes(self._ahead[:size])
        del self._ahead[:size]
        return data
