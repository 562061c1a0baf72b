"""Scratch space on disk, so that memory does not follow the size of the output."""

import marshal
import os
import weakref
from collections.abc import Iterator
from contextlib import suppress
from typing import IO, Generic, TypeVar

from ..errors import TardygenError, WriteError

_IN_MEMORY = 1 << 20
_LENGTH_BYTES = 8

Piece = TypeVar("Piece")


class Spool(Generic[Piece]):
    """Append all pieces (text, or lists of it), then read them any number of times.

    The file has no name, so not even a kill leaves it behind.
    """

    def __init__(self) -> None:
        from tempfile import SpooledTemporaryFile

        self._file = SpooledTemporaryFile(_IN_MEMORY)  # noqa: SIM115
        self._size = 0
        weakref.finalize(self, _discard, self._file)

    def append(self, piece: Piece) -> None:
        data = marshal.dumps(piece)  # type: ignore[arg-type]
        try:
            self._size += self._file.write(len(data).to_bytes(_LENGTH_BYTES) + data)
        except OSError as error:
            raise _no_room(error) from None

    def __iter__(self) -> Iterator[Piece]:
        try:
            self._file.flush()
        except OSError as error:
            raise _no_room(error) from None
        start = 0
        while start < self._size:
            length = int.from_bytes(self._read(start, _LENGTH_BYTES))
            yield marshal.loads(self._read(start + _LENGTH_BYTES, length))
            start += _LENGTH_BYTES + length

    def _read(self, start: int, length: int) -> bytes:
        # On disk, forked processes would share the file's position.
        if self._size > _IN_MEMORY and hasattr(os, "pread"):
            return os.pread(self._file.fileno(), length, start)
        self._file.seek(start)
        return self._file.read(length)

    def __reduce__(self) -> tuple[type, tuple[()], None, Iterator[Piece]]:
        """Pickle rebuilds it with `append`."""
        return Spool, (), None, iter(self)


def _no_room(error: OSError) -> TardygenError:
    cause = f"cannot write scratch data: {error.strerror}"
    return WriteError(f"{cause}. Set TMPDIR to a folder with room")


def _discard(file: IO[bytes]) -> None:
    # Closing retries a write that has already failed and been reported.
    with suppress(OSError):
        file.close()
