"""What to tell a user whose instance is too wide or too large: only what they can still do."""

from collections.abc import Callable, Sequence
from typing import Any

from ..data.jobs import Alternative, Header, Origin
from ..data.psi import PSI
from ..errors import RefusalError, TardygenError, counted, listed
from ..limits import size_text
from ..options.doors import current_door, together
from ..options.generating import GenerateOptions
from ..options.graphs import Question
from ..options.jobs import LoadOptions
from ..options.option import Option
from ..options.reduction import VariantOptions
from ..options.writing import Destination
from ..text.integers import to_text


def require_output_within(predicted: int, limit: int, remedy: Callable[[], str]) -> None:
    if predicted > limit:
        more_room = f"; or raise {Destination.max_output}" * Destination.max_output.is_offered
        raise RefusalError(
            f"the output would be about {size_text(predicted)}, past the limit of "
            f"{size_text(limit)}. {remedy()}{more_room}"
        )


def no_threshold(decision: Option[Any], header: Header) -> TardygenError:
    own, where = LoadOptions, ""
    if not own.threshold.is_offered:
        where = " to `write`" if current_door().style == "flag" else " to `load`"
    if header.maximum and current_door().style == "key":
        return TardygenError(
            f"a maximum has no threshold to decide: ask with {Question.k} for that"
        )
    if header.maximum:
        stated = f"pass {own.threshold}{where}. {threshold_for_a_size(header)}"
        return TardygenError(f"{decision} needs a threshold, and a maximum has none: {stated}")
    return TardygenError(f"{decision} needs a threshold: pass {own.threshold} or {own.meta}{where}")


def threshold_for_a_size(header: Header) -> str:
    weight = header.weight_without_a_clique()
    return (
        f"The graph has a maximum {header.maximum} of k or more vertices exactly if the threshold "
        f"{to_text(weight)} − k can be met: for 3, that is {to_text(weight - 3)}"
    )


def only_to_differ(pairs: int) -> str:
    option = Question.random_classes
    kept = counted(pairs, "pair of classes is", "pairs of classes are")
    return (
        f"{kept} kept only to make the chosen vertices differ: "
        f"{option.advised('{}', f'{option} in `read`')} needs none"
    )


def needless_pairs(question: PSI | Origin) -> int:
    """Those that the pattern has beyond the edges of the user's, and that a deal would spare."""
    if isinstance(question, PSI) and question.pairs_only_to_differ < len(question.pairs):
        return question.pairs_only_to_differ
    return 0


def _on_the_pairs(question: PSI | Origin) -> str:
    """A sentence to put in front."""
    return f"{only_to_differ(pairs)}. " if (pairs := needless_pairs(question)) else ""


def smaller_question(question: PSI | Origin) -> str:
    """A later stage of a pipe has none of these options, but the classes tell it a little."""
    classes, maximum = question.classes, question.maximum
    are_copies = len(classes) > 1 and all(names == classes[0] for names in classes)
    ways = []
    can_prune = not (Question.prune.is_given or maximum)
    if can_prune and (Question.prune.is_offered or are_copies):
        ways.append(Question.prune.advised("{}", f"{Question.prune} in `read`"))
    sizes = (Question.k, Question.pattern, GenerateOptions.class_size, GenerateOptions.job_count)
    ways += (f"a smaller {option}" for option in sizes if option.is_given)
    if Question.format.is_offered:
        ways.append("a smaller graph")
    elif not any(option.is_given for option in sizes):
        ways.append("a smaller question")
    return f"{_on_the_pairs(question)}Try {listed(ways, 'or')}"


def remedy(
    asked: Alternative,
    alternatives: Sequence[Alternative],
    fits: Callable[[Alternative], bool],
    question: PSI | Origin,
) -> str:
    """Names the narrowest variant that fits, and keeps the parameter if it can."""
    if fitting := [other for other in alternatives if fits(other)]:
        best = min(fitting, key=lambda other: (other.parameter != asked.parameter, other.bits))
        size = f"{best.bits:,} bits and {best.jobs:,} jobs"
        other = variant_spelled(best.parameter, best.encoding)
        return f"{_on_the_pairs(question)}{other} would fit, with {size}"
    least = min(alternatives, key=lambda other: other.bits)
    if least.bits >= asked.bits:
        return f"No other variant fits, and none is narrower. {smaller_question(question)}"
    narrowest = variant_spelled(least.parameter, least.encoding)
    size = f"{least.bits:,} bits and {least.jobs:,} jobs"
    cause = f"No other variant fits: the narrowest, {narrowest}, has {size}"
    return f"{cause}. {smaller_question(question)}"


def for_width(header: Header, most_bits: int) -> str:
    """A sentence to append, for jobs that came from a reduction."""
    if not ((origin := header.origin) and origin.alternatives):
        return ""

    def fits(other: Alternative) -> bool:
        return other.bits <= most_bits

    return f". {remedy(_as_asked(header, origin), origin.alternatives, fits, origin)}"


def for_size(header: Header, size: int, limit: int) -> str:
    """Without the graph, another variant's size is judged by its jobs and bits."""
    if not ((origin := header.origin) and origin.alternatives):
        return "Use fewer jobs"

    def fits(other: Alternative) -> bool:
        return size * _bulk(other.jobs, other.bits) <= limit * _bulk(
            header.jobs, header.totals.bits
        )

    return remedy(_as_asked(header, origin), origin.alternatives, fits, origin)


def _as_asked(header: Header, origin: Origin) -> Alternative:
    return Alternative(origin.encoding, origin.parameter, header.jobs, header.totals.bits)


def _bulk(jobs: int, bits: int) -> int:
    """A job's three numbers take about one character per bit of the widest."""
    return jobs * (bits + 3)


def variant_spelled(parameter: str, encoding: str) -> str:
    return together(VariantOptions.encoding(encoding), VariantOptions.parameter(parameter))
