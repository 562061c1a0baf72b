"""The lines in which a wrapper says that it stopped the solver, or shortened its log.

Only a whole line counts. The same words within the solver's own text mean nothing.
"""

import re

from ..records import is_comment
from . import ranks, timestamps
from .wrapped import Wrapped

_SIGNAL = r"(?:Killed|Terminated)(?:: [0-9]+)?"
_STOPPED = re.compile(
    # A shell may add the command, after the script's line, a job's number or a wide gap.
    rf"{_SIGNAL}(?: {{6}}.*)?"
    rf"|(?:.+: line [0-9]+: +[0-9]+:?|\[[0-9]+\][-+]?(?: +[0-9]+)?) +{_SIGNAL}(?: .*)?"
    rf"|[0-9]+ {_SIGNAL} +\| .*"
    rf"|g?make(?:\[[0-9]+\])?: \*\*\* \[.*\] {_SIGNAL}"
    r"|Command terminated by signal [0-9]+"  # GNU time
    r"|(?:\S+ )?(?:error: )?\*\*\* (?:JOB|STEP) .*CANCELLED AT .*"  # Slurm, as is the next
    rf"|srun: (?:error: .*: {_SIGNAL}|Force Terminated .*)"
    r"|\S+ noticed that (?:process|job) rank .* exited on(?: signal.*)?"  # Open MPI
    r"|(?:YOUR APPLICATION TERMINATED WITH THE EXIT STRING|= +KILLED BY SIGNAL): .*"  # MPICH
)
_SHORTENED = "WARNING: YOUR LOGFILE WAS TOO LONG, SOME LINES IN THE MIDDLE WERE REMOVED."
# Most logs have none of these, and need no look at each line.
_WORDS = ("Killed", "Terminated", "by signal", "CANCELLED AT", "exited on", _SHORTENED)
_LONGEST_LINE = 4000


def note_hazard(text: Wrapped) -> None:
    """Before ranks go, since the line may be on standard error or of another rank."""
    if not any(map(text.holds, _WORDS)):
        return
    for number, line in text.lines():
        if any(word in line for word in _WORDS):
            bare = _without_prefixes(line[:_LONGEST_LINE]).strip()
            if bare == _SHORTENED:
                text.suspect("BenchExec has removed lines from this log", number)
            elif not is_comment(bare) and _STOPPED.fullmatch(bare):
                text.suspect("the solver was stopped, so its answer may be unfinished", number)


def _without_prefixes(line: str) -> str:
    prefixes = (*timestamps.PREFIXES, *ranks.PREFIXES)
    while found := next(filter(None, (prefix.match(line) for prefix in prefixes)), None):
        line = line[found.end() :]
    return line
