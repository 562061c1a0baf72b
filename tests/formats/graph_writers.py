"""A graph on the vertices 0 … n − 1 in every format, written by networkx or by hand.

Each entry gives the text, and the number that the first vertex has in it.
"""

import networkx as nx


def _lines(rows, gap=" "):
    return "".join(gap.join(map(str, row)) + "\n" for row in rows)


def _edges(graph, first=1, both_ways=False):
    edges = [(u + first, v + first) for u, v in graph.edges]
    return edges + [(v, u) for u, v in edges] * both_ways


def _lists(graph, first=1):
    return [[u + first for u in sorted(graph[v])] for v in graph]


def _matrix(graph):
    return [[int(u in row) for u in graph] for _, row in graph.adjacency()]


def _sized(graph):
    return len(graph), graph.number_of_edges()


def _mtx(graph, symmetry, banner="%%"):
    entries = [edge[::-1] for edge in _edges(graph, both_ways=symmetry == "general")]
    sizes = [(len(graph), len(graph), len(entries))]
    return f"{banner}MatrixMarket matrix coordinate pattern {symmetry}\n" + _lines(sizes + entries)


def _metis(graph, flags):
    own = [7] * flags.zfill(3)[:2].count("1")
    rows = [own + [it for v in row for it in (v, 2)[: 1 + int(flags[-1])]] for row in _lists(graph)]
    return _lines([(*_sized(graph), flags), *rows])


def _tve(graph):
    vertices = [("v", v, 0, len(graph[v])) for v in graph]
    return _lines([("t", *_sized(graph)), *vertices, *(("e", *it) for it in _edges(graph, 0))])


def _joined(lines):
    return "\n".join(lines) + "\n"


WITH_ISOLATED = {
    "dimacs": (lambda g: _lines([("p edge", *_sized(g)), *(("e", *it) for it in _edges(g))]), 1),
    "mtx": (lambda g: _mtx(g, "symmetric"), 1),
    "mtx general": (lambda g: _mtx(g, "general", "%"), 1),
    "mtx array": (
        lambda g: (
            "%%MatrixMarket matrix array real general\n"
            + _lines([(len(g), len(g)), *([it] for row in _matrix(g) for it in row)])
        ),
        1,
    ),
    "metis": (lambda g: _lines([_sized(g), *_lists(g)]), 1),
    **{f"metis {it}": (lambda g, it=it: _metis(g, it), 1) for it in ("0", "1", "10", "011", "111")},
    "matrix": (lambda g: _lines(_matrix(g)), 1),
    "matrix csv": (lambda g: _lines(_matrix(g), ","), 1),
    "matrix packed": (lambda g: _lines(_matrix(g), ""), 1),
    "matrix sized": (lambda g: _lines([[len(g)], *_matrix(g)]), 1),
    "matrix named": (
        lambda g: _lines([["", *g], *([v, *it] for v, it in enumerate(_matrix(g)))], ","),
        0,
    ),
    "adjlist colon": (lambda g: _lines([f"{v}:", *it] for v, it in enumerate(_lists(g), 1)), 1),
    "adjlist bare": (lambda g: _lines([v, *it] for v, it in enumerate(_lists(g), 1)), 1),
    "adjlist networkx": (lambda g: _joined(nx.generate_adjlist(g)), 0),
    "counted": (lambda g: _lines([_sized(g), *_edges(g)]), 1),
    "counted both ways": (lambda g: _lines([_sized(g), *_edges(g, both_ways=True)]), 1),
    "counted csv": (lambda g: _lines([_sized(g), *_edges(g)], ","), 1),
    "konect": (
        lambda g: (
            f"% sym unweighted\n% {g.number_of_edges()} {len(g)} {len(g)}\n" + _lines(_edges(g))
        ),
        1,
    ),
    "lad": (lambda g: _lines([[len(g)], *([len(it), *it] for it in _lists(g, 0))]), 0),
    "tve": (_tve, 0),
    "pajek": (lambda g: _joined(nx.generate_pajek(g)), 0),
    "pajek lists": (
        lambda g: (
            f"*Vertices {len(g)}\n*Arcs\n*Edgeslist\n"
            + _lines([v, *it] for v, it in enumerate(_lists(g), 1))
        ),
        1,
    ),
    "gexf": (lambda g: _joined(nx.generate_gexf(g)), 0),
    "graphml": (lambda g: _joined(nx.generate_graphml(g.to_directed())), 0),
    "gml": (lambda g: _joined(nx.generate_gml(g)), 0),
    "graph6": (lambda g: nx.to_graph6_bytes(g, header=False).decode(), 0),
    "sparse6": (lambda g: nx.to_sparse6_bytes(g, header=False).decode(), 0),
}
EDGES_ONLY = {
    "edgelist": (lambda g: _lines(_edges(g)), 1),
    "edgelist from 0": (lambda g: _lines(_edges(g, 0)), 0),
    "edgelist both ways": (lambda g: _lines(sorted(_edges(g, both_ways=True))), 1),
    "edgelist weighted": (lambda g: _lines((u, v, 1 + (u * v) % 3) for u, v in _edges(g)), 1),
    "edgelist timed": (lambda g: _lines(((*it, 1, 1262304000) for it in _edges(g, 0)), "\t"), 0),
    "edgelist titled": (lambda g: _lines([("u", "v"), *_edges(g)]), 1),
    "edgelist fenced": (lambda g: f"```text\n{_lines(_edges(g))}```\n", 1),
    "csv": (lambda g: _lines(_edges(g), ","), 1),
    "csv weighted": (lambda g: _lines(((*it, 1) for it in _edges(g, 0)), ";"), 0),
    "csv fenced": (lambda g: f"```csv\n{_lines(_edges(g), ',')}```\n", 1),
}
