"""Which solver to run and how, and which file it then gets."""

import math
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from ...formats.datasets.run_record import Setup
from ...formats.errors import TardygenError, encodable, quoted, warn
from ...formats.limits import TEXTBOOK_JOBS, as_duration, as_size
from ...formats.options.answers import AnswerLayout
from ...formats.options.jobs import JobsLayout
from ...formats.options.option import Option, Takes
from ...formats.options.writing import WriteOptions
from ...formats.scheduling.registry import FORMATS, READABLE
from .measure import Limits, require_measurable
from .solver import KNOWN, Solver, known_solver


class InstanceFile(NamedTuple):
    """An instance in one format, with the hash that it should have."""

    path: Path
    sha256: str


class StoredInstance(NamedTuple):
    """One instance, as it lies on disk."""

    files: Mapping[str, InstanceFile]
    """By format."""
    meta: Path | None
    jobs: int | None
    decision: bool | None
    """Whether its models decide. None if that is not known."""
    writing: WriteOptions = WriteOptions()
    """How its dataset's files were written."""
    bits: int | None = None
    """None for a file that is not known to list jobs."""
    is_alone: bool = False
    """The user named this one file, so a command gets it as it is."""
    instance: int | None = None
    """Which of a collection, from 1. The solver gets only that one."""
    jobs_per_instance: int | None = None

    @property
    def listing(self) -> str | None:
        """The format that others can be written from."""
        return next((name for name in self.files if name in READABLE), None)


class Request(AnswerLayout):
    """The options of `run` that say what to run, and how."""

    known = Option[str | None](
        Takes.TEXT, "NAME", f"{', '.join(KNOWN)}.", flags="--with", keyword="solver"
    )
    command = Option[str | None](
        Takes.TEXT,
        "COMMAND",
        "A shell command. {{instance}}, {{solution}}, {{seconds}}, {{threshold}}, {{meta}} and "
        "{{model}} are filled in. Without {{solution}}, its standard output is the answer.",
        flags="--solver",
        keyword="solver",
    )
    solver_version = Option[str | None](
        Takes.TEXT, "TEXT", "Your solver's version, for the tables."
    )
    format = Option[str | None](
        Takes.TEXT,
        "FORMAT",
        "What the solver gets. Default for a command: pwd.",
        choices=FORMATS,
        noun="a format",
    )
    decision = Option[bool](Takes.SWITCH, None, "Ask only to meet the threshold.")
    time_limit = Option[float | None](
        Takes.SECONDS,
        "SECONDS",
        "Wall-clock time for a command, and solving time for a known solver.",
        default=60,
        parse=as_duration,
    )
    memory_limit = Option[int | None](
        Takes.SIZE, "SIZE", "For the solver and its children.", parse=as_size
    )

    folder = "."
    """Where the command starts, on a cluster too."""
    runs_at_once: int | None = None

    def __init__(self, **values: Any) -> None:
        known, own = values.get("known"), Request
        for option in (own.solution_format, own.zero_based, own.solver_version) if known else ():
            if not option.is_default(values.pop(option.name, None)):
                warn(f"{known} is a known solver, so {option} is not used")
        super().__init__(folder=os.getcwd(), **values)

    def check(self) -> None:
        if (self.known is None) == (self.command is None):
            either = f"{Request.known('NAME')} or {Request.command('COMMAND')}"
            raise TardygenError(f"say what to run: either {either}")
        if self.known is not None and self.known not in KNOWN:
            cause = f"{quoted(self.known)} is not one of {', '.join(KNOWN)}"
            raise TardygenError(f"{cause}: for any other, use {Request.command}")
        if self.known is not None and self.format not in (None, *(readable := self.solver.formats)):
            raise TardygenError(
                f"{self.known} reads {' or '.join(readable)}, not {quoted(self.format)}"
            )
        if self.known and self.decision and self.solver.formats[0] in READABLE:
            warn(f"{self.known} can only minimise, so {Request.decision} changes nothing")
        require_measurable(self.limits)

    @property
    def limits(self) -> Limits:
        return Limits(math.inf if self.time_limit is None else self.time_limit, self.memory_limit)

    @property
    def version(self) -> str | None:
        stated = self.solver_version
        return encodable(stated) if stated else self.solver.version()

    @property
    def who(self) -> str:
        return self.known or self._recorded_command

    @property
    def _recorded_command(self) -> str:
        return encodable(self.solver.command)

    @property
    def solver(self) -> Solver:
        if self.known is not None:
            return known_solver(self.known)
        command = self.command or ""
        return Solver(("pwd",), command if "{instance}" in command else f"{command} {{instance}}")

    def format_for(self, stored: StoredInstance) -> str:
        if self.format or (self.known is None and stored.is_alone):
            return self.format or next(iter(stored.files))
        formats = self.solver.formats
        return next((format for format in formats if format in stored.files), formats[0])

    def decides(self, stored: StoredInstance) -> bool | None:
        format = FORMATS.get(self.format_for(stored))
        if format is None or not format.is_model:
            return False if self.known else self.decision or None
        if format.task is None and not self.decision:
            return stored.decision
        return format.decides(True) or self.decision

    def takes_textbook(self, stored: StoredInstance) -> bool:
        """A MIP solver is faster on it, as far as it is right. `--format` asks for our model."""
        if self.known is None:
            return self._has_a_textbook_at_hand(stored)
        if self.format or stored.listing is None or stored.bits is None:
            return False
        is_small = (stored.jobs or 0) <= TEXTBOOK_JOBS
        return is_small and 0 < stored.bits <= self.solver.textbook_up_to

    def _has_a_textbook_at_hand(self, stored: StoredInstance) -> bool:
        format = FORMATS.get(self.format_for(stored))
        return stored.writing.textbook and format is not None and format.has_textbook

    def is_at_hand(self, stored: StoredInstance) -> bool:
        """If not, the solver's file is written for it."""
        name = self.format_for(stored)
        if name not in stored.files or stored.instance:
            return False
        if self.takes_textbook(stored) != self._has_a_textbook_at_hand(stored):
            return False
        format = FORMATS.get(name)
        if format is None or not format.is_model or stored.decision is None:
            return True
        return format.decides(stored.decision) == self.decides(stored)

    def file_for(self, stored: StoredInstance) -> InstanceFile:
        """The one that the solver gets, or that its own is written from."""
        name = self.format_for(stored) if self.is_at_hand(stored) else stored.listing
        if name is None:
            path = str(next(iter(stored.files.values())).path)
            wanted = self.format_for(stored)
            cause = f"give the solver {wanted}, or a file that lists the jobs"
            raise TardygenError(f"{cause}: {JobsLayout.format} names its format", path)
        return stored.files[name]

    def setup(self, stored: StoredInstance) -> Setup:
        return Setup(
            instance_sha256=self.file_for(stored).sha256,
            instance_format=self.format_for(stored),
            decision=self.decides(stored),
            solver=self.known,
            command=self._recorded_command,
            time_limit=None if math.isinf(self.limits.seconds) else self.limits.seconds,
            memory_limit=self.limits.memory,
            solution_format=self.solution_format,
            zero_based=self.zero_based,
            textbook=self.takes_textbook(stored),
        )
