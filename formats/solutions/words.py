"""The words in which solvers report their status, or an error of their own."""

import re

from ..data.solution import Status

_STATUSES: dict[Status, str] = {
    "optimal": r"optimum found|optimum|optimal( solution( found)?)?",
    "feasible": r"satisfiable|sat|feasible|gap ?limit( reached)?",
    "infeasible": r"unsatisfiable|unsat|infeasible( or unbounded)?|inforunbd",
    "unknown": r"unknown|unsupported|indet|time ?out|memout|"
    r"[a-z ]*(limit( reached)?|interrupt(ed)?)|terminate|termination signal received",
}
_ANY_STATUS = "|".join(_STATUSES.values())

STATUS_LINE = re.compile(rf"(?i)(?:solution )?status ?[:=] ?(.*)|({_ANY_STATUS})")
"""The words are in the first group or in the second."""

OBJECTIVE_LABEL = r"(?:o |#? ?(?:objective(?: value)?|obj|cost|tardy[ _]weight) ?[:=]? ?)"
"""`o 12`, `objective: 12`, `# Objective value = 12`"""
LIST_LABEL = r"(early|order|sequence|tardy|late)(?:[ _]jobs)? ?(?:[:=]|$|(?=[0-9]))"
"""`early: 1 2`, `order = 2 1`, `Tardy jobs`"""
_CLAIM_START = re.compile(
    r"(?i)[sv] |[-+−]?(?:[xn]|one |decision )?[0-9]|[][(){}<=*]|--|"
    rf"{OBJECTIVE_LABEL}[-+−]?[0-9]|{LIST_LABEL}|"
    rf"(?:solution )?status ?[:=]|(?:{_ANY_STATUS})(?:$| -|\.?/)"
)

HOW_TO_ANSWER = (
    "Have the solver print three lines: 's OPTIMUM FOUND' (or 's SATISFIABLE' if that is not "
    "proved), 'o <tardy weight>' and 'early: <job numbers, from 1>'. Start any other line with "
    "'c '. Of a general solver, give the solution file, not its log"
)
INFEASIBLE_AND_SOLVED = "the answer says 'infeasible', and gives a solution too"
COMPLAINT = re.compile(
    r"(?i)error\b|exception\b|\bfatal\b|segmentation fault|core dumped|out of memory|bad_alloc|"
    r"\bkilled\b|\baborted\b|\bpanicked\b|command not found|no such file|assertion.* failed"
)


def status_of(words: str) -> Status | None:
    words = words.lower().replace("_", " ")
    return next(
        (status for status, pattern in _STATUSES.items() if re.fullmatch(pattern, words)), None
    )


def starts_a_claim(line: str) -> bool:
    """True for a line that must not pass for a command."""
    return bool(_CLAIM_START.match(" ".join(line.split())))
