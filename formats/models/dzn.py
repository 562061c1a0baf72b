"""Data for the MiniZinc model in tardy.mzn."""

from collections.abc import Iterator

from ..data.due_date_order import DueDateOrder
from ..data.jobs import Header, Instance
from ..data.profile import Profile
from ..errors import TardygenError
from ..options.writing import RAW, WriteOptions
from ..scheduling import advice
from ..text.integers import to_int
from ..text.spool import Spool
from .limbs import Limbs, early_weight_needed, review_objective, review_width
from .variables import description, most_early, variable_length

_MINIZINC_BITS = 62
_GECODE_BITS = 30


def review(header: Header, options: WriteOptions) -> Iterator[str]:
    bits = review_objective(header, options, "dzn", _MINIZINC_BITS)
    if options.limb_bits == RAW and header.totals.bits > _MINIZINC_BITS:
        option = WriteOptions.raw if options.raw else WriteOptions.limb_bits(RAW)
        raise TardygenError(
            f"raw coefficients need {header.totals.bits} bits, but MiniZinc holds "
            f"{_MINIZINC_BITS}: leave out {option}"
            f"{advice.for_width(header, _MINIZINC_BITS)}"
        )
    if bits > _GECODE_BITS:
        yield (
            f"the objective needs {bits} bits. MiniZinc holds that, but its 32-bit back ends, "
            f"such as Gecode, do not: pass {WriteOptions.decision} for those"
            f"{advice.for_width(header, _GECODE_BITS)}"
        )
    yield from review_width(header, options)


def write(instance: Instance, options: WriteOptions) -> Iterator[str]:
    header = instance.header
    total_p, total_w = map(to_int, header.totals[:2])
    time = Limbs(total_p.bit_length(), options.limb_bits)
    weight = Limbs(total_w.bit_length(), options.limb_bits if options.decision else RAW)
    needed = early_weight_needed(header) if options.decision else 0
    rows: Spool[str] = Spool()
    kinds = most_time = 0
    for kind, last_of_due_date in DueDateOrder(instance).with_last_of_due_date():
        most, p, due = most_early(kind), to_int(kind.p), to_int(kind.d)
        most_time += most * p
        binds = last_of_due_date and 0 <= due < most_time
        cells = [kind.first, most, int(binds), *time.split(p), *time.split(due if binds else 0)]
        rows.append(f"{_listed(cells + weight.split(to_int(kind.w)))},\n")
        kinds += 1
    yield (
        f"% {description(options.decision)}\n% The model: tardygen path minizinc\n"
        f"decision = {str(options.decision).lower()};\njobs = {header.jobs};\nkinds = {kinds};\n"
        f"base = {time.base};\ntime_limbs = {time.count};\nweight_limbs = {weight.count};\n"
        f"total_weight = {0 if options.decision else total_w};\n"
        f"needed = [{_listed(weight.shortfall_form(needed))}];\ncells = [\n"
    )
    yield from rows
    yield "];\n"


def _listed(numbers: list[int]) -> str:
    return ",".join(map(str, numbers))


def predict_size(profile: Profile, options: WriteOptions) -> int:
    time = Limbs(profile.time_bits, options.limb_bits)
    weight = Limbs(profile.weight_bits, options.limb_bits if options.decision else RAW)
    cells = profile.kinds * (2 * time.count + weight.count)
    extra = 0
    for limbs, column in ((time, profile.p), (weight, profile.w)):
        wide = limbs.nonzero_in(column, profile.kinds) * (limbs.digits - 1) * 3 // 4
        extra += column.kind_digits - profile.kinds if limbs.count == 1 else wide
    extra += profile.due_dates * time.count * (time.digits - 1) * 3 // 4
    return 230 + profile.kinds * (variable_length(profile) + 5) + 2 * cells + extra
