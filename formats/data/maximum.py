"""The shape of a PSI that asks for a maximum clique, and the way between cliques and selections.

Each of its first c classes is a colour of the graph. Its last vertex, the *skip*, is joined to
all of the other colours. The last class has one vertex, joined to all but the skips. A pair
of colours outside the pattern has all its edges. So c − fewest missing edges is the clique number.
"""

from collections.abc import Iterable, Sequence

from ..errors import counted, visible
from .names import natural_order
from .psi import PSI, Relation

CLIQUE, INDEPENDENT_SET = "clique", "independent set"

Place = tuple[int, int]
"""A vertex of the graph, by its class and its place there."""


def colour_count(psi: PSI) -> int:
    return len(psi.classes) - 1


def places_of(psi: PSI) -> list[Place]:
    return [(c, a) for c, size in enumerate(psi.sizes[:-1]) for a in range(size - 1)]


def has_its_shape(psi: PSI) -> bool:
    *sizes, last_size = psi.sizes
    last = len(sizes)
    if last_size != 1 or min(sizes, default=0) < 2:
        return False
    if any(psi.pairs.get((c, last)) != all_but_the_skip(size) for c, size in enumerate(sizes)):
        return False
    return all(_joins_the_skips(relation) for (_, j), relation in psi.pairs.items() if j != last)


def all_but_the_skip(size: int) -> Relation:
    return Relation.of(size, 1, range(size - 1))


def _joins_the_skips(relation: Relation) -> bool:
    rows, columns = relation.rows, relation.columns
    return all(relation.joins(a, columns - 1) for a in range(rows)) and all(
        relation.joins(rows - 1, b) for b in range(columns)
    )


def selection_of(psi: PSI, clique: Iterable[Place]) -> list[int]:
    """It misses one edge for each colour that the clique lacks."""
    selection = [size - 1 for size in psi.sizes]
    for c, a in clique:
        selection[c] = a
    return selection


def clique_of(psi: PSI, selection: Sequence[int]) -> list[str]:
    """One end of each missed edge goes, so at least c − missed vertices are left."""
    kept = {c for c, size in enumerate(psi.sizes) if selection[c] != size - 1}
    for i, j in psi.missing_edges(selection):
        if i in kept:
            kept.discard(j)
    names = sorted(psi.classes[c][selection[c]] for c in kept)
    return [names[place] for place in natural_order(names)]


def clique_named(psi: PSI, names: Iterable[str]) -> list[Place] | None:
    """None unless they are vertices of the graph, and every two are joined."""
    by_name = {psi.classes[c][a]: (c, a) for c, a in places_of(psi)}
    if not (wanted := set(names)) <= by_name.keys():
        return None
    clique = sorted(by_name[name] for name in wanted)
    missing = psi.missing_edges(selection_of(psi, clique))
    return clique if len(clique) + len(missing) == colour_count(psi) else None


def size_in_words(least: int, most: int) -> str:
    return counted(most, "vertex", "vertices") if least == most else f"{least} to {most} vertices"


def names_in_a_line(names: Iterable[str]) -> str:
    return " ".join(repr(name) if " " in name or not name else visible(name) for name in names)
