"""A hard question whose reduction has exactly K distinct processing times, or weights.

The pattern is a star. Its *leaves* are large classes, and its centre is a class of one vertex. In
`tight`, each leaf brings one value, and a dynamic program needs a state for each combination of the
leaves' vertices. docs/hardness.md has the measurements.

Leaves of nearly equal size give the most states. If the bits forbid leaves that large, further
tests of them make up the jobs. For a no, the centre is linked to one more class, to which it has
no edge. That lowers the threshold by 1, and adds no job.
"""

from bisect import bisect_left
from itertools import accumulate
from math import prod
from typing import NamedTuple

from ...formats import limits
from ...formats.data.names import numbered_names
from ...formats.data.psi import PSI, Relation
from ...formats.errors import TardygenError
from ...formats.options.doors import together
from ...formats.options.generating import GenerateOptions
from ..reduction.variant import Variant
from ..seeded import SeededRandom
from .by_size import LEAST_PERCENT
from .generate import require_answer

# The tables share one value. Parameter w has one more, for its tokens.
_VALUES_BESIDE_THE_LEAVES = {"p": 1, "w": 2}
# One leaf gives jobs² states, as random jobs do.
_FEWEST_LEAVES = 2
# A vertex is a pick, a closer and an entry of a table. Each leaf has one pick and closer less.
_JOBS_PER_VERTEX = 3
# States grow as jobs^K, so most shapes stay this close to the request. Two leaves have too few
# shapes for that.
_USUAL_PERCENT = 98
# A leaf gives up to this part of its vertices to the next.
_UNEVEN_BY_ONE_IN = 6
# So many consecutive seeds and answers are dealt different shapes, as far as there are that many.
_DEALT_TOGETHER = 64
_DRAWS_PER_DEAL = 400
_DEALS = 20
_MOST_TABLES_OF_PADDING = limits.CLASSES // 2


class _Star(NamedTuple):
    leaves: list[int]
    """Their sizes."""
    retests: list[int]
    """Per leaf, how many further centres test it. That pads the jobs, and adds no value."""

    @property
    def fingerprint(self) -> tuple[int, int]:
        """Stars that differ in this have different optima."""
        return prod(self.leaves), sum(self.retests)


def generate_with_few_values(
    jobs: int, bits: int, distinct: int, variant: Variant, answer: str, seed: int
) -> PSI:
    """At most `jobs` jobs and at least 95% of them, within `bits`. A no misses one edge."""
    require_answer(answer)
    limits.require_within(jobs, limits.JOB_COUNT, "jobs by size")
    limits.require_within(distinct, limits.DISTINCT, "distinct values")
    if variant.encoding != "tight":
        own = GenerateOptions
        cause = f"{own.distinct} needs {own.encoding('tight')}: the others have more values"
        raise TardygenError(cause)
    least = _FEWEST_LEAVES + _VALUES_BESIDE_THE_LEAVES[variant.parameter]
    if distinct < least:
        nearest = _nearest(jobs, bits, least, variant, answer, seed)
        raise TardygenError(f"no shape with fewer than {least} distinct values is hard. {nearest}")
    if psi := _Request(jobs, bits, distinct, variant).psi(answer, seed):
        return variant.recorded_in(psi)
    raise TardygenError(
        f"no shape has {jobs:,} jobs and {distinct} distinct values within {bits} bits. "
        f"{_nearest(jobs, bits, distinct, variant, answer, seed)}"
    )


class _Request:
    def __init__(self, jobs: int, bits: int, distinct: int, variant: Variant) -> None:
        self._jobs, self._bits, self._variant = jobs, bits, variant
        self._leaves = distinct - _VALUES_BESIDE_THE_LEAVES[variant.parameter]
        self._tokens_per_table = 1 if variant.parameter == "w" else 0
        self._name = f"distinct {jobs} {bits} {distinct} {variant.parameter}"

    @property
    def fewest_jobs(self) -> int:
        return self._jobs_of(_Star([2] * self._leaves, [0] * self._leaves))

    def least_bits(self) -> int:
        return self._bits_of(self._padded(self._even(2 * self._leaves), self._jobs))

    def psi(self, answer: str, seed: int) -> PSI | None:
        # Python's callers may give any value as a seed.
        number = seed if isinstance(seed, int) else SeededRandom(str(seed)).below(1 << 40)
        group, place = divmod(2 * number + (answer == "no"), _DEALT_TOGETHER)
        most_vertices = self._most_vertices()
        for deal in range(_DEALS if most_vertices else 0):
            random = SeededRandom(f"{self._name} {group} {deal}")
            star = self._dealt(place, max(2 * self._leaves, most_vertices - deal), random)
            # Its bits were foreseen from even leaves, which can differ a little.
            if star and self._bits_of(star) <= self._bits:
                return _planted(star, answer, SeededRandom(f"{self._name} {seed} {answer} edges"))
        return None

    def _most_vertices(self) -> int:
        """In all leaves together, within both limits. 0 if even the smallest star is past one."""
        totals = range(2 * self._leaves, self._vertices_within(self._jobs) + 1)

        def is_too_wide(total: int) -> bool:
            return self._bits_of(self._padded(self._even(total), self._jobs)) > self._bits

        if totals and not is_too_wide(totals[-1]):
            return totals[-1]
        fitting = bisect_left(totals, True, key=is_too_wide)
        return totals[fitting - 1] if fitting else 0

    def _dealt(self, place: int, most_vertices: int, random: SeededRandom) -> _Star | None:
        """The star at this place among the different ones that are drawn."""
        stars: dict[tuple[int, int], _Star] = {}
        for _ in range(_DRAWS_PER_DEAL):
            star = self._drawn(most_vertices, random)
            if LEAST_PERCENT * self._jobs <= 100 * self._jobs_of(star) <= 100 * self._jobs:
                stars.setdefault(star.fingerprint, star)
            if len(stars) > place:
                break
        return list(stars.values())[place % len(stars)] if stars else None

    def _drawn(self, most_vertices: int, random: SeededRandom) -> _Star:
        is_bound_by_bits = most_vertices < self._vertices_within(self._jobs)
        has_few_shapes = self._leaves == _FEWEST_LEAVES or is_bound_by_bits
        percent = LEAST_PERCENT if has_few_shapes else _USUAL_PERCENT
        jobs = self._jobs - random.below(self._jobs * (100 - percent) // 100 + 1)
        vertices = min(most_vertices, self._vertices_within(jobs))
        leaves = self._even(max(2 * self._leaves, vertices))
        for giver, size in enumerate(list(leaves)):
            given = min(random.below(size // _UNEVEN_BY_ONE_IN + 2), leaves[giver] - 2)
            leaves[giver] -= given
            leaves[giver - 1] += given
        random.shuffle(leaves)
        return self._padded(leaves, jobs)

    def _even(self, vertices: int) -> list[int]:
        size, larger = divmod(vertices, self._leaves)
        return [size + 1] * larger + [size] * (self._leaves - larger)

    def _padded(self, leaves: list[int], jobs: int) -> _Star:
        """The first leaf is tested again and again, since all digits are still open then."""
        leaves = [max(leaves[0], -(-jobs // _MOST_TABLES_OF_PADDING)), *leaves[1:]]
        room, retests = max(0, jobs - self._jobs_of(_Star(leaves, [0] * len(leaves)))), []
        for size in leaves:
            count, room = divmod(room, size + self._tokens_per_table)
            retests.append(count)
        return _Star(leaves, retests)

    def _jobs_of(self, star: _Star) -> int:
        """The one job beside the leaves' is the centre's agreement table."""
        return 1 + sum(
            2 * (size - 1) + (1 + retests) * (size + self._tokens_per_table)
            for size, retests in zip(*star, strict=True)
        )

    def _vertices_within(self, jobs: int) -> int:
        return 2 * self._leaves + (jobs - self.fewest_jobs) // _JOBS_PER_VERTEX

    def _bits_of(self, star: _Star) -> int:
        return self._variant.as_alternative(_planted(star, "yes", SeededRandom(""))).bits


def _planted(star: _Star, answer: str, random: SeededRandom) -> PSI:
    """One edge for each pair, but in a no, none between the centre and a last class."""
    centre = len(star.leaves)
    retested = [leaf for leaf, count in enumerate(star.retests) for _ in range(count)]
    sizes = [*star.leaves, 1, *[1] * len(retested), 1]
    edges = [Relation.of(size, 1, [random.below(size)]) for size in star.leaves]
    pairs = {(leaf, centre): edge for leaf, edge in enumerate(edges)}
    pairs |= {(leaf, other): edges[leaf] for other, leaf in enumerate(retested, centre + 1)}
    pairs[centre, len(sizes) - 1] = Relation.of(1, 1, [0] if answer == "yes" else [])
    return PSI(list(map(numbered_names, sizes, accumulate(sizes, initial=1))), pairs)


def _nearest(jobs: int, bits: int, distinct: int, variant: Variant, answer: str, seed: int) -> str:
    fewest = max(jobs, _Request(jobs, bits, distinct, variant).fewest_jobs)
    for more in range(fewest, fewest + 100):
        least = max(bits, _Request(more, bits, distinct, variant).least_bits())
        for wider in (least, least + 1):
            if _Request(more, wider, distinct, variant).psi(answer, seed):
                own = GenerateOptions
                request = own.job_count(more), own.distinct(distinct), own.max_bits(wider)
                return f"The nearest request is {together(*request)}"
    return "Try more jobs"
