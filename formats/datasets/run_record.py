"""What `run` records beside each answer: ANSWER.run.json, and the solver's log as ANSWER.log."""

from dataclasses import dataclass, field
from hashlib import sha256
from typing import Any, Literal, get_args

from ..errors import TardygenError
from ..text.source import Source
from . import json_records

FORMAT = "tardygen-run"
FORMAT_VERSION = 1
SUFFIX = ".run.json"
LOG_SUFFIX = ".log"

RunStatus = Literal["finished", "timeout", "memory", "crashed", "skipped"]


@dataclass(frozen=True)
class Setup:
    """All that a run depends on. After a change it is run again, unless a limit has only risen."""

    instance_sha256: str
    instance_format: str
    """What the solver got."""
    decision: bool | None
    """Whether it was to meet the threshold. None if that is not known."""
    solver: str | None
    command: str
    time_limit: float | None
    memory_limit: int | None
    solution_format: str | None
    zero_based: bool
    textbook: bool = False

    @property
    def who(self) -> str:
        """What tells one solver from another."""
        return self.solver or self.command


@dataclass(frozen=True)
class RunRecord:
    """How one run of a solver ended, and what it used."""

    setup: Setup
    status: str
    """One of RunStatus."""
    detail: str
    exit_code: int | None
    wall_seconds: float | None
    cpu_seconds: float | None
    peak_bytes: int | None
    machine: dict[str, Any]
    generator: str
    solving_seconds: float | None = None
    """For a known solver: without Python's start-up and our reading of the instance."""
    solver_version: str | None = None
    answer_sha256: str | None = None
    """Of its words, so that other line ends are no damage."""
    runs_at_once: int | None = None
    """At most so many runs went on together, this one included. None if that is not known."""
    first_limits: dict[str, Any] = field(default_factory=dict)
    """If it was kept when the limits were raised: those under which it really ran."""

    @property
    def was_stopped(self) -> bool:
        """Then its 'infeasible' is no claim: CBC says so when a limit ends its preprocessing."""
        return self.status in ("timeout", "memory")


def digest_of(answer: bytes) -> str:
    return sha256(b" ".join(answer.split())).hexdigest()


def write(record: RunRecord) -> str:
    fields = {key: value for key, value in vars(record).items() if key != "setup"}
    return json_records.dump(FORMAT, FORMAT_VERSION, vars(record.setup) | fields)


def read(source: Source) -> RunRecord:
    document = json_records.load(source, FORMAT, FORMAT_VERSION, "the record of a run")
    with source.at():
        setup = Setup(**json_records.values(Setup, document))
        record = RunRecord(**json_records.values(RunRecord, document | {"setup": setup}))
        if record.status not in get_args(RunStatus):
            raise TardygenError("'status' is not one that a run can have")
        amounts = (record.wall_seconds, record.cpu_seconds, record.solving_seconds)
        if any(
            amount is not None and amount < 0
            for amount in (*amounts, record.peak_bytes, setup.time_limit, setup.memory_limit)
        ):
            raise TardygenError("a time or a size is negative")
        if record.wall_seconds is None and record.status != "skipped":
            raise TardygenError("'wall_seconds' is missing")
        return record
