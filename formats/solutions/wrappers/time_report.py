"""The report of `time`: from bash, POSIX's -p, GNU, BSD and zsh."""

import re
from decimal import Decimal

from ..words import starts_a_claim
from . import ranks, timestamps
from .wrapped import Wrapped

_SECONDS = r"[0-9]{1,9}[.,][0-9]{1,9}"
_LINE = re.compile(
    rf"(?:real|user|sys) (?:[0-9]{{1,9}}m[0-9.,]{{1,12}}s|{_SECONDS}s?)"  # bash and POSIX
    rf"|{_SECONDS} real {_SECONDS} user {_SECONDS} sys"  # BSD
    r"|[0-9]{1,18}inputs\+[0-9]+outputs .*"  # GNU, as are the next two
    r"|Command (?:exited with non-zero status|terminated by signal) [0-9]+"
)
_GNU = re.compile(
    rf"({_SECONDS})user {_SECONDS}system (?:([0-9:.]{{1,20}})elapsed ([0-9]{{1,9}})%CPU)?"
)
_ZSH = re.compile(rf" {_SECONDS}s user {_SECONDS}s system \S+ cpu \S+ total$")
_WORDS = ("real", "user", "sys", "inputs", "Command")
_GLUED = "the report of `time` may have run into this line: end the answer with a line break"


def take_off(text: Wrapped) -> bool:
    if not any(map(text.holds, _WORDS)):
        return False
    reports = set()
    for number, line in text.lines():
        if any(word in line for word in _WORDS) and not _is_prefixed(line):
            words = " ".join(line.split())
            if _is_glued(words):
                raise text.error(_GLUED, number)
            if _LINE.fullmatch(words) or _GNU.match(words) or _ZSH.search(words):
                reports.add(number)
    if reports:
        text.replace_lines("" if number in reports else line for number, line in text.lines())
        text.taken_off.append("the report of `time`")
    return bool(reports)


def _is_prefixed(line: str) -> bool:
    """Then it is looked at again once its rank or its timestamp has gone."""
    return any(prefix.match(line) for prefix in (*timestamps.PREFIXES, *ranks.PREFIXES))


def _is_glued(words: str) -> bool:
    """Most reports start right where the solver's output ends."""
    if _LINE.fullmatch(words):
        return False
    if report := _GNU.match(words):
        return _has_a_digit_too_many(*report.groups())
    return starts_a_claim(words) and any(report.search(words) for report in (_LINE, _GNU, _ZSH))


def _has_a_digit_too_many(user: str, elapsed: str | None, percent: str | None) -> bool:
    """A job's number before it would add tens of seconds, which the share of the CPU shows."""
    if user[1] in ".,":
        return False
    if user[0] == "0" or not (elapsed and percent):
        return True
    seconds = 0
    for part in elapsed.partition(".")[0].split(":"):
        seconds = 60 * seconds + int(part or 0)
    return 100 * Decimal(user.replace(",", ".")) > (seconds + 1) * (int(percent) + 1)
