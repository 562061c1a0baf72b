"""A largest clique, part by part.

A clique lies within one connected part of the graph. And it is made of one clique from each
connected part of the complement, since those parts have all edges between them.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import chain

from .clique import growing_cliques, wandering_cliques
from .penalties import penalised_cliques
from .work import OutOfWorkError, Work, members

_DEEPEST = 50
# Of the work that is left: for a first try at the proof, and then for a longer look.
_FIRST_TRY_PERCENT, _LONGER_LOOK_PERCENT = 2, 30


class Whole:
    """A part that does not split. `most` is proved, and `clique` is the largest found."""

    def __init__(self, vertices: list[int], rows: list[int], colours: int) -> None:
        self._vertices, self._rows = vertices, rows
        self.clique, self.most = vertices[:1], colours

    def look(self, work: Work) -> None:
        self._adopt(wandering_cliques(self._rows, self.most, work))

    def settle(self, floor: int, work: Work) -> None:
        """No clique of up to `floor` vertices matters."""
        with suppress(OutOfWorkError), work.share(_FIRST_TRY_PERCENT) as share:
            self._prove(floor, share)
        if max(floor, len(self.clique)) < self.most:
            with suppress(OutOfWorkError), work.share(_LONGER_LOOK_PERCENT) as share:
                self._adopt(penalised_cliques(self._rows, self.most, share))
            self._prove(floor, work)

    def _prove(self, floor: int, work: Work) -> None:
        self._adopt(growing_cliques(self._rows, self.most, work, max(floor, len(self.clique))))
        self.most = min(self.most, max(floor, len(self.clique)))

    def _adopt(self, cliques: Iterator[list[int]]) -> None:
        for clique in cliques:
            if len(clique) > len(self.clique):
                self.clique = [self._vertices[v] for v in clique]


class Split:
    """Parts with all edges between them, whose cliques add up, or with none."""

    def __init__(self, parts: "list[Whole | Split]", are_joined: bool) -> None:
        self._parts, self._are_joined = parts, are_joined

    @property
    def clique(self) -> list[int]:
        cliques = (part.clique for part in self._parts)
        return list(chain.from_iterable(cliques)) if self._are_joined else max(cliques, key=len)

    @property
    def most(self) -> int:
        bounds = (part.most for part in self._parts)
        return sum(bounds) if self._are_joined else max(bounds)

    def look(self, work: Work) -> None:
        for part in self._parts:
            part.look(work)

    def settle(self, floor: int, work: Work) -> None:
        if self._are_joined:
            *smaller, largest = self._parts
            for part in smaller:
                part.settle(0, work)
            largest.settle(floor - sum(part.most for part in smaller), work)
            return
        floor = max(floor, len(self.clique))
        for part in self._parts:
            part.settle(floor, work)
            floor = max(floor, len(part.clique))


def split(rows: list[int], colour_of: Sequence[int], work: Work) -> Whole | Split:
    """`rows` has each vertex's neighbours. No two vertices of one colour are joined."""

    def of(vertices: int, depth: int) -> Whole | Split:
        for are_joined in (False, True) if depth < _DEEPEST else ():
            parts = sorted(_connected(rows, vertices, are_joined, work), key=int.bit_count)
            if parts[1:]:
                return Split([of(part, depth + 1) for part in parts], are_joined)
        listed = list(members(vertices))
        own = rows if len(listed) == len(rows) else _renumbered(rows, vertices, work)
        return Whole(listed, own, len({colour_of[v] for v in listed}))

    return of((1 << len(rows)) - 1, 0)


def _connected(
    rows: list[int], vertices: int, in_the_complement: bool, work: Work
) -> Iterator[int]:
    work.spend(2 * vertices.bit_count())
    while vertices:
        part = waiting = vertices & -vertices
        vertices ^= part
        while waiting and vertices:
            v = waiting.bit_length() - 1
            new = vertices & (~rows[v] if in_the_complement else rows[v])
            part, vertices, waiting = part | new, vertices ^ new, (waiting ^ 1 << v) | new
        yield part


def _renumbered(rows: list[int], vertices: int, work: Work) -> list[int]:
    place = {v: at for at, v in enumerate(members(vertices))}
    work.spend(sum((rows[v] & vertices).bit_count() for v in place))
    return [sum(1 << place[u] for u in members(rows[v] & vertices)) for v in place]
