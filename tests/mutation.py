"""Mutation testing of the verdicts and the solver, with mutmut: mutation.py [check | solver]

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
COPIES = ROOT / "build" / "mutation"
# For each package of converters/, the tests that guard it.
TESTS = {
    "check": ["test_check.py", "test_verdicts.py", "test_proof_rules.py", "test_thresholds.py"],
    "solver": [
        "test_solver_parts.py",
        "test_solver.py::test_against_every_subset",
        "test_solver.py::test_any_number_of_identical_jobs_can_be_early",
        "test_solver.py::test_common_factors_cost_no_steps",
        "test_solver.py::test_less_is_asked_for_in_the_weights_that_were_given",
        "test_solver.py::test_asked_for_less_than_some_weight_it_finds_that_or_refutes_it",
        "test_solver.py::test_at_a_limit_it_gives_a_schedule_that_is_not_called_optimal",
        "test_solver.py::test_the_time_limit_holds_while_the_jobs_are_being_prepared",
    ],
}


def settings_for(package):
    return f"""[tool.mutmut]
source_paths = ["tardygen"]
only_mutate = ["tardygen/converters/{package}/*"]
timeout_multiplier = 4
also_copy = ["examples"]
pytest_add_cli_args_test_selection = {[f"tests/converters/{name}" for name in TESTS[package]]}
"""


def copy_as_installed(package):
    copy = COPIES / package
    shutil.rmtree(copy, ignore_errors=True)
    junk = shutil.ignore_patterns("__pycache__")
    shutil.copytree(ROOT / "api", copy / "tardygen", ignore=junk)
    for folder in ("converters", "formats", "pipelines"):
        shutil.copytree(ROOT / folder, copy / "tardygen" / folder, ignore=junk)
    for folder in ("tests", "examples"):
        shutil.copytree(ROOT / folder, copy / folder, ignore=junk)
    (copy / "pyproject.toml").write_text(settings_for(package))


def mutmut(package, *arguments):
    command = [sys.executable, "-m", "mutmut", *arguments]
    return subprocess.run(
        command, cwd=COPIES / package, check=True, capture_output=True, text=True
    ).stdout


def mutate(package):
    copy_as_installed(package)
    mutmut(package, "run")
    results = dict(re.findall(r"(\S+): (.+)", mutmut(package, "results", "--all", "true")))
    for name, result in results.items():
        if result not in ("killed", "timeout"):
            print(f"{name}: {result}")
    counts = ", ".join(f"{count} {result}" for result, count in Counter(results.values()).items())
    print(f"{package} has {len(results)} mutants: {counts}")
    print(f"To see one, run `mutmut show NAME` in build/mutation/{package}.")


if __name__ == "__main__":
    for package in sys.argv[1:] or TESTS:
        mutate(package)
