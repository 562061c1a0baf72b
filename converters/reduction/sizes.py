"""The size of a reduction, worked out from its plan without building the jobs."""

from typing import NamedTuple

from ...formats.data.jobs import Alternative
from ...formats.data.profile import Profile
from ...formats.data.psi import PSI
from ...formats.text.integers import exact
from .arithmetic import rough
from .variant import Variant

# Gadgets × digits. Past this, even the closed forms take seconds and hundreds of MB.
_EXACT_WORK = 30_000_000
# A size needs only its length, and the real one needs every edge.
_ANY_DIGEST = "0" * 64


class Sizes(NamedTuple):
    """What `info` tells of an instance."""

    profile: Profile
    bits: int
    distinct_p: int
    distinct_w: int
    threshold: str | None
    exact: bool
    """If not, there is no threshold, and the distinct counts are upper bounds."""
    kept_pairs: int | None = None


def rough_profile(psi: PSI, variant: Variant) -> Profile:
    """Quick at any size."""
    with rough():
        profile = variant.plan(psi).profile()
    # The other variants' numbers are about as long as these, and slow to find.
    bits = max(profile.time_bits, profile.weight_bits)
    others = [Alternative(it.encoding, it.parameter, profile.jobs, bits) for it in variant.others()]
    profile.origin = variant.origin(psi, _ANY_DIGEST, others)
    return profile


def predict(psi: PSI, variant: Variant) -> Sizes:
    """Exact where that is quick."""
    with rough():
        plan = variant.plan(psi)
        digits = plan.sums().largest.adjusted()
    is_exact = digits * plan.gadgets <= _EXACT_WORK
    with exact() if is_exact else rough():
        plan = variant.plan(psi) if is_exact else plan
        profile = plan.profile()
        profile.origin = variant.origin(psi, _ANY_DIGEST)
        threshold = str(plan.threshold()) if is_exact else None
        distinct = plan.distinct(is_exact)
        return Sizes(profile, plan.sums().bits, *distinct, threshold, is_exact, plan.kept_pairs)
