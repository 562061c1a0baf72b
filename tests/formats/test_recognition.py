"""A graph is read as it was meant, or there is a message. It is never another graph in silence."""

import json
from functools import cache

import networkx as nx
import pytest
from hypothesis import given
from hypothesis import strategies as st

import tardygen
from tardygen import TardygenError, TardygenWarning
from tests.commands import cli, shell
from tests.formats.graph_writers import EDGES_ONLY, WITH_ISOLATED
from tests.strategies import graphs, regular_graphs
from tests.support import CASES, edges_of, fewer_examples, graph_from, named_edges, outcome

INPUTS = CASES / "inputs"
WRITERS = WITH_ISOLATED | EDGES_ONLY


def is_same(found, graph, name):
    kept = [v for v in graph if graph[v] or name in WITH_ISOLATED]
    names, place = [str(v + WRITERS[name][1]) for v in kept], {v: at for at, v in enumerate(kept)}
    rows = [sorted(map(place.get, graph[v])) for v in kept]
    return found and (list(found.names), list(map(list, found.neighbours))) == (names, rows)


@cache
def ordinary_graph(vertices):
    graph = nx.gnp_random_graph(vertices, 0.6, seed=1)
    graph.remove_edges_from([*graph.edges(5), *graph.edges(vertices - 1)])
    return graph


@pytest.mark.parametrize("name", WRITERS)
@fewer_examples
@given(graphs(most=4) | graphs(most=9) | regular_graphs())
def test_any_graph_in_any_format_comes_back_or_gets_a_message(name, graph):
    found, messages = outcome(WRITERS[name][0](graph))
    assert is_same(found, graph, name) or messages


@pytest.mark.parametrize("name", WRITERS)
@pytest.mark.parametrize("vertices", [12, 200])
def test_an_ordinary_graph_needs_no_help(name, vertices, monkeypatch):
    """The larger one spans several blocks, and so takes the fast paths."""
    monkeypatch.setattr("tardygen.formats.text.source.BLOCK_SIZE", 1 << 14)
    if vertices > 100 and name.split()[0] in ("gexf", "graphml", "gml", "pajek"):
        vertices = 40
    graph = ordinary_graph(vertices)
    found, messages = outcome(WRITERS[name][0](graph))
    assert is_same(found, graph, name)
    assert not messages or name.startswith(("counted", "edgelist titled", "adjlist networkx"))


@given(graphs(most=7), st.randoms(use_true_random=False), st.integers(0, 1))
def test_a_real_edge_list_keeps_its_result_unless_its_first_line_counts_it(graph, random, first):
    edges = [random.sample([u + first, v + first], 2) for u, v in graph.edges]
    random.shuffle(edges)
    found, messages = outcome("".join(f"{u} {v}\n" for u, v in edges))
    if edges and edges[0][1] == len(edges) - 1:
        assert messages or named_edges(found) == {frozenset(map(str, it)) for it in edges}
    elif edges and len(edges) > 1 and len(graph) == len({v for it in edges for v in it}):
        assert named_edges(found) == {frozenset(map(str, it)) for it in edges}


@pytest.mark.parametrize(
    ("name", "options", "answer", "message"),
    [
        ("bipartite.tsv", "-k 3", "no", ""),
        ("count-line.txt", "-k 3", "no", "--from edgelist"),
        ("one-percent.mtx", "--pattern path:3 --induced", "yes", ""),
        ("arcs.mtx", "-k 3", None, "--undirected"),
        ("arcs.mtx", "-k 3 --undirected", "yes", ""),
        ("k4.graph", "-k 4", "yes", ""),
        ("adjacency-list.txt", "-k 3", "yes", ""),
        ("matrix.txt", "-k 3", "yes", ""),
        ("titles.txt", "-k 3 --complement", "no", "heading"),
        ("directed.txt", "-k 3", None, "--undirected"),
        ("directed.txt", "-k 3 --undirected", "yes", ""),
        ("comment.csv", "-k 3", "yes", ""),
        ("named-host.graphml", "--pattern named-pattern.graphml", "no", "--ignore-labels"),
        ("named-host.graphml", "--pattern named-pattern.graphml --ignore-labels", "yes", ""),
        ("triangle.mtx", "-k 3", "yes", ""),
        ("k4.graph", "--pattern triangle.mtx", "yes", ""),
        ("triangle.mtx", "--pattern arcs.mtx --undirected", "yes", ""),
        ("no-arrowheads.graphml", "-k 3", "yes", ""),
        ("weights.csv", "-k 3", "yes", ""),
        ("timestamps.tsv", "-k 3", "yes", ""),
        ("unused-attribute.graphml", "-k 2", "yes", ""),
        ("p-lines.txt", "-k 2", "yes", ""),
        ("labelled.graph", "-k 3", "yes", ""),
        ("edge.dot", "-k 2", None, "gv2gml"),
    ],
)
def test_the_forms_found_in_public_files(name, options, answer, message, monkeypatch):
    monkeypatch.chdir(INPUTS)
    done = cli(f"tardygen read {name} {options} | tardygen certify", 0 if answer else 2)
    assert done.out.startswith(f"c answer {answer}" if answer else "")
    assert message in done.err if message else not done.err


@pytest.mark.parametrize(
    ("text", "names", "edges", "message"),
    [
        ("% bip\n% 2 3 2\n1 1\n2 1\n", "L1 L2 L3 R1 R2", "L1-R1 L2-R1", ""),
        ("# bipartite\n1 2\n2 3\n1 3\n", "L1 L2 R2 R3", "L1-R2 L2-R3 L1-R3", "sides"),
        ("# bipartite\n1 3\n2 3\n", "1 2 3", "1-3 2-3", ""),
        ("# Undirected graph\n1 2\n", "1 2", "1-2", ""),
        ("# not directed\n1 2\n", "1 2", "1-2", ""),
        ("% asym\n1 2\n2 1\n", "1 2", "1-2", ""),
        ("a>b\nb>a\nc,\n", "a b c", "a-b", ""),
        ("a -> b\nb -> a\nb -- c\n", "a b c", "a-b b-c", ""),
        ("p sp 2 2\na 1 2 7\na 2 1 7\n", "1 2", "1-2", ""),
        ("a,#b\n# a note\n#b,c # why, indeed\n", "a #b c", "a-#b #b-c", ""),
        ("1 2\n2 3\n3 4\nthe end\n", "1 2 3 4", "1-2 2-3 3-4", "footer"),
        ("person friend weight\nann bo 1\nbo cy 2\n", "ann bo cy", "ann-bo bo-cy", "heading"),
        ("who whom\nn1 n2\nn2 n3\n", "who whom n1 n2 n3", "who-whom n1-n2 n2-n3", "a title"),
        ("5 5\n2 5\n1 3\n2 4\n3 5\n1 4\n", "1 2 3 4 5", "1-2 2-3 3-4 4-5 1-5", "--from"),
        ("1,2\n2.0,3\n", "1 2 2.0 3", "1-2 2.0-3", "'2.0' and '2' were read as two"),
        ("1 2\n3 4\n5 NaN\n1 3\n", "1 2 3 4 5 NaN", "1-2 3-4 5-NaN 1-3", "'NaN' was read as a"),
        ('"1"\t"2"\n"2"\t"3"\n', "1 2 3", "1-2 2-3", ""),
        ("3 3 100\n1 2\n1\n\n", "1 2 3", "1 1-2", ""),
        ('*Vertices 3\n1 "a"\n2 "a"\n*Edges\n1 2\n', "1 2 3", "1-2", "same label"),
        ('graph [ x 1.2.3 node [ id 1 label "é" y [ z ! ] ] node [ id 2 ] ]', "é 2", "", ""),
        ("%%MatrixMarket matrix coordinate real symmetric\n2 2 1\n2 1 0.0\n", "1 2", "", "no edge"),
    ],
)
def test_what_a_file_says_of_itself_is_heeded(text, names, edges, message):
    found, messages = outcome(text)
    assert list(found.names) == names.split()
    assert named_edges(found) == edges_of(edges)
    assert message in messages[0] if message else not messages


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("digraph {\n a -> b\n}\n", "DOT"),
        (":Cda\n;Cb\n", "incremental sparse6"),
        ("1 one\n2 two\n#\n1 2\n", "TGF"),
        (
            "Dear reader, this is\nnot a graph at all\n",
            "in:1: this fits none of the formats .*gexf",
        ),
        ("<svg>\n<g/>\n</svg>\n", "fits none"),
        ("1 2\n2 3\n1 3\nfour\n1 4\n", "in:4: this fits none .* As an edge list: 'four' is not"),
        ("0 1 0\n0 0 1\n1 0 0\n", "--undirected"),
        ("1: 2 3\n2: 1\n3:\n", "--undirected"),
        ("0 1 1 0\n1 0 1 1\n1 1 0 0\n", "fits none"),
        ("4 6\n2 3 4\n1 3 4\n1 2 4 3 1\n", "fits none"),
        ("% sym\n% 3 3 3\n1 2\n", "cut off"),
        ("t 3 2\nv 0 0\nv 1 0\nv 2 0\ne 0 1\n", "cut off"),
        ("t # 0\nv 0 0\nt # 1\nv 0 0\n", "--index"),
        ("%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n", "in:3: .*cut off"),
        ("*Vertices 2\n*Edges\n*Arcs\n1 2\n", "in:3: .*--undirected"),
        (
            '<gexf><graph defaultedgetype="directed"><edge source="a" target="b"/></graph></gexf>',
            "arcs",
        ),
    ],
)
def test_refusals(text, message):
    with pytest.raises(TardygenError, match=message):
        graph_from(text)


def test_a_zip_archive_is_named():
    assert "zip archive" in cli("tardygen read -k 2", 2, b"PK\3\4 and more").err


@pytest.mark.parametrize(
    "header",
    [
        "p edge 900000 1",
        "%%MatrixMarket matrix coordinate pattern symmetric\n900000 900000 1",
        "t 900000 1\nv 0 0",
        "*Vertices 900000",
        "900000",
    ],
)
@pytest.mark.parametrize("question", ["-k 3", "--pattern path:3"])
def test_what_the_header_rules_out_is_refused_before_the_edges_are_read(header, question):
    done = cli(f"tardygen read {question}", 2, f"{header}\nnot an edge\n".encode())
    assert "2,700,000 vertices over all classes is past the limit" in done.err


def test_edge_labels_stop_a_match_but_not_a_clique():
    graph = nx.Graph([(1, 2, {"label": "red"})])
    with pytest.warns(TardygenWarning, match="'label'"):
        assert tardygen.read(graph, 2).classes == [["1", "2"]] * 2
    with pytest.raises(TardygenError, match="`ignore_labels`"):
        tardygen.read(graph, pattern="path:2")
    assert len(tardygen.read(graph, pattern="path:2", ignore_labels=True).classes) == 2


@pytest.mark.parametrize("ending", ["mtx", "metis", "matrix", "adjlist", "tve", "net", "gexf"])
def test_the_make_rules_and_recipes_take_the_new_formats(ending, here):
    name = {"adjlist": "adjlist colon", "net": "pajek"}.get(ending, ending)
    (here / f"g.{ending}").write_text(WRITERS[name][0](nx.wheel_graph(6)))
    rules = cli("tardygen path make").out.strip()
    shell(f"make -f {rules} K=3 g.sol && grep 'answer yes' g.sol")
    recipe = {"instances": {"graphs": f"g.{ending}", "pattern": f"g.{ending}", "undirected": True}}
    cli("tardygen build --dry-run", stdin=json.dumps(recipe).encode())
