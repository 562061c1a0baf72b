"""Every pair of a command's outputs, as its options declare them, is refused if it is one file."""

import os
from importlib import import_module
from inspect import signature
from itertools import combinations
from pathlib import Path

import pytest

from tardygen.formats.options.option import Takes
from tardygen.pipelines.cli.main import _COMMANDS
from tardygen.pipelines.cli.options import options_of
from tests.commands import cli, shell
from tests.support import EXAMPLES

PRINTED = "standard output"


def pairs_of(name):
    """With the arguments that the command cannot do without."""
    command = getattr(import_module(f"tardygen.pipelines.cli.commands.{name}"), name)
    parameters = signature(command).parameters.values()
    options = [option for it in parameters for option in options_of(it)]
    flags = {option.flags[0] for option in options if option.takes is Takes.OUTPUT}
    needed = "".join(" in" for it in parameters if not options_of(it) and it.default is it.empty)
    pairs = combinations([*sorted(flags), PRINTED], 2)
    # With -o, nothing is printed.
    return [(name + needed, *pair) for pair in pairs if pair != ("-o", PRINTED)]


PAIRS = [pair for name in _COMMANDS for pair in pairs_of(name)]


def test_the_pairs_are_found():
    assert {("convert", "--meta", PRINTED), ("certify", "--proof", "-o")} <= set(PAIRS)


@pytest.mark.parametrize(("command", "one", "other"), PAIRS)
def test_two_outputs_are_never_one_file(command, one, other, here):
    Path("file").write_text("kept")
    os.symlink("file", "soft")
    os.link("file", "hard")
    if other == PRINTED:
        # Every command that needs -o prints nothing.
        done = shell(f"tardygen {command} {one} soft >> file", 2)
        assert "name the same file" in done.err or "Missing option '-o'" in done.err
    else:
        for spelling in ("file", f"../{here.name}/file", "soft", "hard"):
            done = cli(f"tardygen {command} {one} file {other} {spelling}", 2)
            assert "name the same file" in done.err
    assert Path("file").read_text() == "kept"


def test_nor_is_standard_output_added_to_an_input(here):
    Path("q.psi").write_bytes(question := (EXAMPLES / "tiny.psi").read_bytes())
    assert "this is an input" in shell("tardygen certify q.psi >> q.psi", 2).err
    assert Path("q.psi").read_bytes() == question


def test_different_files_are_both_written(here):
    shell(f"tardygen convert {EXAMPLES}/tiny.psi --to pwd --meta m > j.pwd")
    cli("tardygen info j.pwd --meta m")
