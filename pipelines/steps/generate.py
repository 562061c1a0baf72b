"""From a request and a seed to a PSI, for the command, for Python and for recipes."""

from ...converters.questions import by_size, few_values, generate, rings
from ...converters.reduction.variant import with_its_variant
from ...formats.data.graph import Graph
from ...formats.data.psi import PSI
from ...formats.options.generating import DEFAULT_BITS, DEFAULT_CLASS_SIZE, RING, GenerateOptions
from ...formats.options.graphs import GraphOptions
from .read import read_pattern


def generate_psi(options: GenerateOptions) -> PSI:
    if options.job_count is not None:
        return _by_size(int(options.job_count), options)
    psi = generate.generate(
        *_pattern_and_class_size(options),
        options.answer,
        options.seed,
        options.density,
        options.work_limit,
    )
    return with_its_variant(psi, options)


def stand_in(options: GenerateOptions) -> PSI:
    """Of the same size, without the search for its answer."""
    if options.job_count is not None:
        return generate_psi(options)
    return generate.random_host(*_pattern_and_class_size(options), options.answer, options.density)


def _by_size(jobs: int, options: GenerateOptions) -> PSI:
    bits, variant = int(options.max_bits or DEFAULT_BITS), by_size.HARDEST.overruled(options)
    if options.shape == RING:
        return rings.generate_ring(jobs, bits, options.answer, options.seed)
    if options.distinct is None:
        return by_size.generate_by_size(jobs, bits, variant, options.answer, options.seed)
    return few_values.generate_with_few_values(
        jobs, bits, int(options.distinct), variant, options.answer, options.seed
    )


def _pattern_and_class_size(options: GenerateOptions) -> tuple[Graph, int]:
    name = "clique" if options.pattern is None else options.pattern
    reading = GraphOptions.of(options, format=options.pattern_format)
    pattern = read_pattern(name, options.k, reading, options.seed)
    return pattern, options.class_size or DEFAULT_CLASS_SIZE
