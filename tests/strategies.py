from itertools import combinations, product

import networkx as nx
from hypothesis import strategies as st

from .oracles import Problem


@st.composite
def problems(draw, classes=4, size=3, pairs=4):
    sizes = draw(st.lists(st.integers(1, size), min_size=1, max_size=classes))
    pattern = [it for it in combinations(range(len(sizes)), 2) if draw(st.integers(0, 4))]
    edges = {}
    for i, j in draw(st.permutations(pattern))[:pairs]:
        cells = list(product(range(sizes[i]), range(sizes[j])))
        edges[i, j] = {cell for cell in cells if draw(st.booleans())}
    return Problem(sizes, edges)


@st.composite
def frustrated_cycles(draw, classes=5):
    """Each link is a matching, and going round swaps the two vertices: one edge must be missed."""
    order = draw(st.permutations(range(draw(st.integers(3, classes)))))
    swaps = [draw(st.integers(0, 1)) for _ in order[1:]]
    links = zip(order, [*order[1:], order[0]], [*swaps, 1 - sum(swaps) % 2], strict=True)
    edges = {(min(i, j), max(i, j)): {(0, swap), (1, 1 - swap)} for i, j, swap in links}
    return Problem([2] * len(order), edges)


@st.composite
def graphs(draw, most=6, loops=False):
    graph = nx.empty_graph(draw(st.integers(1, most)))
    graph.add_edges_from(it for it in combinations(graph, 2) if draw(st.booleans()))
    graph.add_edges_from((v, v) for v in list(graph) if loops and not draw(st.integers(0, 3)))
    return graph


@st.composite
def regular_graphs(draw):
    """Their lists of neighbours are as even as an edge list's columns."""
    degree = draw(st.integers(1, 5))
    size = draw(st.integers(degree + 1, 9).filter(lambda it: it * degree % 2 == 0))
    graph = nx.empty_graph(size)
    graph.add_edges_from(nx.random_regular_graph(degree, size, seed=draw(st.integers(0, 99))).edges)
    return graph


@st.composite
def job_lists(draw, most=8, scales=(1, 1, 10**30)):
    """With zeros, repeats, negative due dates, and numbers that differ only in their last unit."""
    scale = draw(st.sampled_from(scales))

    def numbers(low, high):
        return st.builds(lambda a, b: a * scale + b, st.integers(low, high), st.integers(0, 1))

    kinds = draw(st.lists(st.tuples(numbers(0, 9), numbers(0, 9), numbers(-1, 25)), max_size=most))
    return [job for job in kinds for _ in range(draw(st.sampled_from([1, 1, 1, 2, 4])))][:most]
