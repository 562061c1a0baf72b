"""What `info` reports."""

from dataclasses import dataclass

from ...converters.reduction.sizes import Sizes
from ...formats.errors import counted
from ...formats.options.writing import WriteOptions
from ...formats.scheduling.registry import FORMATS
from ...formats.scheduling.writing import predict_size


@dataclass(frozen=True)
class Info:
    """`exact` is false only for instances far too large to write: see docs/commands.md."""

    jobs: int
    kinds: int
    bits: int
    distinct_p: int
    distinct_w: int
    threshold: str | None
    """In decimal digits."""
    bytes: dict[str, int]
    """Predicted, per format."""
    exact: bool

    def __repr__(self) -> str:
        distinct = f"{self.distinct_p:,} distinct p, {self.distinct_w:,} distinct w"
        return f"<Info: {counted(self.jobs, 'job')}, {counted(self.bits, 'bit')}, {distinct}>"


def describe(sizes: Sizes, options: WriteOptions) -> Info:
    profile = sizes.profile
    return Info(
        jobs=profile.jobs,
        kinds=profile.kinds,
        bits=sizes.bits,
        distinct_p=sizes.distinct_p,
        distinct_w=sizes.distinct_w,
        threshold=sizes.threshold,
        bytes={name: predict_size(profile, name, options) for name in FORMATS},
        exact=sizes.exact,
    )
