"""Writes jobs in any format, with the warnings that are due."""

from collections.abc import Iterator

from ..data.jobs import Header, Instance
from ..data.profile import Profile
from ..errors import warn
from ..options.writing import DEFAULT_LIMB_BITS, RAW, WriteOptions
from . import advice
from .registry import FORMATS


def review(header: Header, name: str, options: WriteOptions) -> list[str]:
    """Refuse what the format cannot hold exactly. Returns what its user should be warned of."""
    options.require_to_suit(name)
    if options.decision and header.threshold_to_decide is None:
        raise advice.no_threshold(WriteOptions.decision, header)
    format = FORMATS[name]
    module = format.load()
    cautions = list(module.review(header, options)) if hasattr(module, "review") else []
    if format.word_size and (bits := header.totals.bits) >= format.word_size:
        fitting = "pwd, jsonl or opb" if bits < 64 else "jsonl, opb or smt2"
        return [
            f"the instance needs {bits} bits, but the usual readers of {name} hold signed "
            f"{format.word_size}-bit integers. The file is exact; {fitting} would hold it"
            f"{advice.for_width(header, format.word_size - 1)}",
            *cautions,
        ]
    return cautions


def write_instance(instance: Instance, name: str, options: WriteOptions) -> Iterator[str]:
    for caution in review(instance.header, name, options):
        warn(caution)
    if options.limb_bits != DEFAULT_LIMB_BITS and not FORMATS[name].has_limbs:
        option = WriteOptions.raw if options.raw else WriteOptions.limb_bits
        warn(f"{name} never splits its numbers, so {option} changes nothing")
    elif options.textbook and options.limb_bits not in (DEFAULT_LIMB_BITS, RAW):
        textbook, limb_bits = WriteOptions.textbook, WriteOptions.limb_bits
        warn(f"{textbook} never splits numbers: {limb_bits} changes nothing")
    pieces: Iterator[str] = FORMATS[name].load().write(instance, options)
    return pieces


def predict_size(profile: Profile, name: str, options: WriteOptions) -> int:
    return int(FORMATS[name].load().predict_size(profile, options))
