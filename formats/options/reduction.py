"""Which variant of the reduction, and how its optimum is searched for and shown."""

from typing import Any

from .option import Option, Options, Takes
from .writing import Destination

PARAMETERS = ("p", "w")
ENCODING_NAMES = ("tight", "compact", "paper")
DEFAULT_PARAMETER, DEFAULT_ENCODING = "p", "compact"
DEFAULT_WORK = 100_000_000


class VariantOptions(Options):
    """What the user has said of the variant."""

    parameter = Option[str | None](
        Takes.TEXT,
        "|".join(PARAMETERS),
        "What takes few distinct values: processing times (p) or weights (w).",
        default=DEFAULT_PARAMETER,
        overruled_by=f"as the PSI file says, or else {DEFAULT_PARAMETER}",
        choices=PARAMETERS,
        sweeps=True,
    )
    encoding = Option[str | None](
        Takes.TEXT,
        "|".join(ENCODING_NAMES),
        "How the graph becomes jobs: with the smallest numbers (tight), with the fewest jobs on "
        "large sparse graphs (compact), or as in the paper.",
        default=DEFAULT_ENCODING,
        overruled_by=f"as the PSI file says, or else {DEFAULT_ENCODING}",
        choices=ENCODING_NAMES,
        sweeps=True,
    )


class CertifyOptions(VariantOptions):
    """The options of `certify`."""

    proof = Option[Any](Takes.OUTPUT, "FILE", "Also write a proof that nothing is better, as VIPR.")
    hint = Option[Any](
        Takes.INPUT, "FILE", "The vertices of a known solution or clique, to be checked."
    )
    work_limit = Option[int](
        Takes.COUNT,
        "STEPS",
        "Give up the search in the graph after this.",
        default=DEFAULT_WORK,
        least=0,
    )
    max_output = Destination.max_output


class ExplainOptions(VariantOptions):
    """The options of `explain`."""

    select = Option[Any](
        Takes.TEXT, "A,B,C", "A vertex per class, or a clique, by name. Default: the best."
    )
    svg = Option[str | None](Takes.OUTPUT, "FILE", "Also draw it; - prints only the picture.")
