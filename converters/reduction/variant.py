"""A variant of the reduction is an encoding and a parameter."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import product
from typing import NamedTuple

from ...formats.data.jobs import Alternative, Origin
from ...formats.data.psi import PSI, variant_flags
from ...formats.errors import TardygenError, listed, quoted
from ...formats.options.reduction import (
    DEFAULT_ENCODING,
    DEFAULT_PARAMETER,
    PARAMETERS,
    VariantOptions,
)
from ...formats.scheduling.advice import variant_spelled
from . import tight
from .arithmetic import rough
from .blocks import compact, paper
from .plan import Encoding, Plan

ENCODINGS: dict[str, Encoding] = {"tight": tight, "compact": compact, "paper": paper}

# The paper's numbers are never the smallest.
_WORTH_SUGGESTING = ("tight", "compact")


class Sketch(NamedTuple):
    """A reduction's rough size. `bits` and `digits` are of its largest sum."""

    jobs: int
    bits: int
    digits: int
    gadgets: int


@dataclass(frozen=True)
class Variant:
    """Which of the six reductions."""

    parameter: str = DEFAULT_PARAMETER
    encoding: str = DEFAULT_ENCODING

    def __post_init__(self) -> None:
        if self.parameter not in PARAMETERS:
            raise TardygenError(f"the parameter is p or w, not {quoted(self.parameter)}")
        if self.encoding not in ENCODINGS:
            known = ", ".join(ENCODINGS)
            raise TardygenError(f"the encoding is one of {known}, not {quoted(self.encoding)}")

    def plan(self, psi: PSI) -> Plan:
        """In the caller's Decimal context."""
        return ENCODINGS[self.encoding].plan(psi, self.parameter)

    @property
    def flags(self) -> str:
        """As files record it."""
        return variant_flags(self.parameter, self.encoding)

    @property
    def spelled(self) -> str:
        """For a message."""
        return variant_spelled(self.parameter, self.encoding)

    def overruled(self, options: VariantOptions) -> "Variant":
        return Variant(options.parameter or self.parameter, options.encoding or self.encoding)

    @property
    def is_provable(self) -> bool:
        return not ENCODINGS[self.encoding].UNPROVABLE

    def require_provable(self) -> None:
        if reason := ENCODINGS[self.encoding].UNPROVABLE:
            provable = [name for name, encoding in ENCODINGS.items() if not encoding.UNPROVABLE]
            first, *others = provable
            choices = listed([VariantOptions.encoding(first), *others], "or")
            raise TardygenError(f"{reason}: for a proof, use {choices}")

    def recorded_in(self, psi: PSI) -> PSI:
        return replace(psi, variant=(self.parameter, self.encoding))

    def others(self) -> list["Variant"]:
        """Those to suggest where this one is too large."""
        return [
            variant
            for variant in VARIANTS
            if variant.encoding in _WORTH_SUGGESTING and variant != self
        ]

    def sketch(self, psi: PSI) -> Sketch:
        """Quick at any size, and worked out once."""
        if self not in psi.sketches:
            with rough():
                sums = (plan := self.plan(psi)).sums()
                digits = sums.largest.adjusted() + 1
                psi.sketches[self] = Sketch(sums.jobs, sums.bits, digits, plan.gadgets)
        sketch: Sketch = psi.sketches[self]
        return sketch

    def as_alternative(self, psi: PSI) -> Alternative:
        sketch = self.sketch(psi)
        return Alternative(self.encoding, self.parameter, sketch.jobs, sketch.bits)

    def origin(self, psi: PSI, digest: str, others: Sequence[Alternative] = ()) -> Origin:
        alternatives = tuple(others or (other.as_alternative(psi) for other in self.others()))
        return Origin(
            *(self.encoding, self.parameter, digest, psi.classes, alternatives),
            maximum=psi.maximum,
            random_classes=psi.deal.seed if psi.deal else None,
        )


def variant_for(psi: PSI, options: VariantOptions) -> Variant:
    """What the user leaves open is as the PSI records it, or else the default."""
    return Variant(*psi.variant or ()).overruled(options)


def with_its_variant(psi: PSI, options: VariantOptions) -> PSI:
    """It records what the user has said of the variant, for all later stages."""
    is_told = options.parameter or options.encoding
    return variant_for(psi, options).recorded_in(psi) if is_told else psi


VARIANTS = [Variant(parameter, encoding) for encoding, parameter in product(ENCODINGS, PARAMETERS)]
