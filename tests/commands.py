"""Two ways to run a command line. Neither lets it end in a traceback."""

import io
import os
import shlex
import subprocess
import sys
import tempfile
import warnings
from contextlib import ExitStack
from itertools import groupby
from typing import NamedTuple
from unittest import mock

from tardygen.pipelines.cli import main as program

_INERT = mock.Mock()


class Done(NamedTuple):
    returncode: int
    stdout: bytes
    err: str

    @property
    def out(self):
        return self.stdout.decode(errors="replace")

    def expecting(self, status):
        assert "Traceback" not in self.err
        assert status is None or self.returncode == status, self.err
        return self


def shell(line, status=0, stdin=b""):
    """In bash, with real processes and pipes."""
    done = subprocess.run(
        ["bash", "-o", "pipefail", "-c", line], input=stdin, capture_output=True, timeout=300
    )
    return Done(done.returncode, done.stdout, done.stderr.decode(errors="replace")).expecting(
        status
    )


def cli(line, status=0, stdin=b""):
    """In this process, which saves the start-up: tardygen's commands, joined by `|` or `&&`."""
    code, out, err = 0, b"", ""
    for pipe in _split(shlex.split(line), "&&"):
        if not code:
            for words in _split(pipe, "|"):
                own, stdin, said = _stage(words, stdin)
                code, err = own or code, err + said
            out, stdin = out + stdin, b""
    return Done(code, out, err).expecting(status)


def _split(words, mark):
    return [list(run) for is_mark, run in groupby(words, mark.__eq__) if not is_mark]


def _stage(words, stdin):
    assert words[0] == "tardygen"
    with ExitStack() as stack:
        out = stack.enter_context(tempfile.TemporaryFile())
        err = stack.enter_context(tempfile.TemporaryFile("a+", 1, "utf-8", errors="replace"))
        stack.callback(os.close, outer := os.dup(1))
        stack.callback(os.dup2, outer, 1)
        os.dup2(out.fileno(), 1)
        printed = stack.enter_context(open(1, "w", 1, "utf-8", closefd=False))
        streams = {"stdin": io.TextIOWrapper(io.BytesIO(stdin)), "stdout": printed, "stderr": err}
        stack.enter_context(mock.patch.multiple(sys, argv=words, **streams))
        stack.enter_context(warnings.catch_warnings(action="ignore", category=DeprecationWarning))
        # These would outlast the command.
        stack.enter_context(mock.patch.multiple(program, gc=_INERT, signal=_INERT))
        status = 0
        try:
            program.main()
        except SystemExit as ending:
            status = ending.code
        out.seek(0), err.seek(0)
        return (status, out.read(), err.read())
