"""The formats that tardygen knows of and does not read.

Many of them would pass for a table or a list of neighbours, and give another graph. So they are
refused by name, unless the user says how to read them.
"""

import re
from typing import NamedTuple

from ...options.graphs import GraphOptions
from ...text.endings import ending_of
from ...text.source import BLOCK_SIZE, Source
from .openings import COMMENTS, GAP, XML_START

_AS_EDGES = "write it as a list of edges"


class Foreign(NamedTuple):
    """A format that tardygen knows and does not read."""

    name: str
    remedy: str
    start: str | None = None
    """A pattern for its first lines."""
    endings: tuple[str, ...] = ()


_FORMATS = (
    Foreign("a web page", "did a download fail?", rf"{XML_START}<(!DOCTYPE\s+)?html"),
    Foreign(
        "JSON, such as a job stream or a node-link file",
        "for a graph, load it in Python and pass its edges to `tardygen.read`",
        r'[{[]\s*+["{[]',
    ),
    Foreign(
        "DOT",
        "convert it with Graphviz's `gv2gml`",
        r"(?:\s*+(?://.*+|#.*+|/\*[^*]*+\*/))*+\s*+(strict\s+)?(di)?graph\b[^[{\n]*+\s*+\{",
        ("dot", "gv"),
    ),
    Foreign(
        "incremental sparse6",
        "expand it with nauty's `copyg -s`",
        r"(>>sparse6<<|:[?-~]++\s++)*+;[?-~]++$",
    ),
    Foreign("a Git LFS pointer", "run `git lfs pull`", r"version https://git-lfs"),
    Foreign(
        "LEDA's format",
        "convert it with networkx's `read_leda`",
        rf"{COMMENTS}LEDA\.GRAPH",
        ("gw", "lgr", "leda"),
    ),
    Foreign(
        "UCINET's DL format",
        "export it as Pajek or as a matrix",
        r"DL[\s,]++(n[rcm]?\s*+=|n\s++[0-9]++[\s,]++(format|data|labels))",
        ("dl",),
    ),
    Foreign(
        "a SteinLib file",
        "keep its `E u v` lines under a DIMACS header",
        r"33D32945\s|SECTION (Graph|Comment)\s",
        ("stp",),
    ),
    Foreign(
        "RI's format (gfu, gfd, geu or ged)",
        "write it as LAD, or with `v` and `e` lines as tve",
        None,
        ("gfu", "gfd", "geu", "ged", "gff"),
    ),
    Foreign(
        "the output of nauty's `showg` or `listg`",
        "give the graph6 file itself",
        r"Graph [0-9]+, order [0-9]+\.",
    ),
    Foreign(
        "input for nauty's dreadnaut",
        "convert it with `dretog`",
        rf"(?:!.*+\n\s*+)*+(?:\$=?[01]\s*+)?n{GAP}*+=?{GAP}*+[0-9]++\s*+(?:\$=?[01]\s*+)?d?g\s",
        ("dre",),
    ),
    Foreign(
        "CNFgen's kthlist",
        "have CNFgen save it as DIMACS or GML",
        rf"(?:c(?:{GAP}.*+)?\n\s*+)*+[0-9]++\s*\n{GAP}*+[0-9]++{GAP}*+:(?:{GAP}++[0-9]++)*"
        rf"(?<=[ \t]0){GAP}*+$",
        ("kthlist",),
    ),
    Foreign("plantri's planar_code", "have plantri write graph6, with -g", r">>(planar|edge)_code"),
    Foreign("Tulip's format", "export it as GML", r'\(tlp\s++"', ("tlp",)),
    Foreign("GUESS's GDF", "export it as GraphML or GEXF", r"nodedef>", ("gdf",)),
    Foreign("Netdraw's VNA", "export it as Pajek", r"\*(node|tie) (data|properties)\b", ("vna",)),
    Foreign(
        "a TSPLIB file",
        f"if it has an EDGE_DATA_SECTION, {_AS_EDGES}",
        rf"(?:(?:NAME|COMMENT){GAP}*+:.*+\n\s*+)++(?:TYPE|DIMENSION){GAP}*+:",
        ("tsp", "atsp", "hcp"),
    ),
    Foreign("LEMON's LGF", _AS_EDGES, rf"{COMMENTS}@(nodes|arcs|edges)\b", ("lgf",)),
    Foreign("GraphStream's DGS", "export it as GML", r"DGS00[0-9]\s", ("dgs",)),
    Foreign("a graph of VF or of Scotch", "convert it to LAD or METIS", None, ("grf", "vf")),
    Foreign(
        "a Harwell-Boeing matrix", "save it as Matrix Market", None, ("rb", "hb", "rua", "rsa")
    ),
    Foreign("an hMETIS hypergraph", _AS_EDGES, None, ("hgr",)),
    Foreign("TGF", "save it as GraphML", None, ("tgf",)),
    Foreign(
        "XML of another kind, such as GXL or XGMML",
        "save it as GraphML or GEXF",
        r"<\?xml\b|<!DOCTYPE\s|<(gxl|graph)[\s>]",
        ("gxl", "xgmml"),
    ),
)
_BY_ENDING = {ending: format for format in _FORMATS for ending in format.endings}


def refuse_by_its_start(source: Source) -> None:
    head = source.head
    for format in _FORMATS:
        if format.start and re.match(format.start, head, re.IGNORECASE | re.MULTILINE):
            raise source.error(_refusal("this looks like", format), 1)


def refuse_by_its_shape_or_ending(source: Source) -> None:
    for has_its_shape, ending in ((_is_trivial_graph_format, "tgf"), (_is_ris, "gfu")):
        if has_its_shape(source.head):
            raise source.error(_refusal("this looks like", _BY_ENDING[ending]), 1)
    if format := _BY_ENDING.get(ending_of(source.name)):
        advice = GraphOptions.format.advised(". If it is of another format, name that with {}")
        raise source.error(_refusal("by its ending, this is", format) + advice)


def _refusal(how: str, format: Foreign) -> str:
    return f"{how} {format.name}, which tardygen does not read as a graph: {format.remedy}"


def _is_trivial_graph_format(head: str) -> bool:
    """Vertices with their labels, a lone `#`, and then edges between those vertices."""
    above, mark, below = head.partition("\n#\n")
    ids = [line.split()[0] for line in above.split("\n") if line.strip()] if mark else []
    ends = {name for line in below.split("\n")[:-1] for name in line.split()[:2]}
    is_listing = len(set(ids)) == len(ids) > 1 and not any(name[0] in "#%" for name in ids)
    return is_listing and bool(ends) and ends <= set(ids)


def _is_ris(head: str) -> bool:
    """`#name`, the number of vertices, a label for each, the number of edges, and the edges."""
    if not (start := re.match(r"#.*\n\s*+([1-9][0-9]{0,8})[ \t]*\n", head)):
        return False
    rows = [fields for line in head[start.end() :].split("\n") if (fields := line.split())]
    vertices = int(start[1])
    labels, rest = rows[:vertices], rows[vertices:]
    if any(len(row) > 1 or row[0][0] == "#" for row in labels):
        return False
    if not rest:
        # So many labels that the edges lie beyond the file's start.
        return len(head) > BLOCK_SIZE // 2
    return len(rest[0]) == 1 and rest[0][0].isdecimal() and bool(rest[1:]) and len(rest[1]) > 1
