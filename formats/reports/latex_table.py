"""The comparison for LaTeX: tables that fit an article's page and need no package, and notes."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ..text.markup import latex
from .data import Comparison
from .tables import TOO_SHORT, Table, conditions_of, side_by_side, table_of

_BREAK = r"\\"
# In points. An article's page is at least 345 wide, and our type has 8 whatever the article's has.
_PAGE, _ALL_NAMES, _SOLVERS_NAME = 344, 150, 110
_GAP, _GAP_BEFORE_A_SOLVER = 4, 8
_OPENING = r"{\fontsize{8}{10}\selectfont\thickmuskip=0mu"
# Computer Modern's letters at that size, rounded up. Any other counts as a wide capital.
_LETTERS = {
    2.4: ".,:;il[]",
    2.9: " fj-",
    3.4: "rst()",
    3.8: "cez",
    4.3: "ago0123456789/",
    4.8: "bdhknpquvxy",
    6.4: "wABEFJLPRSTZCHNUVXY",
    8.8: "mMWÆŒ—",
}
_WIDTHS = {letter: width for width, letters in _LETTERS.items() for letter in letters}
_WIDE_CAPITAL = 7.1
_LONG_WORD = 45


class _Block(NamedTuple):
    """Columns that stay together, perhaps below a solver's name."""

    columns: range
    solver: str | None = None


def write(comparison: Comparison) -> str:
    table, solvers = side_by_side(comparison) if comparison.by else (table_of(comparison), [])
    layout = _Layout(table, solvers, _paper_labels(comparison))
    tables = (f"\\noindent{tabular}\\par\\medskip" for tabular in layout.tabulars())
    notes = (f"\\noindent {_breakable(note)}\\par" for note in _notes(comparison))
    return "\n".join([_OPENING, *tables, "\\raggedright", *notes, "}", ""])


def _paper_labels(comparison: Comparison) -> dict[str, str]:
    """In LaTeX, by the parts of a name that they stand for."""
    labels = {}
    for score in comparison.results[0].compared:
        if found := re.fullmatch(r"([0-9]+) (times|weights)", score.distinct):
            labels[found[0]] = f"$K = {found[1]}$" + " (weights)" * (found[2] == "weights")
        if found := re.fullmatch(r"([0-9]+)-([0-9]+)", score.due_dates):
            labels[found[0]] = f"{found[1]}--{found[2]}\\%"
    return labels


def _width(text: str) -> float:
    shown = re.sub(r"\\[a-z]+", "M", text).translate(dict.fromkeys(map(ord, "\\{}$")))
    return sum(_WIDTHS.get(letter, _WIDE_CAPITAL) for letter in shown)


def _breakable(text: str) -> str:
    """A long path or name may be broken anywhere."""
    words = (
        "\\allowbreak{}".join(map(latex, word)) if len(word) > _LONG_WORD else latex(word)
        for word in text.split(" ")
    )
    return " ".join(words)


class _Cell(NamedTuple):
    code: str
    width: float

    @classmethod
    def of(cls, code: str) -> "_Cell":
        return cls(code, _width(code))

    def within(self, most: float, text: str) -> "_Cell":
        """If it is too wide, `text` takes several lines."""
        if self.width <= most:
            return self
        code = "\\allowbreak{}".join(map(latex, text))
        return _Cell(f"\\parbox[t]{{{most:.0f}pt}}{{\\raggedright {code}\\strut}}", most)


class _Layout:
    def __init__(
        self, table: Table, solvers: Sequence[tuple[str, int]], labels: dict[str, str]
    ) -> None:
        self._table, self._labels = table, labels
        self._heads = list(map(self._head, table.titles))
        self._groups = [
            [list(map(self._cell, range(len(row)), row)) for row in rows] for rows in table.groups
        ]
        every_row = [self._heads, *(row for rows in self._groups for row in rows)]
        self._widths = [
            max(cell.width for cell in column) for column in zip(*every_row, strict=True)
        ]
        start = (
            len(table.titles) - sum(count for _, count in solvers)
            if solvers
            else table.name_columns
        )
        self._in_front = _Block(range(start))
        self._blocks = [_Block(range(at, at + 1)) for at in range(start, len(table.titles))]
        if solvers:
            count = solvers[0][1]
            starts = zip(range(start, len(table.titles), count), solvers, strict=True)
            self._blocks = [_Block(range(at, at + count), name) for at, (name, _) in starts]

    @staticmethod
    def _head(title: str) -> _Cell:
        words = list(map(latex, title.replace("_", " ").split()))
        code = f"\\shortstack[r]{{{_BREAK.join(words)}}}" if words[1:] else "".join(words)
        return _Cell(code, max(map(_width, words), default=0))

    def _cell(self, column: int, text: str) -> _Cell:
        if column in self._table.number_columns:
            return _Cell.of(f"${text}$" if text == TOO_SHORT else latex(text))
        code = ", ".join(self._labels.get(part) or latex(part) for part in text.split(", "))
        return _Cell.of(code).within(_ALL_NAMES / min(2, self._table.name_columns), text)

    def tabulars(self) -> Iterator[str]:
        """As few as fit the page, and about equally full. Each repeats the columns in front."""
        room = _PAGE - self._width_of(self._in_front)
        blocks = [part for block in self._blocks for part in self._cut(block, room)]
        for count in range(1, len(blocks) + 1):
            size = -(-len(blocks) // count)
            pages = [blocks[at : at + size] for at in range(0, len(blocks), size)]
            if size == 1 or all(sum(map(self._width_of, page)) <= room for page in pages):
                return map(self._tabular, pages)
        return iter(())

    def _cut(self, block: _Block, room: float) -> list[_Block]:
        """A solver's columns are parted only if they do not fit even alone."""
        if len(block.columns) == 1 or self._width_of(block) <= room:
            return [block]
        half = len(block.columns) // 2
        halves = (block._replace(columns=it) for it in (block.columns[:half], block.columns[half:]))
        return [part for one in halves for part in self._cut(one, room)]

    def _name(self, block: _Block) -> _Cell:
        name = block.solver or ""
        return _Cell.of(latex(name)).within(_SOLVERS_NAME, name)

    def _width_of(self, block: _Block) -> float:
        own = sum(self._widths[at] + _GAP for at in block.columns)
        if block.solver is None:
            return own
        return max(own - _GAP, self._name(block).width) + _GAP_BEFORE_A_SOLVER

    def _tabular(self, blocks: Sequence[_Block]) -> str:
        columns = [at for block in (self._in_front, *blocks) for at in block.columns]
        starts = {block.columns[0] for block in blocks if block.solver is not None}
        spec = "".join(
            f"@{{\\hspace{{{_GAP_BEFORE_A_SOLVER if at in starts else _GAP}pt}}}}" * (at > 0)
            + ("r" if at in self._table.number_columns else "l")
            for at in columns
        )
        lines = [f"\\begin{{tabular}}{{@{{}}{spec}@{{}}}}", "\\hline"]
        if starts:
            lines += self._names_above(blocks, len(columns))
        for rows in ([self._heads], *self._groups):
            lines += (_row([row[at].code for at in columns]) for row in rows)
            lines.append("\\hline")
        return "\n".join([*lines, "\\end{tabular}"])

    def _names_above(self, blocks: Sequence[_Block], columns: int) -> list[str]:
        first = len(self._in_front.columns)
        gaps = [f"@{{\\hspace{{{_GAP_BEFORE_A_SOLVER}pt}}}}"] * (len(blocks) - 1) + ["@{}"]
        names = [
            f"\\multicolumn{{{len(block.columns)}}}{{c{gap}}}{{{self._name(block).code}}}"
            for block, gap in zip(blocks, gaps, strict=True)
        ]
        return [_row([""] * first + names), f"\\cline{{{first + 1}-{columns}}}"]


def _row(cells: Sequence[str]) -> str:
    return f"{' & '.join(cells)} {_BREAK}"


def _notes(comparison: Comparison) -> Iterator[str]:
    shared, by_solver = conditions_of(comparison)
    yield " ".join(comparison.terms)
    if any(score.distinct for score in comparison.results[0].compared):
        yield "K is the number of distinct processing times, or of weights where that is said."
    for who, conditions in (("Every run", shared), *by_solver.items()):
        stated = (f"{key}: {value}" for key, value in conditions.items())
        if facts := "; ".join(stated):
            yield f"{who} - {facts}."
    yield from (f"Not alike: {difference}." for difference in comparison.differences)
