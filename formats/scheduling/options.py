"""What a caller can tell the readers and writers of scheduling files."""

from collections.abc import Mapping
from typing import NamedTuple

from .. import limits

DEFAULT_LIMB_BITS = 8
RAW = 0


class ReadOptions(NamedTuple):
    instance: int | None = None
    """Which instance of an OR-Library collection, from 1."""
    jobs_per_instance: int | None = None
    names: Mapping[int, str] = {}
    """Names by job number, for formats that store none."""
    to_solve: bool = False

    def require_room(self, jobs: int) -> None:
        """As soon as a header has told the size."""
        limits.require_within(jobs, limits.JOBS, "jobs")
        if self.to_solve:
            limits.require_within(jobs, limits.JOBS_IN_MEMORY, "jobs to solve")


class WriteOptions(NamedTuple):
    decision: bool = False
    limb_bits: int = DEFAULT_LIMB_BITS
    """RAW writes each coefficient whole."""
    answer: str | None = None
    """`yes` or `no`, where a dataset knows it."""
    license: str | None = None
    textbook: bool = False
    """One binary per job and one knapsack row per due date, with whole coefficients."""
