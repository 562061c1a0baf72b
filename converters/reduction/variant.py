"""A variant of the reduction is an encoding and a parameter."""

from dataclasses import dataclass, replace
from itertools import product

from ...formats.data.jobs import Alternative, Origin
from ...formats.data.psi import PSI, variant_flags
from ...formats.errors import TardygenError, quoted
from . import tight
from .arithmetic import rough
from .blocks import compact, paper
from .plan import Encoding, Plan

ENCODINGS: dict[str, Encoding] = {"tight": tight, "compact": compact, "paper": paper}
DEFAULT_ENCODING = "compact"
PARAMETERS = ("p", "w")

# The paper's numbers are never the smallest.
_WORTH_SUGGESTING = ("tight", "compact")


@dataclass(frozen=True)
class Variant:
    parameter: str = "p"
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
        return variant_flags(self.parameter, self.encoding)

    @property
    def is_provable(self) -> bool:
        return not ENCODINGS[self.encoding].UNPROVABLE

    def require_provable(self) -> None:
        if reason := ENCODINGS[self.encoding].UNPROVABLE:
            raise TardygenError(f"{reason}: for a proof, use --encoding tight or compact")

    def recorded_in(self, psi: PSI) -> PSI:
        return replace(psi, variant=(self.parameter, self.encoding))

    def others(self) -> list["Variant"]:
        """Those to suggest where this one is too large."""
        return [
            variant
            for variant in VARIANTS
            if variant.encoding in _WORTH_SUGGESTING and variant != self
        ]

    def as_alternative(self, psi: PSI) -> Alternative:
        with rough():
            sums = self.plan(psi).sums()
            return Alternative(self.encoding, self.parameter, sums.jobs, sums.bits)

    def origin(self, psi: PSI, digest: str) -> Origin:
        alternatives = tuple(other.as_alternative(psi) for other in self.others())
        return Origin(self.encoding, self.parameter, digest, psi.classes, alternatives)


@dataclass(frozen=True)
class Choice:
    """What the user has said of the variant."""

    parameter: str | None = None
    encoding: str | None = None

    def __post_init__(self) -> None:
        self.over(Variant())

    def over(self, default: Variant) -> Variant:
        given = {key: value for key, value in vars(self).items() if value is not None}
        return replace(default, **given)

    def of(self, psi: PSI) -> Variant:
        """The rest is as the PSI records it, or else the default."""
        return self.over(Variant(*psi.variant or ()))


VARIANTS = [Variant(parameter, encoding) for encoding, parameter in product(ENCODINGS, PARAMETERS)]
