"""Input that is refused, a row each: the message names what is wrong with it."""

import io
import sys

import networkx as nx
import pytest

import tardygen
from tardygen import TardygenError
from tests.commands import cli
from tests.pipelines.datasets import SMALL
from tests.support import CASES, FIGURE1

STREAM = '{"format":"tardygen-jobs","version":1,"jobs":1}\n'
MATRIX = "%%MatrixMarket matrix coordinate pattern symmetric\n"
YES = tardygen.generate(3, class_size=2)
LABELLED = nx.path_graph(2)
nx.set_node_attributes(LABELLED, "red", "label")
META = '{"format":"tardygen-meta","version":1,"jobs":1'
DOCUMENT = '{"format":"tardygen-instance","version":1,"jobs":0,"kinds":[]}'
ONE_JOB = tardygen.load([(1, 1, 1)])


def text(content):
    return io.StringIO(content)


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        ("p edge 2 1\ne 1\n", {}, "should be"),
        ("p edge 2 1\ne 1 2\n", {"format": "dot"}, "choose from"),
        ("p edge 2 1\ne 1 2\n", {"index": 2}, "`index` is for"),
        ("p edge 2 1\ne 1 2\n", {"k": None, "colours": True}, "`colours` was given"),
        ("p edge 2 1\ne 1 2\n", {"pattern": nx.path_graph(3)}, "k is 2, but"),
        ("p edge 2 1\ne 1 2\n", {"class_size": 1, "classes": [[1], [2]]}, "`class_size` or"),
        ("p edge 2 1\ne 1 2\n", {"k": None, "classes": [[1, 2], []]}, "class 2 is empty"),
        ("p edge 2 1\ne 1 2\n", {"k": None, "classes": [[[1]]]}, "lists of vertices"),
        ("p psi 1 0 1 1\nn 1 1\nh 1 1\n", {"k": None}, "two different classes"),
        ("p psi 1 0 1 0\nn 1 1\n", {"k": None, "class_size": 1}, "this is PSI"),
        (f"{MATRIX}2 3 1\n2 1\n", {}, "symmetric matrix is s"),
        ("*Edges\n1 2\n", {"format": "pajek"}, "Vertices <count>"),
        ("*Vertices 2\n*Matrix\n0 1\n", {}, "lacks rows"),
        ("A_\n", {"format": "graph6", "index": 2}, "no graph number"),
        (";A_\n", {"format": "graph6"}, "incremental"),
        ("t 3 1\nv 0 0\nv 1 0\ne 0 1\n", {"format": "tve"}, "cut off"),
        ("1,2\n2,3\n", {"columns": "1,1"}, "one column"),
        ("1,2\n2,3\n", {"delimiter": '"'}, "cannot separate"),
        ("p psi 0 0 0 0\n", {"k": None}, "no classes"),
        ("p edge 0 0\n", {}, "no vertices"),
        ("p edge 2 1\ne 1 2\n", {"pattern": FIGURE1}, "a pattern is a plain graph"),
        ("p edge 2 1\ne 1 2\n", {"pattern": "path:1x2"}, "not a pattern family"),
        ("p edge 2 1\ne 1 2\n", {"pattern": LABELLED}, "the host has none"),
    ],
)
def test_graphs(content, options, cause):
    with pytest.raises(TardygenError, match=cause):
        tardygen.read(text(content), **{"k": 2} | options)


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        (STREAM + "[1]\n", {}, "should be an object"),
        (STREAM + '{"p":1,"w":1}\n', {}, '"d" is missing'),
        (STREAM + '{"p":1,"w":1,"d":1,"count":0}\n', {}, "count is 0"),
        (STREAM + "[" * 100_000 + "\n", {}, "nested too deeply"),
        (STREAM.replace("}", ',"reduction":{"classes":[[]]}}'), {}, "lists of names"),
        ("p,w,d,weight\n1,1,1,1\n", {}, "same meaning"),
        (STREAM.replace("}", ',"reduction":{"classes":[]},"other_variants":1}'), {}, "of objects"),
        (DOCUMENT + "{}", {}, "text follows"),
        (DOCUMENT.replace("[]", "[" * 100_000), {}, "nested too deeply"),
        ('sep="\np,w,d\n', {}, "cannot separate|expected the column"),
        ("1\n1 1 1\n", {"format": "pwd", "meta": text(META + ',"choice_jobs":1}')}, "should map"),
        ("1\n1 1 1\n", {"format": "lp"}, "not a format that lists jobs"),
        ("1\n1 1 1\n", {"format": "pwd", "instance": 2}, "go with"),
    ],
    ids=lambda it: it[-30:] if isinstance(it, str) else "",
)
def test_jobs(content, options, cause):
    with pytest.raises(TardygenError, match=cause):
        tardygen.load(text(content), **options)


@pytest.mark.parametrize(
    ("answer", "format", "cause"),
    [
        ("Optimal\n", "cbc", "first line"),
        ("Unbounded - objective value 0\n", "cbc", "reports an error"),
        ("<CPLEXSolution></CPLEXSolution>", "cplex", "no <header>"),
        ("{}", "gurobi-json", "SolutionInfo"),
        ("=infeas=\nsolution status: optimal\n", "miplib", "says both"),
        ("sat\nunsat\n", "smt", "two ans"),
        ("1 2\n1\n", "hejl", "the early weight"),
        ("x", "yaml", "choose from"),
    ],
)
def test_answers(answer, format, cause):
    with pytest.raises(TardygenError, match=cause):
        tardygen.check(ONE_JOB, text(answer), solution_format=format)


@pytest.mark.parametrize(
    ("item", "cause"),
    [
        ({"seeds": 1}, "give 'graphs'"),
        ({"job_count": 50, "k": 3}, "chooses the shape"),
        ({"job_count": 50, "prune": True}, "would undo"),
        ({"graphs": FIGURE1, "answer": ["yes", "no"]}, "one answer"),
        ({"graphs": FIGURE1, "hint": "absent"}, "no file"),
        ({"graphs": FIGURE1, "induced": True}, "needs `pattern`"),
        ({"graphs": FIGURE1, "class_size": 2, "classes": FIGURE1}, "not both"),
        ({"k": "4..3"}, "rising range"),
        ({"k": []}, "empty list"),
        ({"k": 3, "name": "a\nb"}, "on one line"),
        ({"k": 3, "name": "a\tb\a"}, "printable"),
    ],
)
def test_recipes(item, cause):
    with pytest.raises(TardygenError, match=cause):
        tardygen.build({"instances": item}, dry_run=True)


def written(*arguments, instance=ONE_JOB, **options):
    return lambda: tardygen.write(instance, io.StringIO(), *arguments, **options)


@pytest.mark.parametrize(
    ("call", "cause"),
    [
        (written("xls"), "not a format"),
        (written("pwd", decision=True), "is for the models"),
        (written("opb", textbook=True), "is for lp and mps"),
        (written("lp", limb_bits=99), "at most 30"),
        (written("lp", textbook=True, instance=tardygen.load([(1, 1, 1)] * 3001)), "past the"),
        (written("wcnf-legacy", instance=tardygen.load([(1, 2**63, 1)])), "total weight below"),
        (written("dzn", limb_bits=0, instance=tardygen.load([(2**62, 1, 1)])), "MiniZinc holds"),
        (written("pwd", instance=YES), "call `reduce` first"),
        (lambda: tardygen.generate(3, answer="maybe"), "yes or no"),
        (lambda: tardygen.generate(job_count=0), "at least 1"),
        (lambda: tardygen.generate(4, pattern="path:3"), "but k is 4"),
        (lambda: tardygen.generate(pattern="cycle:2"), "at least 3"),
        (lambda: tardygen.generate(pattern=[(1, 1)]), "no loops"),
        (lambda: tardygen.generate(3, class_size=0), "at least 1"),
        (lambda: tardygen.read("hamming:3-0", 2), "distance must be at least 1"),
        (lambda: tardygen.read([(1, 2, "red")], 2), "pairs of vertices"),
        (lambda: tardygen.reduce(CASES / "paw.clq"), "a plain graph, not PSI"),
        (lambda: tardygen.build(text("# nothing\n"), dry_run=True), "is empty"),
        (lambda: tardygen.build({"limb_bits": 31, "instances": {"k": 2}}, "out"), "at most 30"),
        (
            lambda: tardygen.load(io.TextIOWrapper(io.BufferedWriter(io.BytesIO()))),
            "cannot read: not readable",
        ),
        (lambda: tardygen.reduce(YES, parameter="d"), "p or w"),
        (lambda: tardygen.reduce(YES, encoding="loose"), "tight"),
        (lambda: tardygen.run("a", "b", "solve", time_limit=-1), "number of seconds"),
        (lambda: tardygen.check(ONE_JOB, [], decision=True), "needs a threshold"),
        (lambda: tardygen.check(ONE_JOB, [], graph=FIGURE1), "needs jobs from"),
        (lambda: tardygen.certify(YES, hint=text("# none\n")), "names no vertex"),
        (lambda: tardygen.certify(YES, hint=text("s cqu 1\ne 1\n")), ":2: a DIMACS solution"),
        (lambda: tardygen.verify("absent"), "not a finished dataset"),
        (lambda: tardygen.verify("absent", jobs=0), "at least 1"),
        (lambda: tardygen.run("a", "b", "z3", format="lp"), "z3 reads smt2"),
        (lambda: tardygen.run("a", "b", "true", memory_limit="lots"), "not a size"),
    ],
)
def test_calls(call, cause):
    with pytest.raises(TardygenError, match=cause):
        call()


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("certify q.psi --proof -", "must not go where"),
        ("certify --hint -", "only one input"),
        ("check -", "only one input"),
        ("write --from-meta -", "only one input"),
        ("read --pattern -", "only one input"),
        ("convert q.psi -o x --meta x", "name the same file"),
        ("convert q.psi --compress zip", "not one of"),
        ("run q.psi", "say what to run"),
        ("run q.psi --with gurobi", "use --solver"),
        ("run q.psi --with solve", "a file that lists the jobs"),
        ("run q.psi --solver true --only x", "for a dataset"),
        ("run . --solver true", "where the results go"),
        ("run absent --solver true", "no such file"),
        ("run q.psi --solver true -o absent/answer", "no such folder"),
        ("reduce q.psi -o absent/", "names a folder"),
        ("path home", "choose from make, minizinc, examples"),
    ],
)
def test_commands(command, cause, here):
    tardygen.write(YES, "q.psi")
    assert cause in cli(f"tardygen {command}", 2).err


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        (f"build {SMALL}", "say where to build"),
        ("export small -o .", "a folder of its own"),
        ("run small --solver true -o small/instances", "a folder of their own"),
        ("score small absent", "absent: No such file"),
        ("verify small --scheduler nonsense://", "cannot reach the Dask scheduler"),
    ],
)
def test_a_dataset_command_that_is_used_wrongly(command, cause, small):
    assert cause in cli(f"tardygen {command}", 2).err


@pytest.mark.parametrize(
    ("module", "options"), [("distributed", "--scheduler x"), ("matplotlib", "--plot p.pdf")]
)
def test_a_missing_extra_is_named(module, options, small, monkeypatch):
    monkeypatch.setitem(sys.modules, module, None)
    done = cli(f"tardygen score small small/certificates {options}", 2)
    assert f"-m pip install {module}`" in done.err
