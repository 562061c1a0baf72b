"""A time before each line, as from runsolver, `ts` or a logger."""

import re

from ..records import is_bare_numbers, is_harmless
from .wrapped import Wrapped

_CLOCK = r"[0-9]{2}:[0-9]{2}:[0-9]{2}(?:[.,][0-9]+)?(?:Z|[-+][0-9]{2}:?[0-9]{2})?"
_MOMENT = rf"(?:[0-9]{{4}}[-/][0-9]{{2}}[-/][0-9]{{2}}[T ]|[A-Z][a-z]{{2}} +[0-9]{{1,2}} )?{_CLOCK}"
_BRACKETED_SECONDS = re.compile(r"\[ *[0-9]+\.[0-9]+s?\]:?(?:[ \t]|$)")

PREFIXES = (
    re.compile(r"[0-9]+\.[0-9]+/[0-9]+\.[0-9]+(?:[ \t]|$)"),  # runsolver: CPU time and wall time
    re.compile(rf"(?:\[{_MOMENT}\]|{_MOMENT}):?(?:[ \t]|$)"),
    _BRACKETED_SECONDS,
)


def take_off(text: Wrapped) -> bool:
    prefix = next(filter(text.is_mostly_prefixed, PREFIXES), None)
    if prefix is None:
        return False
    _require_one_answer(text, prefix)
    text.replace_lines(_without(prefix, line) for _, line in text.lines())
    text.taken_off.append("a timestamp before each line")
    return True


def _without(prefix: re.Pattern[str], line: str) -> str:
    stamp = prefix.match(line)
    return line[stamp.end() :] if stamp else line


def _require_one_answer(text: Wrapped, prefix: re.Pattern[str]) -> None:
    """A solver may stamp only its log. But a line without a stamp may be of another stream."""
    stamped_claims, last_claim = 0, (0, "")
    unstamped_claim = unstamped_numbers = None
    for number, line in text.lines():
        if is_harmless(rest := _without(prefix, line)):
            continue
        if rest != line:
            stamped_claims, last_claim = stamped_claims + 1, (number, rest)
        elif is_bare_numbers(line):
            unstamped_numbers = unstamped_numbers or number
        else:
            unstamped_claim = unstamped_claim or number
    cause = "this line has no timestamp, so it may be of another stream than the others"
    if stamped_claims and unstamped_numbers:
        raise text.error(cause, unstamped_numbers)
    if stamped_claims and unstamped_claim:
        text.suspect(cause, unstamped_claim)
    is_alone = stamped_claims == 1 and sum(1 for _, line in text.lines() if prefix.match(line)) == 1
    if prefix is _BRACKETED_SECONDS and is_alone and is_bare_numbers(last_claim[1]):
        raise text.error("the first number may be a time, or the objective", last_claim[0])
