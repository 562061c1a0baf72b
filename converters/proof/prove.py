"""From a PSI and its best selection to the text of a proof."""

from collections.abc import Iterator, Sequence

from ...formats import limits
from ...formats.data.psi import PSI
from ...formats.errors import TardygenError
from ...formats.options.reduction import CertifyOptions
from ..certify import Certificate
from ..reduction.reduce import reduce
from ..reduction.variant import ENCODINGS, Variant
from ..search.work import OutOfWorkError, Work
from .derivation import Derivation, TooLargeError
from .forms import FALSE
from .refute import refute

# The problem section alone takes this much.
_LEAST_BYTES_PER_JOB = 200


class NoProofError(TardygenError):
    """The schedule stands, but it is not proved that none is better."""


def prove(
    psi: PSI,
    variant: Variant,
    certificate: Certificate,
    work_limit: int,
    max_output: int,
    numbers: Sequence[int] | None = None,
) -> Iterator[str]:
    """All is derived before any text is given. `numbers` are those of the jobs, if shuffled."""
    variant.require_provable()
    more_work = f"raise {CertifyOptions.work_limit}"
    if not certificate.best.proved:
        raise NoProofError(f"the search reached its work limit: {more_work}")
    instance, most = reduce(psi, variant), min(max_output, limits.PROOF_BYTES)
    digits, flags = len(instance.header.totals.d), certificate.solution.flags
    assert flags is not None
    try:
        if 3 * instance.header.totals.bits > limits.PROOF_DIGITS:
            raise NoProofError(f"its numbers could pass {limits.PROOF_DIGITS:,} digits")
        if len(flags) * (_LEAST_BYTES_PER_JOB + digits) > most:
            raise TooLargeError
        proof = Derivation(list(instance), flags, Work(work_limit), most)
        if proof.optimum:
            argument = ENCODINGS[variant.encoding].argument(proof, psi, variant.parameter)
            absurdity = refute(proof, argument, psi, certificate.best.upper - psi.empty_pairs)
        else:
            absurdity = proof.show(FALSE, proof.better)
        names = numbers or range(1, len(flags) + 1)
        return proof.finish(absurdity, names, certificate.solution.made_for)
    except OutOfWorkError:
        raise NoProofError(f"the proof reached the work limit: {more_work}") from None
    except TooLargeError:
        limit = f"{limits.size_text(most)} or {limits.PROOF_LINES:,} lines"
        remedy = f": raise {CertifyOptions.max_output}" if most < limits.PROOF_BYTES else ""
        raise NoProofError(f"the proof would pass {limit}{remedy}") from None
