"""From the graph that a user names to the question that the jobs were reduced from."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import chain

from ...converters.reduction.reduce import reduce
from ...converters.reduction.variant import Variant
from ...formats.data.graph import Graph
from ...formats.data.jobs import Instance, Origin
from ...formats.data.maximum import INDEPENDENT_SET, has_its_shape
from ...formats.data.psi import PSI
from ...formats.errors import TardygenError
from ...formats.options.answers import CheckOptions
from ...formats.options.graphs import GraphOptions, Question, TableOptions
from ...formats.options.jobs import LoadOptions
from .read import GraphLike, load_graph, pose_question


def load_graph_of(instance: Instance, graph: "GraphLike | PSI", table: TableOptions) -> PSI:
    """The question that the jobs were reduced from, given as PSI or as the plain graph."""
    origin = instance.header.origin
    if origin is None:
        advice = f"give the job stream, or {LoadOptions.meta}"
        raise TardygenError(f"{CheckOptions.graph} needs jobs from `reduce`: {advice}")
    # The graph's digest shows whether this reading is the one that was reduced.
    host, name = load_graph(graph, GraphOptions.of(table, undirected=True, ignore_labels=True))
    psi = next(
        (psi for psi in _likely_psis(host, origin) if psi.digest == origin.graph_digest), None
    )
    if psi is None:
        hint = ". For any question but a clique, give the PSI that `read` wrote"
        hint *= isinstance(host, Graph) and not origin.maximum
        raise TardygenError(f"this is not the graph that the jobs were reduced from{hint}", name)
    if not origin.is_tied_to_jobs:
        expected = reduce(psi, Variant(origin.parameter, origin.encoding))
        if _fingerprint(expected) != _fingerprint(instance):
            raise TardygenError("this graph and the meta file belong to other jobs", name)
    return psi


def _fingerprint(instance: Instance) -> int:
    """The same for the same jobs in any order, within one process."""
    return sum(hash(f"{p} {w} {d}") * copies for _, p, w, d, copies in instance.rows())


def _with_the_same_colours(host: Graph, origin: Origin) -> Iterator[PSI]:
    """The jobs name the colours, which another version of tardygen might choose otherwise."""
    from ...converters.questions.maximum_clique import is_proper, pose_coloured

    numbers = {name: v for v, name in enumerate(host.names)}
    colours = [
        sorted(numbers.get(name, -1) for name in names[:-1]) for names in origin.classes[:-1]
    ]
    if sorted(chain.from_iterable(colours)) != list(range(len(host))):
        return
    is_complement = origin.maximum == INDEPENDENT_SET
    if is_proper(host, colours, is_complement):
        yield pose_coloured(host, colours, is_complement)


def _with_the_same_deal(host: Graph, origin: Origin) -> Iterator[PSI]:
    from ...converters.questions.deal import pose_clique_in

    numbers = {name: v for v, name in enumerate(host.names)}
    if all(name in numbers for names in origin.classes for name in names):
        classes = [[numbers[name] for name in names] for names in origin.classes]
        for complement in (False, True):
            with suppress(TardygenError):
                yield pose_clique_in(host, classes, complement)


def _likely_psis(host: Graph | PSI, origin: Origin) -> Iterator[PSI]:
    if origin.maximum:
        if isinstance(host, Graph):
            yield from _with_the_same_colours(host, origin)
        elif has_its_shape(host):
            yield replace(host, maximum=origin.maximum)
        return
    if origin.random_classes is not None and isinstance(host, Graph):
        yield from _with_the_same_deal(host, origin)
    for whole, question in _likely_questions(host, origin):
        with suppress(TardygenError):
            yield pose_question(whole, question)


def _likely_questions(host: Graph | PSI, origin: Origin) -> Iterator[tuple[Graph | PSI, Question]]:
    """The jobs say which classes they have, but not how `read` made them."""
    k = len(origin.classes)
    for prune in (False, True):
        yield host, Question(k=k, prune=prune)
    if isinstance(host, PSI):
        if graph := host.copied_graph():
            yield graph, Question(k=k, prune=True)
        return
    labels = {name: index for index, names in enumerate(origin.classes) for name in names}
    yield host, Question(classes=labels)
    if len(host) % k == 0:
        yield host, Question(class_size=max(1, len(host) // k), prune=True)
    with suppress(TardygenError):
        yield pose_question(host, Question(k=k)), Question(prune=True)
