from ...files.places import require_inputs_kept
from ...steps.read import read_psi
from ...steps.write import write_reduction
from ...terminal.graphs import show_on_a_terminal
from ...terminal.messages import say
from ..options.common import GraphInput
from ..options.output import TargetOptions
from ..options.question import QuestionOptions
from ..options.variant import VariantOptions


def convert(
    *,
    graph: GraphInput = None,
    question: QuestionOptions,
    variant: VariantOptions,
    target: TargetOptions,
) -> None:
    """Read, reduce and write in one process."""
    require_inputs_kept(question.files_to_keep(graph), [target.destination.path])
    require_inputs_kept([graph or "-", *question.side_files], [target.meta])
    psi = read_psi(graph, question, say, show_on_a_terminal)
    write_reduction(psi, variant.of(psi), target)
