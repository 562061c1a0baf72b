"""Which instances of a dataset a command is about."""

from collections.abc import Sequence
from fnmatch import fnmatchcase
from typing import TypeVar

from ...formats.datasets.blind import BlindEntry
from ...formats.datasets.manifest import Entry
from ...formats.errors import TardygenError
from ...formats.options.option import Option, Options, Takes

AnyEntry = TypeVar("AnyEntry", bound=Entry | BlindEntry)


class Selection(Options):
    """The options that choose instances."""

    only = Option[tuple[str, ...] | None](
        Takes.GLOBS,
        "GLOB",
        "Instances whose names match one of these globs. May be repeated.",
        parse=lambda globs: (globs,) if isinstance(globs, str) else tuple(globs) or None,
    )
    max_bits = Option[int | None](Takes.COUNT, "N", "Instances of at most so many bits.", least=1)

    def chosen(self, entries: Sequence[AnyEntry]) -> list[AnyEntry]:
        globs = [glob for text in self.only or () for glob in text.split()] or ["*"]
        chosen = [
            entry
            for entry in entries
            if any(fnmatchcase(entry.name, glob) for glob in globs)
            and (self.max_bits is None or entry.bits <= self.max_bits)
        ]
        if entries and not chosen:
            options = f"{Selection.only} and {Selection.max_bits}"
            raise TardygenError(f"{options} leave none of the {len(entries)} instances")
        return chosen
