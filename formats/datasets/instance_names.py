"""Which instance a name in somebody's table stands for."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from ..errors import TardygenError, quoted

_ENDING = re.compile(r"\.[A-Za-z]\w*$")
# The zero of `0.05` is no padding.
_PADDING = re.compile(r"(?<![0-9])(?<![0-9]\.)0+(?=[0-9])")


class InstanceName(NamedTuple):
    """An instance by its file, as somebody's table might name it."""

    folders: tuple[str, ...]
    stem: str
    """Its file's name, without the endings."""
    number: int | None
    """Within a collection, from 1."""

    @property
    def name(self) -> str:
        return self.stem if self.number is None else f"{self.stem}-{self.number}"


class NameMatch(NamedTuple):
    """The instance that a name stands for, and how well it fits."""

    instance: InstanceName
    closeness: tuple[int, int]
    """Higher if fewer endings had to go, and then if more folders agree."""


class NameIndex:
    """Finds instances by their names, in any spelling."""

    def __init__(self, wanted: Sequence[InstanceName]) -> None:
        self._by_key: defaultdict[str, list[InstanceName]] = defaultdict(list)
        is_one_file = len({(instance.folders, instance.stem) for instance in wanted}) == 1
        for instance in wanted:
            self._by_key[_key(instance.name)].append(instance)
            if is_one_file and instance.number is not None:
                self._by_key[str(instance.number)].append(instance)

    def match(self, name: str) -> NameMatch | None:
        """Refuses a name that fits two instances equally well."""
        *folders, file = re.split(r"[/\\]", name)
        matches = [
            NameMatch(instance, (-dropped, _shared_folders(folders, instance.folders)))
            for dropped, stem in enumerate(_with_ever_fewer_endings(file))
            for instance in self._by_key.get(_key(stem), ())
        ]
        if not matches:
            return None
        best, *others = sorted(matches, key=lambda match: match.closeness, reverse=True)
        if others and others[0].closeness == best.closeness:
            first, second = (_shown(match.instance) for match in (best, others[0]))
            raise TardygenError(
                f"{quoted(name)} could be {first} or {second}: "
                "name the folder too, or give these files an item each in the recipe"
            )
        return best


def _key(name: str) -> str:
    """`WT40-007` and `wt40_7` are one name."""
    return re.sub(r"[\W_]+", "-", _PADDING.sub("", name.lower()))


def _with_ever_fewer_endings(file: str) -> Iterator[str]:
    """What looks like an ending may be part of the name, as in `random.n50`."""
    yield file
    while ending := _ENDING.search(file):
        file = file[: ending.start()]
        yield file


def _shared_folders(listed: Sequence[str], real: Sequence[str]) -> int:
    """Counted from the file outwards."""
    pairs = zip(map(_key, reversed(listed)), map(_key, reversed(real)), strict=False)
    return len(list(takewhile(lambda pair: pair[0] == pair[1], pairs)))


def _shown(instance: InstanceName) -> str:
    return quoted("/".join((*instance.folders[-1:], instance.name)))
