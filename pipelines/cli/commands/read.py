from ....converters.reduction.variant import with_its_variant
from ....formats.options.generating import GenerateOptions
from ....formats.options.graphs import Question
from ....formats.options.reduction import VariantOptions
from ....formats.options.writing import Destination, Target
from ...files.places import require_inputs_kept
from ...steps.read import files_to_keep, posed
from ...steps.write import write_psi
from ...terminal.graphs import show_on_a_terminal
from ...terminal.messages import say
from ..options import GraphInput


class _Variant(VariantOptions):
    encoding = GenerateOptions.encoding.varied(overruled_by=VariantOptions.encoding.overruled_by)


def read(
    *, graph: GraphInput = None, question: Question, variant: _Variant, destination: Destination
) -> None:
    """Turn a graph and a question about it into a PSI file.

    Ask for a clique with -k or --maximum-clique, or for any subgraph with --pattern. A PSI file
    holds the question as `reduce` needs it: the vertices stand in classes, and one is to be chosen
    from each class so that the chosen ones are joined as a pattern demands.
    """
    require_inputs_kept(files_to_keep(graph, question), destination.outputs)
    with posed(graph, question, say, show_on_a_terminal, [Target.of(destination, to="pwd")]) as psi:
        write_psi(with_its_variant(psi, variant), destination)
