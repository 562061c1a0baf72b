"""Step 1 of reading a table: lines as cells, whatever separates, quotes or frames them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ..text.source import Source
from ..text.tables import commonest_delimiter, declared_delimiter

BLANKS = " "
"""As a separator, any run of spaces and tabs."""

_ORNAMENT = re.compile(r"""["'“‘(\[{|│#]""")
_RULE = re.compile(r"(?=.*[-=─━═]{2})[\s|+:,;=\u2500-\u257f-]+|[\s|:-]*\|[\s|:-]*")
_QUOTED = r""""(?:[^"\\]|""|\\"(?=[^"]*")|\\)*+"|'[^']*+'|“[^“”]*+”|‘[^‘’]*+’"""
_BRACKETED = r"\([^()]*+\)|\[[^][]*+\]|\{[^{}]*+\}"
_WRAPPED = re.compile(
    rf"[\[{{]?\w*[(\[{{]((?:{_QUOTED}|\{{[^{{}}]*\}}|[^][(){{}}])*+)[)\]}}][]}}\s,;.]*"
)
_LISTED_PAIRS = re.compile(r"\w*\(?[\[{]\s*\([^()]*\)\s*,")
_DECIMAL_COMMAS = re.compile(r"[^\s,]+\s+[^\s,]+(\s+-?[0-9]+(,[0-9]+)?)+")
_ARC = re.compile(r"[^\s<>]+>\S")
_LONGEST_CELL = 1000
# No text holds a NUL, so it can stand for the line ends.
_END_OF_LINE = "\0"


class RowBlock(NamedTuple):
    """Rows of one width, with their cells in one list."""

    lines: Sequence[int]
    width: int
    cells: list[str]

    def column(self, place: int | None) -> list[str]:
        is_there = place is not None and place < self.width
        return self.cells[place :: self.width] if is_there else [""] * len(self.lines)

    def pairs(self, first: int, second: int) -> list[str]:
        """The cells of two columns, row by row."""
        if (first, second, self.width) == (0, 1, 2):
            return self.cells
        both = [""] * (2 * len(self.lines))
        both[::2], both[1::2] = self.column(first), self.column(second)
        return both


def uniform_block(first: int, passage: str, separator: str = BLANKS) -> RowBlock | None:
    """All lines at once, if they are of one width and have nothing but bare cells."""
    if not passage or any(mark in passage for mark in "\"'“‘([{│#%" + "|" * (separator != "|")):
        return None
    if separator == BLANKS:
        cells = passage.replace("\n", f" {_END_OF_LINE} ").split()
    else:
        cells = passage.replace("\n", f"{separator}{_END_OF_LINE}{separator}").split(separator)[:-1]
        cells = cells if passage.isascii() and " " not in passage else list(map(str.strip, cells))
    width, lines = cells.index(_END_OF_LINE), passage.count("\n")
    ends = cells[width :: width + 1]
    is_even = len(cells) == (width + 1) * lines and ends.count(_END_OF_LINE) == lines
    if not is_even or width < 2 or any(mark in passage and 2 * mark in passage for mark in "-="):
        return None
    if separator != BLANKS and ("" in cells or ("\t" in passage and separator != "\t")):
        return None
    del cells[width :: width + 1]
    return RowBlock(range(first, first + lines), width, cells)


class Dialect:
    """How one file writes its cells, judged by its opening lines."""

    def __init__(self, source: Source, opening: list[str], delimiter: str | None) -> None:
        declared = declared_delimiter(source)
        self._source, self._declares = source, bool(declared)
        self._lists_pairs = bool(opening and _LISTED_PAIRS.match(opening[0].strip()))
        bare = [_unframed(line) for line in opening if not _RULE.fullmatch(line)]
        bare = [re.sub(rf"(?<!\w)(?:{_QUOTED})|{_BRACKETED}|\s#\s.*", "_", line) for line in bare]
        guess = "," if self._lists_pairs else _separator_of(bare)
        self.separator = separator = delimiter or declared or guess
        # Tabs that only line the columns up stand for no empty cells.
        widths = [
            {len(re.split(gap, line)) for line in bare} for gap in ("\t", r"(?<=\S) *\t+ *(?=\S)")
        ]
        self._is_aligned = separator == "\t" and len(widths[1]) <= len(widths[0])
        has_phrases = any(
            '"' in line or ("\t" in line and re.search(r"\S \S", line))
            for line in opening[1:] or opening
        )
        self.is_delimited = has_phrases if separator == "\t" else separator != BLANKS
        """Whether blanks may be part of a name."""
        gap = r"\s" if separator == BLANKS else re.escape(separator)
        pad = r"\s*+" if separator == BLANKS else r"[^\S\t]*+" if separator == "\t" else r"\s*+"
        end = r"(?:\s+|$)" if separator == BLANKS else rf"{pad}(?:{gap}|$)"
        self._cell = re.compile(
            rf"{pad}(?:({_QUOTED}){end}|((?:{_BRACKETED}|(?!{gap}).)*+){end})", re.S
        )

    def is_comment(self, line: str) -> bool:
        """Between delimiters a name may start with #, so a comment needs a blank after it."""
        line = line.strip()
        if line[:1] not in ("#", "%"):
            return False
        return not self.is_delimited or line[1:2].isspace() or self.separator not in line

    def rows(self, lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, list[str]]]:
        """Without the empty rows and the rules. A quoted cell may run over several lines."""
        lines = iter(lines)
        for number, line in lines:
            if self._lists_pairs:
                yield from (
                    (number, self.split(pair) or []) for pair in re.findall(r"\([^()]+\)", line)
                )
                continue
            for _ in range(_LONGEST_CELL):
                if (cells := self.split(line)) is not None or not (more := next(lines, None)):
                    break
                line += f"\n{more[1]}"
            if cells is None:
                raise self._source.error("a quotation mark is never closed", number)
            if any(cells) and not (self._declares and cells[0].lower().startswith("sep=")):
                yield number, cells

    def split(self, line: str) -> list[str] | None:
        """None if a quotation is still open. Of the empty cells at the end, only a second stays."""
        separator = self.separator
        if _RULE.fullmatch(line):
            return []
        if self._is_aligned:
            line = re.sub(r"\t\s+", "\t", line.strip())
        if separator == BLANKS or (
            separator == "\t" and not self.is_delimited and "\t" not in line
        ):
            line = line.strip().rstrip(",;") if separator == BLANKS else "\t".join(line.split())
        if not _ORNAMENT.search(line):
            cells = (
                line.split()
                if separator == BLANKS
                else [cell.strip() for cell in line.split(separator)]
            )
        else:
            line, cells, start = _unframed(line), [], 0
            while start < len(line) and (cell := self._cell.match(line, start)):
                text, start = cell[1] or cell[2].strip(), cell.end()
                if not cell[1] and text[:1] == '"' and line.count('"', cell.start()) == 1:
                    return None
                cells.append(re.sub(r'["\\]"', '"', text[1:-1]).strip() if cell[1] else text)
                if not cell[1] and self._ends_in_a_comment(cells):
                    break
            else:
                cells += [""] * line.endswith(separator)
        while len(cells) > 2 and not cells[-1]:
            cells.pop()
        return cells

    def _ends_in_a_comment(self, cells: list[str]) -> bool:
        """Cuts it off. `#b` is a name or a colour where a cell is due, and `C#` always."""
        is_spare = len(cells) > 2 and not self.is_delimited
        mark = r"(?:^|\s+)#(?:\s|$)|(?<=[0-9])\s*#[^0-9]" + "|^#" * is_spare
        if len(cells) < 2 or not (comment := re.search(mark, cells[-1])):
            return False
        cells[-1:] = filter(None, [cells[-1][: comment.start()]])
        return True


def _unframed(line: str) -> str:
    """Without the brackets or the bars around the whole of it."""
    text = line.replace("│", "|").strip()
    if text[:1] == text[-1:] == "|":
        return text[1:-1]
    wrapped = _WRAPPED.fullmatch(text)
    return wrapped[1] if wrapped else line.replace("│", "|")


def _separator_of(lines: list[str]) -> str:
    if (best := commonest_delimiter([line.rstrip(" ,;") for line in lines])) is None:
        # Lone names that each end in a comma are vertices. After a pair, it only ends the line.
        return (
            ","
            if all(re.fullmatch(r"\S+,|\S+>\S+", line.strip()) for line in lines) and lines
            else BLANKS
        )
    marked = [line for line in lines if best in line or (best != "\t" and _ARC.match(line))]
    phrases = sum(best not in line and len(line.split()) != 2 for line in lines[:3])
    if 2 * len(marked) <= len(lines) - phrases * (len(marked) > 1):
        return BLANKS
    if best == "," and all(_DECIMAL_COMMAS.fullmatch(line.strip()) for line in marked):
        return BLANKS
    return BLANKS if best == "\t" and _tabs_are_blanks(marked) else best


def _tabs_are_blanks(lines: list[str]) -> bool:
    """Numbers hold no spaces. And in `a b<tab>5`, the two words are the edge if they recur."""
    if any(re.search(r"(^|\t)[0-9.]+ +[0-9.]+(\s|$)", line) for line in lines):
        return True
    pairs = [it for line in lines if (it := re.fullmatch(r"(\S+) +(\S+)\t[-\s0-9.eE]+", line))]
    return len(pairs) >= len(lines) - 1 and bool(
        {pair[1] for pair in pairs} & {pair[2] for pair in pairs}
    )
