"""The field's customary random instances, as a recipe asks for them."""

import re

from .. import limits
from ..errors import quoted
from .generating import GenerateOptions
from .option import Option, Options, Takes

DEFAULT_DUE_DATES, DEFAULT_LONGEST = "10-70", 100


def percentages(text: str) -> tuple[int, int]:
    ends = re.fullmatch(r"([0-9]{1,3}) *[-–] *([0-9]{1,3})", text)
    if not (ends and int(ends[1]) <= int(ends[2]) <= 100):
        option = RandomOptions.due_dates
        cause = f"{option} takes two rising percentages such as 10-30, not {quoted(text)}"
        raise option.error(cause)
    return int(ends[1]), int(ends[2])


class RandomOptions(Options):
    """One random instance."""

    random = Option[str](
        Takes.TEXT,
        "WEIGHTS",
        "How the weights follow the processing times.",
        choices=("uncorrelated", "weak", "strong"),
        sweeps=True,
    )
    job_count = Option[int](
        Takes.COUNT, "N", "Exactly N jobs.", least=1, most=limits.JOBS_IN_MEMORY, sweeps=True
    )
    due_dates = Option[tuple[int, int]](
        Takes.TEXT,
        "A-B",
        "Due dates lie between these percentages of the total time.",
        default=DEFAULT_DUE_DATES,
        parse=percentages,
        sweeps=True,
    )
    longest = Option[int](
        Takes.COUNT,
        "P",
        "The longest processing time.",
        default=DEFAULT_LONGEST,
        least=1,
        most=limits.LONGEST_TIME,
        sweeps=True,
    )
    seed = GenerateOptions.seed
