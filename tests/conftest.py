import gc
import os
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "quick",
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
settings.register_profile("thorough", settings.get_profile("quick"), max_examples=5000)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))

# Shells and makefiles under test find `tardygen`, `python` and `z3` in this environment.
os.environ["PATH"] = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
for inherited in ("MAKEFLAGS", "MAKELEVEL", "MFLAGS"):
    os.environ.pop(inherited, None)
# The tests' own workers fill the cores already.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
os.environ.setdefault("JDK_JAVA_OPTIONS", "-XX:TieredStopAtLevel=1")


def pytest_collection_finish():
    # All that the imports made lives to the end, and is slow to walk again and again.
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.fixture(autouse=True)
def no_pool_by_default(monkeypatch):
    """In this process, a test that wants workers asks for them."""
    monkeypatch.setattr("tardygen.pipelines.datasets.workers._usable_cores", lambda: 1)


@pytest.fixture
def here(tmp_path, monkeypatch):
    """An empty working directory, outside the checkout."""
    monkeypatch.chdir(tmp_path)
    return tmp_path
