"""Each option of `read`, `generate` and `write` has its effect through every door that has it."""

import inspect
import json
import shlex
from pathlib import Path

import pytest

import tardygen
from tardygen import TardygenError
from tardygen.formats.datasets import keys
from tardygen.formats.options.generating import GenerateOptions
from tardygen.formats.options.graphs import Question
from tardygen.formats.options.writing import Target
from tests.commands import cli
from tests.support import FIGURE1

pytestmark = pytest.mark.filterwarnings("ignore::tardygen.TardygenWarning")

REFUSED = "refused"
FILES = {
    "paw": "p edge 4 4\ne 1 2\ne 2 3\ne 2 4\ne 3 4\n",
    "classes": "1 a\n2 b\n3 a\n4 b\n",
    "triangle": "2 3 4\n",
    "coloured": "p edge 3 2\nn 1 1\nn 2 2\nn 3 1\ne 1 2\ne 2 3\n",
    "cut": "p edge 4 4\ne 1 2\ne 2 3\ne 2 4\n",
    "two": "Bw\nBo\n",
    "counted": "4 2\n1 2\n2 3\n",
    "arcs": "p edge 3 2\na 1 2\na 2 3\n",
    "labels": "source,target,label\na,b,x\nb,c,y\n",
    "wide": "source,target,other\na,b,c\nb,c,d\nc,a,e\n",
    "colons": "a::b\nb::c\n",
    "weights": "source,target,first,second\na,b,0,1\nb,c,1,0\na,c,1,1\n",
    "zeros": "source,target,weight\na,b,0\nb,c,1\na,c,1\n",
    "relations": "a likes b\nb likes c\na knows c\n",
}
# For each option: a file, the other options, and the value that makes a difference.
OF_A_FILE = {
    "undirected": ("arcs", {}, True),
    "ignore_labels": ("labels", {}, True),
    "columns": ("wide", {}, "1,3"),
    "delimiter": ("colons", {}, "::"),
    "drop_zero": ("zeros", {}, True),
    "weight": ("weights", {"drop_zero": True}, "second"),
    "relation": ("relations", {}, "likes"),
}
READ = {
    "k": ("paw", {"k": 2}, 3),
    "maximum_clique": ("paw", {}, True),
    "class_size": ("paw", {"k": 2}, 2),
    "classes": ("paw", {"k": 2}, "classes"),
    "pattern": ("paw", {"k": 3}, "path:3"),
    "random_classes": ("paw", {"k": 2, "random_classes": 1}, 2),
    "keep": ("paw", {"k": 3, "random_classes": 1}, "triangle"),
    "induced": ("paw", {"pattern": "path:3"}, True),
    "complement": ("paw", {"k": 2}, True),
    "prune": ("paw", {"k": 3}, True),
    "pattern_format": ("paw", {"pattern": "counted"}, "edgelist"),
    "colours": ("coloured", {"k": 2}, True),
    "format": ("counted", {"k": 2}, "edgelist"),
    "index": ("two", {"k": 2, "index": 1}, 2),
    "accept_truncated": ("cut", {"k": 2}, True),
} | {name: (file, others | {"k": 2}, value) for name, (file, others, value) in OF_A_FILE.items()}
GENERATE = {
    "job_count": (None, {"job_count": 30}, 40),
    "max_bits": (None, {"job_count": 130}, 25),
    "shape": (None, {"job_count": 60}, "ring"),
    "distinct": (None, {"job_count": 40}, 3),
    "parameter": (None, {"job_count": 60}, "w"),
    "encoding": (None, {"job_count": 60}, "compact"),
    "k": (None, {"k": 2}, 3),
    "pattern": (None, {"k": 3}, "path"),
    "class_size": (None, {"k": 3}, 3),
    "density": (None, {"k": 3}, "1/2"),
    "answer": (None, {"k": 3}, "no"),
    "seed": (None, {"k": 3}, 1),
    "work_limit": (None, {"k": 3, "answer": "no", "work_limit": 0}, 100_000),
    "pattern_format": (None, {"pattern": "counted"}, "edgelist"),
} | {
    name: (None, others | {"pattern": file}, value)
    for name, (file, others, value) in OF_A_FILE.items()
}
WRITE = {
    "to": (None, {"to": "pwd"}, "pdw"),
    "decision": (None, {"to": "lp"}, True),
    "limb_bits": (None, {"to": "lp"}, 4),
    "raw": (None, {"to": "lp"}, True),
    "textbook": (None, {"to": "lp"}, True),
    "output": (None, {"to": "pwd"}, "out/other"),
    "compress": (None, {"to": "pwd"}, "xz"),
    "max_output": (None, {"to": "pwd", "max_output": 9}, 99_999),
    "meta": (None, {"to": "pwd"}, "out/meta"),
}
LACKING = {
    ("write", "keyword", "raw"): "`limb_bits=0` says it.",
    ("write", "keyword", "compress"): "A path's ending says it, and an open file is the caller's.",
    ("write", "key", "output"): "A build names its own files.",
    ("write", "key", "meta"): "A build always writes it.",
    ("write", "key", "max_output"): "It depends on the disk, so it is an option of `build`.",
}
COMMANDS = {
    "read": (Question, READ),
    "generate": (GenerateOptions, GENERATE),
    "write": (Target, WRITE),
}
DOORS = ("flag", "keyword", "key")


@pytest.fixture(autouse=True)
def files(here):
    for name, text in FILES.items():
        (here / name).write_text(text)
    tardygen.write(tardygen.reduce(FIGURE1), "jobs")


def by_flags(command, file, values):
    values = {"-o": "out/file"} | values
    words = [flag if value is True else f"{flag}={value}" for flag, value in values.items()]
    words = [part for word in words for part in word.split("=", 1)]
    if cli(shlex.join(["tardygen", command, *filter(None, [file]), *words]), None).returncode:
        raise TardygenError(REFUSED)


def by_keywords(command, file, values):
    if command == "write":
        tardygen.write(tardygen.load(file), **{"path": "out/file"} | values)
    else:
        tardygen.write(getattr(tardygen, command)(*filter(None, [file]), **values), "out/file")


def by_keys(command, file, values):
    values = {"seeds" if key == "seed" else key: value for key, value in values.items()}
    if command == "write":
        recipe, role = values | {"instances": {"graphs": str(FIGURE1)}}, values["formats"]
    else:
        recipe, role = {"instances": values | ({"graphs": file} if file else {})}, "source"
    if tardygen.build(recipe, "dataset").failed:
        raise TardygenError(REFUSED)
    (entry,) = json.loads(Path("dataset/manifest.json").read_text())["instances"]
    Path("out/file").write_bytes(Path("dataset", entry["files"][role]["path"]).read_bytes())


def written(command, door, file, values):
    """The files that appear, but for a PSI's comments."""
    declared = COMMANDS[command][0].declared()
    spelled = {declared[name].name_in(door): value for name, value in values.items()}
    Path("out").mkdir(exist_ok=True)
    through = {"flag": by_flags, "keyword": by_keywords, "key": by_keys}[door]
    try:
        through(command, "jobs" if command == "write" else file, spelled)
    except TardygenError:
        return REFUSED
    found = {}
    for path in Path("out").iterdir():
        lines = path.read_bytes().splitlines()
        found[path.name] = [line for line in lines if not line.startswith(b"c ")]
        path.unlink()
    return found


@pytest.mark.parametrize(
    ("command", "name"),
    [(command, name) for command, (group, _) in COMMANDS.items() for name in group.declared()],
)
def test_an_option_has_one_effect_through_each_door(command, name):
    file, others, value = COMMANDS[command][1][name]
    expected = written(command, "flag", file, others | {name: value})
    assert expected != REFUSED
    for door in DOORS:
        if (command, door, name) not in LACKING:
            assert written(command, door, file, others) != expected, door
            assert written(command, door, file, others | {name: value}) == expected, door


@pytest.mark.parametrize(("command", "door", "name"), LACKING)
def test_what_is_listed_as_lacking_does_lack(command, door, name):
    spelled = COMMANDS[command][0].declared()[name].name_in(door)
    if door == "keyword":
        assert spelled not in inspect.signature(getattr(tardygen, command)).parameters
    else:
        assert spelled not in keys.WRITING
