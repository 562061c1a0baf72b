import csv

from ....converters import explain as explanations
from ....converters.reduction.variant import variant_for
from ....formats.explanation import picture, terminal
from ....formats.options.reduction import ExplainOptions
from ...files.input import is_standard_stream
from ...files.output import write_output
from ...files.places import require_inputs_kept
from ...steps.read import read_psi_file
from ..options import OutputFile, PsiInput


def explain(*, psi: PsiInput = None, options: ExplainOptions, output: OutputFile) -> None:
    """Show what each job of a small reduction stands for."""
    svg, select = options.svg, options.select
    require_inputs_kept([psi or "-"], [svg, output])
    names = None
    if select is not None:
        names = next(csv.reader([" ".join(select.splitlines())], skipinitialspace=True))
    graph = read_psi_file(psi)
    explanation = explanations.explain(graph, variant_for(graph, options), names)
    if svg is not None:
        write_output(svg, picture.write(explanation))
    if svg != "-" or not is_standard_stream(output):
        layout = picture if (output or "").endswith(".svg") else terminal
        write_output(output, layout.write(explanation))
