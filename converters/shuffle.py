"""The same instance with its jobs in a seeded random order."""

from dataclasses import replace

from ..formats import limits
from ..formats.data.jobs import Instance, in_batches
from ..formats.data.solution import Solution
from .seeded import SeededRandom


def require_room_to_shuffle(jobs: int) -> None:
    limits.require_within(jobs, limits.JOBS_IN_MEMORY, "jobs to shuffle")


class Shuffle:
    """One order of so many jobs, for an instance and for its solution alike."""

    def __init__(self, jobs: int, seed: str) -> None:
        require_room_to_shuffle(jobs)
        self._order = list(range(jobs))
        SeededRandom(f"shuffle {seed}").shuffle(self._order)

    def instance(self, instance: Instance) -> Instance:
        rows = [row for batch in instance.single_jobs() for row in batch.rows()]
        shuffled = [rows[job] for job in self._order]
        return replace(instance, batches=lambda: in_batches(shuffled), replayable=True)

    @property
    def numbers(self) -> list[int]:
        """The new number of each job."""
        return sorted(range(1, len(self._order) + 1), key=lambda job: self._order[job - 1])

    def solution(self, solution: Solution) -> Solution:
        assert solution.flags is not None
        return replace(solution, flags=bytes(map(solution.flags.__getitem__, self._order)))


def shuffle_for(seed: int | None, digest: str, jobs: int) -> Shuffle | None:
    """Each graph, or list of jobs, gets its own order, by its digest and not by its name."""
    return None if seed is None else Shuffle(jobs, f"{seed} {digest}")
