"""The rules of docs/development.md that a program can check."""

import ast
import re
from collections import Counter
from importlib.util import resolve_name

import pytest

from tests.support import ROOT

SOURCES = {
    path.relative_to(ROOT).as_posix(): ast.parse(path.read_text())
    for folder in ("api", "converters", "formats", "pipelines")
    for path in (ROOT / folder).rglob("*.py")
}
SHARED_CLASSES = [
    node
    for tree in SOURCES.values()
    for node in tree.body
    if isinstance(node, ast.ClassDef) and not node.name.startswith("_")
]
# These write command lines, or read the one in a PSI's comment.
WITH_FLAGS_AS_DATA = (
    *("formats/data/psi.py", "formats/graphs/psi_text.py", "formats/datasets/readme.py"),
    *("formats/reports/compare.py", "pipelines/cli/main.py", "pipelines/solvers/known/"),
)


def imports_of(folder):
    for path, tree in SOURCES.items():
        package = f"tardygen/{path}".rpartition("/")[0].replace("/", ".")
        for node in ast.walk(tree) if path.startswith(folder) else ():
            if isinstance(node, ast.Import):
                yield from (alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                module = resolve_name("." * node.level + (node.module or ""), package)
                yield from (f"{module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize(
    ("folder", "barred"),
    [
        ("formats/", "tardygen.converters"),
        ("formats/", "tardygen.pipelines"),
        ("converters/", "tardygen.pipelines"),
        ("formats/text/", "tardygen.formats.data"),
        ("pipelines/solvers/", "tardygen.pipelines.datasets"),
        ("converters/solver/", "tardygen.converters.reduction"),
    ],
)
def test_imports_point_one_way(folder, barred):
    imported = list(imports_of(folder))
    assert any(name.startswith("tardygen.") for name in imported)
    assert [name for name in imported if name.startswith(barred)] == []


def test_each_shared_class_says_what_it_is():
    assert [node.name for node in SHARED_CLASSES if not ast.get_docstring(node)] == []


def test_no_two_shared_classes_have_one_name():
    counts = Counter(node.name for node in SHARED_CLASSES)
    assert [name for name, count in counts.items() if count > 1] == []


def texts_in(node):
    """All but docstrings, and the flags of a declaration."""
    if isinstance(node, ast.Constant) and isinstance(node.value, str):
        yield node.value
    is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
    if not (is_docstring or (isinstance(node, ast.keyword) and node.arg == "flags")):
        for child in ast.iter_child_nodes(node):
            yield from texts_in(child)


def test_no_message_spells_a_flag_itself():
    spelled = [
        (path, text)
        for path, tree in SOURCES.items()
        if not path.startswith(WITH_FLAGS_AS_DATA)
        for text in texts_in(tree)
        if re.search(r"(?<![\w-])(--[a-z]{2}|-k\b)", text)
    ]
    assert spelled == []
