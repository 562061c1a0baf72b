"""What a solver says. Nothing here has been checked yet."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import compress, count
from typing import Literal, NamedTuple

from ..errors import TardygenError, counted
from ..text.integers import brief, to_int

Status = Literal["optimal", "feasible", "infeasible", "unknown"]


@dataclass(frozen=True)
class Solution:
    """A schedule, as early jobs, as an order of all jobs or as both, and the claims made for it."""

    status: Status
    flags: bytes | None = None
    """One byte per job, 1 if it is early."""
    order: Sequence[int] | None = None
    objective: Decimal | None = None
    tolerance: Decimal = Decimal(0)
    """How far the solver's way of printing may have moved the objective."""
    claims_threshold: bool = False
    faults: Sequence[str] = ()
    """What is wrong with it on its face, such as half a job being early."""
    bound: Decimal | None = None
    """A claim that no schedule is better than this."""
    within_gap: bool = False
    """Its 'optimal' is meant only up to the solver's gap."""
    has_default_gap: bool = False
    """Its solver stops within a relative gap unless told not to, and no limit stopped it."""
    reading: str = ""
    """How the file was understood."""
    notes: Sequence[str] = ()
    made_for: str = field(default="", compare=False)
    """From `certify`: the graph and the variant."""
    doubt: TardygenError | None = field(default=None, compare=False)
    """Why the schedule may not be what the solver meant, and so must not count against it."""
    is_tentative: bool = False
    """The solver was stopped, and these are its last values. They count only if they check."""
    hazard: TardygenError | None = field(default=None, compare=False)
    """Why even its claims may not be what the solver meant. Unless they hold, this is raised."""
    early_count: int | None = None
    """How many jobs it says are early."""
    others: "Sequence[OtherReading]" = field(default=(), compare=False)
    """What else the same text may mean. It is wrong only if these are too."""
    lower_bound: int | None = field(default=None, compare=False)
    """From `solve`: it has proved that no schedule has less tardy weight."""
    limit: str | None = field(default=None, compare=False)
    """From `solve`: 'time' or 'memory', if that limit stopped it before its proof."""

    def __repr__(self) -> str:
        facts: list[str] = [self.status]
        if self.flags is not None:
            facts.append(f"{self.flags.count(1):,} of {counted(len(self.flags), 'job')} early")
        if self.objective is not None:
            facts.append(f"tardy weight {brief(str(self.objective))}")
        return f"<Solution: {', '.join(facts)}>"

    @property
    def has_schedule(self) -> bool:
        return self.flags is not None or self.order is not None

    @property
    def early(self) -> list[int]:
        """The numbers of the early jobs, from 1."""
        return list(compress(count(1), self.flags or b""))

    @property
    def tardy_weight(self) -> int | None:
        """As stated, if it was stated as a whole number."""
        if self.objective is None or not self.objective.same_quantum(1):
            return None
        return to_int(str(self.objective))

    @property
    def optimal(self) -> bool:
        return self.status == "optimal"


class OtherReading(NamedTuple):
    """`question` is raised where the readings leave the verdict open."""

    solution: Solution
    question: TardygenError


def require_job(number: int, jobs: int) -> int:
    if not 1 <= number <= jobs:
        raise TardygenError(f"there is no job {number}: the instance has jobs 1 to {jobs}")
    return number


def flags_of(early: Iterable[int], jobs: int) -> bytes:
    flags = bytearray(jobs)
    for number in early:
        flags[require_job(number, jobs) - 1] = 1
    return bytes(flags)
