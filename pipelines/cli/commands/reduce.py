import os
import stat
import sys

from ....converters.reduction.variant import variant_for
from ....formats.options.graphs import Question
from ....formats.options.reduction import VariantOptions
from ....formats.options.writing import Destination, Target
from ...steps.read import read_psi_file, warn_if_trivial
from ...steps.suggest import suggesting_the_maximum
from ...steps.write import write_reduction
from ..options import PsiInput


def reduce(*, psi: PsiInput = None, variant: VariantOptions, destination: Destination) -> None:
    """Turn a PSI file into jobs and a threshold.

    Some schedule has a tardy weight of at most the threshold exactly if the answer to the PSI's
    question is yes. The output is JSON Lines: `write` turns it into other formats.
    """
    # In a pipe, the last stage shows the progress.
    is_piped = sys.stdout is not None and stat.S_ISFIFO(os.fstat(1).st_mode)
    last_stage = destination.output is not None or not is_piped
    graph = read_psi_file(psi)
    warn_if_trivial(graph)
    target = Target.of(destination, to="jsonl", show_progress=last_stage)
    with suggesting_the_maximum(graph, Question(), [target]):
        write_reduction(graph, variant_for(graph, variant), target)
