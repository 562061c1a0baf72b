"""Seeded random PSI instances with a known answer."""

from bisect import bisect_right
from collections import Counter
from fractions import Fraction

from ...formats import limits
from ...formats.data.graph import Graph
from ...formats.data.names import numbered_names
from ...formats.data.psi import PSI, Pair, Relation, require_pattern_within_limits
from ...formats.errors import TardygenError
from ...formats.options.generating import ANSWERS, GenerateOptions
from ...formats.options.reduction import DEFAULT_WORK
from ..search.perfect import any_perfect_selection
from ..search.work import OutOfWorkError, Work
from ..seeded import SeededRandom

_MOST_EDGES = 5_000_000
_MOST_MOVES = 2000
_PATIENCE = 500


def generate(
    pattern: Graph,
    class_size: int,
    answer: str,
    seed: int,
    density: Fraction | None = None,
    work_limit: int = DEFAULT_WORK,
) -> PSI:
    """A yes has a planted solution. A no is proved, and misses one edge if it has any to use."""
    host = _Host(pattern, class_size, _edges_per_pair(pattern, class_size, answer, density), seed)
    planted = host.typical_selection()
    if answer == "yes":
        for pair in host.edges:
            host.plant(pair, planted)
        return host.psi()
    broken = host.random.choice(list(host.edges))
    for pair in host.edges:
        if pair != broken and host.edges[pair]:
            host.plant(pair, planted)
    work = Work(work_limit)
    try:
        for move in range(_MOST_MOVES):
            work.spend(sum(map(len, host.edges.values())))
            if (solution := any_perfect_selection(psi := host.psi(), work)) is None:
                return psi
            # With no density asked for, edges may also go: a lone pattern edge leaves no choice.
            host.spoil(solution, planted, broken, keep=density is not None or move < _PATIENCE)
    except OutOfWorkError:
        raise TardygenError(
            "no instance could be proved 'no' within the work limit: lower the density or the "
            f"size, or raise {GenerateOptions.work_limit}"
        ) from None
    raise TardygenError(
        f"solutions remain after moving {_MOST_MOVES:,} edges: the density is too high for 'no'"
    )


def require_answer(answer: str) -> None:
    if answer not in ANSWERS:
        raise TardygenError("the answer is yes or no")


def random_host(pattern: Graph, class_size: int, answer: str, density: Fraction | None) -> PSI:
    """An instance of the size that `generate` would give, without the search for its answer."""
    return _Host(
        pattern, class_size, _edges_per_pair(pattern, class_size, answer, density), 0
    ).psi()


def _edges_per_pair(pattern: Graph, n: int, answer: str, density: Fraction | None) -> int:
    require_answer(answer)
    if pattern.loop_count() or pattern.labels:
        raise TardygenError("a pattern to generate for has no loops and no labels")
    if n < 1 or not len(pattern):
        raise TardygenError("the pattern and each class need at least one vertex")
    pairs = pattern.edge_count()
    require_pattern_within_limits(len(pattern), pairs)
    limits.require_within(n * len(pattern), limits.VERTICES, "vertices over all classes")
    if answer == "no" and not pairs:
        raise TardygenError("a pattern without edges is always found, so 'no' cannot be met")
    if density is None:
        # The most edges at which a random host is expected to hold at most one solution.
        goal = n ** (2 * pairs - sum(map(bool, pattern.neighbours)))
        count = bisect_right(range(n * n + 1), goal, key=lambda edges: edges**pairs) - 1
    elif not 0 <= density <= 1:
        raise TardygenError("the density is between 0 and 1")
    elif pairs and density == (0 if answer == "yes" else 1):
        raise TardygenError(f"at density {density} the answer cannot be {answer}")
    else:
        count = max(density > 0, min(n * n - (density < 1), round(density * n * n)))
    limits.require_within(count * pairs, _MOST_EDGES, "generated edges")
    return count


class _Host:
    """For each pattern edge, a set of ranks, all of one size."""

    def __init__(self, pattern: Graph, n: int, edges_per_pair: int, seed: int) -> None:
        self.random = SeededRandom(f"generate {seed}")
        self._n = n
        self._classes = [numbered_names(n, index * n + 1) for index in range(len(pattern))]
        self.edges = {pair: self.random.subset(edges_per_pair, n * n) for pair in pattern.edges()}

    def psi(self) -> PSI:
        n = self._n
        return PSI(
            self._classes,
            {pair: Relation.of(n, n, sorted(self.edges[pair])) for pair in self.edges},
        )

    def _rank(self, pair: Pair, selection: list[int]) -> int:
        return selection[pair[0]] * self._n + selection[pair[1]]

    def typical_selection(self) -> list[int]:
        """Uniform among the vertices that have an edge towards the most linked classes."""
        touched: list[Counter[int]] = [Counter() for _ in self._classes]
        for (i, j), ranks in self.edges.items():
            touched[i].update({rank // self._n for rank in ranks})
            touched[j].update({rank % self._n for rank in ranks})
        selection = []
        for counts in touched:
            most = max(counts.values(), default=0)
            selection.append(self.random.choice([v for v in range(self._n) if counts[v] == most]))
        return selection

    def plant(self, pair: Pair, selection: list[int]) -> None:
        """Trade a–y and x–b for a–b and x–y, which changes no degree."""
        n, ranks, wanted = self._n, self.edges[pair], self._rank(pair, selection)
        if wanted in ranks:
            return
        a, b = divmod(wanted, n)
        ys = [y for y in range(n) if a * n + y in ranks]
        xs = [x for x in range(n) if x * n + b in ranks]
        self.random.shuffle(xs)
        self.random.shuffle(ys)
        if switch := next(((x, y) for x in xs for y in ys if x * n + y not in ranks), None):
            x, y = switch
            ranks ^= {a * n + y, x * n + b, wanted, x * n + y}
        else:
            # No trade exists in a very sparse or dense pair, so one edge moves instead.
            near = [a * n + y for y in ys] + [x * n + b for x in xs]
            ranks ^= {self.random.choice(near or sorted(ranks)), wanted}

    def spoil(self, solution: list[int], planted: list[int], broken: Pair, keep: bool) -> None:
        """Take out one edge of a solution, sparing the near miss. `keep` puts it elsewhere."""
        spare = [
            pair
            for pair in self.edges
            if pair == broken or self._rank(pair, solution) != self._rank(pair, planted)
        ]
        pair = self.random.choice(spare)
        ranks, size = self.edges[pair], self._n**2
        if keep and len(ranks) < size:
            while (elsewhere := self.random.below(size)) in ranks:
                pass
            ranks.add(elsewhere)
        ranks.remove(self._rank(pair, solution))
