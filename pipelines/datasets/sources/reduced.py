"""Instances that a reduction makes from a graph or a seed. Search on the graph labels them."""

from functools import partial
from pathlib import Path
from typing import Any

from ....converters.certify import Certificate, certify
from ....converters.proof.prove import prove
from ....converters.reduction.reduce import reduce
from ....converters.reduction.sizes import rough_profile
from ....converters.reduction.variant import Variant
from ....converters.search.fewest import fewest_missing
from ....converters.shuffle import require_room_to_shuffle, shuffle_for
from ....formats.data.jobs import Instance
from ....formats.data.psi import PSI
from ....formats.datasets.manifest import Entry
from ....formats.errors import TardygenError
from ....formats.graphs import psi_text
from ....formats.options.graphs import Question
from ....formats.options.writing import Target
from ....formats.scheduling.meta import digest_of
from ....formats.scheduling.registry import FORMATS
from ....formats.scheduling.writing import predict_size
from ....formats.solutions import pseudo_boolean
from ....formats.text.integers import exact, to_int
from ...files.hashes import open_hashed
from ...files.input import open_input
from ...steps.certify import read_hint
from ...steps.check import judge_proof
from ...steps.generate import generate_psi, stand_in
from ...steps.read import pose_question, read_psi, read_psi_file
from ...steps.write import require_psi_fits, require_reduction_fits
from ..files import require_intact
from ..spec import Spec, work_limit_of
from .evidence import require_files_to_agree, require_the_optimum_of_its_bounds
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


def predict(spec: Spec, max_output: int) -> Prediction:
    psi, variant = _question(spec.options, needs_its_answer=False), _variant(spec.options)
    profile, bits = rough_profile(psi, variant), variant.as_alternative(psi).bits
    if not spec.is_too_wide(bits):
        _require_room(psi, variant, spec, max_output)
        # Only a model can refuse an instance, and the exact totals are slow to find.
        if any(FORMATS[format].is_model for format in spec.output.formats):
            require_formats_to_hold(reduce(psi, variant).header, spec)
    size = sum(predict_size(profile, *written) for written in write_options(spec.output).items())
    certificate = profile.jobs * (len(str(profile.jobs)) + 2)
    return Prediction(profile.jobs, bits, size + psi_text.predict_size(psi) + certificate)


def labelled(spec: Spec, max_output: int) -> Labelled | None:
    if _is_plainly_too_wide(spec):
        return None
    (psi, hashes), variant = _question_and_hashes(spec.options), _variant(spec.options)
    if spec.is_too_wide(variant.as_alternative(psi).bits):
        return None
    psi = variant.recorded_in(psi) if psi.variant else psi
    _require_room(psi, variant, spec, max_output)
    instance = reduce(psi, variant)
    require_formats_to_hold(instance.header, spec)
    certificate = _certificate(psi, variant, spec.options)
    label = _label(spec, psi, instance, certificate)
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


def _question_and_hashes(options: dict[str, Any]) -> tuple[PSI, dict[Path, str]]:
    if not isinstance(path := options.get("graph"), Path):
        return _question(options), {}
    with open_hashed(path) as file:
        return _question(options | {"graph": file}), {path: file.sha256()}


def _question(options: dict[str, Any], needs_its_answer: bool = True) -> PSI:
    """Without its answer, a generated question is stood in for by one of its size."""
    if "graph" in options:
        return read_psi(options["graph"], question_of(options))
    if not needs_its_answer:
        return stand_in(generating_of(options))
    pruning = Question(prune=options.get("prune"))
    return pose_question(generate_psi(generating_of(options)), pruning)


def _is_plainly_too_wide(spec: Spec) -> bool:
    """Generating a no can take long, which is wasted on an instance that will be left out."""
    if "max_bits" not in spec.options or {"graph", "prune", "job_count"} & spec.options.keys():
        return False
    alike = _question(spec.options, needs_its_answer=False)
    return spec.is_too_wide(_variant(spec.options).as_alternative(alike).bits - _BITS_OF_DOUBT)


def _require_room(psi: PSI, variant: Variant, spec: Spec, max_output: int) -> None:
    require_psi_fits(psi, max_output)
    formats = write_options(spec.output).items()
    targets = (Target.of(options, to=name, max_output=max_output) for name, options in formats)
    require_reduction_fits(psi, variant, *targets)
    if spec.output.shuffle is not None:
        require_room_to_shuffle(variant.as_alternative(psi).jobs)


def _certificate(psi: PSI, variant: Variant, options: dict[str, Any]) -> Certificate:
    hint = read_hint(options["hint"], psi) if "hint" in options else None
    certificate = certify(psi, variant, work_limit_of(options), hint)
    found, expected = certificate.answer, options.get("answer")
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
    is_only_stated = certificate.answer == "unknown" and "answer" in options
    own_fields = {key: options.pop(key, None) for key in ("parameter", "encoding", "seed", "graph")}
    upper_bound = str(certificate.solution.objective)
    return own_fields | {
        "answer": options["answer"] if is_only_stated else certificate.answer,
        "answer_only_stated": is_only_stated,
        "optimum": upper_bound if certificate.best.proved else None,
        "lower_bound": certificate.least_possible,
        "upper_bound": upper_bound,
        "distinct_p": distinct_p,
        "distinct_w": distinct_w,
        "options": options,
        "reduction_sha256": digest_of(instance),
    }


def confirm(audit: Audit) -> Confirmed:
    folder, entry, seed, withheld = audit
    require(entry.source_sha256 == entry.files["source"].sha256, "the source hashes differ")
    psi = read_psi_file(folder / entry.files["source"].path)
    expected = reduce(psi, Variant(str(entry.parameter), str(entry.encoding)))
    if shuffle := shuffle_for(seed, psi.digest, len(expected)):
        expected = shuffle.instance(expected)
    require_files_to_agree(audit, expected, "the reduction of its source", psi)
    _require_the_answer_of_its_bounds(entry)
    require_the_optimum_of_its_bounds(entry)
    if "proof" in entry.files and "proof" not in withheld:
        _require_proof(folder / entry.files["proof"].path, entry, expected)
        return Confirmed(expected, "proof")
    return Confirmed(expected, _basis_without_a_proof(entry, psi, "certificate" in withheld))


def _missing_edges(entry: Entry) -> tuple[int, int]:
    """At least and at most, by its bounds."""
    threshold = to_int(str(entry.threshold))
    return to_int(entry.lower_bound) - threshold, to_int(entry.upper_bound) - threshold


def _require_the_answer_of_its_bounds(entry: Entry) -> None:
    least, most = _missing_edges(entry)
    implied = "yes" if most == 0 else "no" if least > 0 else "unknown"
    problem = f"the label '{entry.answer}' is false: the bounds say {implied}"
    require(entry.settled_answer == implied, problem)


def _require_proof(path: Path, entry: Entry, instance: Instance) -> None:
    with open_input(path) as source:
        verdict, _ = judge_proof(source, instance)
    require(verdict.proved, "; ".join(verdict.problems))
    is_labelled = entry.optimum is not None and verdict.tardy_weight == to_int(entry.optimum)
    require(is_labelled, "the label is false: the proof has another optimum")


def _basis_without_a_proof(entry: Entry, psi: PSI, is_certificate_withheld: bool) -> str:
    least, most = _missing_edges(entry)
    # No schedule beats the threshold, so one that meets it proves both the yes and the optimum.
    if most == 0 and not is_certificate_withheld:
        return "certificate"
    best = fewest_missing(psi, work_limit_of(entry.options))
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
