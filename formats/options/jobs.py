"""What a file of jobs cannot say about itself, and how long they may be solved."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Any

from .. import limits
from ..errors import listed
from ..scheduling.registry import COLLECTIONS, READABLE
from ..text.integers import parse_whole, to_text
from .option import Option, Options, Takes

DEFAULT_SECONDS = 60.0
DEFAULT_MEMORY_LIMIT = "2GB"


def _weight(given: Any) -> str:
    text = given if isinstance(given, str) else to_text(int(given))
    return parse_whole(text, "the threshold", signed=True)


class JobsLayout(Options):
    """How the numbers of a file are jobs. Every reader of jobs gets these."""

    format = Option[str | None](
        Takes.TEXT,
        "FORMAT",
        f"{', '.join(READABLE)}. Default: by content or ending.",
        choices=READABLE,
        noun="a format that lists jobs",
        flags="--from",
        key="from",
    )
    instance = Option[int | None](
        Takes.COUNT, "I", "Which instance of an OR-Library file.", least=1, sweeps=True
    )
    jobs_per_instance = Option[int | None](
        Takes.COUNT, "N", "The size of each instance of an OR-Library file.", least=1
    )

    names: Mapping[int, str] = MappingProxyType({})
    """By job number, for formats that store none."""
    to_solve = False

    def require_room(self, jobs: int) -> None:
        """As soon as a header has told the size."""
        limits.require_within(jobs, limits.JOBS, "jobs")
        if self.to_solve:
            limits.require_within(jobs, limits.JOBS_IN_MEMORY, "jobs to solve")

    def require_to_suit(self, format: str) -> None:
        own = JobsLayout
        if format not in COLLECTIONS and (self.instance or self.jobs_per_instance):
            formats = listed(map(own.format, COLLECTIONS), "or")
            raise own.instance.error(
                f"{own.instance} and {own.jobs_per_instance} go with {formats}"
            )


class LoadOptions(JobsLayout):
    """With what a list of jobs has no room for."""

    meta = Option[Any](
        Takes.INPUT, "FILE", "The meta file written with the jobs.", flags="--meta --from-meta"
    )
    threshold = Option[str | None](
        Takes.WEIGHT, "WEIGHT", "The most tardy weight that counts as yes.", parse=_weight
    )


class SolveOptions(Options):
    """The options of `solve`."""

    time_limit = Option[float | None](
        Takes.SECONDS,
        "SECONDS",
        "Stop with the best schedule so far. inf for no limit.",
        default=DEFAULT_SECONDS,
        parse=limits.as_duration,
    )
    memory_limit = Option[int](
        Takes.SIZE,
        "SIZE",
        "For the search's states.",
        default=DEFAULT_MEMORY_LIMIT,
        parse=limits.as_size,
    )
