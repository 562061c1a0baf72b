"""What the words in a column's title suggest. The cells have the last word."""

import re
from collections.abc import Sequence
from itertools import permutations
from typing import NamedTuple

# The two ends' titles differ in one word. The first few pairs mean little else.
_SIDES = ["source:target", "from:to", "src:dst", "src:dest", "src:tgt", "src:trg"]
_SIDES += ["source:destination", "source:dest"]
_VAGUE = ["1:2", "u:v", "a:b", "i:j", "x:y", "tail:head", "start:end", "left:right"]
_VAGUE += ["first:second", "origin:destination", "origin:dest", "sender:receiver"]
_VAGUE += ["sender:recipient", "parent:child", "ego:alter"]
_PAIRS = _SIDES + _VAGUE
# `source_id` says what `source` says. `source_port` may be about something else.
_FILLERS = {"node", "vertex", "id", "name", "v", "index", "idx"}

_WEIGHT = re.compile(r"(edge)?(weights?|w|wt|value|val|count|score|rating|strength|freq(uency)?|n)")
_ROW_ID = re.compile(r"|(edge|row)?(id|index|idx|no|nr|num(ber)?)|edge|row|unnamed0")
_TIME = re.compile(r"t|ts|time(stamp|step)?|date|year|yr|season")
_QUANTITY = re.compile(
    r"(weight|value|count|score|rating|goal|point|age|rank|price|cost|amount|length|distance|"
    r"duration|minute|second|hour|day|month|size|degree)s?|strength|freq(uency)?|"
    r"lat(itude)?|lon(g|gitude)?|lng"
)
# Comparing each title with each takes too long past this.
MOST_COLUMNS = 100


class TitlePair(NamedTuple):
    """Two columns whose titles belong together."""

    ends: tuple[int, int]
    """The source first."""
    names_the_ends: bool
    """The words mean ends, and little else: `from` and `to`, or `node1` and `node2`."""
    has_subject: bool
    """Another word says what the columns hold, as in `from_year` and `to_year`."""
    rank: int = 0
    """Among the pairs of its table, the likeliest has 0."""


def key_of(title: str) -> str:
    return re.sub(r"[\W_]", "", title.lower())


def words_of(title: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?i:(node|vertex|id$))", r" \1 ", title)
    return re.findall(r"[^\W\d_]+|\d+", spaced.lower())


def is_a_weight(title: str) -> bool:
    return bool(_WEIGHT.fullmatch(key_of(title)))


def is_a_row_id(title: str) -> bool:
    return bool(_ROW_ID.fullmatch(key_of(title)))


def is_a_time(title: str) -> bool:
    words = [word for word in words_of(title) if len(word) > 1]
    return any(map(_TIME.fullmatch, [key_of(title), *words]))


def is_a_quantity(title: str) -> bool:
    """A single letter may as well be a vertex."""
    if len(key_of(title)) < 2 or _FILLERS.intersection(words_of(title)):
        return False
    return is_a_weight(title) or is_a_time(title) or any(map(_QUANTITY.fullmatch, words_of(title)))


def is_customary(title: str) -> bool:
    """Whether it is one of the titles that commonly stand beside the ends."""
    key = key_of(title)
    is_a_number = is_a_weight(title) or is_a_row_id(title) or bool(_TIME.fullmatch(key))
    return is_a_number or key in ("label", "type", "relation")


def title_pairs(titles: Sequence[str]) -> list[TitlePair]:
    """The columns that could be the ends by their titles, the likeliest first."""
    words = [words_of(title) for title in titles[:MOST_COLUMNS]]
    ranked = []
    for (i, one), (j, other) in permutations(enumerate(words), 2):
        differing = [f"{a}:{b}" for a, b in zip(one, other, strict=False) if a != b]
        if len(one) != len(other) or len(differing) != 1 or differing[0] not in _PAIRS:
            continue
        stem = set(one) & set(other)
        has_subject = not stem <= _FILLERS
        names_the_ends = differing[0] in _SIDES or (bool(stem) and not has_subject)
        # V1, V2 and V3 only number the columns.
        names_the_ends = names_the_ends and [*one[:-1], "3"] not in words
        doubt = not names_the_ends, has_subject, len(stem), _PAIRS.index(differing[0])
        ranked.append((doubt, TitlePair((i, j), names_the_ends, has_subject)))
    return [pair._replace(rank=rank) for rank, (_, pair) in enumerate(sorted(ranked))]
