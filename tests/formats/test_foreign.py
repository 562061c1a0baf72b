"""A format that tardygen knows of is read as that, or refused by name."""

import pytest

import tardygen
from tardygen import TardygenError
from tests.commands import cli
from tests.support import CASES, edges_of, graph_from, named_edges, outcome

FAULTS = CASES / "faults"


@pytest.mark.parametrize(
    ("text", "name"),
    [
        ((FAULTS / "triangle.gfu").read_text(), "RI's format"),
        ("#q\n2\n7\n7\n1\n0 1 bond\n", "RI's format"),
        ((FAULTS / "prism.showg.txt").read_text(), "showg"),
        ((FAULTS / "six.kthlist").read_text(), "kthlist"),
        ("c a path\n2\n1 : 0\n2 : 1 0\n", "kthlist"),
        ("n=3 g\n0: 1 2;\n1: 2.\n", "dreadnaut"),
        ('(tlp "2.3"\n(nodes 0 1)\n(edge 0 0 1)\n)\n', "Tulip"),
        ("nodedef>name VARCHAR\na\nb\nedgedef>node1,node2\na,b\n", "GDF"),
        ("*Node data\nID\na\nb\n*Tie data\nfrom to\na b\n", "VNA"),
        ("NAME : alb\nTYPE : HCP\nDIMENSION : 2\nEDGE_DATA_SECTION\n1 2\n-1\n", "TSPLIB"),
        ("@nodes\nlabel\n0\n1\n@arcs\n\t\tlabel\n0\t1\t0\n", "LGF"),
        ('<?xml version="1.0"?>\n<gxl><graph id="a b"/></gxl>\n', "GXL"),
    ],
    ids=lambda it: repr(it[:12]),
)
def test_by_its_first_lines(text, name):
    with pytest.raises(TardygenError, match=f"in:1: this looks like .*{name}"):
        graph_from(text)


def test_by_its_ending_unless_the_user_names_the_format(here):
    (here / "g.hgr").write_text("2 4\n1 2\n3 4\n")
    assert "by its ending, this is an hMETIS hypergraph" in cli("tardygen info g.hgr", 2).err
    assert len(tardygen.read("g.hgr", 2, format="edgelist").classes[0]) == 4


@pytest.mark.parametrize("format", [None, "tve"])
@pytest.mark.parametrize("first_line", [0, 1])
def test_tve_needs_no_t_line(format, first_line):
    lines = (FAULTS / "path.lg").read_text().splitlines(keepends=True)[first_line:]
    assert named_edges(graph_from("".join(lines), format)) == edges_of("0-1 1-2 2-3")


def test_two_titled_pairs_are_both_named():
    _, (message,) = outcome((FAULTS / "calls.csv").read_text())
    assert "4,5 ('start' and 'end')" in message
    assert "2,3 ('sender' and 'receiver')" in message


def test_the_ends_of_a_wide_table_are_found_among_near_copies_of_one_column():
    rows = (
        [
            *(row * 7 % 61 + (row == column) for column in range(30)),
            f"v{row % 23}",
            f"v{row % 19 + 1}",
        ]
        for row in range(20, 120)
    )
    graph, _ = outcome("".join(",".join(map(str, row)) + "\n" for row in rows))
    assert graph.read_as.columns == [31, 32]


@pytest.mark.parametrize(
    "text",
    [
        (FAULTS / "knapsack.txt").read_text(),
        "2 9\n1 2\n3 4\n",
        "4\n1 2\n3 4\n5 6\n7 8\n12\n",
        "2\n1 5 4\n2 7 3\n9\n",
        "100000 9\n" + "10 20\n" * 100_000,
    ],
    ids=lambda it: repr(it[:12]),
)
@pytest.mark.parametrize("flags", ["", "--from orlib", "--from pwd"])
def test_a_knapsack_is_no_jobs(text, flags):
    assert "looks like a knapsack" in cli(f"tardygen solve {flags}", 2, text.encode()).err


def test_a_missing_column_of_jobs_is_named():
    assert ":1: no column holds the weight" in cli(f"tardygen solve {FAULTS}/no-weights.csv", 2).err


def test_a_collection_of_jobs_is_no_graph():
    instance = "".join(f"{number} " * 20 + "\n" for number in (50, 60, 5, 6, 900, 800))
    assert "OR-Library's collections" in cli("tardygen info", 2, instance.encode() * 125).err
