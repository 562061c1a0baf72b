"""Whether two names stand for one file, also where names ignore case, as on Windows and macOS.

Every command and function that both reads and writes files calls `require_inputs_kept` first.
"""

import os
import stat
import sys
from collections.abc import Hashable, Iterable, Mapping
from itertools import combinations
from typing import Any

from ...formats.errors import TardygenError
from ...formats.options.option import Option
from .input import PathLike, is_path, name_of
from .output import Sink


def require_inputs_kept(inputs: Iterable[Any], outputs: Iterable[Any]) -> None:
    """Refuses an output that is one of the inputs, under any spelling or link.

    `outputs` are all that may be replaced or removed. Among the inputs, `-` is standard input.
    Whatever is no regular file is passed over: None, a pipe, a family's name, a graph in memory.
    """
    at_risk = {_identity(path): path for path in outputs if is_path(path) and path != "-"}
    at_risk.pop(None, None)
    for given in inputs if at_risk else ():
        is_piped = isinstance(given, str) and given == "-"
        if (output := at_risk.get(_identity(sys.stdin if is_piped else given))) is not None:
            name = "<stdin>" if is_piped else name_of(given)
            alias = "" if name == os.fspath(output) else f" (as {os.fspath(output)})"
            cause = f"this is an input, and the output would replace or remove it{alias}"
            raise TardygenError(f"{cause}: write somewhere else", name)


def _identity(file: Any) -> Hashable:
    try:
        status = os.stat(file) if is_path(file) else os.fstat(file.fileno())
    except (AttributeError, OSError, TypeError, ValueError):
        return None
    if not stat.S_ISREG(status.st_mode):
        return None
    # Some network drives give every file the number 0.
    return status.st_dev, status.st_ino or os.path.normcase(os.path.realpath(name_of(file)))


def is_same_place(one: Sink, other: Sink) -> bool:
    """Neither file need exist yet."""
    if not (is_path(one) and is_path(other)):
        return one is other
    first, second = os.path.realpath(one), os.path.realpath(other)
    if first == second:
        return True
    if first.casefold() != second.casefold():
        return False
    folder, other_folder = os.path.dirname(first), os.path.dirname(second)
    if not is_same_file(folder, other_folder):
        return False
    return os.path.basename(first) == os.path.basename(second) or _ignores_case(folder)


def require_different_files(outputs: Mapping[Option[Any], PathLike | None]) -> None:
    """Given each option's value. Standard output and devices can take several outputs."""
    files = {
        option: os.fspath(path)
        for option, path in outputs.items()
        if path and path != "-" and (os.path.isfile(path) or not os.path.exists(path))
    }
    for one, other in combinations(files, 2):
        if is_same_place(files[one], files[other]):
            raise TardygenError(f"{one} and {other} name the same file", files[other])


def is_same_file(one: PathLike, other: PathLike) -> bool:
    """False unless both exist."""
    try:
        return os.path.samefile(one, other)
    except OSError:
        return False


def _ignores_case(folder: str) -> bool:
    """Only a try can tell, since each disk and even each folder may differ."""
    import tempfile

    try:
        with tempfile.NamedTemporaryFile(dir=folder, prefix=".tardygen-") as probe:
            return os.path.exists(os.path.join(folder, os.path.basename(probe.name).upper()))
    except OSError:
        # Nothing can be written there, and the write itself will say so.
        return False
