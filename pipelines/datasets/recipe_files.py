"""The files that a recipe names: finding them, and short names for them."""

import glob
import hashlib
import os
from collections import Counter
from collections.abc import Iterable
from itertools import takewhile
from pathlib import Path

from ...formats.datasets.summaries import slug
from ...formats.errors import TardygenError, quoted
from ...formats.text.endings import PACKED
from .ledger import own_files

_OUTER_ENDINGS = (*PACKED, ".b")
_RELATIVE = "(paths are relative to the recipe)"


class RecipeFiles:
    """Finds files from the recipe's folder, and remembers them all."""

    def __init__(self, base: Path, output: Path | None) -> None:
        self.base = base
        self.found: list[Path] = []
        self._output = None if output is None else output.resolve()
        self.of_the_last_build = [] if output is None else own_files(output)
        self._own = set(map(_place, self.of_the_last_build))

    def matching(self, pattern: str) -> list[Path]:
        base = self.base
        is_a_name = (base / pattern).is_file()
        names = [pattern] if is_a_name else glob.glob(pattern, root_dir=base, recursive=True)
        if not (paths := [base / name for name in sorted(names) if (base / name).is_file()]):
            raise TardygenError(f"no file matches {quoted(pattern)} {_RELATIVE}")
        # A glob does not see the build's own files. If it can mean no others, they stay in, so
        # that the build is refused.
        if self._own and not self._leads_into_the_output(pattern):
            paths = [path for path in paths if _place(path) not in self._own] or paths
        self.found += paths
        return paths

    def _leads_into_the_output(self, pattern: str) -> bool:
        fixed = takewhile(lambda part: glob.escape(part) == part, Path(pattern).parts)
        return self._output in self.base.joinpath(*fixed).resolve().parents

    def existing(self, name: str) -> Path:
        if not (path := self.base / name).is_file():
            raise TardygenError(f"there is no file {quoted(name)} {_RELATIVE}")
        self.found.append(path)
        return path


def _place(path: Path) -> Path:
    """A link to a file is not that file, but a link to its folder leads to the same place."""
    return path.parent.resolve() / path.name


def stem_of(path: Path) -> str:
    return Path(path.stem if path.suffix in _OUTER_ENDINGS else path.name).stem


def short_names(paths: Iterable[Path], base: Path) -> dict[Path, str]:
    """Those that would clash get a hash of their path."""
    names = {path: slug(stem_of(path)) for path in paths}
    uses = Counter(name.lower() for name in names.values())
    for path, name in names.items():
        if uses[name.lower()] > 1:
            relative = os.fsencode(Path(os.path.relpath(path, base)).as_posix())
            names[path] = f"{name}_{hashlib.sha256(relative).hexdigest()[:6]}"
    return names
