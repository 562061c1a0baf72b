from ...files.places import require_inputs_kept
from ...steps.read import read_psi
from ...steps.write import write_psi
from ...terminal.graphs import show_on_a_terminal
from ...terminal.messages import say
from ..options.common import GraphInput
from ..options.output import DestinationOptions
from ..options.question import QuestionOptions


def read(
    *, graph: GraphInput = None, question: QuestionOptions, destination: DestinationOptions
) -> None:
    """Turn a graph and a question about it into a PSI file.

    Ask for a clique with -k, or for any subgraph with --pattern. A PSI file holds the question as
    `reduce` needs it: the vertices stand in classes, and one is to be chosen from each class so
    that the chosen ones are joined as a pattern demands.
    """
    require_inputs_kept(question.files_to_keep(graph), [destination.path])
    write_psi(read_psi(graph, question, say, show_on_a_terminal), destination)
