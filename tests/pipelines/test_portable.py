"""As far as Linux can stand in for Windows: no POSIX modules, no fork, and a code page."""

import os
import subprocess

import pytest

from tests.commands import shell
from tests.pipelines.datasets import contents
from tests.support import EXAMPLES, wait_until

HIDING = """
import os, sys
sys.modules.update(dict.fromkeys(["fcntl", "resource", "termios", "pwd", "grp"]))
for name in ("fork", "posix_spawn", "pread", "sched_getaffinity", "sysconf", "wait4", "killpg"):
    delattr(os, name)
"""
RECIPE = "proofs: true\nformats: [pwd]\ninstances: {job_count: 40, seeds: 1..3}\n"


@pytest.fixture(autouse=True)
def elsewhere(here, monkeypatch):
    (here / "site").mkdir()
    (here / "site/sitecustomize.py").write_text(HIDING)
    (here / "r.yaml").write_text(RECIPE)
    monkeypatch.setenv("PYTHONPATH", str(here / "site"), prepend=os.pathsep)
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    shell("python -c 'import fcntl' 2> /dev/null", 1)


def test_the_stages():
    assert "certify" in shell("tardygen --help && tardygen run --help").out
    shell(
        f"tardygen read {EXAMPLES}/hamming3-2.clq -k 3 | tee q.psi | tardygen reduce -o q.jsonl.gz"
    )
    shell("tardygen certify q.psi --proof q.vipr | tardygen check q.jsonl.gz --graph q.psi")
    assert "proved" in shell("tardygen check q.jsonl.gz q.vipr && tardygen explain q.psi").out


def test_datasets_in_spawned_workers_from_a_script_without_a_guard(here):
    script = "import tardygen\nprint(tardygen.build('r.yaml', 'spawned', jobs=2).built)\n"
    (here / "script.py").write_text(script + "tardygen.export('spawned', 'public')")
    assert shell("python script.py").out == "3\n"
    shell("tardygen verify public -j 2 && tardygen score public public/certificates -j 1")
    shell("PYTHONPATH= tardygen build r.yaml -o forked")
    assert contents(here / "spawned") == contents(here / "forked")


def test_run_says_in_one_line_what_it_needs():
    (line,) = shell("tardygen run r.yaml --with solve", 2).err.splitlines()
    assert "needs POSIX" in line


def test_a_second_build_waits_for_the_lock_and_a_killed_holder_frees_it(here):
    (here / "out/.tardygen").mkdir(parents=True)
    code = "import pathlib, time; from tardygen.pipelines.files.lock import locked\n"
    code += "with locked(pathlib.Path('out/.tardygen/lock'), ''): open('held', 'w'); time.sleep(99)"
    with subprocess.Popen(["python", "-W", "ignore", "-c", code]) as holder:
        wait_until((here / "held").exists)
        command = ["tardygen", "build", "r.yaml", "-o", "out", "-j", "1"]
        with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as second:
            waiting = second.stderr.readline()
            holder.kill()
            assert "3 built" in second.stderr.read()
    assert "waiting for another build" in waiting
