"""Where a dataset's labelled instances come from: a reduction, a random draw, or a file of jobs.

`interface.py` says what a source does. Nothing outside this folder asks which one it has.
"""

from ....formats.datasets.manifest import Entry
from ..spec import Spec
from . import drawn, given, reduced
from .interface import InstanceSource


def source_for(spec: Spec) -> InstanceSource:
    if spec.has_a_graph:
        return reduced
    return drawn if "random" in spec.options else given


def source_of(entry: Entry) -> InstanceSource:
    if "source" in entry.files:
        return reduced
    return drawn if "random" in entry.options else given
