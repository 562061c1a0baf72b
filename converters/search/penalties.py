"""A longer look for a large clique, after Pullan and Hoos's dynamic local search.

Some graphs hide their largest clique among vertices that a greedy choice avoids. So each clique
that the search ends in makes its vertices less wanted, and such penalties fade again after a delay.
"""

from collections.abc import Iterator
from itertools import cycle

from ..seeded import SeededRandom
from .clique import joined_to
from .work import Work, members

# No one delay suits all graphs. With 1, no penalty lasts.
_DELAYS = (2, 1, 15, 2, 60)
_CLIMBS_PER_DELAY = 600
_MOST_PENALISED_PERCENT = 75


def penalised_cliques(neighbours: list[int], enough: int, work: Work) -> Iterator[list[int]]:
    """Ever larger ones, until one has `enough` vertices or the work runs out."""
    walk, best = _Walk(neighbours, work), 0
    for delay in cycle(_DELAYS):
        walk.penalties = [0] * len(neighbours)
        until_fading = delay
        for _ in range(_CLIMBS_PER_DELAY):
            walk.climb()
            if len(walk.clique) > best:
                best = len(walk.clique)
                yield walk.clique.copy()
                if best >= enough:
                    return
            if delay == 1:
                walk.jump()
                continue
            walk.penalise()
            if not (until_fading := until_fading - 1):
                penalised = walk.fade()
                is_crowded = 100 * penalised > _MOST_PENALISED_PERCENT * len(neighbours)
                until_fading = max(2, delay - 1) if is_crowded else delay


class _Walk:
    def __init__(self, neighbours: list[int], work: Work) -> None:
        self._neighbours, self._work = neighbours, work
        self._random = SeededRandom("penalties")
        self.clique: list[int] = []
        self.penalties: list[int] = []

    def climb(self) -> None:
        """Adds vertices, and swaps one in where none can be added, until neither leads on."""
        used = stuck_at = 0
        while True:
            to_all, to_all_but_one = joined_to(self.clique, self._neighbours, self._work)
            if to_all:
                while to_all:
                    self.clique.append(new := self._least_penalised(to_all))
                    to_all, used = to_all & self._neighbours[new], used | 1 << new
                continue
            stuck_at = stuck_at or sum(1 << v for v in self.clique)
            if not (unused := to_all_but_one & ~used):
                return
            self._force_in(new := self._least_penalised(unused))
            used |= 1 << new
            if not any(stuck_at >> v & 1 for v in self.clique):
                return

    def jump(self) -> None:
        self._force_in(self._random.below(len(self._neighbours)))

    def penalise(self) -> None:
        """It then starts again from its newest vertex."""
        for v in self.clique:
            self.penalties[v] += 1
        self.clique = self.clique[-1:]

    def fade(self) -> int:
        """Returns how many vertices still have a penalty."""
        self._work.spend(len(self.penalties) // 4)
        self.penalties = [penalty and penalty - 1 for penalty in self.penalties]
        return len(self.penalties) - self.penalties.count(0)

    def _force_in(self, new: int) -> None:
        row = self._neighbours[new]
        self.clique = [v for v in self.clique if row >> v & 1] + [new]

    def _least_penalised(self, vertices: int) -> int:
        listed = list(members(vertices))
        self._work.spend(2 + len(listed))
        least = min(map(self.penalties.__getitem__, listed))
        return self._random.choice([v for v in listed if self.penalties[v] == least])
