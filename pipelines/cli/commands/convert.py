from ....converters.reduction.variant import variant_for
from ....formats.options.graphs import Question
from ....formats.options.jobs import LoadOptions
from ....formats.options.option import Options
from ....formats.options.reduction import VariantOptions
from ....formats.options.writing import Target
from ...files.places import require_inputs_kept
from ...steps.read import files_to_keep, posed
from ...steps.write import write_reduction
from ...terminal.graphs import show_on_a_terminal
from ...terminal.messages import say
from ..options import GraphInput


class _Threshold(Options):
    threshold = LoadOptions.threshold


def convert(
    *,
    graph: GraphInput = None,
    question: Question,
    variant: VariantOptions,
    target: Target,
    jobs: _Threshold,
) -> None:
    """Read, reduce and write in one process."""
    require_inputs_kept(files_to_keep(graph, question), [target.output])
    require_inputs_kept([graph or "-", *question.inputs], [target.meta])
    with posed(graph, question, say, show_on_a_terminal, [target]) as psi:
        shown = target.changed(show_progress=True)
        write_reduction(psi, variant_for(psi, variant), shown, jobs.threshold)
