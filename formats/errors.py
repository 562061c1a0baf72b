"""The one error and the one warning that users see."""

import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import NamedTuple


class TardygenError(Exception):
    """Bad input, bad options or a failed write. The message is complete, and fit to print."""

    def __init__(self, cause: str, file: str | None = None, line: int | None = None) -> None:
        super().__init__(cause, file, line)
        self.cause = cause
        self.file = file
        self.line = line

    def __str__(self) -> str:
        if self.file is None:
            return self.cause
        place = self.file if self.line is None else f"{self.file}:{self.line}"
        return f"{place}: {self.cause}"


class RefusalError(TardygenError):
    """The input was understood, and is cut off, past a limit, or not what tardygen models."""


class WriteError(TardygenError):
    """The fault is with the disk or the path, and not with what was to be written."""


class FatalError(TardygenError):
    """No other instance of a dataset would fare better, so the whole command stops."""


class Failure(NamedTuple):
    """In place of one instance's result, where the others go on."""

    cause: str
    is_settled: bool = False
    """Nothing went wrong: the question was answered before there was anything to build."""


class TardygenWarning(UserWarning):
    """The work went on, but the user should know."""


_KEPT_WARNINGS: ContextVar[list[str] | None] = ContextVar("kept warnings", default=None)


def warn(message: str) -> None:
    if (kept := _KEPT_WARNINGS.get()) is None:
        warnings.warn(message, TardygenWarning, stacklevel=2)
    else:
        kept.append(message)


@contextmanager
def keeping_warnings() -> Iterator[list[str]]:
    """For a worker, whose user is elsewhere. Each thread keeps its own."""
    kept: list[str] = []
    before = _KEPT_WARNINGS.set(kept)
    try:
        yield kept
    finally:
        _KEPT_WARNINGS.reset(before)


@contextmanager
def blame(file: str, line: int | None = None) -> Iterator[None]:
    """Attach a place to errors raised by code that does not know where its data came from."""
    try:
        yield
    except TardygenError as error:
        if error.file is not None:
            raise
        raise type(error)(error.cause, file, error.line or line) from None


def quoted(text: object) -> str:
    """Users' text for a message: short, and with control characters made visible."""
    text = str(text)
    return repr(text if len(text) <= 48 else f"{text[:45]}...")


def visible(text: str) -> str:
    """A name from a file must not be able to move the cursor or break the line."""
    return "".join(char if char.isprintable() else repr(char)[1:-1] for char in text)


def encodable(text: str) -> str:
    """Lone surrogates, as from an undecodable file name, become `?`, so that UTF-8 can hold it."""
    return text.encode(errors="replace").decode()


def counted(number: int, one: str, several: str | None = None) -> str:
    """`1 job`, but `2,000 jobs`."""
    return f"{number:,} {one if number == 1 else several or one + 's'}"


def listed(items: Iterable[object], word: str) -> str:
    """`a, b and c`, with this word before the last."""
    *others, last = map(str, items)
    return f"{', '.join(others)} {word} {last}" if others else last
