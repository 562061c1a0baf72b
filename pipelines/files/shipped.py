"""The installed files that users and other programs need."""

from importlib.resources import files

from ...formats.errors import TardygenError

SHIPPED = {
    "make": "pipelines/tardygen.mk",
    "minizinc": "formats/models/tardy.mzn",
    "examples": "examples/",
}
SUITES = ("small", "standard", "hard", "rings", "distinct", "classic")
"""Each is a recipe among the examples."""


def shipped_path(name: str) -> str:
    if name not in SHIPPED:
        raise TardygenError(f"there is no path for {name!r}; choose from {', '.join(SHIPPED)}")
    package, _, rest = SHIPPED[name].partition("/")
    return str(files(f"tardygen.{package}").joinpath(rest))


def suite_path(name: str) -> str:
    return str(files("tardygen.examples").joinpath(f"{name}.yaml"))
