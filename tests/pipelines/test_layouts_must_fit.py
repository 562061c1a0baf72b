"""A file is read only as what it fits, and whatever could change the answer is mentioned."""

import io
import shutil
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest

import tardygen
from tardygen import TardygenError, TardygenWarning
from tardygen.formats import limits
from tardygen.formats.datasets import optima
from tardygen.formats.datasets.instance_names import InstanceName
from tardygen.formats.text.source import Source
from tests.commands import cli
from tests.support import CASES

pytestmark = pytest.mark.filterwarnings("error::tardygen.TardygenWarning")


def lines(*widths):
    return io.StringIO("".join(" ".join(["5"] * width) + "\n" for width in widths))


@pytest.mark.parametrize(
    "widths", [(3, 4, 4, 4), (3,) * 4, (3,) * 6, (4,) * 6, (2, 5, 5), (6,) * 4]
)
def test_a_table_is_not_three_lists(widths):
    with pytest.raises(TardygenError, match="look like a table"):
        tardygen.load(lines(*widths), "orlib")
    jobs = sum(widths) // 3
    assert len(tardygen.load(lines(*widths), "orlib", jobs_per_instance=jobs)) == jobs


@pytest.mark.parametrize(
    "widths", [(4, 4, 4), (12,), (1,) * 12, (10, 10, 1), (5, 2) * 3, (20,) * 6, (12,) * 5]
)
def test_lists_are_read_however_they_are_wrapped(widths):
    assert len(tardygen.load(lines(*widths), "orlib")) == sum(widths) // 3


def test_lists_that_could_be_a_table_get_a_warning():
    with pytest.warns(TardygenWarning, match="were read as orlib's three lists"):
        assert len(tardygen.load(lines(*[5] * 6), "orlib")) == 10


def stated(title, of_cliques, value=7):
    wanted = [InstanceName((), "a", None)]
    return optima.read(Source.of(f"name,{title}\na,{value}\n"), wanted, of_cliques)[0].weight


@pytest.mark.parametrize(
    ("titles", "of_cliques"),
    [
        (["Opt", "optimum", "BestKnown", "UB", "tardy weight", "sum wU", "z*", "cost"], False),
        (["omega", "ω(G)", "clique size", "max_clique", "best", "optimal value"], True),
    ],
)
def test_a_column_is_the_optimum_if_its_title_says_so(titles, of_cliques):
    assert {stated(title, of_cliques) for title in titles} == {"7"}


@pytest.mark.parametrize("of_cliques", [False, True])
def test_and_else_it_is_refused(of_cliques):
    titles = ["runtime", "elapsed", "ms", "n", "size", "options", "opt_runtime", "lower bound"]
    for title, value in [*((it, 7) for it in titles + ["UB"] * of_cliques), ("Opt", 1)]:
        with pytest.raises(TardygenError, match="title that of the optima"):
            stated(title, of_cliques, value)


@pytest.mark.parametrize(
    "text",
    [
        "p edge 3 2\nn 1 5\nn 2 9\nn 3 1\ne 1 2\ne 2 3\n",
        "4 3 10\n5 2 3 4\n9 1\n7 1\n8 1\n",
        "graph [ node [ id 1 weight 5 ] node [ id 2 ] node [ id 3 ] edge [ source 1 target 2 ] ]",
    ],
)
@pytest.mark.filterwarnings("ignore:.*it is also valid as")
def test_weights_of_vertices_get_a_warning_where_they_could_change_the_answer(text):
    tardygen.read(io.StringIO(text), 2)
    with pytest.warns(TardygenWarning, match="ignored the weights of the vertices"):
        tardygen.read(io.StringIO(text), maximum_clique=True)


def test_dimacs_from_zero():
    with pytest.warns(TardygenWarning, match="as 0 to 3"):
        psi = tardygen.read(io.StringIO("p edge 4 2\ne 1 2\ne 0 3\n"), class_size=2)
    assert [list(names) for names in psi.classes] == [["0", "1"], ["2", "3"]]
    assert list(psi.pairs[0, 1].edge_ranks()) == [1, 2]
    with pytest.raises(TardygenError, match=":3: there are vertices 0 and 4"):
        tardygen.read(io.StringIO("p edge 4 2\ne 1 4\ne 0 3\n"), 2)


@pytest.mark.parametrize("index_col", [None, 0])
@pytest.mark.parametrize("names", [["01", "02", "03", "04"], ["1.10", "2", "3", "NA"]])
def test_a_matrix_whose_row_names_pandas_has_made_numbers(names, index_col):
    graph = nx.path_graph(names)
    text = nx.to_pandas_adjacency(graph, dtype=int).to_csv()
    frame = pd.read_csv(io.StringIO(text), index_col=index_col)
    assert tardygen.read(frame, 2) == tardygen.read(graph, 2)


def test_the_vertices_of_a_graph_are_no_graph():
    with pytest.raises(TardygenError, match="not NodeView"):
        tardygen.read(nx.path_graph(3).nodes, 2)


def test_the_textbooks_words_count_where_ours_are_absent():
    jobs = tardygen.load(io.StringIO("Job,Deadline,Profit,Duration\na,4,5,2\n"))
    assert list(jobs) == [(2, 5, 4)]
    with pytest.raises(TardygenError, match="'deadline' is not modelled"):
        tardygen.load(io.StringIO("p,w,d,deadline\n2,5,4,9\n"))
    with pytest.warns(TardygenWarning, match="ignored the column 'profit'"):
        assert list(tardygen.load(io.StringIO("profit,p,w,d\n9,2,5,4\n"))) == [(2, 5, 4)]


def test_load_drops_nothing_that_it_is_given(here):
    instance = tardygen.reduce(tardygen.generate(2, class_size=2))
    assert tardygen.load(instance).header == instance.header
    assert tardygen.load(instance, threshold=5).threshold == 5
    tardygen.write(instance, "jobs.pwd", meta="jobs.meta")
    assert tardygen.load(list(instance), "pwd", meta="jobs.meta").header == instance.header
    with pytest.raises(TardygenError, match="`format` is for files"):
        tardygen.load([(1, 2, 3)], "pdw")


@pytest.mark.parametrize("output", ["jobs.pwd.zst", "jobs.pwd.pak", "jobs.zip", "j.zst --to pwd"])
def test_an_ending_that_would_mislead_is_refused(output, here):
    assert ".gz, .bz2 or .xz" in cli(f"tardygen convert {CASES}/paw.clq -k 2 -o {output}", 2).err
    assert not list(here.iterdir())


def test_convert_takes_a_threshold_as_write_does():
    question, model = f"{CASES}/paw.clq --maximum-clique", "--to opb --decision --threshold 99"
    piped = cli(f"tardygen convert {question} | tardygen write {model}")
    assert cli(f"tardygen convert {question} {model}").out == piped.out


def test_no_wider_variant_is_called_the_narrowest():
    done = cli(f"tardygen convert {CASES}/paw.clq -k 3 --encoding tight --max-output 9", 2)
    assert "none is narrower" in done.err


def test_info_on_nothing():
    assert cli("tardygen info", 2).err.endswith("is empty; did an earlier stage fail?\n")


def test_a_warning_names_its_input(here):
    shutil.copy(CASES / "paw.clq", "g.clq")
    assert "warning: g.clq: no pair of classes" in cli("tardygen read g.clq -k 1").err


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("jobs.csv", "made 2031\np,w,d\n# 1\n1,1,1\n1,1,1\n\n1,1,x\n"),
        ("jobs.orlib", "1 1 1\n1 1 1\n1 1 x\n"),
        ("jobs.json", '{"format": "tardygen-instance", "jobs": 3, "kinds": [x'),
    ],
)
def test_too_many_jobs_to_solve_are_refused_before_any_is_read(name, text, here, monkeypatch):
    monkeypatch.setattr(limits, "JOBS_IN_MEMORY", 2)
    Path(name).write_text(text)
    assert "3 jobs to solve is past the limit" in cli(f"tardygen solve {name}", 2).err


def test_a_maximum_clique_is_refused_by_its_header():
    with pytest.raises(TardygenError, match=":1: 1,000,002 vertices over all classes"):
        tardygen.read(io.StringIO("p edge 1000000 10\n"), maximum_clique=True)


def test_a_dry_run_says_that_it_leaves_out_the_proofs():
    recipe = b"proofs: true\ninstances: {job_count: 30}\n"
    assert "not counting the proofs" in cli("tardygen build --dry-run", stdin=recipe).out
