"""Paths and small conversions that the tests share."""

import os
import shutil
import time
import warnings
from pathlib import Path

import pytest
from hypothesis import settings

from tardygen import TardygenError
from tardygen.formats.graphs.reading import read_graph
from tardygen.formats.options.graphs import GraphOptions
from tardygen.formats.options.jobs import JobsLayout
from tardygen.formats.options.writing import WriteOptions
from tardygen.formats.scheduling.reading import read_instance
from tardygen.formats.scheduling.writing import write_instance
from tardygen.formats.text.source import Source

ROOT = Path(__file__).resolve().parent.parent
CASES = ROOT / "tests" / "cases"
EXAMPLES = ROOT / "examples"
FIGURE1 = EXAMPLES / "figure1.psi"
VARIANTS = [
    {"parameter": it, "encoding": how} for how in ("tight", "compact", "paper") for it in "pw"
]

each_variant = pytest.mark.parametrize("variant", VARIANTS, ids=lambda it: "-".join(it.values()))
# For properties whose examples are slow, or that run once for each of many formats.
fewer_examples = settings(max_examples=settings().max_examples * 3 // 10)


def public(name):
    """A public file. Most state no licence, so they are kept outside the project."""
    folder = Path(os.environ.get("TARDYGEN_DATA", ROOT.parent / "shared" / "data"))
    if not folder.is_dir():
        pytest.skip("the public data files are absent: set TARDYGEN_DATA")
    return folder / name


def require(tool, present=None):
    if not (shutil.which(tool) if present is None else present):
        if os.environ.get("TARDYGEN_REQUIRE_TOOLS"):
            pytest.fail(f"{tool} is not installed")
        pytest.skip(f"{tool} is not installed")


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.005)


def graph_from(content, format=None, **options):
    source = Source.of(content, "in")
    with source.at():
        return read_graph(source, GraphOptions(format=format, **options))


def outcome(text, format=None, **options):
    """The graph or None, and all messages."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            return graph_from(text, format, **options), [str(it.message) for it in caught]
        except TardygenError as error:
            return None, [str(error)]


def edges_of(text):
    return {frozenset(edge.split("-")) for edge in text.split()}


def named_edges(graph):
    names = graph.names
    return {frozenset((names[u], names[v])) for u, row in enumerate(graph.neighbours) for v in row}


def instance_from(content, format=None, **options):
    return read_instance(Source.of(content, "in"), JobsLayout(format=format, **options)).stored()


def text_of(instance, format, **options):
    with warnings.catch_warnings(action="ignore"):
        return "".join(write_instance(instance, format, WriteOptions(**options)))
