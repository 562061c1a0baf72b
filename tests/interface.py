"""What programs can rely on. `python -m tests.interface` lists it for the installed version."""

import inspect
import json
import subprocess
import sys
import tempfile
from importlib import import_module
from importlib.metadata import entry_points
from pathlib import Path

import typer.main

import tardygen

STORED = Path(__file__).parent / "stored" / "v1"
ATTRIBUTES = {
    "PSI": "classes",
    "Instance": "threshold __len__ __iter__",
    "Job": "p w d",
    "Solution": "early tardy_weight optimal lower_bound limit",
    "Verdict": "valid problems tardy_weight meets_threshold vertices missing_edges claim "
    "claim_confirmed clique",
    "Info": "jobs kinds bits distinct_p distinct_w threshold bytes exact",
    "BuildReport": "built unchanged failed too_wide identical settled",
    "VerifyReport": "instances problems",
    "RunReport": "statuses unchanged crashes failed kept",
    "Scores": "rows __len__ __getitem__",
    "DatasetItem": "name instance optimum lower_bound upper_bound answer",
    "Results": "solver total instances",
    "Tally": "instances solved wrong timeout memory crashed skipped stale par2",
}
JSON_OUTPUTS = {
    "info": f"info {STORED}/path.psi --json",
    "check": f"check {STORED}/path.jsonl {STORED}/path.sol --json",
    "verify": f"verify {STORED}/dataset --json",
    "score": f"score {STORED}/dataset {STORED}/dataset/certificates --json",
    "jobs": f"convert {STORED}/path.psi --to json",
    "meta": f"convert {STORED}/path.psi -o jobs --meta -",
    "manifest": f"build {STORED}/recipe.yaml -o out && cat out/manifest.json",
    "run": f"run {STORED}/path.pwd --solver true -o answer && cat answer.run.json",
}


def command_line():
    (script,) = entry_points(group="console_scripts", name="tardygen")
    application = typer.main.get_command(import_module(script.module).application())
    for name, command in application.commands.items():
        yield f"command {name}"
        arguments = [it for it in command.params if it.param_type_name == "argument"]
        yield from (f"argument {name} {place}" for place in range(len(arguments)))
        for it in command.params:
            flags = [] if it in arguments else it.opts
            yield from (f"flag {name} {flag} default {it.default}" for flag in flags)


def reports():
    with tempfile.TemporaryDirectory() as folder:
        dataset, results = Path(folder, "dataset"), Path(folder, "results")
        yield tardygen.build(STORED / "recipe.yaml", dataset, jobs=1)
        yield tardygen.verify(dataset, jobs=1)
        yield tardygen.run(dataset, results, "solve", jobs=1)
        scores = tardygen.score(dataset, results, jobs=1)
        yield from (scores, scores[0], scores[0].total)
        item = tardygen.open_dataset(dataset)[0]
        # Before its files go.
        assert item.instance
        yield item


def python_names():
    for name in tardygen.__all__:
        yield f"name {name}"
        if inspect.isfunction(function := getattr(tardygen, name)):
            for place, it in enumerate(inspect.signature(function).parameters.values()):
                default = "required" if it.default is it.empty else f"default {it.default}"
                position = "named" if it.kind is it.KEYWORD_ONLY else place
                yield f"parameter {name} {it.name} {position} {default}"
    psi = tardygen.read(STORED / "path.psi")
    instance, solution = tardygen.reduce(psi), tardygen.certify(psi)
    verdict, info = tardygen.check(instance, solution), tardygen.info(psi)
    for value in (psi, instance, next(iter(instance)), solution, verdict, info, *reports()):
        kind = type(value).__name__
        yield from (
            f"attribute {kind} {it}" for it in ATTRIBUTES[kind].split() if hasattr(value, it)
        )


def keys_of(value, path):
    if isinstance(value, dict):
        for key, inner in value.items():
            yield f"{path}.{key}"
            yield from keys_of(inner, f"{path}.{key}")
    elif isinstance(value, list):
        for inner in value:
            yield from keys_of(inner, path)


def json_keys():
    with tempfile.TemporaryDirectory() as folder:
        for name, arguments in JSON_OUTPUTS.items():
            command = f"{sys.executable} -m tardygen {arguments}"
            done = subprocess.run(command, shell=True, cwd=folder, capture_output=True, check=True)
            yield from keys_of(json.loads(done.stdout), f"key {name}")


def interface():
    return sorted({*command_line(), *python_names(), *json_keys()})


if __name__ == "__main__":
    print(*interface(), sep="\n")
