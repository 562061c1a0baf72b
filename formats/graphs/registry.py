"""The graph formats. A new one is a module and an entry here, and other code knows no more."""

from collections.abc import Callable
from importlib import import_module
from typing import Any, NamedTuple

from .recognition.openings import COMMENTS, GAP, XML_START


class GraphFormat(NamedTuple):
    """Functions are named as text, so that a run imports only the reader that it uses."""

    title: str
    read: str
    endings: tuple[str, ...] = ()
    """For the make rules. tardygen itself goes by content."""
    banner: str | None = None
    """A pattern for its first lines, if they say what it is."""
    fit: str | None = None
    """If they do not, this tries the whole file. Such formats are tried in the order below."""
    heeds: tuple[str, ...] = ()
    """Which of `TableOptions` it has a use for."""
    may_hold_several: bool = False


_TABLE = ("columns", "delimiter", "drop_zero", "weight", "relation")
_ATTRIBUTES = ("drop_zero", "weight", "relation")
_TVE = (
    rf"{COMMENTS}t({GAP}++(#|-?[0-9]+)){{0,3}}{GAP}*+\n\s*+v{GAP}+[0-9]+\s|"
    rf"{COMMENTS}(v{GAP}++[0-9]++(?:{GAP}.*)?\n\s*+)++e{GAP}++[0-9]++{GAP}++[0-9]|"
    rf"{COMMENTS}(v{GAP}++[0-9]++{GAP}++\S.*\n){{1000}}"
)

GRAPH_FORMATS = {
    "psi": GraphFormat("PSI", "psi_text.read"),
    "dimacs": GraphFormat("DIMACS", "dimacs.read", ("clq", "col", "mis", "dimacs", "gr")),
    "dimacs-binary": GraphFormat("binary DIMACS", "dimacs_binary.read", ("clq.b", "col.b")),
    "mtx": GraphFormat(
        "Matrix Market",
        "matrix_market.read",
        ("mtx",),
        banner=rf"\A%+{GAP}*MatrixMarket",
        heeds=("drop_zero",),
    ),
    "edgelist": GraphFormat(
        "an edge list",
        "table.read_edgelist",
        ("edges", "edgelist", "konect", "tsv", "txt", "dat", "ncol"),
        heeds=_TABLE,
    ),
    "counted": GraphFormat("a counted list", "table.read_counted", ("counted",), heeds=_TABLE),
    # `.csv` is the make rules' ending for jobs.
    "csv": GraphFormat("a table of edges", "table.read", heeds=_TABLE),
    "lad": GraphFormat("LAD", "lad.read_plain", ("lad",), fit="lad.fit_plain"),
    "labelled-lad": GraphFormat("labelled LAD", "lad.read_labelled", fit="lad.fit_labelled"),
    "metis": GraphFormat("METIS", "metis.read", ("metis", "graph"), fit="metis.fit"),
    "matrix": GraphFormat(
        "an adjacency matrix",
        "matrix.read",
        ("matrix", "mat"),
        fit="matrix.fit",
        heeds=("delimiter", "drop_zero"),
    ),
    "adjlist": GraphFormat(
        "an adjacency list",
        "adjlist.read",
        ("adjlist", "lst"),
        fit="adjlist.fit",
        heeds=("delimiter",),
    ),
    "lgl": GraphFormat("LGL", "lgl.read", ("lgl",), fit="lgl.fit", heeds=("drop_zero",)),
    "sif": GraphFormat("SIF", "sif.read", ("sif",), fit="sif.fit", heeds=("delimiter", "relation")),
    "tve": GraphFormat("tve", "tve.read", ("tve", "lg"), banner=_TVE, may_hold_several=True),
    "gexf": GraphFormat(
        "GEXF", "gexf.read", ("gexf",), banner=rf"{XML_START}<(\w+:)?gexf\b", heeds=_ATTRIBUTES
    ),
    "graphml": GraphFormat(
        "GraphML",
        "graphml.read",
        ("graphml",),
        banner=rf"{XML_START}<(\w+:)?graphml\b|\A(<\?xml[^>]*>\s*)?<!DOCTYPE[^>]*\[",
        heeds=_ATTRIBUTES,
    ),
    "gml": GraphFormat("GML", "gml.read", ("gml",), heeds=_ATTRIBUTES),
    "pajek": GraphFormat(
        "Pajek",
        "pajek.read",
        ("net", "pajek"),
        banner=rf"{COMMENTS}\*(vertices{GAP}+[0-9]|network\b)",
        heeds=("drop_zero", "relation"),
    ),
    "graph6": GraphFormat("graph6", "graph6.read", ("g6", "s6"), may_hold_several=True),
}


def function_named(place: str) -> Callable[..., Any]:
    module, _, name = place.rpartition(".")
    function: Callable[..., Any] = getattr(import_module(f".{module}", __package__), name)
    return function
