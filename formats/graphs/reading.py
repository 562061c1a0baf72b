"""Reads a graph in whichever format it has, and says which options had no effect."""

from collections.abc import Iterator
from dataclasses import replace

from ..data.graph import Graph, ReadAs
from ..data.names import differing_in_case
from ..data.psi import PSI
from ..errors import listed, quoted
from ..options.graphs import GraphOptions, TableOptions
from ..text.source import Source
from .recognition.banners import is_binary_dimacs, marked_format
from .registry import GRAPH_FORMATS, function_named


def read_graph(source: Source, options: GraphOptions) -> Graph | PSI:
    format = GraphOptions.format.checked(options.format)
    source.require_content()
    if options.is_pattern and options.delimiter and options.delimiter not in source.head:
        options = options.changed(delimiter=None)
    if format == "dimacs" and is_binary_dimacs(source):
        format = "dimacs-binary"
    format = format or marked_format(source)
    entry = GRAPH_FORMATS[format] if format else None
    if options.index not in (None, 1) and not (entry and entry.may_hold_several):
        several = listed((name for name, it in GRAPH_FORMATS.items() if it.may_hold_several), "and")
        raise source.error(f"{GraphOptions.index} is for {several} files; this holds one graph")
    with source.at():
        reader = function_named(entry.read if entry else "recognition.attempts.read")
        graph: Graph | PSI = reader(source, options)
    _warn_of_a_guessed_code_page(graph, source)
    if isinstance(graph, Graph):
        graph = with_wanted_labels(as_format(graph, str(format)), options)
        format = graph.read_as and graph.read_as.format
        if twins := differing_in_case(graph.names, "vertices"):
            source.warn(twins)
    for remark in unused_options(options, str(format)):
        source.warn(remark)
    return graph


def _warn_of_a_guessed_code_page(graph: Graph | PSI, source: Source) -> None:
    classes = graph.classes if isinstance(graph, PSI) else [graph.names]
    accented = (name for names in classes for name in names if not name.isascii())
    if source.is_in_a_code_page and (name := next(accented, None)):
        source.warn(f"not UTF-8, so read as Windows-1252. If {quoted(name)} is wrong, convert it")


def unused_options(options: GraphOptions, format: str) -> Iterator[str]:
    """A remark on each option that was given, and that this format has no use for."""
    heeded = GRAPH_FORMATS[format].heeds if format in GRAPH_FORMATS else ()
    for name, option in TableOptions.declared().items():
        # With a pattern, an option may be meant for the other file. But the host must not keep
        # edges of weight 0 unnoticed.
        may_be_for_the_other = options.is_pattern if name == "drop_zero" else options.matching
        if getattr(options, name) and name not in heeded and not may_be_for_the_other:
            yield f"{option} has no effect on {format}"


def as_format(graph: Graph, format: str) -> Graph:
    return graph if graph.read_as else replace(graph, read_as=ReadAs(format))


def with_wanted_labels(graph: Graph, options: GraphOptions) -> Graph:
    return replace(graph, labels=None) if options.ignore_labels and not options.colours else graph
