"""What to say of a file's numbers for its vertices, which no question takes as weights."""

from ...options.graphs import GraphOptions


def dropped_weights(options: GraphOptions) -> list[str]:
    """A warning, if they could change the answer."""
    cause = "ignored the weights of the vertices: this asks for the most vertices, not the heaviest"
    return [cause] * options.maximising


def dropped_weights_or_colours(options: GraphOptions) -> list[str]:
    """For DIMACS, whose `n` lines may be either."""
    if options.matching and not (options.colours or options.ignore_labels):
        cause = "ignored the values of the vertices"
        return [cause + GraphOptions.colours.advised(". If they are colours to match, pass {}")]
    return dropped_weights(options)
