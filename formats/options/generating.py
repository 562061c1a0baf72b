"""What to generate."""

import re
from typing import TYPE_CHECKING

from ..errors import TardygenError, listed, quoted
from .graphs import PATTERN_HELP, GraphOptions, Question, TableOptions
from .option import Option, Takes
from .reduction import DEFAULT_ENCODING, DEFAULT_PARAMETER, CertifyOptions, VariantOptions

if TYPE_CHECKING:
    from fractions import Fraction

ANSWERS = ("yes", "no")
STAR, RING = SHAPES = ("star", "ring")
DEFAULT_BITS = 62
DEFAULT_CLASS_SIZE = 4


def parse_density(given: object) -> "Fraction":
    """Exact, so that the number of edges never hangs on a float's rounding."""
    from fractions import Fraction

    text = str(given).strip()
    if not re.fullmatch(r"[0-9]{0,9}\.?[0-9]{1,20}|[0-9]{1,9}/[1-9][0-9]{0,9}", text):
        raise TardygenError(f"the density {quoted(given)} should be a number such as 0.25 or 1/4")
    return Fraction(text)


class GenerateOptions(VariantOptions, TableOptions):
    """The options of `generate`. Those of a table are for a pattern's file."""

    job_count = Option[int | None](
        Takes.COUNT, "N", "Make 95 to 100% of N jobs.", least=1, sweeps=True
    )
    max_bits = Option[int | None](
        Takes.COUNT,
        "N",
        f"With {{job_count}}: all sums of times and weights fit N bits. Default: {DEFAULT_BITS}.",
        least=1,
    )
    shape = Option[str | None](
        Takes.TEXT,
        "star|ring",
        "With {job_count}: a star stops dynamic programs sooner, and a ring is hard to prove.",
        default=STAR,
        overruled_by=STAR,
        choices=SHAPES,
        sweeps=True,
    )
    distinct = Option[int | None](
        Takes.COUNT,
        "K",
        "With {job_count}: exactly K distinct processing times, or weights if {parameter} is w.",
        least=1,
        sweeps=True,
    )
    k = Question.k
    pattern = Question.pattern.varied(help=PATTERN_HELP)
    class_size = Option[int | None](
        Takes.COUNT,
        "N",
        "Vertices per class.",
        default=DEFAULT_CLASS_SIZE,
        overruled_by=f"{DEFAULT_CLASS_SIZE}, unless {{job_count}} chooses",
        least=1,
        sweeps=True,
    )
    density = Option["Fraction | None"](
        Takes.FRACTION,
        "D",
        "Share of vertex pairs that are edges, as 0.25 or 1/4. "
        "Default: where about one solution is expected.",
        parse=parse_density,
        sweeps=True,
    )
    answer = Option[str](
        Takes.TEXT,
        "yes|no",
        "Whether the graph has the pattern.",
        default="yes",
        choices=ANSWERS,
        sweeps=True,
    )
    seed = Option[int](Takes.COUNT, "SEED", "Any whole number.", default=0, sweeps=True)
    parameter = VariantOptions.parameter.varied(overruled_by=DEFAULT_PARAMETER)
    encoding = VariantOptions.encoding.varied(
        help=f"{VariantOptions.encoding.help} The PSI file records it for later stages.",
        overruled_by=f"tight with {{job_count}}, or else {DEFAULT_ENCODING}",
    )
    pattern_format = Question.pattern_format
    undirected = GraphOptions.undirected
    ignore_labels = GraphOptions.ignore_labels
    work_limit = CertifyOptions.work_limit

    def check(self) -> None:
        own = GenerateOptions
        if self.job_count is not None:
            shapes = (own.k, own.pattern, own.class_size, own.density)
            if given := [shape for shape in shapes if getattr(self, shape.name) is not None]:
                cause = f"{own.job_count} chooses the shape: leave out {listed(given, 'and')}"
                raise given[0].error(cause)
            if self.shape == RING:
                self._require_to_suit_a_ring()
            return
        for option in (own.max_bits, own.distinct, own.shape):
            if getattr(self, option.name) is not None:
                raise option.error(f"{option} needs {own.job_count}")
        if self.k is None and self.pattern is None:
            raise TardygenError(f"say what to generate: {own.job_count}, {own.k} or {own.pattern}")

    def _require_to_suit_a_ring(self) -> None:
        own, ring = GenerateOptions, GenerateOptions.shape(RING)
        if self.distinct is not None:
            cause = f"{ring} needs many distinct values: leave out {own.distinct}"
            raise own.distinct.error(f"{cause}, or take a star")
        for option, needed in ((own.encoding, "tight"), (own.parameter, "p")):
            if (given := getattr(self, option.name)) not in (None, needed):
                raise option.error(f"{ring} is hard only with {option(needed)}, not with {given}")
