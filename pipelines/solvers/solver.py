"""What `run` needs to know of a solver."""

import os
import re
import shutil
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from typing import NamedTuple

from ...formats.errors import TardygenError

KNOWN = ("cpsat", "highs", "scip", "cbc", "z3", "cadical", "sat4j", "minizinc", "solve")
"""Each is a module in `known/` with a `SOLVER`. It uses one thread and a gap of 0."""

SOLVING_MARK = "c seconds of solving:"


class Solver(NamedTuple):
    """How to run a solver, and which numbers it holds."""

    formats: tuple[str, ...]
    """It gets the first that is at hand. If none is, the first is written for it."""
    command: str
    is_installed: Callable[[], bool] = lambda: True
    how_to_install: str = ""
    minimises_up_to: int | None = None
    """In bits of the total weight. A decision model is never too wide."""
    textbook_up_to: int = 0
    """The bits up to which it gets the textbook model."""
    version: Callable[[], str | None] = lambda: None

    @property
    def times_itself(self) -> bool:
        return self.command.startswith("{python}")


def known_solver(name: str) -> Solver:
    solver: Solver = import_module(f".known.{name}", __package__).SOLVER
    return solver


def require_installed(name: str) -> None:
    if not (solver := known_solver(name)).is_installed():
        raise TardygenError(f"{name} is not installed: {solver.how_to_install}")


def search_path() -> str:
    """With the programs of tardygen's own environment, which may not be activated."""
    return os.pathsep.join([os.environ.get("PATH", os.defpath), os.path.dirname(sys.executable)])


def has_program(name: str) -> Callable[[], bool]:
    return lambda: shutil.which(name, path=search_path()) is not None


def has_module(name: str) -> Callable[[], bool]:
    return lambda: find_spec(name) is not None


def package_version(name: str) -> Callable[[], str]:
    return cache(lambda: f"{name} {import_module('importlib.metadata').version(name)}")


def printed_version(*command: str) -> Callable[[], str | None]:
    """The first version number that the command prints."""

    def version() -> str | None:
        import subprocess

        environment = {**os.environ, "PATH": search_path()}
        done = subprocess.run(command, input=b"", capture_output=True, env=environment)
        found = re.search(rb"(?i)version\W+(\d[\w.]*)", done.stdout + done.stderr)
        return found[1].decode() if found else None

    return cache(version)


@contextmanager
def solving() -> Iterator[None]:
    """Tells `run` how long the solver itself took."""
    start = time.monotonic()
    yield
    print(f"\n{SOLVING_MARK} {time.monotonic() - start:.3f}", file=sys.stderr, flush=True)


def own_command(name: str, arguments: str = "{instance} {solution} {seconds}") -> str:
    """For a solver that is a Python library: its module here is also its program."""
    return f"{{python}} -P -m {__package__}.known.{name} {arguments}"
