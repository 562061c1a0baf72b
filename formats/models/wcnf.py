"""The MaxSAT Evaluation's format: `h` starts a hard clause, and a weight a soft one."""

from collections.abc import Iterator
from decimal import Decimal

from ..data.due_date_order import numbered
from ..data.jobs import Header, Instance
from ..data.profile import Profile, digits_up_to
from ..errors import TardygenError
from ..options.writing import WriteOptions
from ..scheduling import advice
from .clauses import circuit_of, predicted_bytes
from .variables import description

_WEIGHT_BITS = 63
_MOST_TOTAL = 2**64 - 2
_HARD = "h "


def review(header: Header, options: WriteOptions) -> list[str]:
    if not options.decision and Decimal(header.totals.w) > _MOST_TOTAL:
        raise _too_heavy(header)
    return []


def _too_heavy(header: Header) -> TardygenError:
    return TardygenError(
        f"wcnf holds weights below 2^{_WEIGHT_BITS}, and a total below 2^64 − 1. Write cnf with "
        f"{WriteOptions.decision}, which is exact at any size"
        f"{advice.for_width(header, _WEIGHT_BITS)}"
    )


def write(instance: Instance, options: WriteOptions, top: int | None = None) -> Iterator[str]:
    """With `top`, that weight marks the hard clauses, and a header states it."""
    instance = instance.stored()
    soft = () if options.decision else (kind for kind in numbered(instance) if kind.w != "0")
    if not options.decision and any(int(kind.w) >> _WEIGHT_BITS for kind in numbered(instance)):
        raise _too_heavy(instance.header)
    circuit = circuit_of(instance, options.decision, _HARD if top is None else f"{top} ")
    yield f"c {description(options.decision)}\n"
    if top is not None:
        weighted = sum(kind.copies for kind in numbered(instance) if kind.w != "0")
        clauses = circuit.count + (0 if options.decision else weighted)
        yield f"p wcnf {circuit.variables} {clauses} {top}\n"
    yield from circuit
    yield from (f"{kind.w} {job} 0\n" for kind in soft for job in kind.jobs)


def predict_size(profile: Profile, options: WriteOptions, mark_length: int = len(_HARD)) -> int:
    soft = profile.w.job_digits + digits_up_to(profile.jobs) + 4 * profile.jobs
    return predicted_bytes(profile, options.decision, mark_length) + soft * (not options.decision)
