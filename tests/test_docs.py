"""The manual's blocks run as written, but for those marked `shell` or `text`.

A block that starts with a file's name in a comment is saved as that file. In a `console` block,
each command after `$` must print the lines below it.
"""

import re

import pytest
import typer.main

import tardygen
from tardygen.pipelines.cli.main import application
from tests.commands import shell
from tests.support import EXAMPLES, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(sh|console|python|yaml|make|dimacs)\n(.*?)^```", re.MULTILINE | re.DOTALL)
# A command goes on in the next line if it ends in a pipe.
COMMAND = re.compile(r"^\$ ((?:.*\|\n)*.*)\n((?:(?!\$ ).*\n)*)", re.MULTILINE)
SECONDS = re.compile(r"<?\b[0-9]+\.[0-9]{2}\b(?=[ <0-9.]*$)")
PROGRESS = re.compile(r"tardygen: .*%")
MANUAL = "\n".join(page.read_text() for page in PAGES)


@pytest.mark.parametrize(
    "page", [it for it in PAGES if BLOCK.search(it.read_text())], ids=lambda page: page.name
)
def test_the_commands_run(page, here):
    # The README's examples work outside a clone.
    if page.name != "README.md":
        (here / "examples").symlink_to(EXAMPLES)
    for language, text in BLOCK.findall(page.read_text()):
        if name := re.match(r"[#c] (Makefile|\w+\.\w+)\n", text):
            (here / name[1]).write_text(text)
        elif language == "console":
            for command, shown in COMMAND.findall(text):
                assert_prints(command, shown)
        elif language == "python":
            shell("python -", stdin=text.encode())
        else:
            assert "tardygen: warning" not in shell(f"set -e\n{text}").err


def assert_prints(command, shown):
    """`...` stands for any further lines. Seconds differ from run to run, and so does progress."""

    def lines_of(text):
        lines = (" ".join(SECONDS.sub("T", line).split()) for line in text.splitlines())
        return [line for line in lines if not PROGRESS.match(line)]

    printed, expected = lines_of(shell(f"exec 2>&1; {command}").out), lines_of(shown)
    if expected[-1:] == ["..."]:
        printed[len(expected) - 1 :] = ["..."]
    assert printed == expected


def test_a_console_block_that_shows_other_output_fails():
    assert_prints("echo 1 0.25; echo more", "1 0.50\n...\n")
    with pytest.raises(AssertionError):
        assert_prints("echo 1 0.25", "2 0.25\n")


def test_the_small_case_of_the_tight_encoding_is_as_drawn():
    picture = (ROOT / "docs/tight.svg").read_text()
    drawn = re.findall(r"Choose (\w),.* = ([0-9]+)<", picture)
    assert [vertex for vertex, _ in drawn] == ["a", "b", "c"]
    for vertex, weight in drawn:
        told = tardygen.explain(EXAMPLES / "tiny.psi", encoding="tight", select=[vertex, "z"])
        assert f"Tardy weight: {weight} " in str(told)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    prose = re.sub(r"(?ms)^```.*?^```", "", page.read_text())
    targets = re.findall(r"\]\(([^)#]+)", prose)
    assert [it for it in targets if not (page.parent / it).exists()] == []


def test_every_option_and_python_name_is_in_the_manual():
    commands = typer.main.get_command(application()).commands.values()
    options = {name for it in commands for parameter in it.params for name in parameter.opts}
    assert [it for it in options if it.startswith("-") and it not in MANUAL] == []
    assert [name for name in tardygen.__all__ if f"`{name}" not in MANUAL] == []
