"""Turn graphs into single-machine scheduling benchmarks whose optimum is known.

This folder installs as `tardygen` itself. Its names load on first use, because every run of the
command line imports this module.
"""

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
    *("arguments", "docstrings", "frames", "records", "squares", "tabular"),
    *("converters", "examples", "formats", "pipelines"),
)
