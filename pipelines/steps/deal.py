"""From a graph and a seed to a PSI with random classes."""

from ...converters.questions.deal import deal_clique, deal_pattern
from ...converters.questions.known_copy import known_clique, known_copy
from ...converters.questions.pose import Rules, candidates_by_label
from ...formats.data.graph import Graph
from ...formats.data.psi import PSI
from ...formats.options.graphs import Question
from .hints import read_hint


def pose_dealt(host: Graph, pattern: Graph | None, question: Question) -> PSI:
    """Without a pattern, it asks for a clique."""
    seed, complement = int(question.random_classes or 0), question.complement
    hint = None if question.keep is None else read_hint(question.keep, [host.names])
    if pattern is None:
        k = int(question.k or 0)
        kept = known_clique(host, k, complement, hint) if hint else ()
        return deal_clique(host, k, complement, seed, kept)
    rules, candidates = Rules(question.induced, complement), candidates_by_label(host, pattern)
    kept = known_copy(host, pattern, candidates, rules, hint) if hint else ()
    return deal_pattern(host, pattern, candidates, rules, seed, kept)
