"""The names that `tardygen` exports. Only these are kept stable."""

from tardygen.converters.check.verdict import Verdict
from tardygen.datasets import build, export, open_dataset, run, score, verify
from tardygen.formats.data.jobs import Instance, Job
from tardygen.formats.data.psi import PSI
from tardygen.formats.data.solution import Solution
from tardygen.formats.errors import TardygenError, TardygenWarning
from tardygen.functions import (
    certify,
    check,
    explain,
    generate,
    info,
    load,
    read,
    reduce,
    solve,
    write,
)
from tardygen.pipelines.steps.info import Info

__all__ = [
    "PSI",
    "Info",
    "Instance",
    "Job",
    "Solution",
    "TardygenError",
    "TardygenWarning",
    "Verdict",
    "build",
    "certify",
    "check",
    "explain",
    "export",
    "generate",
    "info",
    "load",
    "open_dataset",
    "read",
    "reduce",
    "run",
    "score",
    "solve",
    "verify",
    "write",
]
