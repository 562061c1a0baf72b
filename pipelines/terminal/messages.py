"""Messages for the user, on standard error."""

import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any

from ...formats.errors import TardygenError, TardygenWarning, visible


def say(message: str) -> None:
    if sys.stderr is not None:
        with suppress(OSError):
            print(f"tardygen: {visible(message)}", file=sys.stderr, flush=True)


def show_warnings() -> None:
    """Each different warning once, as a plain message."""
    already_shown: set[str] = set()

    def show(message: Warning | str, *details: Any, **more: Any) -> None:
        if str(message) not in already_shown:
            already_shown.add(str(message))
            say(f"warning: {message}")

    warnings.simplefilter("always", TardygenWarning)
    warnings.showwarning = show


@contextmanager
def naming_in_warnings(subject: str, others: Sequence[str]) -> Iterator[None]:
    """Under `make -j` many commands share a terminal. A warning about `others` names its own."""
    show = warnings.showwarning

    def show_named(message: Warning | str, *details: Any, **more: Any) -> None:
        has_a_place = str(message).startswith(tuple(f"{name}:" for name in (subject, *others)))
        show(message if has_a_place else f"{subject}: {message}", *details, **more)

    warnings.showwarning = show_named
    try:
        yield
    finally:
        warnings.showwarning = show


def cause_of(error: Exception) -> str:
    if isinstance(error, OSError):
        return str(
            TardygenError(error.strerror or str(error), error.filename and str(error.filename))
        )
    return "out of memory" if isinstance(error, MemoryError) else str(error)
