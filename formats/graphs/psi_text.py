"""The PSI format: DIMACS with classes (`n`) and a pattern (`h`)."""

import json
import re
from array import array
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from hashlib import sha256
from itertools import accumulate, islice
from operator import add
from unicodedata import normalize

from .. import limits
from ..data.maximum import CLIQUE, INDEPENDENT_SET, has_its_shape
from ..data.psi import (
    PSI,
    Deal,
    Pair,
    Relation,
    deal_flags,
    maximum_flags,
    require_pattern_within_limits,
    variant_flags,
)
from ..errors import TardygenError, encodable, quoted
from ..options.graphs import GraphOptions
from ..text.integers import parse_count
from ..text.source import Source, lines_of
from .common.edge_rules import cut_off
from .common.numbered import COMMENT_MARKS, Numbering, edge_ends

_HEADER = "p psi <vertices> <edges> <classes> <pattern edges>"
_VARIANT = r"(?im)^\s*c\s+reduce\s+with\s+--encoding\s+(\w+)\s+--parameter\s+(\w+)\s*$"
_MAXIMUM = r"(?im)^\s*c\s+posed\s+with\s+--maximum-clique(\s+--complement)?\s*$"
_DEAL = r"(?im)^\s*c\s+posed\s+with\s+--random-classes\s+(-?[0-9]{1,4000})\s*$"
_KEPT = r"(?im)^\s*c\s+kept\s+solution((?:[ \t]+[0-9]{1,9})+)\s*$"
_RECORDS = {"n": "n <vertex> <class> [name]", "h": "h <class> <class>", "e": "e <vertex> <vertex>"}


def write(psi: PSI, comments: Sequence[str] = ()) -> Iterator[str]:
    firsts = list(accumulate(psi.sizes, initial=1))
    for comment in comments:
        yield f"c {_spelled(comment)}\n"
    if psi.maximum:
        yield f"c posed with {maximum_flags(psi.maximum)}\n"
    if psi.deal:
        yield f"c posed with {deal_flags(psi.deal)}\n"
    if selection := psi.kept_selection():
        yield f"c kept solution {' '.join(map(str, map(add, firsts, selection)))}\n"
    if psi.variant:
        yield f"c reduce with {variant_flags(*psi.variant)}\n"
    yield f"p psi {firsts[-1] - 1} {psi.edge_count} {len(psi.classes)} {len(psi.pairs)}\n"
    for index, names in enumerate(psi.classes):
        yield "".join(
            f"n {v} {index + 1}\n" if name == str(v) else f"n {v} {index + 1} {_spelled(name)}\n"
            for v, name in enumerate(names, firsts[index])
        )
    yield "".join(f"h {i + 1} {j + 1}\n" for i, j in psi.pairs)
    for (i, j), relation in psi.pairs.items():
        u, v, columns, ranks = firsts[i], firsts[j], relation.columns, relation.edge_ranks()
        while run := list(islice(ranks, 1 << 14)):
            yield "".join([f"e {u + rank // columns} {v + rank % columns}\n" for rank in run])


def predict_size(psi: PSI) -> int:
    vertices = sum(psi.sizes)
    width = len(str(vertices))
    return psi.edge_count * (2 * width + 4) + vertices * (2 * width + 7)


def _spelled(name: str) -> str:
    """A name that would not survive as the rest of a line is written as a JSON string."""
    if name and name.isprintable() and name == normalize("NFC", name.strip()) and name[0] != '"':
        return name
    return json.dumps(name)


def _unspelled(text: str) -> str:
    if text[0] == '"':
        with suppress(ValueError):
            return encodable(str(json.loads(text)))
    return text


def recorded_variant(head: str) -> tuple[str, str] | None:
    found = re.search(_VARIANT, head) if "--" in head else None
    return found and (found[2].lower(), found[1].lower())


def read(source: Source, options: GraphOptions) -> PSI:
    records: _Records | None = None
    number = header_line = 1
    try:
        for first, passage in source.passages():
            if records and records.add_edges(passage):
                number = first + passage.count("\n") - 1
                continue
            for number, line in lines_of(first, passage):
                if line[0] in COMMENT_MARKS:
                    continue
                if records:
                    records.add(line)
                else:
                    records, header_line = _Records(line.lower().split()), number
        records = records or _Records([])
    except TardygenError as error:
        raise source.locate(error, number) from None
    with source.at(number):
        records.require_whole(options.accept_truncated)
    with source.at(header_line):
        psi = records.psi(recorded_variant(source.head))
        if deal := records.deal(source.head):
            psi = replace(psi, deal=deal)
        return _with_its_question(psi, source.head)


def _with_its_question(psi: PSI, head: str) -> PSI:
    if "--" not in head or not (found := re.search(_MAXIMUM, head)):
        return psi
    if not has_its_shape(psi):
        raise TardygenError(
            "this no longer asks for a maximum clique, as its comment says. "
            "If you have changed it on purpose, delete that comment"
        )
    return replace(psi, maximum=INDEPENDENT_SET if found[1] else CLIQUE)


class _Records:
    """The lines of one file, which may come in any order."""

    def __init__(self, header: list[str]) -> None:
        if len(header) != 6 or header[:2] != ["p", "psi"]:
            raise TardygenError(f"the first line should be '{_HEADER}'")
        counts = [parse_count(token, "the header's count") for token in header[2:]]
        self._vertices, self._edges, self._classes, self._pattern_edges = counts
        limits.require_within(self._vertices, limits.VERTICES, "vertices")
        limits.require_within(self._edges, limits.EDGES, "edges")
        require_pattern_within_limits(self._classes, self._pattern_edges)
        self._vertex = Numbering(self._vertices, "vertex")
        self._class = Numbering(self._classes, "class")
        self._members: dict[int, tuple[int, str]] = {}
        self._pattern: list[Pair] = []
        self._ends = array("i")

    def add_edges(self, passage: str) -> bool:
        """All at once, if there is nothing else in it."""
        if (ends := edge_ends(passage, self._vertex)) is not None:
            self._ends.fromlist(ends)
            limits.require_within(len(self._ends) // 2, limits.EDGES, "edges")
        return ends is not None

    def add(self, line: str) -> None:
        fields = line.split(None, 3)
        record = fields[0].lower()
        if record == "e" and len(fields) == 3:
            self._ends.append(self._vertex[fields[1]])
            self._ends.append(self._vertex[fields[2]])
            if len(self._ends) > 2 * limits.EDGES:
                limits.require_within(len(self._ends) // 2, limits.EDGES, "edges")
        elif record == "n" and len(fields) >= 3:
            v = self._vertex[fields[1]]
            name = _unspelled(fields[3]) if len(fields) == 4 else str(v + 1)
            member = (self._class[fields[2]], name)
            if self._members.setdefault(v, member) != member:
                raise TardygenError(f"vertex {v + 1} already has another class or name")
        elif record == "h" and len(fields) == 3:
            i, j = sorted((self._class[fields[1]], self._class[fields[2]]))
            if i == j:
                raise TardygenError("a pattern edge must join two different classes")
            self._pattern.append((i, j))
        elif record in _RECORDS:
            raise TardygenError(f"{quoted(line)} should be '{_RECORDS[record]}'")
        else:
            raise TardygenError(f"{quoted(line)} is not a 'c', 'n', 'h' or 'e' line")

    def require_whole(self, accept_truncated: bool) -> None:
        if len(self._members) < self._vertices:
            lost = next(v for v in range(self._vertices) if v not in self._members)
            raise TardygenError(f"vertex {lost + 1} has no 'n' line to give its class")
        if len(self._pattern) < self._pattern_edges:
            raise TardygenError(cut_off(self._pattern_edges, len(self._pattern), "pattern edges"))
        if len(self._ends) // 2 < self._edges and not accept_truncated:
            raise TardygenError(cut_off(self._edges, len(self._ends) // 2, "edges"))

    def deal(self, head: str) -> Deal | None:
        if "--" not in head or not (seed := re.search(_DEAL, head)):
            return None
        kept = re.search(_KEPT, head)
        vertices = [int(number) - 1 for number in (kept[1].split() if kept else ())]
        return Deal(int(seed[1]), [self._members[v][1] for v in vertices if v in self._members])

    def psi(self, variant: tuple[str, str] | None) -> PSI:
        classes: list[list[str]] = [[] for _ in range(self._classes)]
        places = []
        for _, (index, name) in sorted(self._members.items()):
            places.append((index, len(classes[index])))
            classes[index].append(name)
        sizes = [len(names) for names in classes]
        ranks: defaultdict[Pair, array[int]] = defaultdict(lambda: array("q"))
        ends = map(places.__getitem__, self._ends)
        for (i, a), (j, b) in zip(ends, ends, strict=True):
            if i < j:
                ranks[i, j].append(a * sizes[j] + b)
            else:
                ranks[j, i].append(b * sizes[i] + a)
        # A clique question has one relation many times, which is then worked on once.
        pairs, known = {}, dict[tuple[int, int, bytes], Relation]()
        for i, j in set(self._pattern):
            listed = ranks.pop((i, j), array("q"))
            if (key := (sizes[i], sizes[j], sha256(listed).digest())) not in known:
                known[key] = Relation.of(sizes[i], sizes[j], sorted(set(listed)))
            pairs[i, j] = known[key]
        return PSI(classes, pairs, variant)
