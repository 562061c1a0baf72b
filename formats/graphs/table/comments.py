"""What a table's comments say of it."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...text.integers import are_counts

_NEGATED = r"(?<!not )(?<!non-)(?<!non )(?<!un-)\b(?:{})\b(?!\W*(?:false|no|0)\b)"
_DIRECTED = re.compile(_NEGATED.format("directed|digraph") + r"|^%\s*asym\b", re.IGNORECASE)
_BIPARTITE = re.compile(_NEGATED.format("bipartite|two-mode"), re.IGNORECASE)
_UNDIRECTED = re.compile(r"\bundirected\b(?!\W*(?:false|no|0)\b)|symmetri[sz]ed", re.IGNORECASE)
_KONECT = re.compile(r"%\s*(sym|asym|bip)\b")


class Hints(NamedTuple):
    """What a table's comments say of its graph, and on which lines."""

    directed_at: int | None = None
    bipartite_at: int | None = None
    has_two_numberings: bool = False
    """KONECT's `bip`: both sides count from 1."""
    counts: tuple[int, ...] = ()
    """KONECT's edges, and the vertices of each side."""
    is_konect: bool = False


def hints_of(comments: Sequence[tuple[int, str]]) -> Hints:
    def first_saying(words: re.Pattern[str]) -> int | None:
        return next((number for number, line in comments if words.search(line)), None)

    konect = _KONECT.match(comments[0][1]) if comments else None
    if not konect:
        directed_at = None if first_saying(_UNDIRECTED) else first_saying(_DIRECTED)
        return Hints(directed_at, first_saying(_BIPARTITE))
    sizes = comments[1][1][1:].split() if comments[1:] else []
    counts = tuple(map(int, sizes)) if len(sizes) == 3 and are_counts(sizes) else ()
    line, kind = comments[0][0], konect[1]
    return Hints(line if kind == "asym" else None, None, kind == "bip", counts, True)
