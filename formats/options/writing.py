"""Where the output goes, and in which format."""

import os
from typing import Any

from .. import limits
from ..errors import TardygenError, listed, warn
from ..scheduling.registry import FORMATS, MODELS, formats_with
from ..text.endings import PACKED, ending_of
from .option import Option, Options, Takes

DEFAULT_LIMB_BITS = 8
RAW = 0


class WriteOptions(Options):
    """How jobs are written. Every writer gets these."""

    decision = Option[bool](
        Takes.SWITCH, None, "In a model, do not minimise: ask if the threshold can be met."
    )
    limb_bits = Option[int](
        Takes.COUNT,
        "BITS",
        f"In {listed(formats_with('has_limbs'), 'and')}, split numbers into parts of this width. "
        f"{RAW} leaves them whole.",
        default=DEFAULT_LIMB_BITS,
        least=RAW,
        most=30,
    )
    raw = Option[bool](Takes.SWITCH, None, "Do not split numbers. Solvers may then be wrong.")
    textbook = Option[bool](
        Takes.SWITCH,
        None,
        f"{listed(formats_with('has_textbook'), 'and')} with one whole knapsack row per due date.",
    )

    answer: str | None = None
    """`yes` or `no`, where a dataset knows it."""
    license: str | None = None

    def __init__(self, **values: Any) -> None:
        if values.get("raw"):
            if values.get("limb_bits", RAW) not in (RAW, DEFAULT_LIMB_BITS):
                warn(f"{WriteOptions.raw} overrules {WriteOptions.limb_bits}")
            values["limb_bits"] = RAW
        super().__init__(**values)

    def require_to_suit(self, format: str) -> None:
        own = WriteOptions
        if self.decision and format not in MODELS:
            cause = f"{own.decision} is for the models ({', '.join(MODELS)}), not for {format}"
            raise own.decision.error(cause)
        if self.textbook and not FORMATS[format].has_textbook:
            suitable = listed(formats_with("has_textbook"), "and")
            raise own.textbook.error(f"{own.textbook} is for {suitable}, not for {format}")

    def for_a_datasets(self, format: str) -> "WriteOptions":
        """A dataset has one set of options for all its formats, and each takes what suits it."""
        entry = FORMATS[format]
        textbook = self.textbook and entry.has_textbook
        return self.changed(decision=entry.decides(self.decision), textbook=textbook)


class Destination(Options):
    """Where a stage's output goes."""

    output = Option[Any](
        Takes.OUTPUT,
        "FILE",
        "Write here, whole or not at all.",
        flags="-o --output",
        keyword="path",
    )
    compress = Option[str | None](
        Takes.TEXT,
        "METHOD",
        "gzip, bzip2, xz or none. Default: as {output} ends.",
        key="compression",
    )
    max_output = Option[int](
        Takes.SIZE,
        "SIZE",
        "Refuse output predicted past this.",
        default=limits.DEFAULT_MAX_OUTPUT,
        parse=limits.as_size,
    )


class Target(WriteOptions, Destination):
    """The options of `write`."""

    to = Option[str | None](
        Takes.TEXT,
        "FORMAT",
        f"{', '.join(FORMATS)}. Default: as {{output}} ends, or jsonl.",
        choices=FORMATS,
        noun="a format",
        key="formats",
    )
    meta = Option[Any](Takes.OUTPUT, "FILE", "Also write the threshold and what decoding needs.")

    show_progress = False

    def check(self) -> None:
        inner = ending_of(os.path.splitext(self._name)[0])
        is_told = self.to or ending_of(self._name) in FORMATS
        if not is_told and inner in FORMATS and inner != self.format:
            cause = f"the ending after .{inner} is unknown, so the format is in doubt"
            advice = f"End it in {listed(PACKED, 'or')} to pack it, or pass {Target.to(inner)}"
            raise TardygenError(f"{cause}. {advice}", self._name)
        self.require_to_suit(self.format)

    @property
    def format(self) -> str:
        """As told, or else as the path ends, or else the job stream."""
        ending = ending_of(self._name)
        return self.to or (ending if ending in FORMATS else "jsonl")

    @property
    def _name(self) -> str:
        name = self.output if isinstance(self.output, str | os.PathLike) else None
        name = name or getattr(self.output, "name", None)
        return os.fspath(name) if isinstance(name, str | os.PathLike) else ""
