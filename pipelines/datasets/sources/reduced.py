"""Instances that a reduction makes from a graph or a seed. Search on the graph labels them."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from ....converters.certify import Certificate, certify
from ....converters.proof.prove import prove
from ....converters.reduction.reduce import reduce
from ....converters.reduction.sizes import rough_profile
from ....converters.reduction.variant import Variant
from ....converters.search.fewest import Best, fewest_missing
from ....converters.search.maximum import largest_clique
from ....converters.shuffle import require_room_to_shuffle, shuffle_for
from ....formats.data.jobs import Header, Instance
from ....formats.data.maximum import INDEPENDENT_SET, colour_count, size_in_words
from ....formats.data.psi import PSI, PrunedAwayError
from ....formats.datasets.manifest import NO_THRESHOLD, Entry
from ....formats.errors import TardygenError, warn
from ....formats.graphs import psi_text
from ....formats.options.generating import STAR
from ....formats.options.graphs import Question
from ....formats.options.writing import Target
from ....formats.scheduling.meta import digest_of
from ....formats.scheduling.registry import FORMATS
from ....formats.scheduling.writing import predict_size
from ....formats.solutions import pseudo_boolean
from ....formats.text.integers import abridged, exact, to_int, to_text
from ...files.hashes import open_hashed
from ...files.input import open_input
from ...steps.check import judge_proof
from ...steps.generate import generate_psi, stand_in
from ...steps.hints import read_hint
from ...steps.read import pose_question, posed, read_psi_file
from ...steps.write import require_psi_fits, require_reduction_fits
from ..files import require_intact
from ..spec import Spec, work_limit_of
from .evidence import (
    require_a_possible_stated_optimum,
    require_files_to_agree,
    require_the_optimum_of_its_bounds,
)
from .interface import (
    Audit,
    Confirmed,
    Content,
    Labelled,
    Prediction,
    require,
    require_formats_to_hold,
)
from .options import generating_of, question_of, write_options

# A stand-in has other edges than the instance, which moves its width by less than this.
_BITS_OF_DOUBT = 4
_OWN_FIELDS = ("parameter", "encoding", "seed", "graph")


def predict(spec: Spec, max_output: int) -> Prediction:
    psi, _ = _fitting_question(spec, max_output, needs_its_answer=False)
    variant = _variant(spec.options)
    profile, bits = rough_profile(psi, variant), variant.as_alternative(psi).bits
    # Only a model can refuse an instance, and the exact totals are slow to find.
    if not spec.is_too_wide(bits) and any(FORMATS[it].is_model for it in spec.output.formats):
        require_formats_to_hold(reduce(psi, variant).header, spec)
    size = sum(predict_size(profile, *written) for written in write_options(spec.output).items())
    certificate = profile.jobs * (len(str(profile.jobs)) + 2)
    return Prediction(profile.jobs, bits, size + psi_text.predict_size(psi) + certificate)


def labelled(spec: Spec, max_output: int) -> Labelled | None:
    if _is_plainly_too_wide(spec):
        return None
    (psi, hashes), variant = _fitting_question(spec, max_output), _variant(spec.options)
    if spec.is_too_wide(variant.as_alternative(psi).bits):
        return None
    psi = variant.recorded_in(psi) if psi.variant else psi
    instance = reduce(psi, variant)
    require_formats_to_hold(instance.header, spec)
    certificate = _certificate(psi, variant, spec.options)
    label = _label(spec, psi, instance, certificate)
    if psi.maximum:
        label |= _label_of_a_maximum(spec, instance.header, certificate)
    label["graph_sha256"] = next(iter(hashes.values()), None)
    solution, numbers = certificate.solution, None
    if shuffle := shuffle_for(spec.output.shuffle, psi.digest, len(instance)):
        instance, solution = shuffle.instance(instance), shuffle.solution(solution)
        numbers = shuffle.numbers
    contents: dict[str, Content] = {
        "source": partial(psi_text.write, psi),
        "certificate": partial(pseudo_boolean.write, solution, certificate.comments()),
    }
    if variant.is_provable:
        limits = work_limit_of(spec.options), max_output
        contents["proof"] = partial(prove, psi, variant, certificate, *limits, numbers)
    return Labelled(instance, instance, contents, label, hashes)


def _variant(options: dict[str, Any]) -> Variant:
    return Variant(options["parameter"], options["encoding"])


def _fitting_question(
    spec: Spec, max_output: int, needs_its_answer: bool = True
) -> tuple[PSI, dict[Path, str]]:
    """With its graph's hash. Raises if its files would be too large."""
    options, formats = spec.options, write_options(spec.output).items()
    targets = [Target.of(writing, to=name, max_output=max_output) for name, writing in formats]
    with _unless_expected_to_be_yes(options), ExitStack() as stack:
        graph, file = options.get("graph"), None
        if isinstance(graph, Path):
            file = stack.enter_context(open_hashed(graph))
        if graph is None:
            psi = _generated(options, needs_its_answer)
        else:
            psi = stack.enter_context(posed(file or graph, question_of(options), targets=targets))
        _require_room(psi, spec, targets)
        return psi, {options["graph"]: file.sha256()} if file else {}


@contextmanager
def _unless_expected_to_be_yes(options: dict[str, Any]) -> Iterator[None]:
    """A no by pruning is a result, but for one that the recipe contradicts."""
    try:
        yield
    except PrunedAwayError as error:
        if options.get("answer") == "yes" and "random_classes" not in options:
            raise TardygenError(f"the recipe says 'yes', but {error.cause}", error.file) from None
        raise


def _generated(options: dict[str, Any], needs_its_answer: bool) -> PSI:
    """Without its answer, it is stood in for by one of its size."""
    if not needs_its_answer:
        return stand_in(generating_of(options))
    pruning = Question(prune=options.get("prune"))
    return pose_question(generate_psi(generating_of(options)), pruning)


def _is_plainly_too_wide(spec: Spec) -> bool:
    """Generating a no can take long, which is wasted on an instance that will be left out."""
    if "max_bits" not in spec.options or {"graph", "prune", "job_count"} & spec.options.keys():
        return False
    alike = stand_in(generating_of(spec.options))
    return spec.is_too_wide(_variant(spec.options).as_alternative(alike).bits - _BITS_OF_DOUBT)


def _require_room(psi: PSI, spec: Spec, targets: list[Target]) -> None:
    sketch = (variant := _variant(spec.options)).sketch(psi)
    if spec.is_too_wide(sketch.bits):
        return
    require_psi_fits(psi, targets[0].max_output)
    require_reduction_fits(psi, variant, *targets)
    if spec.output.shuffle is not None:
        require_room_to_shuffle(sketch.jobs)


def _certificate(psi: PSI, variant: Variant, options: dict[str, Any]) -> Certificate:
    hint = read_hint(options["hint"], psi.classes) if "hint" in options else None
    certificate = certify(psi, variant, work_limit_of(options), hint)
    found, expected = certificate.answer, options.get("answer")
    # The recipe's word is about the graph, which only a deal's yes can contradict.
    if "random_classes" in options and found != "yes":
        return certificate
    if expected and psi.maximum:
        raise TardygenError(f"a maximum {psi.maximum} has no yes or no: leave out `answer`")
    if expected and found not in (expected, "unknown"):
        raise TardygenError(
            f"the recipe says '{expected}', but the answer is {found}. "
            f"The question has {psi.size_text}"
        )
    return certificate


def _label(spec: Spec, psi: PSI, instance: Instance, certificate: Certificate) -> dict[str, Any]:
    options = spec.public_options
    with exact():
        distinct_p, distinct_w = _variant(options).plan(psi).distinct(exact=True)
    if "random_classes" in options and "answer" in options:
        options["answer_for_the_graph"] = options.pop("answer")
    is_only_stated = certificate.answer == "unknown" and "answer" in options
    own_fields = {key: options.pop(key, None) for key in _OWN_FIELDS}
    upper_bound = str(certificate.solution.objective)
    return own_fields | {
        "answer": options["answer"] if is_only_stated else certificate.answer,
        "answer_only_stated": is_only_stated,
        "answer_only_for_the_deal": bool(certificate.on_the_deal()),
        "optimum": upper_bound if certificate.best.proved else None,
        "lower_bound": certificate.least_possible,
        "upper_bound": upper_bound,
        "distinct_p": distinct_p,
        "distinct_w": distinct_w,
        "shape": options.get("shape", STAR) if "job_count" in options else None,
        "options": options,
        "reduction_sha256": digest_of(instance),
    }


def _label_of_a_maximum(spec: Spec, header: Header, certificate: Certificate) -> dict[str, Any]:
    """`optima` states a clique's size, and the manifest the tardy weight that this stands for."""
    options = {key: value for key, value in spec.public_options.items() if key not in _OWN_FIELDS}
    options["maximum_clique"] = True
    if header.maximum == INDEPENDENT_SET:
        options["complement"] = True
    label = {"answer": NO_THRESHOLD, "clique_size": len(certificate.clique), "options": options}
    if "stated_optimum" in options:
        options["stated_clique_size"] = stated = options.pop("stated_optimum")
        _require_the_stated_size_to_fit(spec, to_int(stated), certificate)
        label["stated_optimum"] = to_text(header.weight_without_a_clique() - to_int(stated))
    return label


def _require_the_stated_size_to_fit(spec: Spec, stated: int, certificate: Certificate) -> None:
    psi = certificate.psi
    least, most = len(certificate.clique), colour_count(psi) - certificate.best.lower
    if stated < least and spec.options.get("stated_only_as_best"):
        better = least - stated
        warn(f"{spec.name}: our {psi.maximum} beats the best that `optima` states, by {better}")
    elif not least <= stated <= most:
        raise TardygenError(
            f"`optima` states {abridged(to_text(stated))}, but the maximum {psi.maximum} has "
            f"{size_in_words(least, most)}. Are those values for the complement?"
        )


def confirm(audit: Audit) -> Confirmed:
    folder, entry, seed, withheld = audit
    require(entry.source_sha256 == entry.files["source"].sha256, "the source hashes differ")
    psi = read_psi_file(folder / entry.files["source"].path)
    expected = reduce(psi, Variant(str(entry.parameter), str(entry.encoding)))
    if shuffle := shuffle_for(seed, psi.digest, len(expected)):
        expected = shuffle.instance(expected)
    require_files_to_agree(audit, expected, "the reduction of its source", psi)
    _require_the_answer_of_its_bounds(entry, psi)
    require_the_optimum_of_its_bounds(entry)
    if "proof" in entry.files and "proof" not in withheld:
        _require_proof(folder / entry.files["proof"].path, entry, expected)
        return Confirmed(expected, "proof")
    return Confirmed(expected, _basis_without_a_proof(entry, psi, "certificate" in withheld))


def _missing_edges(entry: Entry) -> tuple[int, int]:
    """At least and at most, by its bounds."""
    threshold = to_int(str(entry.threshold))
    return to_int(entry.lower_bound) - threshold, to_int(entry.upper_bound) - threshold


def _require_the_answer_of_its_bounds(entry: Entry, psi: PSI) -> None:
    least, most = _missing_edges(entry)
    size = colour_count(psi) - most if psi.maximum else None
    require(entry.clique_size == size, f"the clique's size is false: the bounds say {size}")
    if psi.maximum:
        require(not entry.has_a_yes_or_no, f"a maximum {psi.maximum} has no yes or no")
        require_a_possible_stated_optimum(entry)
        return
    implied = "yes" if most == 0 else "no" if least > 0 else "unknown"
    problem = f"the label '{entry.answer}' is false: the bounds say {implied}"
    require(entry.settled_answer == implied, problem)


def _require_proof(path: Path, entry: Entry, instance: Instance) -> None:
    with open_input(path) as source:
        verdict, _ = judge_proof(source, instance)
    require(verdict.proved, "; ".join(verdict.problems))
    is_labelled = entry.optimum is not None and verdict.tardy_weight == to_int(entry.optimum)
    require(is_labelled, "the label is false: the proof has another optimum")


def _search_again(entry: Entry, psi: PSI, is_certificate_withheld: bool) -> Best:
    limit = work_limit_of(entry.options)
    if entry.clique_size is None or is_certificate_withheld:
        return fewest_missing(psi, limit)
    # The certificate shows this size, which the build may have had from a hint.
    clique, most = largest_clique(psi, limit, known=entry.clique_size)
    colours = colour_count(psi)
    return Best([], colours - most, colours - max(len(clique), entry.clique_size))


def _basis_without_a_proof(entry: Entry, psi: PSI, is_certificate_withheld: bool) -> str:
    least, most = _missing_edges(entry)
    # No schedule beats the threshold, so one that meets it proves both the yes and the optimum.
    if most == 0 and not is_certificate_withheld:
        return "certificate"
    best = _search_again(entry, psi, is_certificate_withheld)
    require(least <= best.upper and best.lower <= most, "the label is false: search refutes it")
    # No tardy weight is below 0, whatever the threshold.
    has_its_lower_bound = least <= best.lower or to_int(entry.lower_bound) <= 0
    has_its_upper_bound = not is_certificate_withheld or best.upper <= most
    is_confirmed = has_its_lower_bound and has_its_upper_bound
    require(is_confirmed, "search could not confirm the label within its work limit")
    is_refuted = best.lower > 0 if entry.answer == "yes" else not best.upper
    require(not (entry.answer_only_stated and is_refuted), "the stated answer is false")
    return "stated" if entry.answer_only_stated else "search"


def shape(folder: Path, entry: Entry) -> str:
    """All but the edges, which move only the last units of a few numbers."""
    require_intact(folder, source := entry.files["source"])
    psi = read_psi_file(folder / source.path)
    kept = [pair for pair, relation in psi.pairs.items() if relation.listed]
    return f"{entry.encoding} {entry.parameter} {psi.sizes} {kept}"
