import shutil

import pytest

from tests.commands import cli
from tests.pipelines.datasets import SMALL

PAIR = """
name: small
formats: [jsonl, pwd, opb, smt2, lp]
decision: true
instances: {pattern: "path:3", class_size: 2, answer: [yes, no], seeds: 1}
"""


@pytest.fixture(scope="session")
def built_small(tmp_path_factory):
    folder = tmp_path_factory.mktemp("built") / "small"
    cli(f"tardygen build {SMALL} -o {folder} --jobs 1")
    return folder


@pytest.fixture
def small(built_small, here):
    """A copy of the small dataset, at ./small."""
    return shutil.copytree(built_small, here / "small")


@pytest.fixture
def pair(here):
    """In its place, only its first twins in the compact encoding."""
    cli("tardygen build -o small", stdin=PAIR.encode())
    return here / "small"
