"""What stands for a recipe's absolute paths in an export, which holds no path of this machine."""

import glob
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from fnmatch import fnmatch
from itertools import takewhile
from pathlib import PurePath

from ..errors import listed, visible

_MOST_LISTED = 10


def fixed_parts(pattern: str) -> list[str]:
    """Those before its first wildcard."""
    return list(takewhile(lambda part: glob.escape(part) == part, PurePath(pattern).parts))


class PortablePaths:
    """A file keeps its bare name where that can mean no other. The rest get numbered folders."""

    def __init__(self, found: Mapping[str, Sequence[PurePath]], taken: Collection[str]) -> None:
        """`found` has the files by the recipe's text. The export has `taken` beside the recipe."""
        self.stand_ins: dict[str, str] = {}
        self._folders: dict[PurePath, str] = {}
        self._contents: defaultdict[str, dict[str, None]] = defaultdict(dict)
        by_last_part: defaultdict[str, set[PurePath]] = defaultdict(set)
        for text in (*found, *taken):
            by_last_part[PurePath(text).name.casefold()].add(PurePath(text))
        globs = [it for it in found if not PurePath(it).is_absolute() and glob.escape(it) != it]
        for text, files in found.items():
            if not (path := PurePath(text)).is_absolute():
                continue
            is_one_file = list(files) == [path]
            is_alone = len(by_last_part[path.name.casefold()]) == 1
            is_caught = any(fnmatch(path.name, it.replace("**/", "")) for it in globs)
            if is_one_file and is_alone and not is_caught:
                self.stand_ins[text] = path.name
            else:
                start = path.parent if is_one_file else PurePath(*fixed_parts(text))
                self._move(text, start, files)

    def _move(self, text: str, start: PurePath, files: Sequence[PurePath]) -> None:
        folder = self._folders.setdefault(start, f"inputs-{len(self._folders) + 1}")
        self.stand_ins[text] = f"{folder}/{PurePath(text).relative_to(start).as_posix()}"
        self._contents[folder] |= dict.fromkeys(it.relative_to(start).as_posix() for it in files)

    def comments(self) -> Iterator[str]:
        """YAML's comment lines, which say what belongs in each numbered folder."""
        for folder, contents in self._contents.items():
            names = list(map(visible, contents))
            if (more := len(names) - _MOST_LISTED) > 0:
                names[_MOST_LISTED:] = [f"{more:,} more"]
            yield f"# Make the folder {folder} beside this recipe, with {listed(names, 'and')}.\n"
        if self._contents:
            yield "# manifest.json has the name and the SHA-256 of each instance's file.\n"
