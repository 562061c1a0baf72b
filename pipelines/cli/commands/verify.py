from collections import Counter
from pathlib import Path

from typer import Exit

from ....formats.errors import counted
from ....formats.text.tables import aligned
from ...datasets import verify as verifying
from ...datasets.files import withheld_roles
from ...datasets.workers import Workers
from ...terminal.messages import say
from ..options import AsJson, DatasetFolder
from ..reports import json_line, report


def _labels_rest(count: int) -> str:
    return counted(count, "label rests", "labels rest")


def verify(*, folder: DatasetFolder, workers: Workers, as_json: AsJson) -> None:
    """Recheck every file and every optimum of a dataset."""
    found = verifying.verify(Path(folder), workers)
    bases = Counter(finding.basis for finding in found.instances)
    rows = [
        (finding.name, finding.answer, finding.basis or "FAILED") for finding in found.instances
    ]
    if bases["proof"]:
        labels = f"{_labels_rest(bases['proof'])} on a proof alone, "
        labels += f"{bases['certificate']} on a certificate"
    else:
        labels = f"{_labels_rest(bases['certificate'])} on a certificate"
    labels += f" and {bases['search']} on search"
    if bases["stated"]:
        labels += f", and {counted(bases['stated'], 'is', 'are')} only stated"
    if bases["hashes"]:
        labels = "the labels are withheld, so only the hashes were checked"
    elif "certificate" in withheld_roles(Path(folder)):
        labels += " (certificates are withheld)"
    table = [
        *aligned([("instance", "answer", "rests on"), *rows]),
        f"{labels}; problems: {len(found.problems)}\n",
    ]
    document = {
        "instances": [finding._asdict() for finding in found.instances],
        "problems": found.problems,
    }
    report([json_line(document)] if as_json else table)
    for problem in found.problems:
        say(problem)
    if found.problems:
        raise Exit(1)
