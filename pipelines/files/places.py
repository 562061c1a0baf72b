"""Whether two names stand for one file, also where names ignore case, as on Windows and macOS.

Every command and function that both reads and writes files calls `require_inputs_kept` first.
"""

import os
import stat
import sys
from collections.abc import Callable, Hashable, Iterable, Mapping
from itertools import combinations
from typing import Any

from ...formats.errors import TardygenError
from .input import PathLike, is_path, name_of
from .output import Sink

_STANDARD_OUTPUT = ("-", "/dev/stdout")


def require_inputs_kept(inputs: Iterable[Any], outputs: Iterable[Any]) -> None:
    """Refuses an output that is one of the inputs, under any spelling or link.

    `outputs` are all that may be replaced, added to or removed. `-` is the standard stream.
    Whatever is no regular file is passed over: None, a pipe, a family's name, a graph in memory.
    """
    at_risk = {_identity(_written(path)): path for path in outputs if is_path(path)}
    at_risk.pop(None, None)
    for given in inputs if at_risk else ():
        is_piped = isinstance(given, str) and given == "-"
        if (output := at_risk.get(_identity(sys.stdin if is_piped else given))) is not None:
            name = "<stdin>" if is_piped else name_of(given)
            spelled = "standard output" if output == "-" else os.fspath(output)
            alias = "" if name == spelled else f" (as {spelled})"
            cause = f"this is an input, and the output would replace or remove it{alias}"
            raise TardygenError(f"{cause}: write somewhere else", name)


def _written(output: Sink) -> Sink | int:
    """Standard output is known by its descriptor."""
    return 1 if is_path(output) and os.fspath(output) in _STANDARD_OUTPUT else output


def _status(file: Any) -> os.stat_result | None:
    """Of a path, a descriptor or an open file."""
    try:
        if is_path(file):
            return os.stat(file)
        return os.fstat(file if type(file) is int else file.fileno())
    except (AttributeError, OSError, TypeError, ValueError):
        return None


def _identity(file: Any, is_of_its_kind: Callable[[int], bool] = stat.S_ISREG) -> Hashable:
    if (status := _status(file)) is None or not is_of_its_kind(status.st_mode):
        return None
    # Some network drives give every file the number 0.
    return status.st_dev, status.st_ino or os.path.normcase(os.path.realpath(name_of(file)))


def is_same_place(one: Sink, other: Sink) -> bool:
    """Whether two outputs would go into one file or pipe. Neither need exist yet."""
    written = _written(one), _written(other)
    for kind in (stat.S_ISREG, stat.S_ISFIFO):
        identity = _identity(written[0], kind)
        if identity is not None and identity == _identity(written[1], kind):
            return True
    if is_path(written[0]) and is_path(written[1]):
        return _are_one_name(written[0], written[1])
    return written[0] == written[1]


def _are_one_name(one: PathLike, other: PathLike) -> bool:
    first, second = os.path.realpath(one), os.path.realpath(other)
    if first == second:
        return True
    if first.casefold() != second.casefold():
        return False
    folder, other_folder = os.path.dirname(first), os.path.dirname(second)
    if not is_same_file(folder, other_folder):
        return False
    return os.path.basename(first) == os.path.basename(second) or _ignores_case(folder)


def require_different_files(outputs: Mapping[Any, PathLike | None]) -> None:
    """Given each output by its option. A terminal, a pipe or a device can take several."""
    files = {}
    for option, path in outputs.items():
        if path and ((status := _status(_written(path))) is None or stat.S_ISREG(status.st_mode)):
            files[option] = os.fspath(path)
    for one, other in combinations(files, 2):
        if is_same_place(files[one], files[other]):
            name = next((it for it in (files[other], files[one]) if it != "-"), "<stdout>")
            raise TardygenError(f"{one} and {other} name the same file", name)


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
