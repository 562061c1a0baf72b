from typing import Annotated

from typer import Exit

from ....converters import certify as certification
from ....converters.search.work import DEFAULT_WORK
from ....formats.data.psi import PSI
from ....formats.errors import TardygenError
from ....formats.solutions import pseudo_boolean
from ...files.input import require_one_standard_input
from ...files.output import open_output
from ...files.places import is_same_place, require_inputs_kept
from ...steps.certify import read_hint, write_proof
from ...steps.read import read_psi_file
from ...terminal.messages import say
from ...terminal.progress import working
from ..options.common import OutputFile, PsiInput, WorkLimit, option
from ..options.output import OutputLimit
from ..options.variant import VariantOptions


def certify(
    *,
    psi: PsiInput = None,
    variant: VariantOptions,
    proof: Annotated[
        str | None, option("--proof", "FILE", "Also write a proof that nothing is better, as VIPR.")
    ] = None,
    hint: Annotated[
        str | None, option("--hint", "FILE", "The vertices of a known solution, to be checked.")
    ] = None,
    work_limit: WorkLimit = DEFAULT_WORK,
    limit: OutputLimit,
    output: OutputFile = None,
) -> None:
    """Write the optimal schedule for a PSI file, with a proof.

    It searches the graph, which is far easier than solving the jobs. Give it the same --encoding
    and --parameter as `reduce`.
    """
    if proof is not None and is_same_place(proof, output or "-"):
        raise TardygenError("--proof must not go where the schedule goes")
    require_one_standard_input(psi or "-", hint)
    require_inputs_kept([psi or "-", hint], [output, proof])
    graph, unproved = read_psi_file(psi), None
    chosen, known = variant.of(graph), None if hint is None else read_hint(hint, graph)
    if proof is not None:
        chosen.require_provable()
    with open_output(output) as sink:
        with working("searching"):
            certificate = certification.certify(graph, chosen, work_limit, known)
        if proof is not None:
            with working("proving"):
                unproved = write_proof(proof, graph, chosen, certificate, work_limit, limit)
        sink.write(
            pseudo_boolean.write(
                certificate.solution, certificate.comments() + _size_if_no(graph, certificate)
            )
        )
    if not certificate.best.proved:
        say(certificate.comments()[0])
    if unproved:
        say(unproved)
        raise Exit(1)


def _size_if_no(psi: PSI, certificate: certification.Certificate) -> list[str]:
    """A no may rest on a misread file, which its size would show."""
    if certificate.answer != "no":
        return []
    return [f"the graph has {(psi.copied_graph() or psi).size_text}"]
