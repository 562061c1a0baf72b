"""Every limit in one place. docs/limits.md gives the reasons."""

import re
from decimal import Decimal
from typing import Any

from .errors import RefusalError, TardygenError, quoted

VERTICES = 1_000_000
EDGES = 50_000_000
CLASSES = 10_000
PATTERN_EDGES = 20_000
JOBS = 1_000_000_000
JOB_COUNT = 30_000
DISTINCT = 1_000
JOBS_IN_MEMORY = 5_000_000
# One random draw has 53 bits, and must reach twice the total time.
LONGEST_TIME = 2**53 // JOBS_IN_MEMORY // 2
TEXTBOOK_JOBS = 3_000
DIGITS = 1_000_000
GADGET_DIGITS = 1_000_000_000
LINE_LENGTH = 32_000_000
NESTING = 64
DOCUMENT_BYTES = 64_000_000
ANSWER_BYTES, ANSWER_BYTES_PER_INSTANCE_BYTE = 16_000_000, 50
LOG_BYTES = 1_000_000_000
PROOF_BYTES = 1_000_000_000
PROOF_LINES = 10_000_000
PROOF_DIGITS = 20_000
PROOF_TERMS_PER_BYTE = 20
RECIPE_BYTES = 100_000
RECIPE_VALUES = 100_000
RECIPE_INSTANCES = 20_000
UNPACKED_GRAPH_BYTES = 1_000_000_000
UNPACKED_JOB_BYTES = 200_000_000_000
UNPACKED_RATIO = 250
DEFAULT_MAX_OUTPUT = "4GB"

_UNITS = ("B", "kB", "MB", "GB", "TB", "PB")
_BEYOND_ANY_DISK = 10**40


def require_within(amount: int, limit: int, what: str) -> None:
    if amount > limit:
        raise RefusalError(f"{amount:,} {what} is past the limit of {limit:,}")


def as_duration(seconds: Any) -> float:
    if not seconds >= 0:
        raise TardygenError("the time limit is a number of seconds, or inf")
    return float(seconds)


def as_size(size: Any) -> int:
    """Python's callers may give a number, and inf for no limit."""
    return parse_size(size) if isinstance(size, str) else int(min(size, _BEYOND_ANY_DISK))


def size_text(size: int) -> str:
    step = min((len(str(size)) - 1) // 3, len(_UNITS) - 1)
    return f"{size} B" if step == 0 else f"{size / 1000**step:,.1f} {_UNITS[step]}"


def parse_size(text: str) -> int:
    """Bytes for '500', '20MB', '1.5G' or '4GiB'."""
    match = re.fullmatch(r"(\d{1,20}(?:\.\d{1,9})?) *(?:([kmgtp])(i?))?b?", text.strip().lower())
    if not match:
        raise TardygenError(f"{quoted(text)} is not a size such as 500MB or 20GB")
    step = "kmgtp".index(match[2]) + 1 if match[2] else 0
    return int(Decimal(match[1]) * (1024 if match[3] else 1000) ** step)


OUTPUT_BYTES = parse_size(DEFAULT_MAX_OUTPUT)
