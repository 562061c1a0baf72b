"""From a PSI to its best schedule and its proof, for the command and for Python."""

from ...converters.certify import Certificate
from ...converters.reduction.variant import Variant
from ...formats.data.psi import PSI
from ...formats.options.reduction import CertifyOptions
from ...formats.text.integers import abridged
from ..files.output import write_output


def write_proof(
    psi: PSI, variant: Variant, certificate: Certificate, options: CertifyOptions
) -> str | None:
    """Returns what is not proved and why, if a limit stopped it."""
    from ...converters.proof.prove import NoProofError, prove

    try:
        limits = options.work_limit, options.max_output
        write_output(options.proof, prove(psi, variant, certificate, *limits))
    except NoProofError as error:
        weight = abridged(str(certificate.solution.objective))
        return f"no proof is written that {weight} is the least tardy weight: {error.cause}"
    return None
