import shutil

import pytest

from tests.commands import cli
from tests.pipelines.datasets import SMALL


@pytest.fixture(scope="session")
def built_small(tmp_path_factory):
    folder = tmp_path_factory.mktemp("built") / "small"
    cli(f"tardygen build {SMALL} -o {folder} --jobs 1")
    return folder


@pytest.fixture
def small(built_small, here):
    """A copy of the small dataset, at ./small."""
    return shutil.copytree(built_small, here / "small")
