"""Binary DIMACS: a length, that many bytes of comments and header, then a triangle of bits."""

import re

from .. import limits
from ..data.graph import EdgeCollector, Graph
from ..data.names import numbered_names
from ..options.graphs import GraphOptions
from ..text.source import Source
from .common.edge_rules import accept_it, cut_off
from .common.vertex_values import dropped_weights
from .dimacs import read_header
from .recognition.banners import BINARY_DIMACS

_SET_BITS = [[bit for bit in range(8) if byte & (0x80 >> bit)] for byte in range(256)]


def read(source: Source, options: GraphOptions) -> Graph:
    start = re.match(BINARY_DIMACS, source.prefix)
    if not start:
        raise source.error("binary DIMACS starts with the length of its preamble", 1)
    data = bytearray()
    for block in source.raw_blocks():
        data += block
        if len(data) > limits.DOCUMENT_BYTES:
            limit = limits.size_text(limits.DOCUMENT_BYTES)
            raise source.error(f"binary DIMACS is limited to {limit}")
    offset = start.end() + int(start[1])
    preamble = Source.of(b"\n" + bytes(data[start.end() : offset]).rstrip(b"\0"), source.name)
    counts, _ = read_header(preamble, options)
    if re.search(r"(?m)^n[ \t]+[0-9]", preamble.head):
        for remark in dropped_weights(options):
            source.warn(remark)
    expected = sum(u // 8 + 1 for u in range(counts.vertices))
    found = max(0, len(data) - offset)
    if found < expected and not options.accept_truncated:
        message = cut_off(expected, found, "bytes of adjacency")
        raise source.error(message + accept_it())
    if data[offset + expected :].strip():
        raise source.error(f"{found - expected:,} bytes follow the last row: the file is damaged")
    edges = EdgeCollector()
    with source.at():
        for u in range(counts.vertices):
            row = data[offset : offset + u // 8 + 1]
            offset += len(row)
            lower = (place * 8 + bit for place, byte in enumerate(row) for bit in _SET_BITS[byte])
            edges.add_ends([end for v in lower if v <= u for end in (u, v)])
    if counts.edges not in (edges.added, 2 * edges.added, edges.added // 2):
        message = f"the header states {counts.edges:,} edges but the rows hold {edges.added:,}"
        if edges.added < counts.edges and not options.accept_truncated:
            raise source.error(message + accept_it(), counts.line)
        source.warn(message, counts.line)
    return edges.graph(numbered_names(counts.vertices))
