"""Tests that the vertices which a user wants kept are a copy of the pattern, and orders them."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import combinations

from ...formats.data.graph import Graph
from ...formats.data.psi import AnswerIsNoError
from ...formats.errors import TardygenError, counted, quoted
from ..hints import Hint
from ..search.by_name import solution_among
from .pose import Members, Rules, embed


def known_clique(graph: Graph, k: int, complement: bool, hint: Hint) -> Members:
    def ordered(vertices: list[int]) -> list[int]:
        for u, v in combinations(vertices, 2):
            if graph.adjacent(u, v) == complement:
                ends = f"{quoted(graph.names[u])} and {quoted(graph.names[v])}"
                raise TardygenError(f"{ends} are {'' if complement else 'not '}joined")
        return vertices

    return _read(graph, k, hint, ordered)


def known_copy(
    host: Graph, pattern: Graph, candidates: list[Members], rules: Rules, hint: Hint
) -> Members:
    """A vertex for each of the pattern's. They may be listed in any order."""

    def placed(choices: list[list[int]]) -> list[int] | None:
        allowed: list[Members] = [
            [v for v in own if v in fitting]
            for own, fitting in zip(choices, candidates, strict=True)
        ]
        with suppress(AnswerIsNoError):
            psi = embed(host, pattern, allowed, rules)
            if selection := solution_among(psi, set().union(*psi.classes)):
                by_name = {host.names[v]: v for own in allowed for v in own}
                return [
                    by_name[names[at]] for names, at in zip(psi.classes, selection, strict=True)
                ]
        return None

    def ordered(vertices: list[int]) -> list[int]:
        if found := placed([[v] for v in vertices]) or placed([sorted(vertices)] * len(vertices)):
            return found
        raise TardygenError("no order of them was found in which they are the pattern")

    return _read(host, len(pattern), hint, ordered)


def _read(graph: Graph, size: int, hint: Hint, ordered: Callable[[list[int]], Members]) -> Members:
    numbers = {name: v for v, name in enumerate(graph.names)}
    faults = []

    def attempt(names: Sequence[str]) -> Members | None:
        distinct = list(dict.fromkeys(names))
        try:
            if unknown := [name for name in distinct if name not in numbers]:
                raise TardygenError(f"the graph has no vertex {quoted(unknown[0])}")
            if len(distinct) != size:
                found = counted(len(distinct), "vertex", "vertices")
                raise TardygenError(f"it names {found}, and a solution has {size:,}")
            return ordered([numbers[name] for name in distinct])
        except TardygenError as error:
            faults.append(error.cause)
            return None

    if (copy := hint.read_by(attempt)) is None:
        raise TardygenError(f"this is no solution to keep: {faults[0]}", hint.name)
    return copy
