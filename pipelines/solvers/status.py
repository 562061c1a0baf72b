"""How a run ended, from what it used and what it wrote."""

import re

from ...formats.datasets.run_record import RunStatus
from ...formats.errors import TardygenError
from ...formats.solutions.context import Context, SolverError
from ...formats.solutions.reading import read_solution
from ...formats.text.source import Source
from .measure import Limits, Usage

# SAT-style solvers report their answer in the exit code.
_SUCCESS = (0, 10, 20, 30)
_NOT_RUNNABLE = (126, 127)
_TAIL_BYTES = 1_000_000
_OUT_OF_MEMORY = re.compile(rb"(?i)MemoryError|bad_alloc|out of memory|cannot allocate memory")
# In a pipe, or behind an interpreter, the exit code does not show it.
_NOT_STARTED = re.compile(
    rb"(?i)(sh: .*(not found|permission denied|syntax error|cannot open|no such file)|"
    rb"bash: .*no such file|\S*python\S*: (can't open file|no module named)|"
    rb"error: unable to access jarfile).*"
)


def why_not_started(usage: Usage, log: bytes) -> str | None:
    """For a run without an answer."""
    lines = log.strip().splitlines()
    if usage.stopped or not lines:
        return None
    if _NOT_STARTED.fullmatch(lines[0]):
        return _shown(lines[0])
    return _shown(lines[-1]) if usage.exit_code in _NOT_RUNNABLE else None


def _shown(line: bytes) -> str:
    return line.decode(errors="replace")[:200]


def status_of(
    limits: Limits, usage: Usage, solving: float | None, answer: bytes, log: bytes
) -> tuple[RunStatus, str]:
    seconds, memory = limits
    if usage.stopped == "output":
        return "crashed", "the solver was cut off: its output passed the limit for this instance"
    if usage.stopped == "memory" or (memory and usage.peak_bytes > memory):
        return "memory", "the solver passed the memory limit"
    if usage.stopped == "timeout" or (usage.wall_seconds if solving is None else solving) > seconds:
        return "timeout", "the solver was stopped at the time limit"
    # Z3 exits with 1 when it has no values to print after its answer.
    if usage.exit_code in _SUCCESS or (
        usage.exit_code == 1 and answer.startswith((b"unsat", b"unknown"))
    ):
        return "finished", ""
    if _OUT_OF_MEMORY.search(log + answer[-_TAIL_BYTES:]):
        return "memory", "the solver ran out of memory"
    how = f"exit code {usage.exit_code}" if usage.exit_code > 0 else f"signal {-usage.exit_code}"
    last = _shown(b"".join(log.strip().splitlines()[-1:]))
    return "crashed", f"the solver failed with {how}{f': {last}' if last else ''}"


def status_by_answer(context: Context, answer: bytes) -> tuple[RunStatus, str]:
    """A known solver ends without a proof only at a limit, which its own clock may reach first."""
    if answer.rstrip().endswith(b"s UNSUPPORTED"):
        return "skipped", "the solver cannot hold this instance"
    if answer.startswith(b"c the memory limit"):
        return "memory", "the solver reached its own memory limit"
    try:
        solution = read_solution(Source.of(answer), context)
    except SolverError as error:
        return "crashed", error.cause
    except TardygenError as error:
        return "crashed", f"the solver left no answer: {error.cause}"
    decided = solution.claims_threshold or (context.decision and solution.has_schedule)
    if (decided and not solution.is_tentative) or solution.status in ("optimal", "infeasible"):
        return "finished", ""
    return "timeout", "the solver stopped at the time limit"


def says_infeasible(context: Context, answer: bytes) -> bool:
    try:
        return read_solution(Source.of(answer), context).status == "infeasible"
    except TardygenError:
        return False


def why_unreadable(context: Context, answer: bytes, format: str | None) -> str | None:
    try:
        solution = read_solution(Source.of(answer), context, format)
        if solution.doubt and not solution.has_schedule:
            raise solution.doubt
    except TardygenError as error:
        place = f"line {error.line}: " if error.line else ""
        return f"the solver's answer cannot be read: {place}{error.cause}"
    return None
