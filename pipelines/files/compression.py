"""gzip, bzip2 and xz."""

from collections.abc import Callable
from typing import NamedTuple, Protocol

from ...formats.errors import TardygenError, quoted
from ...formats.text.source import Readable


class Compressor(Protocol):
    def compress(self, data: bytes, /) -> bytes: ...
    def flush(self) -> bytes: ...


class Method(NamedTuple):
    suffix: str
    magic: tuple[bytes, ...]
    module: str
    compressor: Callable[[], Compressor]


def _gzip() -> Compressor:
    import zlib

    # This header, unlike the gzip module's, holds no time and no file name.
    return zlib.compressobj(6, wbits=31)


def _bzip2() -> Compressor:
    import bz2

    return bz2.BZ2Compressor()


def _xz() -> Compressor:
    import lzma

    # The default preset takes about 90 MB of memory.
    return lzma.LZMACompressor(preset=2)


METHODS = {
    "gzip": Method(".gz", (b"\x1f\x8b",), "gzip", _gzip),
    "bzip2": Method(".bz2", tuple(b"BZh%d" % level for level in range(1, 10)), "bz2", _bzip2),
    "xz": Method(".xz", (b"\xfd7zXZ\0",), "lzma", _xz),
}


def method_named(name: str) -> Method | None:
    for full_name, method in METHODS.items():
        if name in (full_name, method.suffix[1:]):
            return method
    if name != "none":
        raise TardygenError(f"{quoted(name)} is not one of {', '.join(METHODS)} and none")
    return None


def method_of_path(path: str) -> Method | None:
    return next((method for method in METHODS.values() if path.endswith(method.suffix)), None)


def unpacked_name(path: str) -> str:
    return path.removesuffix(method.suffix) if (method := method_of_path(path)) else path


def method_of_content(start: bytes) -> Method | None:
    return next((method for method in METHODS.values() if start.startswith(method.magic)), None)


def unpacking(method: Method, stream: Readable) -> Readable:
    from importlib import import_module

    unpacked: Readable = import_module(method.module).open(stream, "rb")
    return unpacked
