"""Opens a path or standard input, and unpacks it if it is compressed."""

import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from io import RawIOBase
from typing import IO, TypeGuard

from ...formats import limits
from ...formats.errors import TardygenError
from ...formats.text.source import BLOCK_SIZE, Readable, Source
from ...formats.text.spool import Spool
from .compression import method_of_content, unpacking

PathLike = str | os.PathLike[str]
Input = PathLike | IO[str] | IO[bytes] | RawIOBase
"""A path, or a file that the caller has opened and will close."""

# Below this size, no ratio of unpacked to packed is suspicious.
_HARMLESS_BYTES = 16_000_000
_NOT_UNPACKED = {
    b"PK\3\4": "a zip archive, or a spreadsheet to save as CSV",
    b"7z\xbc\xaf": "a 7z archive",
    b"Rar!\x1a": "a RAR archive",
    b"\x28\xb5\x2f\xfd": "compressed with zstd",
    b"\x1f\x9d": "compressed with `compress`",
}


class _Reader:
    """Gives back the bytes that were looked at, counts the rest, and reports what goes wrong."""

    def __init__(self, stream: Readable, name: str, limit: int | None = None) -> None:
        self._stream, self._name, self._limit = stream, name, limit
        self._ahead = b""
        self.count = 0

    def look(self, size: int) -> bytes:
        self._ahead = self.read(size)
        return self._ahead

    def read(self, size: int, /) -> bytes:
        ahead, self._ahead = self._ahead[:size], self._ahead[size:]
        try:
            data = self._stream.read(size - len(ahead))
        except TardygenError:
            raise
        # Each unpacker has its own exception for damaged data.
        except Exception as error:
            cause = getattr(error, "strerror", None) or "the compressed data is damaged or cut off"
            raise TardygenError(f"cannot read: {cause}", self._name) from None
        self.count += len(data)
        if self._limit and self.count > self._limit:
            limit = limits.size_text(self._limit)
            raise TardygenError(f"unpacked, this is past the limit of {limit}", self._name)
        return ahead + data


class _Unpacked:
    """Unpacks everything before any parsing, so that a bomb is refused at the unpacker's speed."""

    def __init__(self, unpacked: _Reader, packed: _Reader, name: str) -> None:
        spool: Spool[bytes] = Spool()
        while block := unpacked.read(BLOCK_SIZE):
            if unpacked.count > max(_HARMLESS_BYTES, limits.UNPACKED_RATIO * packed.count):
                raise TardygenError(
                    f"this unpacks to over {limits.size_text(unpacked.count)}, past the limit of "
                    f"{limits.UNPACKED_RATIO} times its size. If it is sound, unpack it first",
                    name,
                )
            spool.append(block)
        self._blocks = iter(spool)

    def read(self, size: int, /) -> bytes:
        return next(self._blocks, b"")


class _ClosedAtItsEnd:
    """Windows cannot replace a file that is open, and a stage may write over its own input."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file = file

    def read(self, size: int, /) -> bytes:
        if self._file.closed:
            return b""
        data = self._file.read(size)
        if len(data) < size:
            self._file.close()
        return data


class _AsBytes:
    """An open file of either kind. Text is handed on as UTF-8."""

    def __init__(self, file: IO[str] | IO[bytes] | RawIOBase) -> None:
        self._file = file
        self._ahead = b""

    def read(self, size: int, /) -> bytes:
        while len(self._ahead) < size:
            try:
                piece = self._file.read(size)
            except (OSError, ValueError) as error:
                raise TardygenError(f"cannot read: {error}", name_of(self._file)) from None
            if not piece:
                break
            self._ahead += piece.encode(errors="replace") if isinstance(piece, str) else piece
        data, self._ahead = self._ahead[:size], self._ahead[size:]
        return data


def is_path(value: object) -> TypeGuard[PathLike]:
    return isinstance(value, str | os.PathLike)


def is_input(value: object) -> TypeGuard[Input]:
    return is_path(value) or hasattr(value, "read")


def is_standard_stream(path: object) -> bool:
    return path is None or path == "-"


def require_one_standard_input(*inputs: object) -> None:
    if sum(isinstance(given, str) and given == "-" for given in inputs) > 1:
        raise TardygenError("only one input can come from standard input")


def name_of(file: Input) -> str:
    name = file if is_path(file) else getattr(file, "name", None)
    return os.fspath(name) if is_path(name) else "<file>"


@contextmanager
def open_input(path: Input | None, *, holds_jobs: bool = False) -> Iterator[Source]:
    """Lists of jobs are large and repetitive, so only they are unpacked as a stream."""
    with ExitStack() as stack:
        stream: Readable
        if path is None or path == "-":
            if sys.stdin is None or sys.stdin.isatty():
                raise TardygenError("no input: name a file, or pipe one in")
            name, stream = "<stdin>", sys.stdin.buffer
        elif not isinstance(path, str | os.PathLike):
            name, stream = name_of(path), _AsBytes(path)
        else:
            name = os.fspath(path)
            try:
                stream = _ClosedAtItsEnd(stack.enter_context(open(name, "rb")))
            except OSError as error:
                raise TardygenError(f"cannot read: {error.strerror}", name) from None
        packed = _Reader(stream, name)
        start = packed.look(6)
        if kind := next(
            (kind for mark, kind in _NOT_UNPACKED.items() if start.startswith(mark)), None
        ):
            raise TardygenError(
                f"this is {kind}: unpack it first. Only gzip, bzip2 and xz are read", name
            )
        if not (method := method_of_content(start)):
            yield Source(packed, name)
        elif holds_jobs:
            yield Source(_Reader(unpacking(method, packed), name, limits.UNPACKED_JOB_BYTES), name)
        else:
            unpacked = _Reader(unpacking(method, packed), name, limits.UNPACKED_GRAPH_BYTES)
            yield Source(_Unpacked(unpacked, packed, name), name)
