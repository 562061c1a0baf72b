from typing import Annotated

from typer import Option

from ....converters.questions.by_size import DEFAULT_BITS
from ....converters.questions.generate import parse_density
from ....converters.search.work import DEFAULT_WORK
from ....formats.version import VERSION
from ...files.places import require_inputs_kept
from ...steps.generate import DEFAULT_CLASS_SIZE, Wish
from ...steps.read import names_a_family
from ...steps.write import write_psi
from ...terminal.progress import working
from ..options.common import (
    WorkLimit,
    if_given,
    option,
)
from ..options.output import DestinationOptions
from ..options.question import (
    GraphLayoutOptions,
    IgnoreLabels,
    K,
    Pattern,
    PatternFormat,
    Undirected,
)
from ..options.variant import VariantToRecord


def generate(
    *,
    job_count: Annotated[
        int | None, option("--job-count", "N", "Make 95 to 100% of N jobs.", min=1)
    ] = None,
    max_bits: Annotated[
        int | None,
        option(
            "--max-bits",
            "N",
            f"With --job-count: all sums of times and weights fit N bits. Default: {DEFAULT_BITS}.",
            min=1,
        ),
    ] = None,
    distinct: Annotated[
        int | None,
        option(
            "--distinct",
            "K",
            "With --job-count: exactly K distinct processing times, or weights with --parameter w.",
            min=1,
        ),
    ] = None,
    k: K = None,
    pattern: Pattern = None,
    class_size: Annotated[
        int | None, if_given("--class-size", "N", "Vertices per class.", min=1)
    ] = DEFAULT_CLASS_SIZE,
    density: Annotated[
        str | None,
        Option(
            "--density",
            metavar="D",
            help="Share of vertex pairs that are edges, as 0.25 or 1/4. "
            "Default: where about one solution is expected.",
        ),
    ] = None,
    answer: Annotated[
        str, Option("--answer", metavar="yes|no", help="Whether the graph has the pattern.")
    ] = "yes",
    seed: Annotated[int, Option("--seed", metavar="SEED", help="Any whole number.")] = 0,
    variant: VariantToRecord,
    pattern_format: PatternFormat = None,
    undirected: Undirected = False,
    ignore_labels: IgnoreLabels = False,
    layout: GraphLayoutOptions,
    work_limit: WorkLimit = DEFAULT_WORK,
    destination: DestinationOptions,
) -> None:
    """Make a PSI file whose answer is known, from a seed.

    With --job-count, `reduce` turns it into a hard instance of that size. With -k or --pattern it
    is a random graph in which to look for that clique or pattern.
    """
    require_inputs_kept([pattern], [destination.path])
    share = None if density is None else parse_density(density)
    wish = Wish(
        k=k,
        pattern=pattern or None,
        class_size=class_size,
        density=share,
        job_count=job_count,
        max_bits=max_bits,
        distinct=distinct,
        answer=answer,
        seed=seed,
        work_limit=work_limit,
        choice=variant,
        pattern_format=pattern_format,
        reading=layout.options(undirected=undirected, ignore_labels=ignore_labels, matching=True),
    )
    with working("generating"):
        psi = wish.psi()
    # A pattern's file may be gone or changed, so no line could replay it.
    comments = []
    if pattern is None or names_a_family(pattern):
        size = None if job_count else class_size or DEFAULT_CLASS_SIZE
        flags = {"-k": k, "--pattern": pattern, "--class-size": size, "--density": share}
        flags |= {"--job-count": job_count, "--distinct": distinct, "--max-bits": max_bits}
        flags |= {"--encoding": variant.encoding, "--parameter": variant.parameter}
        flags |= {"--answer": answer, "--seed": seed}
        flags |= {"--work-limit": work_limit} if work_limit != DEFAULT_WORK else {}
        words = (f"{flag} {value}" for flag, value in flags.items() if value is not None)
        comments = [f"tardygen generate {' '.join(words)}", f"version {VERSION}"]
    write_psi(psi, destination, *comments)
