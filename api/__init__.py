"""Make benchmark instances of single-machine scheduling (1||sum wU) whose optimum is known.

Jobs have a processing time, a weight and a due date, and the jobs that end late should weigh as
little as possible. tardygen makes such instances from graphs or from a seed, writes them for other
people's solvers, and checks and compares their answers.

One instance:
    read, generate   A question about a graph, called a PSI.
    reduce, load     Jobs, from such a question or from a file.
    write, info      A file for a solver, and the instance's size.
    solve, certify   The best schedule, from the jobs or from the graph.
    check, explain   A verdict on an answer, and what each job stands for.

Many instances:
    build, verify, open_dataset   A dataset: a folder of instances with their optima.
    run, score                    Solvers on a dataset, and their table.
    export                        A folder to publish.

    >>> psi = tardygen.generate(job_count=110, max_bits=31, shape="ring", seed=1)
    >>> tardygen.write(tardygen.reduce(psi), "jobs.pwd")
    >>> optimum = tardygen.certify(psi).tardy_weight

Each function's own help has its parameters and an example.
"""

# This folder installs as `tardygen` itself. Its names load on first use, because every run of the
# command line imports this module.

from importlib import import_module
from typing import TYPE_CHECKING

from tardygen.formats.version import VERSION as __version__  # noqa: F401

if TYPE_CHECKING:
    from tardygen.exports import *  # noqa: F403
else:

    def __getattr__(name):
        exports = import_module("tardygen.exports") if name not in _MODULES else None
        if exports and (name == "__all__" or name in exports.__all__):
            return getattr(exports, name)
        raise AttributeError(f"module 'tardygen' has no attribute {name!r}")

    def __dir__():
        return [*__getattr__("__all__"), "__version__"]


# Python asks for these as attributes before it imports them.
_MODULES = (
    *("arguments", "docstrings", "frames", "records", "scores", "squares", "tabular"),
    *("converters", "examples", "formats", "pipelines"),
)
