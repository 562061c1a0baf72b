"""Mutation testing of converters/check/, with mutmut: `make mutation`.

mutmut changes the code in one small way at a time, and runs the tests. A change that they miss
survives. It needs the folders as they are installed, so it works on a copy in build/mutation.
"""

import re
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
COPY = ROOT / "build" / "mutation"
TESTS = ("test_check.py", "test_verdicts.py", "test_proof_rules.py", "test_thresholds.py")
SETTINGS = f"""[tool.mutmut]
source_paths = ["tardygen"]
only_mutate = ["tardygen/converters/check/*"]
also_copy = ["examples"]
pytest_add_cli_args_test_selection = {[f"tests/converters/{name}" for name in TESTS]}
"""


def copy_as_installed():
    shutil.rmtree(COPY, ignore_errors=True)
    junk = shutil.ignore_patterns("__pycache__")
    shutil.copytree(ROOT / "api", COPY / "tardygen", ignore=junk)
    for folder in ("converters", "formats", "pipelines"):
        shutil.copytree(ROOT / folder, COPY / "tardygen" / folder, ignore=junk)
    for folder in ("tests", "examples"):
        shutil.copytree(ROOT / folder, COPY / folder, ignore=junk)
    (COPY / "pyproject.toml").write_text(SETTINGS)


def mutmut(*arguments):
    command = [sys.executable, "-m", "mutmut", *arguments]
    return subprocess.run(command, cwd=COPY, check=True, capture_output=True, text=True).stdout


def main():
    copy_as_installed()
    mutmut("run")
    results = dict(re.findall(r"(\S+): (.+)", mutmut("results", "--all", "true")))
    for name, result in results.items():
        if result not in ("killed", "timeout"):
            print(f"{name}: {result}")
    counts = ", ".join(f"{count} {result}" for result, count in Counter(results.values()).items())
    print(f"{len(results)} mutants: {counts}")
    print("To see one, run `mutmut show NAME` in build/mutation.")


if __name__ == "__main__":
    main()
