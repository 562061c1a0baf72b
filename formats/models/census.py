"""The size of the integer program, without building it."""

from typing import NamedTuple

from ..data.profile import Profile
from ..options.writing import WriteOptions
from .limbs import Limbs
from .variables import variable_length


class Census(NamedTuple):
    """About how much a model holds, for predicting its size."""

    variables: int
    rows: int
    terms: int
    name_length: int
    digits: int
    """Of all coefficients and bounds together."""


def census(profile: Profile, options: WriteOptions) -> Census:
    if options.textbook:
        # A job stands in the rows of half of the due dates.
        rows, name = profile.due_dates, variable_length(profile)
        digits = rows * (profile.p.job_digits // 2 + profile.time_digits) + profile.w.job_digits
        return Census(profile.jobs, rows, profile.jobs * (rows + 2) // 2, name, digits)
    time = Limbs(profile.time_bits, options.limb_bits)
    weight = Limbs(profile.weight_bits, options.limb_bits)
    time_terms = time.nonzero_in(profile.p, profile.kinds)
    weight_terms = profile.kinds
    if options.decision:
        weight_terms = weight.nonzero_in(profile.w, profile.kinds)
    sums = time_terms * profile.due_dates // max(1, profile.kinds)
    comparisons = profile.due_dates * time.count + weight.count * options.decision
    carries = comparisons - profile.due_dates - options.decision
    if time.count == 1:
        digits = profile.kind_digits + profile.due_dates * profile.time_digits
    else:
        digits = (time_terms + weight_terms + comparisons + 3 * carries + sums) * time.digits
    return Census(
        variables=profile.kinds + sums + carries,
        rows=sums + comparisons,
        terms=time_terms + weight_terms + 2 * sums + comparisons + 2 * carries,
        name_length=variable_length(profile) + 1 + len(str(time.count * 2 // 3)),
        digits=digits + 2 * comparisons,
    )
