from collections.abc import Iterator

from ....formats.options.generating import (
    DEFAULT_CLASS_SIZE,
    GenerateOptions,
)
from ....formats.options.graphs import Question
from ....formats.options.writing import Destination
from ....formats.version import VERSION
from ...files.places import require_inputs_kept
from ...steps.generate import generate_psi
from ...steps.read import names_a_family
from ...steps.write import write_psi
from ...terminal.progress import working

# The order of the command that a PSI file records. Other options follow.
_FIRST = (
    *("k", "pattern", "class_size", "density", "job_count", "distinct", "max_bits", "shape"),
    *("encoding", "parameter", "answer", "seed"),
)


def generate(*, options: GenerateOptions, destination: Destination) -> None:
    """Make a PSI file whose answer is known, from a seed.

    With --job-count, `reduce` turns it into a hard instance of that size. With -k or --pattern it
    is a random graph in which to look for that clique or pattern.
    """
    require_inputs_kept(options.inputs, destination.outputs)
    with working("generating"):
        psi = generate_psi(options)
    comments = []
    # A pattern's file may be gone or changed, so no line could replay it.
    if options.pattern is None or names_a_family(options.pattern):
        comments = [f"tardygen generate {' '.join(_flags(options))}", f"version {VERSION}"]
    write_psi(psi, destination, *comments)


def _flags(options: GenerateOptions) -> Iterator[str]:
    if options.job_count is None:
        options = options.changed(class_size=options.class_size or DEFAULT_CLASS_SIZE)
    declared = options.declared()
    # What `read` has too is for a pattern's file.
    for name in dict.fromkeys([*_FIRST, *(it for it in declared if it not in Question.declared())]):
        option, value = declared[name], getattr(options, name)
        if value is not None and (name in _FIRST or options.has(option)):
            yield option(None if value is True else value)
