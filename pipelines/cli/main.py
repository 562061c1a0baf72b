"""The `tardygen` command: picks the command's module, and turns errors into exit codes."""

import gc
import signal
import sys
from importlib import import_module
from typing import Annotated, NoReturn

import typer

from ...formats.errors import TardygenError
from ...formats.version import VERSION
from ..files.output import ClosedPipeError
from ..terminal.messages import cause_of, say, show_warnings
from .options import with_options

_COMMANDS = (
    *("read", "generate", "reduce", "write", "convert", "info"),
    *("solve", "certify", "check", "explain"),
    *("build", "verify", "run", "score", "export", "path"),
)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"tardygen {VERSION}")
        raise typer.Exit


def _root(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Print the version."),
    ] = False,
) -> None:
    """Make single-machine scheduling instances (1||sum wU) that are hard, with a proved optimum.

    \b
    From a graph, asking if it has a clique of 4 vertices:
      tardygen read graph.clq -k 4 | tardygen reduce --encoding tight |
        tardygen write --to pwd > jobs.txt

    \b
    By size:
      tardygen generate --job-count 100 | tardygen reduce |
        tardygen write --to pwd > jobs.txt

    The first stage writes a PSI file, which holds a graph and a question about it (Partitioned
    Subgraph Isomorphism). The second turns that into jobs.

    Exit codes: 0 done, 1 a check failed, 2 bad usage, bad input or a failed write.
    """


def application(wanted: str | None = None) -> typer.Typer:
    """Holds only the wanted command, if there is one: each stage of a pipe pays for start-up."""
    app = typer.Typer(
        add_completion=False,
        no_args_is_help=True,
        rich_markup_mode=None,
        pretty_exceptions_enable=False,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    )
    app.callback()(_root)
    for name in [wanted] if wanted in _COMMANDS else _COMMANDS:
        module = import_module(f".commands.{name}", __package__)
        app.command(name)(with_options(getattr(module, name)))
    return app


def _stop(number: int, frame: object) -> NoReturn:
    """Unwinds as Ctrl-C does, so that temporary files go."""
    sys.exit(128 + number)


def main() -> None:
    for name in ("SIGTERM", "SIGHUP"):
        if hasattr(signal, name) and signal.getsignal(getattr(signal, name)) == signal.SIG_DFL:
            signal.signal(getattr(signal, name), _stop)
    show_warnings()
    try:
        gc.disable()
        app = application(next(iter(sys.argv[1:]), None))
        # What the imports made lives to the end, so the collector need never walk it.
        gc.freeze()
        # A large plan is many small objects without cycles, which it would walk again and again.
        gc.set_threshold(100_000)
        gc.enable()
        app(prog_name="tardygen")
    except ClosedPipeError:
        pass
    except KeyboardInterrupt:
        sys.exit(130)
    except (TardygenError, OSError, MemoryError) as error:
        say(cause_of(error))
        sys.exit(2)
