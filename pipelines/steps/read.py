"""From files, or a networkx graph, to a PSI."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, TypeAlias, cast

from ...formats.data.graph import Graph
from ...formats.data.maximum import INDEPENDENT_SET
from ...formats.data.names import differing_in_case, names_of
from ...formats.data.psi import ONLY_OF_THE_DEAL, PSI, AnswerIsNoError
from ...formats.errors import TardygenError, blame, listed, warn
from ...formats.graphs.reading import read_graph, unused_options, with_wanted_labels
from ...formats.options.doors import Door, current_door, through
from ...formats.options.graphs import GraphOptions, Question
from ...formats.options.writing import Target
from ...formats.text.source import Source
from ..files.input import Input, is_input, open_input, require_one_standard_input
from .suggest import suggesting_the_maximum

if TYPE_CHECKING:
    from collections.abc import Mapping

    import networkx as nx

    from ...formats.graphs.in_memory import GraphTable, Matrix

_CAVEAT = f"; {ONLY_OF_THE_DEAL}"

GraphLike: TypeAlias = "Input | nx.Graph[Any] | Matrix | GraphTable"
Classes = dict[str, Sequence[int]]
"""The vertices of each class, by its label."""
Report = Callable[[str], None]
"""Is told what pruning dropped."""
Observer = Callable[[Graph, str], None]
"""Is shown the graph as it was read, and its name."""


def read_psi(
    graph: "GraphLike | PSI | Source | None",
    question: Question,
    report: Report | None = None,
    observe: Observer | None = None,
) -> PSI:
    with posed(graph, question, report, observe) as psi:
        return psi


@contextmanager
def posed(
    graph: "GraphLike | PSI | Source | None",
    question: Question,
    report: Report | None = None,
    observe: Observer | None = None,
    targets: Sequence[Target] = (),
) -> Iterator[PSI]:
    """If it is refused as too large for `targets`, here or in the block, the graph is at hand."""
    host, name = load_host(graph, question)
    if observe and isinstance(host, Graph):
        observe(host, name)
    with suggesting_the_maximum(host, question, targets):
        with blame(name):
            psi = pose_and_tell(host, question, report)
        yield psi


def pose_and_tell(host: Graph | PSI, question: Question, report: Report | None = None) -> PSI:
    """A question that settles itself may rest on a misread file, which its size would show."""
    try:
        psi = pose_question(host, question, report)
    except AnswerIsNoError as error:
        is_dealt = question.random_classes is not None or (isinstance(host, PSI) and host.deal)
        raise type(error)(f"{error.cause}{_CAVEAT * bool(is_dealt)}. {_size_read(host)}") from None
    warn_if_trivial(psi, host)
    return psi


def _size_read(host: Graph | PSI) -> str:
    return f"The graph that was read has {host.size_text}"


def warn_if_trivial(psi: PSI, host: Graph | PSI | None = None) -> None:
    if not psi.has_a_pair_to_schedule:
        warn(
            f"no pair of classes is left to schedule: the answer is "
            f"{'no' if psi.empty_pairs else 'yes'}, and the instance is trivial (with the "
            f"encoding tight, a single job){_CAVEAT * bool(psi.deal and psi.empty_pairs)}. "
            f"{_size_read(psi if host is None else host)}"
        )


def load_host(
    graph: "GraphLike | PSI | Source | None", question: Question
) -> tuple[Graph | PSI, str]:
    require_one_standard_input("-" if graph is None else graph, *question.inputs)
    told = {"matching": question.pattern is not None, "maximising": question.maximum_clique}
    return load_graph(graph, question.changed(**told, copies=_copies(question)))


def files_to_keep(graph: str | None, question: Question) -> list[object]:
    """A graph may be converted onto itself, unless it is only one of its file."""
    return question.inputs if question.index is None else [graph or "-", *question.inputs]


def _copies(question: Question) -> int:
    """In how many classes each vertex will be, where that is known before any file is read."""
    if question.is_plain_clique:
        return question.k or 1
    from ...converters.questions.patterns import family_size

    is_partitioned = question.colours or question.class_size or question.classes is not None
    if (
        is_partitioned
        or question.random_classes is not None
        or not names_a_family(question.pattern)
    ):
        return 1
    # A bare name may get its size from a PSI's classes.
    if question.k is None and _is_bare_family(question.pattern):
        return 1
    return family_size(str(question.pattern), question.k)


def names_a_family(pattern: "GraphLike | None") -> bool:
    from ...converters.questions.patterns import is_family

    return isinstance(pattern, str) and is_family(pattern) and not os.path.isfile(pattern)


def names_a_graph(text: str) -> bool:
    if ":" not in text or os.path.isfile(text):
        return False
    from ...converters.questions.named_graphs import is_named_graph

    return is_named_graph(text)


def pose_question(host: Graph | PSI, question: Question, report: Report | None = None) -> PSI:
    if question.prune and question.k and question.is_plain_clique and isinstance(host, Graph):
        from ...converters.questions.prune import prune_clique

        psi, went = prune_clique(host, question.k, question.complement)
    else:
        psi = _as_given(host, question) if isinstance(host, PSI) else _pose(host, question)
        if question.k not in (None, len(psi.classes)):
            raise TardygenError(f"k is {question.k}, but there are {len(psi.classes)} classes")
        if not question.prune:
            return psi
        from ...converters.questions.prune import prune

        psi, went = prune(psi)
    if report:
        report(went)
    return psi


def read_psi_file(path: Input | PSI | Source | None) -> PSI:
    """For the commands that do not take `read`'s options."""
    psi, name = load_graph(path, GraphOptions())
    if not isinstance(psi, PSI):
        raise TardygenError("this is a plain graph, not PSI: pass it through `read` first", name)
    return psi


def read_pattern(pattern: GraphLike, k: int | None, options: GraphOptions, seed: int = 0) -> Graph:
    """A file, or else the name of a family. `options.format` is the pattern's own."""
    from ...converters.questions.patterns import family_pattern

    if names_a_family(pattern):
        return family_pattern(str(pattern), k, seed)
    with through(_door_for_a_pattern()):
        unaided = options.changed(index=None, accept_truncated=False, matching=True)
        graph, name = load_graph(pattern, unaided)
    if isinstance(graph, PSI):
        raise TardygenError("a pattern is a plain graph, not PSI", name)
    if k not in (None, len(graph)):
        raise TardygenError(f"k is {k}, but the pattern has {len(graph)} vertices", name)
    return graph


def _door_for_a_pattern() -> Door:
    """Its format has an option of its own, and two of the host's do not reach it."""
    door, format, own_format = current_door(), GraphOptions.format.id, Question.pattern_format.id
    for_the_host = {format, GraphOptions.index.id, GraphOptions.accept_truncated.id}
    names = {id: name for id, name in door.names.items() if id not in for_the_host}
    if own_format in names:
        names[format] = names[own_format]
    given = door.given - for_the_host
    return door._replace(names=names, given=given | {format} if own_format in given else given)


def load_graph(
    graph: "GraphLike | PSI | Source | None", options: GraphOptions
) -> tuple[Graph | PSI, str]:
    """With the name to blame for what is wrong with it."""
    if isinstance(graph, PSI):
        return graph, "<PSI>"
    if isinstance(graph, Source):
        with graph.at():
            return read_graph(graph, options), graph.name
    if isinstance(graph, str) and names_a_graph(graph):
        from ...converters.questions.named_graphs import named_graph

        for remark in unused_options(options, graph):
            warn(remark)
        return named_graph(graph), graph
    if graph is None or is_input(graph):
        with open_input(graph) as source:
            return load_graph(source, options)
    from ...formats.graphs import in_memory

    found, name = in_memory.read(graph, options)
    return with_wanted_labels(found, options), name


def _as_given(psi: PSI, question: Question) -> PSI:
    own = Question
    refused = [own.class_size, own.classes, own.colours, own.induced, own.random_classes]
    if psi.maximum:
        refused += [own.k, own.pattern, own.prune]
    else:
        refused.append(own.maximum_clique)
    # Asking again what it asks already changes nothing.
    if not (question.maximum_clique and psi.maximum == INDEPENDENT_SET):
        refused.append(own.complement)
    elif not question.complement:
        refused.append(own.maximum_clique)
    for option in refused:
        if question.has(option):
            asks = f"asks for a maximum {psi.maximum}" if psi.maximum else "has its classes"
            raise TardygenError(f"this is PSI, and {asks} already: leave out {option}")
    if question.pattern is None:
        return psi
    from ...converters.questions.pose import restricted_to

    return restricted_to(psi, _pattern_of(question, len(psi.classes)))


def _pose(host: Graph, question: Question) -> PSI:
    from ...converters.questions import pose

    if question.maximum_clique:
        from ...converters.questions.maximum_clique import pose_maximum_clique

        return pose_maximum_clique(host, question.complement)
    if not len(host):
        raise AnswerIsNoError.because("the graph has no vertices")
    if question.colours and host.labels is None:
        raise TardygenError(f"{Question.colours} was given, but no vertex has a colour")
    classes = _stated_classes(host, question)
    pattern = None if question.pattern is None else _pattern_of(question, len(classes or ()))
    # Colours are classes, unless the pattern has colours too: then they are labels to match.
    if not classes and question.colours and host.labels and not (pattern and pattern.labels):
        classes = pose.classes_by_label(host.labels)
    _warn_of_doubtful_labels(host, classes, pattern)
    rules = pose.Rules(question.induced, question.complement)
    if question.random_classes is not None:
        if classes:
            own = Question
            raise TardygenError(f"{own.random_classes} makes the classes: leave out {own.colours}")
        from .deal import pose_dealt

        return pose_dealt(host, pattern, question)
    if classes:
        return pose.pose_partitioned(host, classes, pattern, rules)
    if pattern is not None:
        return pose.pose_subgraph(host, pattern, rules)
    if question.k is None:
        ways = (
            *(Question.k, Question.maximum_clique, Question.pattern),
            *(Question.class_size, Question.classes),
        )
        raise TardygenError(f"say what to look for: {listed(ways, 'or')}")
    return pose.pose_clique(host, question.k, question.complement)


def _stated_classes(host: Graph, question: Question) -> Classes | None:
    from ...converters.questions import pose

    if question.class_size is not None:
        return pose.consecutive_classes(host, question.class_size)
    if question.classes is not None:
        return pose.classes_by_label(_class_labels(question.classes, host))
    return None


def _pattern_of(question: Question, classes: int) -> Graph:
    k = question.k
    # `--pattern cycle` has as many vertices as there are classes.
    if k is None and classes and _is_bare_family(question.pattern):
        k = classes
    options = question.changed(format=question.pattern_format, is_pattern=True)
    return read_pattern(question.pattern, k, options)


def _warn_of_doubtful_labels(host: Graph, classes: Classes | None, pattern: Graph | None) -> None:
    pattern_labels = (pattern.labels if pattern else None) or []
    host_labels = list(classes or host.labels or [])
    may_be_names = host.labels_may_be_names or bool(pattern and pattern.labels_may_be_names)
    if pattern_labels and host_labels and may_be_names:
        warn(
            "GraphML's labels restrict the match: a pattern vertex maps only to vertices with its "
            f"label. If they are just names, pass {Question.ignore_labels}"
        )
    if classes or pattern:
        labels = dict.fromkeys([*host_labels, *pattern_labels])
        if twins := differing_in_case(labels, "classes"):
            warn(twins)


def _is_bare_family(pattern: GraphLike) -> bool:
    from ...converters.questions.patterns import FAMILIES

    return isinstance(pattern, str) and pattern in FAMILIES


def _class_labels(classes: "Input | Mapping[Any, Any]", host: Graph) -> list[str]:
    if is_input(classes):
        from ...formats.graphs import classes as class_file

        with open_input(classes) as source:
            return class_file.read(source, host.names)
    members = dict(cast("Mapping[Any, Any]", classes).items())
    label_names = names_of(dict.fromkeys(members.values()), "classes")
    names = names_of(members, "vertices")
    by_name = {names[vertex]: label_names[label] for vertex, label in members.items()}
    if lost := [name for name in host.names if name not in by_name]:
        raise TardygenError(f"vertex {lost[0]!r} has no class")
    return [by_name[name] for name in host.names]
