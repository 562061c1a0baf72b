"""The steps of the pipe as Python functions."""

from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any, Literal, TypeAlias, cast

from tardygen import arguments as a
from tardygen.converters import certify as certification
from tardygen.converters.check.verdict import Verdict
from tardygen.converters.measure import measure
from tardygen.converters.questions.generate import parse_density
from tardygen.converters.reduction import reduce as reduction
from tardygen.converters.reduction import sizes
from tardygen.converters.reduction.variant import Choice
from tardygen.converters.search.work import DEFAULT_WORK
from tardygen.converters.solver import solve as solver
from tardygen.formats import limits
from tardygen.formats.data.jobs import Instance
from tardygen.formats.data.psi import PSI
from tardygen.formats.data.solution import Solution, flags_of
from tardygen.formats.errors import TardygenError, warn
from tardygen.formats.graphs.recognition.banners import is_psi
from tardygen.formats.scheduling.options import DEFAULT_LIMB_BITS, WriteOptions
from tardygen.formats.scheduling.rows import instance_from, parse_field
from tardygen.formats.solutions import pseudo_boolean
from tardygen.formats.text.integers import to_text
from tardygen.pipelines.files.input import Input, is_input, open_input
from tardygen.pipelines.files.output import Sink, write_output
from tardygen.pipelines.files.places import require_inputs_kept
from tardygen.pipelines.steps import check as checking
from tardygen.pipelines.steps.certify import read_hint, write_proof
from tardygen.pipelines.steps.explain import Explained
from tardygen.pipelines.steps.generate import DEFAULT_CLASS_SIZE, Wish
from tardygen.pipelines.steps.info import Info, describe
from tardygen.pipelines.steps.load import JobsFile, JobsLayout
from tardygen.pipelines.steps.origin import load_graph_of
from tardygen.pipelines.steps.read import (
    GraphLayout,
    GraphLike,
    Question,
    read_psi,
    read_psi_file,
)
from tardygen.pipelines.steps.write import Destination, Target, write_jobs, write_psi
from tardygen.tabular import TRIPLES, as_graph, as_triples

Parameter = Literal["p", "w"]
Encoding = Literal["tight", "compact", "paper"]
AnyGraph: TypeAlias = "GraphLike | Iterable[Sequence[Any]]"


class _DefaultText(str):
    """A default that another argument, or a PSI's record, may overrule."""


class _DefaultNumber(int):
    pass


_P, _COMPACT = cast("Parameter", _DefaultText("p")), cast("Encoding", _DefaultText("compact"))
_CLIQUE, _CLASS_SIZE = _DefaultText("clique"), _DefaultNumber(DEFAULT_CLASS_SIZE)


def _given(value: Any) -> Any:
    return None if isinstance(value, _DefaultText | _DefaultNumber) else value


def _choice(parameter: str, encoding: str) -> Choice:
    return Choice(_given(parameter), _given(encoding))


_VARIANT = {"parameter": a.TEXT, "encoding": a.TEXT}
_PSI = a.A_PSI | a.INPUT
_JOBS = a.AN_INSTANCE | a.INPUT


@a.takes(graph=a.GRAPH | a.A_PSI, classes=a.CLASSES, pattern=a.GRAPH, columns=a.COLUMNS)
def read(
    graph: "AnyGraph | PSI",
    k: int | None = None,
    *,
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
) -> PSI:
    """Pose a question about a file, a networkx graph, edges or a matrix. `str` names vertices."""
    layout = GraphLayout(columns, delimiter, drop_zero, relation, weight)
    question = Question(
        k=k,
        class_size=class_size,
        classes=a.as_classes(classes),
        pattern=as_graph(pattern, "pattern", GraphLayout()),
        induced=induced,
        complement=complement,
        colours=colours,
        format=format,
        pattern_format=pattern_format,
        index=index,
        accept_truncated=accept_truncated,
        prune=prune,
        undirected=undirected,
        ignore_labels=ignore_labels,
        layout=layout,
    )
    return read_psi(as_graph(graph, "graph", layout), question)


@a.takes(
    pattern=a.GRAPH,
    columns=a.COLUMNS,
    density=a.NUMBER | a.TEXT,
    answer=a.TEXT,
    seed=a.NUMBER | a.TEXT | a.NONE,
    work_limit=a.NUMBER,
    **_VARIANT,
)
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
    encoding: Encoding = _COMPACT,
    work_limit: int = DEFAULT_WORK,
    columns: str | Sequence[str | int] | None = None,
    delimiter: str | None = None,
    drop_zero: bool = False,
    relation: str | None = None,
    weight: str | int | None = None,
) -> PSI:
    """A seeded PSI with the given answer: a hard one of `job_count` jobs, or a random one."""
    layout = GraphLayout(columns, delimiter, drop_zero, relation, weight)
    return Wish(
        k=k,
        pattern=as_graph(_given(pattern), "pattern", layout),
        class_size=_given(class_size),
        density=None if density is None else parse_density(str(density)),
        job_count=job_count,
        max_bits=max_bits,
        distinct=distinct,
        answer=answer,
        seed=seed,
        work_limit=work_limit,
        choice=_choice(parameter, encoding),
        reading=layout.options(matching=True),
    ).psi()


@a.takes(psi=_PSI, **_VARIANT)
def reduce(
    psi: PSI | Input, *, parameter: Parameter = _P, encoding: Encoding = _COMPACT
) -> Instance:
    """Least tardy weight − threshold = fewest missing edges. Jobs are made as they are read."""
    graph = read_psi_file(psi)
    return reduction.reduce(graph, _choice(parameter, encoding).of(graph))


@a.takes(jobs=_JOBS | a.collection_of(TRIPLES), meta=a.INPUT)
def load(
    jobs: Input | Iterable[Sequence[int]],
    format: str | None = None,
    *,
    meta: Input | None = None,
    instance: int | None = None,
    jobs_per_instance: int | None = None,
    threshold: int | None = None,
) -> Instance:
    """An instance from a scheduling file, from (p, w, d) triples, or from a table."""
    bound = None if threshold is None else to_text(int(threshold))
    if is_input(jobs):
        layout = JobsLayout(format, instance, jobs_per_instance)
        return JobsFile(jobs, layout, meta, bound).stored()
    rows = as_triples(jobs)
    texts = (map(to_text, map(int, a.items_of(row, "jobs", a.INTEGER))) for row in rows)
    triples = ((parse_field(p, "p"), parse_field(w, "w"), d) for p, w, d in texts)
    return instance_from(triples, {}).with_header(threshold=bound)


@a.takes(
    data=a.AN_INSTANCE | a.A_PSI | a.A_SOLUTION,
    path=a.OUTPUT | a.NONE,
    meta=a.OUTPUT,
    max_output=a.NUMBER,
)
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
    """A path's file appears whole or not at all. A PSI and a solution each have one format."""
    destination = Destination(path, None, max_output)
    if isinstance(data, Instance):
        options = WriteOptions(bool(decision), limb_bits, textbook=bool(textbook))
        write_jobs(data, Target(destination, to, options, meta))
    elif to is not None or decision or textbook or meta is not None:
        raise TardygenError("formats, models and `meta` are for instances: call `reduce` first")
    elif isinstance(data, PSI):
        write_psi(data, destination)
    else:
        write_output(path, pseudo_boolean.write(data))


@a.takes(data=a.A_PSI | _JOBS, **_VARIANT)
def info(
    data: PSI | Instance | Input,
    *,
    parameter: Parameter = _P,
    encoding: Encoding = _COMPACT,
    decision: bool = False,
) -> Info:
    """For a PSI, the sizes of its reduction, without building the jobs."""
    choice = _choice(parameter, encoding)
    if not isinstance(data, PSI | Instance):
        with open_input(data, holds_jobs=True) as source:
            jobs = JobsFile(data, JobsLayout())
            data = read_psi_file(source) if is_psi(source) else jobs.read(source).stored()
    measured = sizes.predict(data, choice.of(data)) if isinstance(data, PSI) else measure(data)
    return describe(measured, WriteOptions(bool(decision)))


@a.takes(instance=_JOBS, time_limit=a.NUMBER | a.NONE, memory_limit=a.NUMBER)
def solve(
    instance: Instance | Input,
    *,
    time_limit: float | None = solver.DEFAULT_SECONDS,
    memory_limit: int = solver.DEFAULT_MEMORY,
) -> Solution:
    """The best schedule found from the jobs alone. `optimal` says whether it is proved."""
    seconds = None if time_limit is None else float(time_limit)
    if not isinstance(instance, Instance):
        instance = JobsFile(instance, JobsLayout(), to_solve=True).stored()
    return solver.solve(instance, seconds, int(min(memory_limit, 1 << 62))).solution


@a.takes(
    psi=_PSI,
    work_limit=a.NUMBER,
    proof=a.OUTPUT,
    hint=a.INPUT | a.collection_of("a list of vertices"),
    max_output=a.NUMBER,
    **_VARIANT,
)
def certify(
    psi: PSI | Input,
    *,
    parameter: Parameter = _P,
    encoding: Encoding = _COMPACT,
    work_limit: int = DEFAULT_WORK,
    proof: Sink | None = None,
    hint: Input | Iterable[object] | None = None,
    max_output: int = limits.OUTPUT_BYTES,
) -> Solution:
    """The best schedule found by search on the graph. If a limit stops the proof, it warns."""
    require_inputs_kept([psi, hint], [proof])
    graph, known = read_psi_file(psi), None
    variant = _choice(parameter, encoding).of(graph)
    if proof is not None:
        variant.require_provable()
    if is_input(hint):
        known = read_hint(hint, graph)
    elif hint is not None:
        known = certification.Hint(
            list(map(str, a.items_of(cast("Iterable[object]", hint), "hint", a.NAME)))
        )
    found = certification.certify(graph, variant, work_limit, known)
    if proof is not None and (
        why := write_proof(proof, graph, variant, found, work_limit, max_output)
    ):
        warn(why)
    return found.solution


@a.takes(
    instance=_JOBS,
    solution=a.A_SOLUTION | a.INPUT | a.collection_of("the numbers of the early jobs"),
    graph=a.A_PSI | a.GRAPH,
    columns=a.COLUMNS,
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
    """`solution` may also be a solver's output file, or the numbers of the early jobs."""
    instance, psi = _loaded(instance), None
    # A PSI beside jobs that no reduction made has nothing to confirm.
    if graph is not None and (instance.header.origin or not isinstance(graph, PSI)):
        reading = GraphLayout(columns, delimiter, drop_zero, relation, weight)
        psi = load_graph_of(instance, as_graph(graph, "graph", reading), reading)
    trial = checking.Trial(instance, psi, work_limit, decision)
    if is_input(solution):
        return trial.of_file(solution, checking.AnswerLayout(solution_format, zero_based))[0]
    if not isinstance(solution, Solution):
        early = map(int, a.items_of(cast("Iterable[int]", solution), "solution", a.INTEGER))
        flags = flags_of((job + bool(zero_based) for job in early), len(instance))
        solution = Solution("feasible", flags, reading="the early jobs")
    return trial.of_solution(solution)


@a.takes(psi=_PSI, select=a.collection_of("a list of vertices"), **_VARIANT)
def explain(
    psi: PSI | Input,
    *,
    select: Iterable[object] | None = None,
    parameter: Parameter = _P,
    encoding: Encoding = _COMPACT,
) -> Explained:
    """Follows one selection through the jobs. Print it, or let a notebook show its picture."""
    from tardygen.converters import explain as explanations

    graph = read_psi_file(psi)
    names = None if select is None else list(map(str, a.items_of(select, "select", a.NAME)))
    return Explained(explanations.explain(graph, _choice(parameter, encoding).of(graph), names))


def _loaded(instance: Instance | Input) -> Instance:
    return instance if isinstance(instance, Instance) else load(instance)
