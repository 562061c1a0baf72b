"""The steps of the pipe as Python functions."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, Literal, TypeAlias, cast

from tardygen import arguments as a
from tardygen.converters import certify as certification
from tardygen.converters.check.verdict import Verdict
from tardygen.converters.hints import Hint
from tardygen.converters.measure import measure
from tardygen.converters.reduction import reduce as reduction
from tardygen.converters.reduction import sizes
from tardygen.converters.reduction.variant import variant_for, with_its_variant
from tardygen.converters.solver import solve as solver
from tardygen.formats import limits
from tardygen.formats.data.jobs import Instance
from tardygen.formats.data.psi import PSI
from tardygen.formats.data.solution import Solution, flags_of
from tardygen.formats.errors import TardygenError, warn
from tardygen.formats.graphs.recognition.banners import is_psi
from tardygen.formats.options.answers import CheckOptions
from tardygen.formats.options.generating import DEFAULT_CLASS_SIZE, STAR, GenerateOptions
from tardygen.formats.options.graphs import Question, TableOptions
from tardygen.formats.options.jobs import DEFAULT_SECONDS, LoadOptions, SolveOptions
from tardygen.formats.options.reduction import (
    DEFAULT_ENCODING,
    DEFAULT_PARAMETER,
    DEFAULT_WORK,
    CertifyOptions,
    ExplainOptions,
    VariantOptions,
)
from tardygen.formats.options.writing import DEFAULT_LIMB_BITS, Destination, Target, WriteOptions
from tardygen.formats.scheduling.rows import instance_from, parse_field
from tardygen.formats.solutions import pseudo_boolean
from tardygen.formats.text.integers import to_text
from tardygen.pipelines.files.input import Input, is_input, open_input
from tardygen.pipelines.files.output import Sink, write_output
from tardygen.pipelines.files.places import require_inputs_kept
from tardygen.pipelines.steps import check as checking
from tardygen.pipelines.steps.certify import write_proof
from tardygen.pipelines.steps.explain import Explained
from tardygen.pipelines.steps.generate import generate_psi
from tardygen.pipelines.steps.hints import read_hint
from tardygen.pipelines.steps.info import Info, describe
from tardygen.pipelines.steps.load import JobsFile, read_meta
from tardygen.pipelines.steps.origin import load_graph_of
from tardygen.pipelines.steps.read import GraphLike, read_psi, read_psi_file
from tardygen.pipelines.steps.write import write_jobs, write_psi
from tardygen.tabular import TRIPLES, as_graph, as_triples

Parameter = Literal["p", "w"]
EncodingName = Literal["tight", "compact", "paper"]
Shape = Literal["star", "ring"]
AnyGraph: TypeAlias = "GraphLike | Iterable[Sequence[Any]]"


_P = cast("Parameter", a.DefaultText(DEFAULT_PARAMETER))
_COMPACT = cast("EncodingName", a.DefaultText(DEFAULT_ENCODING))
_STAR = cast("Shape", a.DefaultText(STAR))
_CLIQUE, _CLASS_SIZE = a.DefaultText("clique"), a.DefaultNumber(DEFAULT_CLASS_SIZE)

_PSI = a.A_PSI | a.INPUT
_JOBS = a.AN_INSTANCE | a.INPUT
_VERTICES = a.INPUT | a.collection_of("a list of vertices")


def _as_a_hint(given: Any, argument: str) -> Any:
    """A file stays as it is."""
    if given is None or is_input(given):
        return given
    return Hint(list(map(str, a.items_of(given, argument, a.NAME))), f"`{argument}`")


@a.takes(Question, VariantOptions, graph=a.GRAPH | a.A_PSI, classes=a.CLASSES, keep=_VERTICES)
def read(
    graph: "AnyGraph | PSI",
    k: int | None = None,
    *,
    maximum_clique: bool = False,
    class_size: int | None = None,
    classes: Input | Mapping[Any, Any] | Iterable[Iterable[Any]] | None = None,
    pattern: "AnyGraph | None" = None,
    induced: bool = False,
    complement: bool = False,
    colours: bool = False,
    format: str | None = None,
    pattern_format: str | None = None,
    index: int | None = None,
    accept_truncated: bool = False,
    prune: bool = False,
    undirected: bool = False,
    ignore_labels: bool = False,
    columns: str | Sequence[str | int] | None = None,
    delimiter: str | None = None,
    drop_zero: bool = False,
    relation: str | None = None,
    weight: str | int | None = None,
    random_classes: int | None = None,
    keep: Input | Iterable[object] | None = None,
    parameter: Parameter = _P,
    encoding: EncodingName = _COMPACT,
) -> PSI:
    """Pose a question about a graph, such as whether it has a clique of k vertices.

    The result is a PSI (Partitioned Subgraph Isomorphism): the vertices stand in classes, and one
    is to be chosen from each, so that the chosen ones are joined as a pattern demands.

    Args:
        graph: A path, an open file, a networkx graph, a list of edges, a matrix or a data frame.
            Vertices are named by `str`.
        classes: A file with lines of '<vertex> <class>', such a mapping, or lists of vertices.
        pattern: A graph to look for, given as `graph` is, or a name such as 'path:4', 'cycle:5',
            'grid:2x3', 'cubic:6' or 'clique:4'.
        keep: With `random_classes`, the vertices of a known solution, or their file. The deal then
            keeps that solution, so the answer is yes.

    Returns:
        A `PSI`, for `reduce`, `certify`, `explain`, `info` and `write`.

    Raises:
        TardygenError: The graph cannot be read, or the answer is no with nothing to reduce.

    Example:
        >>> tardygen.read([("a", "b"), ("b", "c"), ("a", "c"), ("c", "d")], k=3)
        <PSI: 3 classes, 3 pattern edges, 12 vertices, 12 edges>
    """
    variant, kept = a.options(VariantOptions, locals()), _as_a_hint(keep, "keep")
    question = a.options(Question, locals(), classes=a.as_classes(classes), keep=kept)
    question = question.changed(pattern=as_graph(pattern, "pattern", TableOptions()))
    return with_its_variant(read_psi(as_graph(graph, "graph", question), question), variant)


@a.takes(GenerateOptions, seed=a.NUMBER | a.TEXT | a.NONE, work_limit=a.NUMBER)
def generate(
    k: int | None = None,
    *,
    pattern: AnyGraph = _CLIQUE,
    class_size: int = _CLASS_SIZE,
    density: Fraction | float | str | None = None,
    answer: Literal["yes", "no"] = "yes",
    seed: int = 0,
    job_count: int | None = None,
    max_bits: int | None = None,
    distinct: int | None = None,
    parameter: Parameter = _P,
    encoding: EncodingName = _COMPACT,
    work_limit: int = DEFAULT_WORK,
    pattern_format: str | None = None,
    undirected: bool = False,
    ignore_labels: bool = False,
    columns: str | Sequence[str | int] | None = None,
    delimiter: str | None = None,
    drop_zero: bool = False,
    relation: str | None = None,
    weight: str | int | None = None,
    shape: Shape = _STAR,
) -> PSI:
    """Make a PSI whose answer is known, from a seed.

    With `job_count`, `reduce` turns it into a hard instance of that size. With `k` or `pattern`
    it is a random graph in which to look for that clique or pattern.

    Args:
        pattern: As for `read`. By default it is a clique.

    Returns:
        A `PSI`. The same arguments always give the same one.

    Raises:
        TardygenError: Nothing fits the request. The message names the nearest one that does.

    Example:
        >>> psi = tardygen.generate(job_count=40, answer="no", seed=1)
        >>> 38 <= len(tardygen.reduce(psi)) <= 40
        True
    """
    options = a.options(GenerateOptions, locals())
    return generate_psi(options.changed(pattern=as_graph(options.pattern, "pattern", options)))


@a.takes(VariantOptions, psi=_PSI)
def reduce(
    psi: PSI | Input, *, parameter: Parameter = _P, encoding: EncodingName = _COMPACT
) -> Instance:
    """Turn a PSI into jobs and a threshold.

    The least tardy weight is the threshold plus the fewest pattern edges that a choice of vertices
    misses. So it meets the threshold exactly if the answer is yes.

    Args:
        psi: From `read` or `generate`, or its file.

    Returns:
        An `Instance`. Its jobs are made as they are read, so a large one takes little memory.

    Raises:
        TardygenError: The file is no PSI, or the jobs would be past a limit.

    Example:
        >>> psi = tardygen.read([(1, 2), (2, 3)], k=2)
        >>> len(tardygen.reduce(psi, encoding="tight"))
        17
    """
    options, graph = a.options(VariantOptions, locals()), read_psi_file(psi)
    return reduction.reduce(graph, variant_for(graph, options))


@a.takes(LoadOptions, jobs=_JOBS | a.collection_of(TRIPLES))
def load(
    jobs: Input | Iterable[Sequence[int]],
    format: str | None = None,
    *,
    meta: Input | None = None,
    instance: int | None = None,
    jobs_per_instance: int | None = None,
    threshold: int | None = None,
) -> Instance:
    """Make an instance of any jobs, each with a processing time p, a weight w and a due date d.

    Args:
        jobs: A path, an open file, (p, w, d) triples, or a table whose titles name p, w and d.

    Returns:
        An `Instance`.

    Raises:
        TardygenError: The jobs cannot be read, or a number is not whole.

    Example:
        >>> list(tardygen.load([(2, 3, 4), (3, 5, 4)]))
        [Job(p=2, w=3, d=4), Job(p=3, w=5, d=4)]
    """
    options = a.options(LoadOptions, locals())
    if is_input(jobs):
        return JobsFile(jobs, options).stored()
    for option in (LoadOptions.format, LoadOptions.instance, LoadOptions.jobs_per_instance):
        if options.has(option) and (option, format) != (LoadOptions.format, "pwd"):
            raise TardygenError(
                f"{option} is for files. Rows are p, w and d, or go by their titles"
            )
    stated = read_meta(options)
    if not isinstance(jobs, Instance):
        texts = (
            map(to_text, map(int, a.items_of(it, "jobs", a.INTEGER))) for it in as_triples(jobs)
        )
        triples = ((parse_field(p, "p"), parse_field(w, "w"), d) for p, w, d in texts)
        jobs = instance_from(triples, stated.names if stated else {})
    return (stated.attach(jobs) if stated else jobs).with_threshold(options.threshold)


@a.takes(Target, data=a.AN_INSTANCE | a.A_PSI | a.A_SOLUTION, path=a.OUTPUT | a.NONE)
def write(
    data: Instance | PSI | Solution,
    path: Sink,
    to: str | None = None,
    *,
    decision: bool = False,
    limb_bits: int = DEFAULT_LIMB_BITS,
    textbook: bool = False,
    meta: Sink | None = None,
    max_output: int = limits.OUTPUT_BYTES,
) -> None:
    """Write an instance as a benchmark file or as a solver's model. Or write a PSI or a solution.

    Args:
        data: An `Instance`. A `PSI` and a `Solution` each have one format, and take no options.
        path: A path, whose file appears whole or not at all, and is compressed if it ends in .gz,
            .bz2 or .xz. Or an open file.

    Returns:
        None.

    Raises:
        TardygenError: The format cannot hold the numbers exactly, the output would be past
            `max_output`, or it cannot be written.

    Example:
        >>> tardygen.write(tardygen.load([(2, 3, 4)]), "jobs.pwd")
        >>> Path("jobs.pwd").read_text().split()
        ['1', '2', '3', '4']
    """
    if isinstance(data, Instance):
        write_jobs(data, a.options(Target, locals()))
    elif to is not None or decision or textbook or meta is not None:
        raise TardygenError("formats, models and `meta` are for instances: call `reduce` first")
    elif isinstance(data, PSI):
        write_psi(data, a.options(Destination, locals()))
    else:
        write_output(path, pseudo_boolean.write(data))


@a.takes(VariantOptions, WriteOptions, data=a.A_PSI | _JOBS)
def info(
    data: PSI | Instance | Input,
    *,
    parameter: Parameter = _P,
    encoding: EncodingName = _COMPACT,
    decision: bool = False,
) -> Info:
    """Measure an instance, or predict the size of a PSI's reduction without making its jobs.

    Args:
        data: A `PSI`, an `Instance`, or the file of either.

    Returns:
        An `Info`, with `jobs`, `bits`, `distinct_p`, `distinct_w`, `threshold`, and the `bytes`
        that each format would take.

    Raises:
        TardygenError: The file cannot be read.

    Example:
        >>> tardygen.info(tardygen.load([(2, 3, 4), (2, 5, 4)]))
        <Info: 2 jobs, 4 bits, 1 distinct p, 2 distinct w>
    """
    variant, writing = a.options(VariantOptions, locals()), a.options(WriteOptions, locals())
    if not isinstance(data, PSI | Instance):
        with open_input(data, holds_jobs=True) as source, a.as_if_calling(load):
            jobs = JobsFile(data, LoadOptions())
            data = read_psi_file(source) if is_psi(source) else jobs.read(source).stored()
    if isinstance(data, PSI):
        return describe(sizes.predict(data, variant_for(data, variant)), writing)
    return describe(measure(data), writing)


@a.takes(SolveOptions, instance=_JOBS)
def solve(
    instance: Instance | Input,
    *,
    time_limit: float | None = DEFAULT_SECONDS,
    memory_limit: int = solver.DEFAULT_MEMORY,
) -> Solution:
    """Find the best schedule from the jobs alone.

    Args:
        instance: An `Instance`, or its file.
        time_limit: In seconds, or None. At a limit, the best schedule so far is returned.
        memory_limit: In bytes, for the search's states.

    Returns:
        A `Solution`, with the `early` jobs from 1 and their `tardy_weight`. `optimal` says whether
        that is proved. `lower_bound` is proved in any case, and `limit` is 'time' or 'memory' if
        that stopped it, and else None.

    Raises:
        TardygenError: The file cannot be read, or has too many jobs.

    Example:
        >>> tardygen.solve(tardygen.load([(2, 3, 4), (3, 5, 4), (1, 1, 4)])).early
        [2, 3]
    """
    options = a.options(SolveOptions, locals())
    if not isinstance(instance, Instance):
        with a.as_if_calling(load):
            instance = JobsFile(instance, LoadOptions(to_solve=True)).stored()
    return solver.solve(instance, options.time_limit, options.memory_limit).solution


@a.takes(
    CertifyOptions,
    psi=_PSI,
    work_limit=a.NUMBER,
    hint=_VERTICES,
)
def certify(
    psi: PSI | Input,
    *,
    parameter: Parameter = _P,
    encoding: EncodingName = _COMPACT,
    work_limit: int = DEFAULT_WORK,
    proof: Sink | None = None,
    hint: Input | Iterable[object] | None = None,
    max_output: int = limits.OUTPUT_BYTES,
) -> Solution:
    """Find the best schedule of a PSI's reduction by search in the graph, which is far easier.

    Give it any `parameter` and `encoding` that `reduce` got. If a limit stops the proof, it warns.

    Args:
        psi: From `read` or `generate`, or its file.
        hint: The vertices of a known solution, or their file. It is checked, and never trusted.

    Returns:
        A `Solution`. It is `optimal` unless the search reached `work_limit`.

    Raises:
        TardygenError: The file is no PSI, or the encoding has no proofs.

    Example:
        >>> psi = tardygen.generate(3, answer="no")
        >>> tardygen.certify(psi).tardy_weight - tardygen.reduce(psi).threshold
        1
    """
    options = a.options(CertifyOptions, locals())
    require_inputs_kept([psi, *options.inputs], options.outputs)
    graph, known = read_psi_file(psi), None
    variant = variant_for(graph, options)
    if proof is not None:
        variant.require_provable()
    if hint is not None:
        known = read_hint(_as_a_hint(hint, "hint"), graph.classes)
    found = certification.certify(graph, variant, work_limit, known)
    for remark in found.on_the_deal():
        warn(f"answer {found.answer}: {remark}")
    if proof is not None and (why := write_proof(graph, variant, found, options)):
        warn(why)
    return found.solution


@a.takes(
    CheckOptions,
    instance=_JOBS,
    solution=a.A_SOLUTION | a.INPUT | a.collection_of("the numbers of the early jobs"),
    graph=a.A_PSI | a.GRAPH,
    work_limit=a.NUMBER,
)
def check(
    instance: Instance | Input,
    solution: Solution | Input | Iterable[int],
    *,
    graph: "PSI | AnyGraph | None" = None,
    decision: bool = False,
    work_limit: int = DEFAULT_WORK,
    solution_format: str | None = None,
    zero_based: bool = False,
    columns: str | Sequence[str | int] | None = None,
    delimiter: str | None = None,
    drop_zero: bool = False,
    relation: str | None = None,
    weight: str | int | None = None,
) -> Verdict:
    """Judge a solver's answer, or a proof, in exact integers.

    Args:
        instance: An `Instance`, or its file.
        solution: A `Solution`, a solver's output file, a proof's file, or the numbers of the early
            jobs, from 1.
        graph: The `PSI` that was reduced, or its graph. With it, the optimum is found by search.

    Returns:
        A `Verdict`. It is `valid` if every claim holds, and else lists its `problems`. For a
        maximum clique with `graph`, `clique` has the vertices that the schedule stands for.

    Raises:
        TardygenError: There is no verdict, since the answer cannot be read or is for other jobs.

    Example:
        >>> tardygen.check(tardygen.load([(2, 3, 4), (3, 5, 4)]), [1, 2]).problems
        ['job 2 is called early, but ends at 5, after its due date 4']
    """
    options = a.options(CheckOptions, locals())
    instance, psi = instance if isinstance(instance, Instance) else load(instance), None
    # A PSI beside jobs that no reduction made has nothing to confirm.
    if graph is not None and (instance.header.origin or not isinstance(graph, PSI)):
        psi = load_graph_of(instance, as_graph(graph, "graph", options), options)
    checker = checking.Checker(instance, psi, options)
    if is_input(solution):
        return checker.of_file(solution)[0]
    if not isinstance(solution, Solution):
        early = map(int, a.items_of(cast("Iterable[int]", solution), "solution", a.INTEGER))
        flags = flags_of((job + options.zero_based for job in early), len(instance))
        solution = Solution("feasible", flags, reading="the early jobs")
    return checker.of_solution(solution)


@a.takes(ExplainOptions, psi=_PSI, select=a.collection_of("a list of vertices"))
def explain(
    psi: PSI | Input,
    *,
    select: Iterable[object] | None = None,
    parameter: Parameter = _P,
    encoding: EncodingName = _COMPACT,
) -> Explained:
    """Show what each job of a small reduction stands for, for one choice of vertices.

    Args:
        psi: From `read` or `generate`, or its file.

    Returns:
        An explanation. Print it, take its `svg`, or let a notebook show that picture.

    Raises:
        TardygenError: There are too many jobs to explain, or a vertex is not in its class.

    Example:
        >>> psi = tardygen.read([(1, 2), (2, 3)], k=2)
        >>> "Tardy weight" in str(tardygen.explain(psi, encoding="tight"))
        True
    """
    from tardygen.converters import explain as explanations

    options, graph = a.options(ExplainOptions, locals()), read_psi_file(psi)
    names = None if select is None else list(map(str, a.items_of(select, "select", a.NAME)))
    return Explained(explanations.explain(graph, variant_for(graph, options), names))
