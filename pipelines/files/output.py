"""Output that appears whole or not at all."""

import errno
import filecmp
import os
import stat
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any

from ...formats.errors import TardygenError, WriteError
from .compression import Method, method_for_writing, method_named
from .input import PathLike, name_of

Sink = PathLike | IO[str] | IO[bytes]
"""A path, or a file that the caller has opened and will close."""

# Windows would otherwise rewrite line ends.
_WRITING = os.O_WRONLY | getattr(os, "O_BINARY", 0)
_BUFFER_BYTES = 1 << 18
# No reader of any of our formats takes this for data.
_SPOILER = b'\n\0"tardygen failed: this output is incomplete\n'


class ClosedPipeError(Exception):
    """The reader has seen enough."""


class Output:
    """Buffers, compresses and counts what goes to a file descriptor."""

    def __init__(self, descriptor: int, name: str, method: Method | None) -> None:
        self.descriptor, self.name = descriptor, name
        self.written = 0
        self._compressor = method.compressor() if method else None
        self._pending: list[bytes] = []
        self._pending_bytes = 0

    def write(self, pieces: Iterable[str]) -> None:
        for piece in pieces:
            self.write_bytes(piece.encode(errors="replace"))

    def write_bytes(self, data: bytes) -> None:
        self._pending.append(self._compressor.compress(data) if self._compressor else data)
        self._pending_bytes += len(self._pending[-1])
        if self._pending_bytes >= _BUFFER_BYTES:
            self._flush()

    def finish(self) -> None:
        if self._compressor:
            self._pending.append(self._compressor.flush())
            self._compressor = None
        self._flush()

    def _flush(self) -> None:
        data = memoryview(b"".join(self._pending))
        self._pending, self._pending_bytes = [], 0
        with _reporting(self.name):
            while data:
                try:
                    count = os.write(self.descriptor, data)
                except BlockingIOError:
                    import select

                    select.select([], [self.descriptor], [])
                    continue
                self.written += count
                data = data[count:]


class _OpenFile(Output):
    """The caller's file takes text or bytes as they are. It cannot be taken back."""

    def __init__(self, file: IO[Any]) -> None:
        super().__init__(-1, name_of(file), None)
        self._file = file
        try:
            self._takes_text = self._accepts("")
        except ValueError as error:
            raise TardygenError(f"cannot write: {error}", self.name) from None

    def _accepts(self, piece: str) -> bool:
        try:
            self._file.write(piece)
        except TypeError:
            return False
        return True

    def write_bytes(self, data: bytes) -> None:
        with _reporting(self.name):
            self._file.write(data.decode() if self._takes_text else data)


class _WindowsConsole(_OpenFile):
    """Bytes sent to its descriptor would be shown in a code page. Python's stream knows better."""

    def write_bytes(self, data: bytes) -> None:
        super().write_bytes(data)
        self._file.flush()


@contextmanager
def _reporting(name: str) -> Iterator[None]:
    try:
        yield
    except BrokenPipeError:
        raise ClosedPipeError from None
    except OSError as error:
        # This is how Windows reports a closed pipe.
        if sys.platform == "win32" and (name, error.errno) == ("<stdout>", errno.EINVAL):
            raise ClosedPipeError from None
        raise WriteError(f"cannot write: {error.strerror}", name) from None


def write_output(path: Sink | None, pieces: Iterable[str], compress: str | None = None) -> None:
    with open_output(path, compress) as output:
        output.write(pieces)


@contextmanager
def open_output(
    path: Sink | None,
    compress: str | None = None,
    scratch: PathLike | None = None,
    keep_identical: bool = False,
) -> Iterator[Output]:
    """Compresses as the path's ending says, unless told. `scratch` is on the same file system."""
    if not (path is None or isinstance(path, str | os.PathLike)):
        yield _OpenFile(path)
        return
    name = "-" if path is None else os.fspath(path)
    method = method_for_writing(name) if compress is None else method_named(compress)
    if name in ("-", "/dev/stdout"):
        if sys.stdout is None:
            raise TardygenError("standard output is closed")
        sys.stdout.flush()
        if sys.platform == "win32" and method is None and sys.stdout.isatty():
            yield _WindowsConsole(sys.stdout.buffer)
            return
        manager = _stream(Output(1, "<stdout>", method))
    elif os.path.exists(name) and not os.path.isfile(name):
        manager = _special_file(name, method)
    else:
        manager = _replaced_file(name, method, scratch, keep_identical)
    with manager as output:
        yield output


@contextmanager
def _replaced_file(
    name: str, method: Method | None, scratch: PathLike | None, keep_identical: bool
) -> Iterator[Output]:
    if not os.path.basename(name):
        raise TardygenError("cannot write: this names a folder, not a file", name)
    target = os.path.realpath(name)
    temporary = os.path.join(scratch or os.path.dirname(target), f".tardygen-{os.urandom(8).hex()}")
    try:
        with _reporting(name):
            descriptor = os.open(temporary, _WRITING | os.O_CREAT | os.O_EXCL, 0o666)
        try:
            yield (output := Output(descriptor, name, method))
            output.finish()
        finally:
            with _reporting(name):
                os.close(descriptor)
        with _reporting(name):
            if os.path.exists(target):
                if keep_identical and filecmp.cmp(temporary, target, shallow=False):
                    return
                os.chmod(temporary, stat.S_IMODE(os.stat(target).st_mode))
            os.replace(temporary, target)
    finally:
        with suppress(OSError):
            os.unlink(temporary)


@contextmanager
def _special_file(name: str, method: Method | None) -> Iterator[Output]:
    """A device or a named pipe must be written to, not replaced."""
    with _reporting(name):
        descriptor = os.open(name, _WRITING)
    try:
        with _stream(Output(descriptor, name, method)) as output:
            yield output
    finally:
        os.close(descriptor)


@contextmanager
def _stream(output: Output) -> Iterator[Output]:
    """What a failed run has already sent is taken back if possible, and spoiled if not."""
    with _reporting(output.name):
        before = os.fstat(output.descriptor)
    if stat.S_ISFIFO(before.st_mode) and sys.platform == "linux":
        # A roomier pipe lets neighbouring stages work at the same time.
        with suppress(ImportError, OSError):
            import fcntl

            fcntl.fcntl(output.descriptor, fcntl.F_SETPIPE_SZ, 1 << 20)
    try:
        yield output
        output.finish()
    except BaseException:
        if output.written:
            with suppress(OSError):
                _take_back(output, before)
        raise


def _take_back(output: Output, before: os.stat_result) -> None:
    grown = os.fstat(output.descriptor).st_size - before.st_size
    if stat.S_ISREG(before.st_mode) and grown == output.written:
        os.ftruncate(output.descriptor, before.st_size)
        os.lseek(output.descriptor, before.st_size, os.SEEK_SET)
    elif not os.isatty(output.descriptor):
        import select

        # A reader that has stalled must not hold up the exit. Windows cannot tell.
        if sys.platform == "win32" or select.select([], [output.descriptor], [], 1)[1]:
            os.write(output.descriptor, _SPOILER)
