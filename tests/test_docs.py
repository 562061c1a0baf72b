"""The manual's `sh` and `python` blocks run as written. Those marked `shell` do not."""

import re

import pytest
import typer.main

import tardygen
from tardygen.pipelines.cli.main import application
from tests.commands import shell
from tests.support import EXAMPLES, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(sh|python|yaml|make)\n(.*?)^```", re.MULTILINE | re.DOTALL)
MANUAL = "\n".join(page.read_text() for page in PAGES)


@pytest.mark.parametrize(
    "page", [it for it in PAGES if BLOCK.search(it.read_text())], ids=lambda page: page.name
)
def test_the_commands_run(page, here):
    (here / "examples").symlink_to(EXAMPLES)
    for language, text in BLOCK.findall(page.read_text()):
        if language == "sh":
            assert "tardygen: warning" not in shell(f"set -e\n{text}").err
        elif language == "python":
            shell("python -", stdin=text.encode())
        else:
            (here / text.splitlines()[0].removeprefix("# ")).write_text(text)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#]+)", page.read_text())
    assert [it for it in targets if not (page.parent / it).exists()] == []


def test_every_option_and_python_name_is_in_the_manual():
    commands = typer.main.get_command(application()).commands.values()
    options = {name for it in commands for parameter in it.params for name in parameter.opts}
    assert [it for it in options if it.startswith("-") and it not in MANUAL] == []
    assert [name for name in tardygen.__all__ if f"`{name}" not in MANUAL] == []
