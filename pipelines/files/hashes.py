"""The SHA-256 of files."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from io import RawIOBase
from pathlib import Path
from typing import IO

from ...formats.errors import TardygenError
from ...formats.text.source import BLOCK_SIZE


def sha256_of(path: Path) -> str | None:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return None


class HashedFile(RawIOBase):
    """An open file whose hash is that of the bytes that it gave, whatever is edited meanwhile."""

    def __init__(self, file: IO[bytes]) -> None:
        self.name, self._file, self._digest = file.name, file, hashlib.sha256()

    def read(self, size: int = -1, /) -> bytes:
        data = self._file.read(size)
        self._digest.update(data)
        return data

    def sha256(self) -> str:
        """A reader may have stopped before the end."""
        while self.read(BLOCK_SIZE):
            pass
        return self._digest.hexdigest()


@contextmanager
def open_hashed(path: Path) -> Iterator[HashedFile]:
    try:
        file = path.open("rb")
    except OSError as error:
        raise TardygenError(f"cannot read: {error.strerror}", str(path)) from None
    with file:
        yield HashedFile(file)
