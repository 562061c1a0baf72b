"""The files that a recipe names: finding them, and short names for them."""

import glob
import hashlib
import os
from collections import Counter
from collections.abc import Iterable
from functools import cache
from itertools import takewhile
from pathlib import Path

from ...formats.datasets.recipe_paths import fixed_parts
from ...formats.datasets.summaries import slug
from ...formats.errors import TardygenError, quoted
from ...formats.text.endings import PACKED
from ..files.places import require_inputs_kept
from .folders import kind_of
from .ledger import own_files

_OUTER_ENDINGS = (*PACKED, ".b")
_RELATIVE = "(paths are relative to the recipe)"


class RecipeFiles:
    """Finds files from the recipe's folder, and remembers them all."""

    def __init__(self, base: Path, output: Path | None) -> None:
        self.base = base
        self.found: dict[str, list[Path]] = {}
        """By the recipe's text for them."""
        self.of_the_last_build = [] if output is None else own_files(output)
        # The user's files may lie among ours in these folders, so a glob must enter them.
        self._ours_among_theirs = {base.resolve(): set(map(_place, own_files(base)))}
        if output is not None:
            self._ours_among_theirs[output.resolve()] = set(map(_place, self.of_the_last_build))
        self._kind_of = cache(kind_of)

    def matching(self, pattern: str) -> list[Path]:
        """A glob does not see what tardygen wrote, unless it names the folder."""
        base = self.base
        if (base / pattern).is_file():
            return [self.existing(pattern)]
        names = glob.glob(pattern, root_dir=base, recursive=True)
        if not (paths := [base / name for name in sorted(names) if (base / name).is_file()]):
            raise TardygenError(f"no file matches {quoted(pattern)} {_RELATIVE}")
        start = base.joinpath(*fixed_parts(pattern)).resolve()
        hiding = [self._hiding_folder(_place(path), start, Path(pattern).parts) for path in paths]
        if all(hiding):
            require_inputs_kept(paths, self.of_the_last_build)
            folder = quoted(os.path.relpath(str(hiding[0]), base.resolve()))
            raise TardygenError(
                f"{quoted(pattern)} matches only what tardygen wrote, as in {folder}: "
                "to read from there, name that folder"
            )
        self.found[pattern] = [path for path, it in zip(paths, hiding, strict=True) if not it]
        return self.found[pattern]

    def _hiding_folder(self, file: Path, start: Path, parts: tuple[str, ...]) -> Path | None:
        """The folder of ours that hides it from a glob of these parts, begun at `start`."""
        for folder, ours in self._ours_among_theirs.items():
            if file in ours and folder not in start.parents:
                return folder
        entered = takewhile(lambda folder: not start.is_relative_to(folder), file.parents)
        for folder in entered:
            is_open = folder.name in parts or folder in self._ours_among_theirs
            if not is_open and self._kind_of(folder):
                return folder
        return None

    def existing(self, name: str) -> Path:
        if not (path := self.base / name).is_file():
            raise TardygenError(f"there is no file {quoted(name)} {_RELATIVE}")
        self.found[name] = [path]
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
