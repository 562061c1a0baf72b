"""From a PSI to its jobs, unless they are past every limit."""

from ...formats import limits
from ...formats.data.jobs import Header, Instance, Totals
from ...formats.data.psi import PSI
from ...formats.errors import RefusalError, TardygenError
from ...formats.scheduling import advice
from ...formats.text.integers import exact
from .plan import Plan
from .variant import Variant


def reduce(psi: PSI, variant: Variant) -> Instance:
    plan = exact_plan(psi, variant)
    with exact():
        jobs, *totals = plan.sums()
        threshold = plan.threshold()
    origin = variant.origin(psi, psi.digest)
    header = Header(jobs, Totals(*map(str, totals)), str(threshold), origin)
    return Instance(header, plan.batches)


def exact_plan(psi: PSI, variant: Variant) -> Plan:
    if excess := _past_limits(psi, variant):
        fits = {
            other.as_alternative(psi): not _past_limits(psi, other) for other in variant.others()
        }
        remedy = advice.remedy(variant.as_alternative(psi), list(fits), fits.__getitem__, psi)
        raise RefusalError(f"{excess}. {remedy}")
    with exact():
        return variant.plan(psi)


def _past_limits(psi: PSI, variant: Variant) -> str | None:
    jobs, _, digits, gadgets = variant.sketch(psi)
    try:
        limits.require_within(jobs, limits.JOBS, "jobs")
        limits.require_within(digits, limits.DIGITS, "digits in one number")
        limits.require_within(digits * gadgets, limits.GADGET_DIGITS, "digits over all gadgets")
    except TardygenError as error:
        return error.cause
    return None
