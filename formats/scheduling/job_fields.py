"""The titles of p, w and d. Of any others, some change the problem, and the rest get a warning."""

import re
from collections.abc import Iterable, Sequence

from ..errors import TardygenError, quoted, warn

SPELLINGS = {
    "p": {"p", "pj", "processingtime", "processing", "proctime", "duration"},
    "w": {"w", "wj", "weight", "tardinessunittimecost", "tardinessweight"},
    "d": {"d", "dj", "due", "duedate"},
}
# The textbooks' words. Beside one of the above, they mean something else.
_IN_THEIR_ABSENCE = {"profit": "w", "penalty": "w", "deadline": "d"}
MEANINGS = {"p": "processing time", "w": "weight", "d": "due date"}

_CHANGES_THE_PROBLEM = re.compile(
    r"releas|arriv|ready|avail|earlieststart|setup|changeover|deadline|preced|predecessor|successor|"
    r"depend|^(rj?|sj?|rel|prec|preds?|after|dl|est|count|copies)$"
)
_NAMES_THE_JOB = re.compile(r"(job|task)?(index|id|name|no|nr|number)?|[ij]|unnamed0")


def plain(title: str) -> str:
    return re.sub(r"[^a-z0-9]", "", title.lower())


def meaning_of(title: str) -> str | None:
    return next((key for key, spellings in SPELLINGS.items() if plain(title) in spellings), None)


def meanings_of(titles: Sequence[str]) -> list[str | None]:
    plain_ones = list(map(meaning_of, titles))
    stand_ins = {word: key for word, key in _IN_THEIR_ABSENCE.items() if key not in plain_ones}
    return [key or stand_ins.get(plain(it)) for it, key in zip(titles, plain_ones, strict=True)]


def missing_in(titles: Sequence[str]) -> list[str]:
    present = set(meanings_of(titles))
    return [meaning for key, meaning in MEANINGS.items() if key not in present]


def places_in(titles: Sequence[str], place: str = "") -> list[int] | None:
    """The columns of p, w and d, if all are there. `place` starts a warning about the others."""
    meanings = meanings_of(titles)
    if not set(SPELLINGS) <= set(meanings):
        return None
    if any(meanings.count(key) > 1 for key in SPELLINGS):
        raise TardygenError("two columns have the same meaning")
    review((it for it, key in zip(titles, meanings, strict=True) if not key), "column", place)
    return [meanings.index(key) for key in "pwd"]


def review(titles: Iterable[str], what: str, place: str = "") -> None:
    """`what` is 'column' or 'key'. `place` starts the warning."""
    others = [
        title
        for title in titles
        if not title.isascii() or not _NAMES_THE_JOB.fullmatch(plain(title))
    ]
    if changing := [title for title in others if _CHANGES_THE_PROBLEM.search(plain(title))]:
        raise TardygenError(
            f"the {what} {quoted(changing[0])} is not modelled, and would change the problem: "
            "remove it if you mean that"
        )
    if others:
        warn(f"{place}ignored the {what}{'s' * (len(others) > 1)} {', '.join(map(quoted, others))}")
