import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tardygen import PSI, TardygenError, TardygenWarning
from tardygen.formats.graphs import classes, psi_text
from tardygen.formats.text.source import Source
from tests.formats.samples import GRAPHS, PAW
from tests.strategies import problems
from tests.support import graph_from, named_edges

pytestmark = pytest.mark.filterwarnings("error")

EDGES = "e 1 2\ne 1 3\ne 2 3\ne 3 4\n"
BOTH_WAYS = EDGES + "e 2 1\ne 3 1\ne 3 2\ne 4 3\n"
BINARY = b"11\np edge 4 4\n\x00\x80\xc0\x20"
GRAPHML = '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n{}</graphml>'


@pytest.mark.parametrize("format", GRAPHS)
def test_each_format_detected_and_named(format):
    assert list(graph_from(GRAPHS[format]).edges()) == list(PAW.edges)
    assert graph_from(GRAPHS[format], format) == graph_from(GRAPHS[format])


@pytest.mark.parametrize(
    "content",
    [
        BINARY,
        *(f"p {word} 4 4\n{EDGES}" for word in ("col", "edges", "band")),
        f"C shout\nP EDGE 4 4\n{EDGES.upper()}",
        f"p tw 4 4\n{EDGES.replace('e ', '')}",
        f"p edge 4 8\n{EDGES}",
        f"p edge 4 8\n{BOTH_WAYS}",
        f"p edge 4 4\n{BOTH_WAYS}",
        f"p edge 4 5\n{EDGES}e 2 2\n",
        "p edge 4 4\nn 1 17\ne 1 2 0.5\ne 1 3 2\ne 2 3 9\ne 3 4 1\n",
        "4 2 1 2 2 0 2 3 0 1 3 1 2",
        "Graph of friends\n\nsource;target\nb;a\nb;c\na;c\nc;d\n",
        "3 4 0.5\n2 3 {}\n1 3 {'weight': 2}\n1 2 # last\n",
        "Weight,Target,Source\n5,b,a\n1,c,a\n1,c,b\n2,d,c\n",
        "\xe9,b\ne\u0301,c\nb,c\nc,d\n",
        ">>graph6<<Cx\n",
        nx.to_sparse6_bytes(PAW),
        "graph [ node [ id 0 ] node [ id 1 ] node [ id 2 ] node [ id 3 ]\n"
        + "".join(f"edge [ source {u} target {v} ]\n" for u, v in [*PAW.edges, (1, 0)])
        + "]",
    ],
)
def test_variations_of_one_graph(content):
    assert list(graph_from(content).edges()) == list(PAW.edges)


def test_unknown_records_give_one_warning():
    with pytest.warns(
        TardygenWarning, match="in:2: ignored lines of unknown type 'd', 'x'"
    ) as caught:
        graph = graph_from(f"p edge 4 4\nd 2 L2\nx a\nx b\n{EDGES}")
    assert (len(caught), graph.edge_count()) == (1, 4)


@pytest.mark.parametrize("heading", ["Friends", "My friends,", "u,v"])
def test_a_heading_above_a_csv_is_skipped_aloud(heading):
    with pytest.warns(TardygenWarning, match="in:1: took .* for a heading"):
        assert graph_from(f"{heading}\n1,2\n2,3\n4,\n").names == ["1", "2", "3", "4"]


def test_a_line_that_counts_the_rest_is_taken_aloud_and_from_settles_it():
    text = "3 2\n1 2\n1 3\n"
    with pytest.warns(TardygenWarning, match="in:1: .*--from counted.*--from edgelist"):
        assert graph_from(text) == graph_from(text, "counted")
    assert [graph_from(text, it).edge_count() for it in ("counted", "edgelist")] == [2, 3]


def test_a_cut_off_file_can_be_accepted():
    with pytest.warns(TardygenWarning, match="cut off"):
        assert graph_from(f"p edge 4 6\n{EDGES}", accept_truncated=True).edge_count() == 4


def test_labels():
    coloured = "p edge 3 0\nn 1 5\nn 3 7\n"
    assert graph_from(coloured).labels is None
    assert graph_from(coloured, colours=True).labels == ["5", "0", "7"]
    assert graph_from(GRAPHS["labelled-lad"]).labels == ["7", "7", "8", "8"]
    graph = graph_from('a,,red\n"b, c",a\nd,\n')
    assert (graph.names, graph.labels) == (["a", "b, c", "d"], ["red", "", ""])


def test_one_of_many_graph6_lines():
    assert named_edges(graph_from("Cx\nA_\nC~\n", index=2)) == {frozenset("01")}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "in: the input is empty"),
        (f"p edge 4 6\n{EDGES}", "in:5: .*cut off.*--accept-truncated"),
        ("p edge 4 8\ne 1 2\ne 2 1\ne 1 3\ne 3 1\n", "in:5: .*cut off"),
        ("p edge 4 1\ne 1\n", "in:2: 'e 1' should be"),
        ("p edge 4 1\ne 0 4\n", "in:2: there are vertices 0 and 4"),
        ("p edge 4 1\n\ne 1 5\n", "in:3: vertex 5 is past"),
        ("p edge 4 1\ne 1 x\n", "in:2: .*not a whole number"),
        ("p edge 4 1\na 1 2\n", "in:2: .*arc"),
        ("p edge 4 0\np edge 4 0\n", "in:2: a second header"),
        (EDGES, "in:1: data comes before the header"),
        ("c only\nc comments\n", "in:2: there is no header"),
        ("p cnf 2 1\n1 -2 0\n", "in:1: .*CNF"),
        ("p max 2 1\na 1 2 3\n", "in:1: .*max-flow"),
        ("p edge 1000000000000 1\n", "in:1: .*vertices is past the limit"),
        (BINARY[:-1], "cut off"),
        (BINARY + b"\1", "damaged"),
        ("p psi 2 1 2 1\nn 1 1\nn 2 2\nh 1 2\n", "in:4: .*cut off"),
        ("p psi 2 0 2 1\nn 1 1\nn 2 2\n", "in:3: .*pattern edges.*cut off"),
        ("p psi 2 0 2 0\nn 1 1\n", "in:2: vertex 2 has no 'n' line"),
        ("p psi 1 0 2 0\nn 1 1\n", "class 2 is empty, so the answer is no"),
        ("p psi 1 0 2 0\nn 1 1\nn 1 2\n", "in:3: .*another class"),
        ("2\n1 1\n0\n", "in:2: vertex 0 lists 1.*arcs"),
        ("3\n2 1 2\n1 0\n", "in:3: .*cut off"),
        ("2\n5 1 1 9\n5 1 0 9\n", "edge labels"),
        ("2\n0 0 0 0\n3\n", "in:3: .*fits none"),
        ("a,b\nb>c\n", "in:2: .*arc"),
        ("a,b,red\n", "in:1: .*edge labels"),
        ("a b red\n", "in:1: .*edge labels"),
        ("# Directed graph\n1 2\n2 3\n3 1\n", "in:1: .*arcs"),
        ("Cx\nC~\n", "in:2: .*--index"),
        ("&AO\n", "arcs"),
        (":~~~~~~~~\n", "past the limit"),
        ("<!DOCTYPE html><html>", "web page"),
        ('<!DOCTYPE g [<!ENTITY a "b">]>\n<graphml/>', "in:1: XML entity"),
        (GRAPHML.format("<a>" * 99), "in:2: .*nesting"),
        (GRAPHML.format("<graph>"), "in:2: bad XML"),
        (
            GRAPHML.format('<graph edgedefault="directed"><edge source="a" target="b"/></graph>'),
            "arcs",
        ),
        ("graph [\n" + "a [ " * 99, "in:2: nesting"),
    ],
)
def test_refusals(content, message):
    with pytest.raises(TardygenError, match=message):
        graph_from(content)


@given(problems(), st.data())
def test_psi_round_trip_with_any_names(problem, data):
    plain = graph_from(problem.text())
    names = [[data.draw(st.text(max_size=6)) for _ in members] for members in plain.classes]
    psi = PSI(names, plain.pairs)
    assert graph_from("".join(psi_text.write(psi))) == psi


def test_psi_ignores_repeats_and_edges_outside_the_pattern():
    start = "n 1 1\nn 2 1\nn 3 2\nn 4 3\nh 2 1\ne 3 1\n"
    noisy = graph_from(f"p psi 4 4 3 1\n{start}e 1 3\ne 1 2\ne 1 4\n")
    assert noisy == graph_from(f"p psi 4 1 3 1\n{start}")


@pytest.mark.parametrize(
    "content",
    [
        "3 b\n1 a\n2 a\n",
        "a\na\nb\n",
        "```csv\nvertex,class\n1,a\n2,a\n3,b\n```\n",
        "c by hand\nn 1 a\nn 2 a\nn 3 b\n",
        "My classes\nClass;Vertex;Note\na;1;first\na;2\nb;3\n",
    ],
)
def test_class_files(content):
    assert classes.read(Source.of(content), ["1", "2", "3"]) == ["a", "a", "b"]


@pytest.mark.parametrize(
    ("odd", "warning"), [("2.0", "'2.0' and '2' were read as two classes"), ("NaN", "as a class")]
)
def test_a_class_that_a_spreadsheet_may_have_made(odd, warning):
    with pytest.warns(TardygenWarning, match=warning):
        assert classes.read(Source.of(f"1\n1\n1\n2\n2\n{odd}\n"), list("abcdef"))[-1] == odd


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("1 a\n", "vertex '2' has no class"),
        ("1 a\n2 a\n1 b\n", "in:3: .*two classes"),
        ("1 a\n7 a\n", "in:2: the graph has no vertex '7'"),
        ("vertex,class\n1,\n2,\n", "in:2: .*should be"),
        ("a\nb\nb\n", "3 classes for 2 vertices"),
    ],
)
def test_bad_class_files(content, message):
    with pytest.raises(TardygenError, match=message):
        classes.read(Source.of(content, "in"), ["1", "2"])
