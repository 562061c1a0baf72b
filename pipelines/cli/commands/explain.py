import csv
from typing import Annotated

from typer import Option

from ....converters import explain as explanations
from ....formats.explanation import picture, terminal
from ...files.output import write_output
from ...files.places import require_different_files, require_inputs_kept
from ...steps.read import read_psi_file
from ..options.common import (
    OutputFile,
    PsiInput,
)
from ..options.variant import VariantOptions


def explain(
    *,
    psi: PsiInput = None,
    select: Annotated[
        str | None,
        Option("--select", metavar="A,B,C", help="A vertex per class, by name. Default: the best."),
    ] = None,
    svg: Annotated[
        str | None, Option("--svg", metavar="FILE", help="Also draw it; - prints only the picture.")
    ] = None,
    variant: VariantOptions,
    output: OutputFile = None,
) -> None:
    """Show what each job of a small reduction stands for."""
    require_different_files({"--svg": svg, "-o": output})
    require_inputs_kept([psi or "-"], [svg, output])
    names = None
    if select is not None:
        names = next(csv.reader([" ".join(select.splitlines())], skipinitialspace=True))
    graph = read_psi_file(psi)
    explanation = explanations.explain(graph, variant.of(graph), names)
    if svg is not None:
        write_output(svg, picture.write(explanation))
    if svg != "-":
        layout = picture if (output or "").endswith(".svg") else terminal
        write_output(output, layout.write(explanation))
