from collections import Counter
from pathlib import Path

from typer import Exit

from ....formats.text.tables import aligned
from ...datasets import verify as verifying
from ...datasets.files import withheld_roles
from ...terminal.messages import say
from ..options.common import AsJson, DatasetFolder
from ..options.workers import WorkerOptions
from ..reports import json_line, report


def verify(*, folder: DatasetFolder, workers: WorkerOptions, as_json: AsJson = False) -> None:
    """Recheck every hash, certificate and label of a dataset."""
    found = verifying.verify(Path(folder), workers)
    bases = Counter(finding.basis for finding in found.instances)
    rows = [(it.name, it.answer, it.basis or "FAILED") for it in found.instances]
    if bases["proof"]:
        labels = f"{bases['proof']} labels rest on a proof alone, "
        labels += f"{bases['certificate']} on a certificate"
    else:
        labels = f"{bases['certificate']} labels rest on a certificate"
    labels += f" and {bases['search']} on search"
    labels += f", and {bases['stated']} are only stated" * bool(bases["stated"])
    if bases["hashes"]:
        labels = "the labels are withheld, so only the hashes were checked"
    elif "certificate" in withheld_roles(Path(folder)):
        labels += " (certificates are withheld)"
    table = [
        *aligned([("instance", "answer", "rests on"), *rows]),
        f"{labels}; problems: {len(found.problems)}\n",
    ]
    document = {"instances": [it._asdict() for it in found.instances], "problems": found.problems}
    report([json_line(document)] if as_json else table)
    for problem in found.problems:
        say(problem)
    if found.problems:
        raise Exit(1)
