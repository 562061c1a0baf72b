from pathlib import Path

from ....formats.errors import counted
from ...datasets import export as exporting
from ...datasets.export import ExportOptions
from ...datasets.selection import Selection
from ...datasets.workers import Workers
from ...terminal.messages import say
from ..options import DatasetFolder


def export(
    *, folder: DatasetFolder, options: ExportOptions, selection: Selection, workers: Workers
) -> None:
    """Write a folder to publish, with a README."""
    count = exporting.export(Path(folder), options, selection, workers)
    done = f"{options.output}: {counted(count, 'instance')}"
    say(f"{done}. Keep {options.key} private, and do not lose it" if options.blind else done)
