"""The selection with the fewest missing edges, or bounds where the work runs out."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import combinations, count

from ...formats.data.maximum import Place, colour_count, selection_of
from ...formats.data.psi import PSI
from ...formats.options.reduction import DEFAULT_WORK
from . import sparse
from .by_name import shared_graph, solution_among, spread_by_name
from .clique import best_cliques, copied_graph, spread
from .maximum import largest_clique
from .near import improving_selections, selection_within
from .network import Network, networks
from .perfect import perfect_selection
from .work import OutOfWorkError, Work


@dataclass
class Best:
    """`selection` misses `upper` edges, and it is proved that none misses fewer than `lower`."""

    selection: list[int]
    lower: int
    upper: int = 0

    @property
    def proved(self) -> bool:
        return self.lower == self.upper


def best_with_a_clique(psi: PSI, work_limit: int, known: Sequence[Place] = ()) -> Best:
    """For a maximum clique, from one that is known."""
    found, colours = largest_clique(psi, work_limit, len(known)), colour_count(psi)
    clique = max(known, found.clique, key=len)
    return Best(selection_of(psi, clique), colours - found.most, colours - len(clique))


def fewest_missing(psi: PSI, work_limit: int = DEFAULT_WORK) -> Best:
    if psi.maximum:
        return best_with_a_clique(psi, work_limit)
    if kept := psi.kept_selection():
        return Best(kept, 0)
    best, work = Best([0] * len(psi.classes), psi.empty_pairs), Work(work_limit)
    by_name = Best(best.selection.copy(), 0)
    with suppress(OutOfWorkError):
        if sparse.is_large_and_sparse(psi):
            _search_sparse(psi, best, work)
        elif graph := copied_graph(psi, work):
            _adopt_cliques(psi, best, best_cliques(graph, len(psi.classes), work))
        elif not _is_settled_by_name(psi, by_name, work):
            parts = list(networks(psi, work))
            for network in parts:
                for selection in improving_selections(network, work):
                    _adopt(best, network, selection)
            if len(psi.missing_edges(best.selection)) > by_name.lower:
                for network in parts:
                    _prove(best, network, work)
    selection = _better(psi, best.selection, by_name.selection)
    return Best(selection, max(best.lower, by_name.lower), len(psi.missing_edges(selection)))


def _better(psi: PSI, *selections: list[int]) -> list[int]:
    return min(selections, key=lambda selection: len(psi.missing_edges(selection)))


def _is_settled_by_name(psi: PSI, best: Best, work: Work) -> bool:
    """A pruned clique question is far easier as the one graph that it came from."""
    if (shared := shared_graph(psi, work)) is None:
        return False
    (names, graph), k, clique = shared, len(psi.classes), list[int]()
    for clique in best_cliques(graph, k, work):
        spreads = spread_by_name(psi, [names[v] for v in clique])
        best.selection = _better(psi, best.selection, *spreads)
    # By Turán's theorem, only the pairs that repeat a vertex of a largest clique need be missing.
    best.lower = sum(u == v for u, v in combinations(spread(clique, k), 2))
    if not best.lower and psi.missing_edges(best.selection):
        best.selection = solution_among(psi, [names[v] for v in clique]) or best.selection
    return len(psi.missing_edges(best.selection)) == best.lower


def _adopt_cliques(psi: PSI, best: Best, cliques: Iterable[list[int]]) -> None:
    for clique in cliques:
        best.selection = spread(clique, len(psi.classes))
    best.lower = len(psi.missing_edges(best.selection))


def _search_sparse(psi: PSI, best: Best, work: Work) -> None:
    if not any(relation.inverted for relation in psi.pairs.values()) and (
        graph := psi.copied_graph()
    ):
        _adopt_cliques(psi, best, sparse.growing_sparse_cliques(graph, len(psi.classes), work))
        return
    for budget in count():
        if (selection := sparse.selection_within(psi, budget, work)) is not None:
            best.selection = selection
            return
        best.lower += 1


def _prove(best: Best, network: Network, work: Work) -> None:
    """Each budget that fails raises the lower bound by one."""
    for budget in range(
        network.missing([best.selection[this_class] for this_class in network.classes])
    ):
        if budget == 0:
            selection = perfect_selection(network, work)
        else:
            selection = selection_within(network, budget, work)
        if selection is not None:
            _adopt(best, network, selection)
            return
        best.lower += 1


def _adopt(best: Best, network: Network, selection: list[int]) -> None:
    for this_class, vertex in zip(network.classes, selection, strict=True):
        best.selection[this_class] = vertex
