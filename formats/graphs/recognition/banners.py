"""The formats that say what they are, by their first lines."""

import re

from ...text.source import Source
from ..registry import GRAPH_FORMATS
from . import foreign
from .openings import GAP

BINARY_DIMACS = rb" *([0-9]{1,9}) *\r?\n(?=\s*[cpCP](?:\s|$))"

# Its header may stand below any number of lines, so the formats' banners are tried first.
_DIMACS = rf"(?im)^{GAP}*p{GAP}+\S+{GAP}+[0-9]+{GAP}+[0-9]"
_TAR_MARK = 257


def is_psi(source: Source) -> bool:
    return bool(re.search(r"(?im)^[^\S\n]*p[^\S\n]+psi\b", source.head))


def is_binary_dimacs(source: Source) -> bool:
    return source.prefix.lstrip(b" ")[:1].isdigit() and bool(re.match(BINARY_DIMACS, source.prefix))


def marked_format(source: Source) -> str | None:
    """None for a file that only its whole content can identify."""
    if is_binary_dimacs(source):
        return "dimacs-binary"
    if source.prefix.startswith(b"ustar", _TAR_MARK) and b"\0" in source.prefix[:_TAR_MARK]:
        raise source.error("this is a tar archive: unpack it first")
    if is_psi(source):
        return "psi"
    head = source.head
    for name, format in GRAPH_FORMATS.items():
        if format.banner and re.match(format.banner, head, re.IGNORECASE | re.MULTILINE):
            return name
    if re.search(_DIMACS, head):
        return "dimacs"
    foreign.refuse_by_its_start(source)
    lines = [
        line
        for line in map(str.strip, head.split("\n", 1000)[:1000])
        if line and line[0] not in "#%"
    ]
    if re.search(r"(?m)^([^#\"\n]*\s)?graph\s*\[", "\n".join(lines[:50])):
        return "gml"
    foreign.refuse_by_its_shape_or_ending(source)
    if _is_dimacs_without_a_header(lines):
        return "dimacs"
    return "graph6" if _is_graph6(lines) else None


def _is_dimacs_without_a_header(lines: list[str]) -> bool:
    """Lost or mistyped. The DIMACS reader then gives the message that fits."""
    data = [fields for fields in map(str.split, map(str.lower, lines)) if fields[0] != "c"]
    if not data:
        return bool(lines)
    is_body = all(fields[0] in ("e", "n", "h") or fields[0].isdecimal() for fields in data[1:])
    return data[0][0] in ("p", "e", "n") and len(data[0]) > 2 and is_body and data[0][-1].isdigit()


def _is_graph6(lines: list[str]) -> bool:
    if not lines or re.match(r">>(di)?(graph6|sparse6)<<", lines[0]):
        return bool(lines)
    if not all(re.fullmatch(r"[:&;]?[?-~]+", line) for line in lines[:2]):
        return False
    size = ord(lines[0][0]) - 63
    return lines[0][0] in ":&~" or len(lines[0]) == 1 + -(-size * (size - 1) // 12)
