"""gzip, bzip2 and xz."""

from collections.abc import Callable
from typing import NamedTuple, Protocol

from ...formats.errors import TardygenError, listed, quoted
from ...formats.text.source import Readable


class Compressor(Protocol):
    """What zlib, bz2 and lzma each offer."""

    def compress(self, data: bytes, /) -> bytes: ...
    def flush(self) -> bytes: ...


class Method(NamedTuple):
    """One kind of compression."""

    suffix: str
    magic: tuple[bytes, ...]
    module: str
    compressor: Callable[[], Compressor]


class _Gzip:
    """Writes its own header, since zlib's names the system and the gzip module's the time."""

    # Deflate; no flags, no time; made on Unix.
    _HEADER = b"\x1f\x8b\x08\0\0\0\0\0\0\x03"

    def __init__(self) -> None:
        import zlib

        self._deflate, self._crc32 = zlib.compressobj(6, wbits=-15), zlib.crc32
        self._unsent = self._HEADER
        self._checksum = self._size = 0

    def compress(self, data: bytes, /) -> bytes:
        self._checksum = self._crc32(data, self._checksum)
        self._size += len(data)
        header, self._unsent = self._unsent, b""
        return header + self._deflate.compress(data)

    def flush(self) -> bytes:
        trailer = self._checksum.to_bytes(4, "little") + (self._size % 2**32).to_bytes(4, "little")
        return self._unsent + self._deflate.flush() + trailer


def _bzip2() -> Compressor:
    import bz2

    return bz2.BZ2Compressor()


def _xz() -> Compressor:
    import lzma

    # The default preset takes about 90 MB of memory.
    return lzma.LZMACompressor(preset=2)


METHODS = {
    "gzip": Method(".gz", (b"\x1f\x8b",), "gzip", _Gzip),
    "bzip2": Method(".bz2", tuple(b"BZh%d" % level for level in range(1, 10)), "bz2", _bzip2),
    "xz": Method(".xz", (b"\xfd7zXZ\0",), "lzma", _xz),
}
_NOT_WRITTEN = (
    *(".zst", ".zstd", ".lz", ".lz4", ".lzma", ".lzo", ".br", ".z", ".gzip", ".bz", ".bzip2"),
    *(".zip", ".7z", ".rar", ".tar", ".tgz"),
)


def method_named(name: str) -> Method | None:
    for full_name, method in METHODS.items():
        if name in (full_name, method.suffix[1:]):
            return method
    if name != "none":
        raise TardygenError(f"{quoted(name)} is not one of {', '.join(METHODS)} and none")
    return None


def method_of_path(path: str) -> Method | None:
    return next((it for it in METHODS.values() if path.lower().endswith(it.suffix)), None)


def method_for_writing(path: str) -> Method | None:
    """A name must not promise a compression that its file does not have."""
    if path.lower().endswith(_NOT_WRITTEN):
        endings = listed((method.suffix for method in METHODS.values()), "or")
        raise TardygenError(f"tardygen cannot pack a file as this ends: use {endings}", path)
    return method_of_path(path)


def unpacked_name(path: str) -> str:
    return path[: -len(method.suffix)] if (method := method_of_path(path)) else path


def method_of_content(start: bytes) -> Method | None:
    return next((method for method in METHODS.values() if start.startswith(method.magic)), None)


def unpacking(method: Method, stream: Readable) -> Readable:
    from importlib import import_module

    unpacked: Readable = import_module(method.module).open(stream, "rb")
    return unpacked
