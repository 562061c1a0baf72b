"""Where the question for a clique of k is too large, names the maximum clique if that would fit."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress

from ...formats import limits
from ...formats.data.graph import Graph
from ...formats.data.psi import PSI
from ...formats.errors import RefusalError, TardygenError
from ...formats.options.graphs import Question
from ...formats.options.writing import Target

# The jobs of a larger graph would not fit on a disk, and its refusal should be quick.
_MOST_VERTICES = 20_000


@contextmanager
def suggesting_the_maximum(
    host: Graph | PSI, question: Question, targets: Sequence[Target]
) -> Iterator[None]:
    """Without targets, it is judged as a plain list of jobs."""
    try:
        yield
    except RefusalError as error:
        graph = _graph_with_a_k(host, question)
        if graph is None or not (advice := _advice(graph, question, targets or [Target(to="pwd")])):
            raise
        raise RefusalError(f"{error.cause}. {advice}", error.file, error.line) from None


def _graph_with_a_k(host: Graph | PSI, question: Question) -> Graph | None:
    if not question.is_plain_clique:
        return None
    if isinstance(host, PSI):
        return host.copied_graph() if host.sizes[0] <= _MOST_VERTICES else None
    return host if question.k and len(host) <= _MOST_VERTICES else None


def _advice(graph: Graph, question: Question, targets: Sequence[Target]) -> str | None:
    from ...converters.questions.maximum_clique import pose_maximum_clique
    from ...converters.reduction.sizes import rough_profile
    from ...converters.reduction.variant import Variant
    from ...formats.scheduling.writing import predict_size

    with suppress(TardygenError):
        psi = pose_maximum_clique(graph, question.complement)
        profile = rough_profile(psi, Variant(*psi.variant or ()))
        sizes = [(predict_size(profile, it.format, it), it.max_output) for it in targets]
        if all(size <= most for size, most in sizes):
            option = Question.maximum_clique
            asked = option.advised("{}", f"{option} in `read`")
            size = limits.size_text(max(size for size, _ in sizes))
            return f"{asked}, in place of {Question.k}, would fit: about {size} in tight"
    return None
