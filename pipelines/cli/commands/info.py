from collections.abc import Iterator
from dataclasses import asdict
from itertools import chain
from typing import Annotated

from ....converters.measure import measure
from ....converters.reduction.sizes import predict
from ....converters.reduction.variant import VARIANTS, variant_for
from ....formats.data.graph import Graph
from ....formats.data.psi import PSI
from ....formats.errors import RefusalError, TardygenError, blame, counted
from ....formats.graphs.recognition.banners import marked_format
from ....formats.graphs.registry import GRAPH_FORMATS
from ....formats.limits import size_text
from ....formats.options.graphs import Question
from ....formats.options.jobs import LoadOptions
from ....formats.options.option import Option, Options, Takes
from ....formats.options.reduction import VariantOptions
from ....formats.options.writing import WriteOptions
from ....formats.scheduling.advice import needless_pairs, only_to_differ
from ....formats.scheduling.reading import hint_for, says_it_holds_jobs
from ....formats.scheduling.registry import READABLE
from ....formats.text.integers import abridged
from ....formats.text.source import Source
from ....formats.text.tables import aligned
from ...files.input import open_input
from ...files.output import write_output
from ...files.places import require_inputs_kept
from ...steps.info import Info, describe
from ...steps.load import JobsFile
from ...steps.read import load_host, names_a_graph, pose_and_tell
from ...steps.suggest import suggesting_the_maximum
from ...terminal.graphs import facts_of, reading_of
from ...terminal.messages import say
from ..options import AsJson, OutputFile, input_file
from ..reports import json_line

Facts = dict[str, object]

_WORDS = {"int32": 31, "double": 53, "int64": 63, "int128": 127}
_COMPARED_FORMATS = ("pwd", "jsonl")

_ANY_FORMAT = "A format of graphs or of jobs. Default: by content."


class _Question(Question):
    format = Question.format.varied(choices=(), help=_ANY_FORMAT)


class _Layout(LoadOptions):
    format = LoadOptions.format.varied(choices=())


class _Report(Options):
    compare = Option[bool](Takes.SWITCH, None, "Every encoding and parameter, side by side.")


def info(
    *,
    path: Annotated[str | None, input_file("[FILE]", "A graph, PSI or jobs")] = None,
    compare: Annotated[bool, _Report.compare],
    as_json: AsJson,
    question: _Question,
    variant: VariantOptions,
    options: WriteOptions,
    layout: _Layout,
    output: OutputFile,
) -> None:
    """Show the size of a graph, of its reduction, or of jobs.

    With a question such as -k, or for a PSI file, it predicts the jobs without making them. `bits`
    is the length in binary of the largest sum that a solver must hold.
    """
    require_inputs_kept([path or "-", *layout.inputs, *question.inputs], [output])
    format = question.format

    def of_a_graph(source: str | Source | None) -> Iterator[str]:
        host, name = load_host(source, question)
        facts: Facts = {"graph": facts_of(host)} if isinstance(host, Graph) else {}
        read = _lines(_how_read(host) if isinstance(host, Graph) and not as_json else {})
        if (
            isinstance(host, Graph)
            and question.k is None
            and question.is_plain_clique
            and not question.maximum_clique
            and not compare
        ):
            return iter([json_line(facts)]) if as_json else read
        with suggesting_the_maximum(host, question, ()), blame(name):
            psi = pose_and_tell(host, question, say)
        facts["pairs_only_to_differ"] = needless = needless_pairs(psi)
        note = _lines({"note": only_to_differ(needless)} if needless and not as_json else {})
        if compare:
            return chain(read, _compared(psi, options, facts, as_json), note)
        sizes = predict(psi, variant_for(psi, variant))
        pairs = _graph_facts(psi) | {"kept_pairs": sizes.kept_pairs or 0}
        return chain(read, _report(describe(sizes, options), pairs, as_json, facts), note)

    asks_of_a_graph = question != _Question(format=format) or names_a_graph(path or "")
    if asks_of_a_graph or (format in GRAPH_FORMATS and format not in READABLE):
        write_output(output, of_a_graph(path))
        return
    with open_input(path, holds_jobs=True) as source:
        source.require_content()
        if format not in (None, "csv") or layout.meta or says_it_holds_jobs(source):
            jobs = JobsFile(path, layout).read(source)
            if compare:
                raise source.error(f"{_Report.compare} needs a graph or PSI, not jobs")
            lines = _report(describe(measure(jobs), options), {}, as_json, {})
        else:
            try:
                lines = of_a_graph(source)
            except TardygenError as error:
                if isinstance(error, RefusalError) or marked_format(source):
                    raise
                raise source.error(
                    f"{error.cause}. If it is jobs: {hint_for(source)}", error.line
                ) from None
    write_output(output, lines)


def _how_read(graph: Graph) -> dict[str, str]:
    edges = str(graph.edge_count())
    if loops := graph.loop_count():
        edges += f", and {counted(loops, 'loop')}"
    return {"read as": reading_of(graph), "vertices": str(len(graph)), "edges": edges}


def _lines(rows: dict[str, str]) -> Iterator[str]:
    return (f"{key:<15}{value}\n" for key, value in rows.items())


def _graph_facts(psi: PSI) -> dict[str, int]:
    return {"classes": len(psi.classes), "pattern_edges": len(psi.pairs)}


def _report(facts: Info, graph: dict[str, int], as_json: bool, more: Facts) -> Iterator[str]:
    if as_json:
        return iter([json_line(asdict(facts) | graph | more)])
    at_most = "" if facts.exact else "at most "
    absent = "none" if facts.exact else "too long to work out"
    rows = {
        **{key.replace("_", " "): str(value) for key, value in graph.items()},
        "jobs": f"{facts.jobs} ({facts.kinds} {'kind' if facts.kinds == 1 else 'kinds'})",
        "bits": str(facts.bits),
        "distinct p": f"{at_most}{facts.distinct_p}",
        "distinct w": f"{at_most}{facts.distinct_w}",
        "threshold": absent if facts.threshold is None else abridged(facts.threshold),
        **{f"as {name}": f"about {size_text(size)}" for name, size in facts.bytes.items()},
    }
    return _lines(rows)


def _compared(psi: PSI, options: WriteOptions, more: Facts, as_json: bool) -> Iterator[str]:
    facts = {variant: describe(predict(psi, variant), options) for variant in VARIANTS}
    if as_json:
        variants = [
            asdict(key) | asdict(value) | {"fits": _fitting(value)} for key, value in facts.items()
        ]
        return iter([json_line({**_graph_facts(psi), "variants": variants, **more})])
    rows: list[tuple[str, ...]] = [
        ("encoding", "", "jobs", "bits", "distinct p", "w", *_COMPARED_FORMATS, "fits")
    ]
    for variant, size in facts.items():
        distinct = (
            f"{'' if size.exact else '≤'}{count}" for count in (size.distinct_p, size.distinct_w)
        )
        sizes = (size_text(size.bytes[name]) for name in _COMPARED_FORMATS)
        numbers = str(size.jobs), str(size.bits), *distinct, *sizes
        rows.append(
            (variant.encoding, variant.parameter, *numbers, " ".join(_fitting(size)) or "none")
        )
    return aligned(rows, right=range(2, 8))


def _fitting(facts: Info) -> list[str]:
    return [word for word, bits in _WORDS.items() if facts.bits <= bits]
