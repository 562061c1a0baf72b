"""Arrays, data frames and records, as graphs and as jobs."""

import io
import sqlite3
from collections import namedtuple
from contextlib import closing

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import tardygen
from tardygen import TardygenError, TardygenWarning

pytestmark = pytest.mark.filterwarnings("error::tardygen.TardygenWarning")

TRIANGLE = [[0, 1, 1], [1, 0, 1], [1, 1, 0]]
KITE = [[0, 1, 1, 0], [1, 0, 1, 0], [1, 1, 0, 1], [0, 0, 1, 0]]
CONTACTS = {
    "to_group": [0, 1, 0, 0],
    "from_group": [0, 0, 1, 0],
    "who": [*"abac"],
    "whom": [*"bccd"],
}
Contact = namedtuple("Contact", "weight target source")


def triangle_in(graph, **options):
    psi = tardygen.read(graph, 3, **options)
    verdict = tardygen.check(tardygen.reduce(psi), tardygen.certify(psi))
    return sorted(verdict.vertices) if verdict.meets_threshold else None


@pytest.mark.parametrize(
    ("graph", "names"),
    [
        (np.array(TRIANGLE), "012"),
        (np.array(TRIANGLE, dtype=bool), "012"),
        (np.array(KITE) * 0.5, "012"),
        (KITE, "012"),
        (np.array([[1, 2], [2, 3], [1, 3]]), "123"),
        (pd.DataFrame(KITE, index=[*"abcd"], columns=[*"abcd"]), "abc"),
        (pd.DataFrame(CONTACTS), "abc"),
        (pd.DataFrame([(1, 2, 0.5), (2, 3, 0.1), (1, 3, 0.2), (3, 4, 0.3)]), "123"),
        ([Contact(5, "a", "b"), Contact(6, "b", "c"), Contact(7, "a", "c")], "abc"),
        ([{"to": u, "from": v} for u, v in ("ab", "bc", "ac")], "abc"),
    ],
)
def test_graphs(graph, names):
    assert triangle_in(graph) == [*names]


def test_a_frame_takes_the_options_of_a_table():
    frame = pd.DataFrame(CONTACTS | {"calls": [1, 0, 2, 3]})
    assert triangle_in(frame, columns=["who", "whom"], drop_zero=True, weight="calls") is None
    with pytest.raises(TardygenError, match="`drop_zero` needs `weight`"):
        tardygen.read(frame, 3, drop_zero=True)


def test_what_could_be_edges_or_a_matrix_gets_a_message():
    with pytest.raises(TardygenError, match="3 edges or a 3 × 3 matrix"):
        tardygen.read(TRIANGLE, 3)
    with pytest.warns(TardygenWarning, match="read as edges"):
        assert triangle_in(np.array([[1, 2, 9], [2, 3, 9], [1, 3, 9]])) == [*"123"]
    with pytest.raises(TardygenError, match="`undirected`"):
        tardygen.read(np.triu(KITE), 3)
    with pytest.raises(TardygenError, match="holds nan"):
        tardygen.read(np.array(KITE) * np.nan, 3)


@pytest.mark.parametrize(
    "jobs",
    [
        [namedtuple("Job", "p d w")(2, 9, 5)],
        [{"due_date": 9, "weight": 5, "processing_time": 2}],
        pd.DataFrame({"job": ["a"], "d": [9], "w": [5], "p": [2]}),
        pd.DataFrame([(2, 5, 9)]),
        np.array([(9, 2, 5)], dtype=[("d", int), ("p", int), ("w", int)]),
        np.array([[2, 5, 9]]),
    ],
)
def test_fields_and_titles_of_jobs_count_by_name(jobs):
    assert list(tardygen.load(jobs)) == [(2, 5, 9)]


def test_jobs_whose_fields_leave_a_doubt():
    with pytest.warns(TardygenWarning, match="'a', 'b', 'c' for p, w and d"):
        assert list(tardygen.load([namedtuple("Job", "a b c")(2, 5, 9)])) == [(2, 5, 9)]
    with pytest.raises(TardygenError, match="name three of them"):
        tardygen.load([namedtuple("Job", "p d cost")(2, 9, 5)])
    with pytest.raises(TardygenError, match="an integer"):
        tardygen.load(pd.DataFrame({"p": [2.0], "w": [5], "d": [9]}))


NAMED = pd.DataFrame(KITE, index=[*"abcd"], columns=[*"abcd"])
CALLS = pd.DataFrame(
    {"source": [*"abacc"], "target": [*"bccdd"], "x": [1, 2, 3, 1, 2], "y": [2, 3, 4, 4, 1]}
)


def from_csv(frame, **options):
    return pd.read_csv(io.StringIO(frame.to_csv()), **options)


@pytest.mark.parametrize(
    ("graph", "names"),
    [
        (NAMED.loc[[*"dbca"]], "abc"),
        (NAMED[[*"dcab"]], "abc"),
        (pd.DataFrame(KITE).iloc[::-1], "012"),
        (from_csv(NAMED.loc[[*"dbca"]]), "abc"),
        (from_csv(pd.DataFrame(KITE, index=[5, 6, 7, 8], columns=[5, 6, 7, 8])), "567"),
        (from_csv(pd.DataFrame(KITE).iloc[::-1], index_col=0), "012"),
        (CALLS.groupby(["source", "target"]).sum(), "abc"),
        (CALLS.groupby(["source", "target"]).size(), "abc"),
        (CALLS.set_index("source"), "abc"),
        (CALLS.rename_axis("call"), "abc"),
        ([row for _, row in CALLS[["x", "target", "source"]].iterrows()], "abc"),
        *((kind(np.array(KITE)), "012") for kind in (sparse.coo_matrix, sparse.csr_matrix)),
        (sparse.dok_array(np.array(KITE)), "012"),
        (nx.Graph(["ab", "bc", "ac", "cd"]).edges, "abc"),
        (nx.MultiGraph(["ab", "ab", "bc", "ac"]).edges, "abc"),
    ],
)
def test_what_has_names_is_read_by_them(graph, names):
    assert triangle_in(graph) == [*names]


def test_numbers_count_a_frames_own_columns_and_titles_reach_its_index():
    grouped = CALLS.groupby(["source", "target"]).first()
    assert set(tardygen.read(grouped, 2, columns=[1, 2]).classes[0]) == {*"1234"}
    assert triangle_in(grouped, columns=["source", "target"], weight=1) == [*"abc"]


@pytest.mark.parametrize(
    ("graph", "message"),
    [
        (NAMED.loc[[*"abc"]], "does not have 'd' once as a row"),
        (from_csv(NAMED.loc[[*"abc"]]), "does not have 'd' once as a row"),
        (pd.crosstab(CALLS.x, CALLS.y), "cross table"),
        (CALLS[["source", "target"]].T, "transpose it"),
        (np.where(np.array(KITE), 1.0, np.inf), "holds inf"),
        (sparse.csr_matrix(np.array(KITE) * np.nan), "holds nan"),
        (sparse.csr_matrix(np.ones((2, 3))), "not square"),
        (nx.DiGraph(["ab", "bc"]).edges, "there is an arc"),
    ],
)
def test_what_its_names_do_not_settle_is_refused(graph, message):
    with pytest.raises(TardygenError, match=message):
        tardygen.read(graph, 2)


def test_rows_of_a_frame_or_a_database_count_by_name():
    frame, query = pd.DataFrame({"p": [2], "d": [9], "w": [5]}), "select 2 p, 9 d, 5 w"
    with closing(sqlite3.connect(":memory:")) as database:
        tables = [[row for _, row in frame.iterrows()], frame.set_index("d")]
        tables += [list(frame.to_records(index=False)), database.execute(query)]
        database.row_factory = sqlite3.Row
        for jobs in [*tables, database.execute(query).fetchall()]:
            assert list(tardygen.load(jobs)) == [(2, 5, 9)]
    with pytest.raises(TardygenError, match="transpose it"):
        tardygen.load(pd.concat([frame] * 3, ignore_index=True).T)
