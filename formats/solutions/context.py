"""What the reader of an answer is told, and what it raises for a solver's own error."""

from typing import NamedTuple

from ..data.jobs import Instance
from ..errors import TardygenError


class Context(NamedTuple):
    """What a reader of answers must know beside the file."""

    instance: Instance
    decision: bool = False
    """The solver is known to have had a decision model, whose objective is 0."""
    zero_based: bool = False
    """Lists number the jobs from 0."""

    @property
    def jobs(self) -> int:
        return len(self.instance)


class SolverError(TardygenError):
    """The file holds no answer, but the solver's complaint."""

    @classmethod
    def of(cls, complaint: str, file: str, line: int | None = None) -> "SolverError":
        return cls(f"the solver reports an error: {' '.join(complaint.split())[:200]}", file, line)
