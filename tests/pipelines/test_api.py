import gzip
import inspect
import io
import multiprocessing
import pickle
import re

import networkx as nx
import pytest

import tardygen
from tardygen import TardygenError
from tests.support import FIGURE1, VARIANTS


def test_the_exported_names():
    """Each of these is promised for good, so a new one is a decision."""
    assert " ".join(tardygen.__all__) == (
        "PSI Info Instance Job Solution TardygenError TardygenWarning Verdict "
        "build certify check explain export generate info load open_dataset read reduce run "
        "score solve verify write"
    )


def test_each_step_through_files_with_any_nodes(here):
    graph = nx.Graph([("a b", (0, 1)), ((0, 1), 7), (7, "a b"), (7, "tail")])
    tardygen.write(tardygen.read(graph, 3), "g.psi.xz")
    psi = tardygen.read("g.psi.xz")
    tardygen.write(tardygen.reduce(psi, parameter="w"), "jobs.pwd", meta="meta")
    instance = tardygen.load("jobs.pwd", "pwd", meta="meta")
    tardygen.write(tardygen.solve(instance), "best.sol")
    verdict = tardygen.check(instance, here / "best.sol", graph=psi)
    assert sorted(verdict.vertices) == ["(0, 1)", "7", "a b"]
    assert tardygen.info(instance).bits == tardygen.info(psi, parameter="w").bits


@pytest.mark.parametrize("job", [(1.0, 1, 1), (1, "1", 1), (-1, 1, 1)])
def test_only_integers_are_jobs(job):
    with pytest.raises(TardygenError):
        tardygen.load([job])


def test_a_solution_of_another_instance():
    with pytest.raises(TardygenError, match="for 1 job, not 2"):
        tardygen.check(tardygen.load([(1, 1, 1)] * 2), tardygen.solve(tardygen.load([(1, 1, 1)])))


TRIANGLE = [("a", "b"), ("b", "c"), ("a", "c"), ("c", "d")]


@pytest.mark.parametrize(
    "graph",
    [
        lambda: TRIANGLE,
        lambda: iter(TRIANGLE),
        lambda: [(*edge, 0.5) for edge in TRIANGLE],
        lambda: nx.Graph(TRIANGLE).edges(data=True),
        lambda: io.StringIO("a b\nb c\na c\nc d\n"),
        lambda: io.BytesIO(gzip.compress(b"a b\nb c\na c\nc d\n")),
    ],
)
def test_each_way_to_give_a_graph(graph):
    psi = tardygen.read(graph(), 3)
    assert psi == tardygen.read(nx.Graph(TRIANGLE), 3)
    verdict = tardygen.check(tardygen.reduce(psi), tardygen.certify(psi), graph=graph())
    assert (verdict.vertices, verdict.missing_edges) == (["a", "b", "c"], [])


def test_classes_as_lists_keep_their_order():
    psi = tardygen.read(TRIANGLE, classes=[["c"], ["d", "a"], ["b"]])
    assert psi.classes == [["c"], ["a", "d"], ["b"]]
    assert tardygen.check(tardygen.reduce(psi), tardygen.certify(psi), graph=TRIANGLE).valid
    with pytest.raises(TardygenError, match="'a' in two classes"):
        tardygen.read(TRIANGLE, classes=[["a", "b"], ["a", "c", "d"]])


def test_open_files_get_the_bytes_of_a_path_and_stay_open(here):
    instance, text, binary, meta = (
        tardygen.reduce(FIGURE1),
        io.StringIO(),
        io.BytesIO(),
        io.StringIO(),
    )
    tardygen.write(instance, "jobs.pwd")
    tardygen.write(instance, text, "pwd", meta=meta)
    tardygen.write(instance, binary, "pwd")
    with open("named.pwd", "w") as file:
        tardygen.write(instance, file)
    expected = (here / "jobs.pwd").read_text()
    assert (
        text.getvalue()
        == binary.getvalue().decode()
        == (here / "named.pwd").read_text()
        == expected
    )
    text.seek(0), meta.seek(0)
    assert tardygen.load(text, "pwd", meta=meta).threshold == instance.threshold
    with pytest.raises(TardygenError, match=r"named\.pwd: cannot write"):
        tardygen.write(instance, file)


def test_a_path_will_do_for_a_psi_or_an_instance(here):
    psi = tardygen.read(FIGURE1)
    tardygen.write(tardygen.reduce(FIGURE1, encoding="tight"), "jobs.jsonl")
    assert tardygen.info(FIGURE1) == tardygen.info(psi)
    assert tardygen.info("jobs.jsonl").jobs == 79
    assert tardygen.check("jobs.jsonl", tardygen.certify(FIGURE1, encoding="tight")).meets_threshold


REQUIRED = {
    "read": {"graph": FIGURE1},
    "generate": {"k": 3},
    "reduce": {"psi": FIGURE1},
    "load": {"jobs": []},
    "write": {"data": tardygen.load([]), "path": io.StringIO()},
    "info": {"data": FIGURE1},
    "solve": {"instance": tardygen.load([])},
    "certify": {"psi": FIGURE1},
    "build": {"recipe": "r.yaml", "output": "out"},
    "verify": {"dataset": "data"},
    "run": {"dataset": "data", "output": "out", "solver": "solve"},
    "score": {"dataset": "data", "results": "out"},
    "export": {"dataset": "data", "output": "out"},
    "check": {"instance": tardygen.load([]), "solution": []},
}


@pytest.mark.parametrize("name", REQUIRED)
@pytest.mark.parametrize("wrong", [object(), [object()], b"bytes"], ids=["object", "list", "bytes"])
def test_a_wrong_type_names_the_argument_and_what_it_takes(name, wrong):
    function = getattr(tardygen, name)
    for argument in inspect.signature(function).parameters:
        with pytest.raises(TardygenError, match=f"`{argument}` takes "):
            function(**REQUIRED[name] | {argument: wrong})


def test_reprs_are_short_and_everything_pickles():
    psi = tardygen.generate(3, class_size=9)
    instance, solution = (
        tardygen.reduce(psi, encoding="paper"),
        tardygen.certify(psi, encoding="paper"),
    )
    values = [psi, instance, solution, tardygen.check(instance, solution), tardygen.info(psi)]
    for value in (*values, next(iter(instance))):
        assert re.fullmatch(rf"<?{type(value).__name__}\W.*\d.*", repr(value))
        assert len(repr(value)) < 120
        assert repr(pickle.loads(pickle.dumps(value))) == repr(value)


def test_instances_reach_other_processes_whole():
    on_disk = tardygen.load([(job, job, job) for job in range(40_000)])
    instances = [on_disk, *(tardygen.reduce(FIGURE1, **variant) for variant in VARIANTS)]
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        assert pool.map(list, instances) == list(map(list, instances))


@pytest.mark.parametrize(
    "options",
    [
        {"graph": [(1, "1"), (1, 2)], "k": 2},
        {"graph": [(1, 2)], "classes": {1: 1, 2: "1"}},
        {"graph": [(1, 2)], "classes": [[1], ["1", 2]]},
    ],
)
def test_two_things_never_get_one_name(options):
    with pytest.raises(TardygenError, match="1 and '1' would both be named"):
        tardygen.read(**options)


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: tardygen.generate(), "`job_count`, `k` or `pattern`"),
        (lambda: tardygen.generate(job_count=3), r"is `job_count=\d+`, `max_bits=\d+`"),
        (lambda: tardygen.load(io.StringIO("1\n1 2 3\n")), 'Pass .*`format="pwd"`'),
        (lambda: tardygen.load(io.StringIO("1\n1 --prune\n"), "pwd"), "'1 --prune' should be"),
        (lambda: tardygen.write(tardygen.load([]), io.StringIO(), "cnf"), "pass `decision`"),
    ],
)
def test_errors_name_pythons_arguments(call, words):
    with pytest.raises(tardygen.TardygenError, match=words):
        call()
