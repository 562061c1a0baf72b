from typer import Exit

from ....converters import certify as certification
from ....converters.reduction.variant import variant_for
from ....formats.data.psi import PSI
from ....formats.errors import TardygenError
from ....formats.options.reduction import CertifyOptions
from ....formats.solutions import pseudo_boolean
from ...files.input import require_one_standard_input
from ...files.output import open_output
from ...files.places import is_same_place, require_inputs_kept
from ...steps.certify import write_proof
from ...steps.hints import read_hint
from ...steps.read import read_psi_file
from ...terminal.messages import say
from ...terminal.progress import working
from ..options import OutputFile, PsiInput


def certify(*, psi: PsiInput = None, options: CertifyOptions, output: OutputFile) -> None:
    """Write the optimal schedule for a PSI file, with a proof.

    It searches the graph, which is far easier than solving the jobs. If `reduce` was given
    --encoding or --parameter, give it the same.
    """
    proof, hint = options.proof, options.hint
    if proof is not None and is_same_place(proof, output or "-"):
        raise TardygenError(f"{CertifyOptions.proof} must not go where the schedule goes")
    require_one_standard_input(psi or "-", *options.inputs)
    require_inputs_kept([psi or "-", *options.inputs], [output, *options.outputs])
    graph, unproved = read_psi_file(psi), None
    chosen = variant_for(graph, options)
    known = None if hint is None else read_hint(hint, graph.classes)
    if proof is not None:
        chosen.require_provable()
    with open_output(output) as sink:
        with working("searching"):
            certificate = certification.certify(graph, chosen, options.work_limit, known)
        if proof is not None:
            with working("proving"):
                unproved = write_proof(graph, chosen, certificate, options)
        comments = certificate.comments()
        sink.write(
            pseudo_boolean.write(certificate.solution, comments + _size_if_no(graph, certificate))
        )
    if graph.maximum:
        for line in comments[:2]:
            say(line)
    elif not certificate.best.proved:
        say(comments[0])
    for line in certificate.on_the_deal():
        say(f"answer {certificate.answer}: {line}")
    if unproved:
        say(unproved)
        raise Exit(1)


def _size_if_no(psi: PSI, certificate: certification.Certificate) -> list[str]:
    """A no may rest on a misread file, which its size would show."""
    if psi.maximum or certificate.answer != "no":
        return []
    return [f"the graph has {(psi.copied_graph() or psi).size_text}"]
