"""Corners of the graph formats, a row each."""

import io
import re

import pytest

import tardygen
from tardygen import TardygenError
from tests.support import edges_of, named_edges, outcome

MTX = "%%MatrixMarket matrix coordinate pattern general\n"
ARRAY = "%%MatrixMarket matrix array real general\n"
TVE = "t 3 2\nv 0 0\nv 1 0\nv 2 0\ne 0 1 7\ne 1 2 {}\n"
BINARY = b"11\np edge 4 4\n\x00\x80\xc0"
TWO = '<node id="a"/><node id="b"/><edge source="a" target="b"/>'
COLOUR = '<attributes class="node"><attribute id="0" title="color"/></attributes>'
HUES = (
    '<attvalues><attvalue for="1" value="x"/><attvalue for="0" value="red"/>'
    '<attvalue for="0" value="tan"/></attvalues>'
)
PAJEK = '*Network mine\n*Vertices 3\n*Edges\n1 2 1 l "likes"\n2 3 1 l "avoids"\n'
LONG = "".join(f"{v},{v + 1}\n" for v in range(1, 1200))
PATH = " ".join(f"{v}-{v + 1}" for v in range(1, 1200))


@pytest.mark.parametrize(
    ("text", "options", "edges", "warning"),
    [
        ("p tw 3 2\n1 2\nc a note\n2 3\n", {}, "1-2 2-3", ""),
        ("p edge 4 1\ne 1 2\ne 2 3\ne 3 4\n", {}, "1-2 2-3 3-4", "states 1 edges; read all 3"),
        (BINARY + b"\x20", {"format": "dimacs"}, "1-2 1-3 2-3 3-4", ""),
        (f"{MTX}2 3 2\n1 3\n% a note\n2 1\n", {}, "L1-R3 L2-R1", "two sides"),
        (f"{MTX}2 2 1\n1 2\n2 1\n", {}, "1-2", "read all 2"),
        (f"{ARRAY}2 2\n0\n% a note\n1\n1\n0\n", {}, "1-2", ""),
        (",1,2,3\n1,1,0,1\n2,0,1,0\n", {"format": "matrix"}, "L1-R1 L1-R3 L2-R2", "two sides"),
        ("sep=;\n0;1;0\n1;0;1\n0;1;0\n", {}, "1-2 2-3", ""),
        ("&AW\n", {}, "0-1", ""),
        (
            "graph [ # a note\n node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]",
            {},
            "1-2",
            "",
        ),
        (f'<gexf><graph mode="dynamic">{TWO}</graph></gexf>', {}, "a-b", "over time"),
        (PAJEK, {"relation": "avoids"}, "2-3", ""),
        ("2\n0 1 1 5\n0 1 0 5\n", {"format": "labelled-lad", "ignore_labels": True}, "0-1", ""),
        ("# a\nb 0\nc 2\n", {"format": "lgl", "drop_zero": True}, "a-c", ""),
        (TVE.format(7) + "t # -1\n", {"matching": True}, "0-1 1-2", "every edge has the label '7'"),
        (
            TVE.format(0) + "t 1 0\nv 0 0\n",
            {"index": 1, "ignore_labels": True},
            "0-1 1-2",
            "",
        ),
        ("t 0 2\nv 0 0\nv 1 0\ne 0 1\n", {}, "0-1", ""),
        ("a,1 b,2\nb,2 c,3\n", {"format": "edgelist"}, "a,1-b,2 b,2-c,3", ""),
        ("a b\nb c\n", {"delimiter": ";", "is_pattern": True}, "a-b b-c", ""),
        ("1 3\t5\n7 3\t5\n1 7\t6\n", {}, "1-3 3-7 1-7", ""),
        ("a,b,,\nb,c,,\n", {}, "a-b b-c", ""),
        ("source,target,weight\nsource,a,1\na,target,2\n", {}, "source-a a-target", ""),
        ("source,target,type\na,b,Directed\nb,a,Directed\n", {}, "a-b", ""),
        ("a,b,4\nb,c,5\n", {"matching": True}, "a-b b-c", "read as weights, not as labels"),
        ("# bipartite\n1 2\n2 3\n", {}, "1-2 2-3", "a name in both columns"),
        ("% bip\n1 1 0\n2 1 3\n", {"drop_zero": True}, "L2-R1", ""),
        (f"{LONG}1200,end\nend,1\n1,2\n", {}, f"{PATH} 1200-end end-1", "'end' was read as a"),
        ("9 1\n9 2\n2 3\n", {}, "9-1 9-2 2-3", ""),
        (f"{LONG}1>3\n3>1\n1,2\n", {}, f"{PATH} 1-3", ""),
        (f"{LONG}1>3\n3>1\n".replace(",", " ").replace(">", " -> "), {}, f"{PATH} 1-3", ""),
    ],
    ids=lambda it: repr(it)[-24:],
)
def test_what_is_read(text, options, edges, warning):
    found, messages = outcome(text, **options)
    assert found, messages
    assert named_edges(found) == edges_of(edges)
    assert warning in messages[0] if warning else not messages


def test_a_label_that_yed_draws():
    drawn = "<data><y:ShapeNode><y:NodeLabel>red</y:NodeLabel></y:ShapeNode></data>"
    found, _ = outcome(f'<graphml><graph><node id="a">{drawn}</node></graph></graphml>')
    assert found.labels == ["red"]


@pytest.mark.parametrize(
    ("text", "options", "cause"),
    [
        ("p edge 2 0\nn 1 4\nn 1 5\n", {"colours": True}, "in:3: vertex 1 has two colours"),
        ("p edge 2 0\nn 1\n", {}, "in:2: .*should be 'n <vertex> <value>'"),
        (BINARY + b"\0", {}, "the rows hold 3. Pass --accept-truncated"),
        ("p psi 1 0 1 0\nn 1\n", {}, "in:2: .*should be 'n <vertex> <class>"),
        (f"{ARRAY}1 1\n0\n0\n", {}, "in:4: there are more entries"),
        ("<graphml/>", {}, "no <graph> within"),
        ("<graphml><graph><node/></graph></graphml>", {}, "a <node> has no 'id'"),
        (
            f'<gexf><graph>{COLOUR}<node id="a">{HUES}</node></graph></gexf>',
            {"colours": True},
            "the color of 'a' changes over time",
        ),
        ("*Vertices 2\n*Partition p\n", {}, "in:2: the section '.partition' is not read"),
        ("*Vertices 2\n*Matrix\n0 1 0\n", {}, "in:3: .*2 rows of 2 numbers"),
        ("3 1 1 1 2 1 0\n", {"format": "lad"}, "--undirected"),
        ("# nothing\n", {"format": "lad"}, "starts with its number of vertices"),
        (TVE.format(8), {}, "in:6: the edges have different labels"),
        ("a,b\nc,,x\nc,,y\n", {"format": "csv"}, "in:3: .*with one label"),
        ("source,target\na,b\nb,c,1,2\n", {}, "in:3: the row has more cells"),
        (b"g.clq".ljust(257, b"\0") + b"ustar", {}, "a tar archive"),
    ],
    ids=lambda it: repr(it)[-24:],
)
def test_what_is_refused(text, options, cause):
    found, messages = outcome(text, **options)
    assert found is None
    assert re.search(cause, messages[0])


def test_a_pajek_list_with_times_and_no_vertex_is_refused_with_its_line():
    with pytest.raises(TardygenError, match=r":3: '\[1\]' should be"):
        tardygen.read(io.StringIO("*Vertices 3\n*Edgeslist\n[1]\n"), 2)
