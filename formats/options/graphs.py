"""How to read a graph, and what to ask of it."""

from typing import Any

from .. import limits
from ..errors import quoted
from ..graphs.registry import GRAPH_FORMATS
from .option import Option, Options, Takes

PATTERN_HELP = "A graph file, or path:K, cycle:K, grid:RxC, cubic:K or clique:K."
_MOST_COPIES = 200
_SPOKEN = {"tab": "\t", r"\t": "\t", "space": " ", "comma": ",", "semicolon": ";"}


def _two_columns(given: Any) -> tuple[str, ...]:
    columns = given.split(",") if isinstance(given, str) else given
    ends = tuple(str(column).strip() for column in columns)
    if len(ends) != 2 or not all(ends):
        option = TableOptions.columns
        raise option.error(f"{option} takes two titles or two numbers, such as 2,3")
    return ends


def _separator(given: str) -> str:
    if not given or set(given) & set('"\r\n'):
        raise TableOptions.delimiter.error(f"{quoted(given)} cannot separate columns")
    return _SPOKEN.get(given, given.strip(" ") or " ")


class TableOptions(Options):
    """Which of a file's rows and columns are the graph."""

    columns: Option[tuple[str, ...] | None] = Option(
        Takes.COLUMNS,
        "A,B",
        "In a table, the columns of an edge's two vertices: titles, or numbers from 1.",
        parse=_two_columns,
    )
    delimiter: Option[str | None] = Option(
        Takes.SEPARATOR,
        "TEXT",
        "What separates a table's cells, or tab, or space.",
        parse=_separator,
    )
    drop_zero = Option[bool](Takes.SWITCH, None, "The weight 0 means no edge.")
    relation = Option[str | None](
        Takes.TEXT, "NAME", "Keep only the edges of this relation.", parse=lambda name: name or None
    )
    weight = Option[str | None](
        Takes.COLUMN,
        "COLUMN",
        "The weight for {drop_zero}: a title or a number.",
        parse=lambda column: str(column).strip(),
    )


class GraphOptions(TableOptions):
    """What a graph file cannot say about itself. Every reader of a graph gets these."""

    colours = Option[bool](
        Takes.SWITCH,
        None,
        "The file's vertex colours give the classes.",
        flags="--colours --colors",
    )
    undirected = Option[bool](Takes.SWITCH, None, "Read arcs as edges.")
    ignore_labels = Option[bool](Takes.SWITCH, None, "Drop the labels of vertices and edges.")
    format = Option[str | None](
        Takes.TEXT,
        "FORMAT",
        f"{', '.join(GRAPH_FORMATS)}. Default: by content.",
        choices=GRAPH_FORMATS,
        noun="a graph format",
        flags="--from",
        key="from",
    )
    index = Option[int | None](
        Takes.COUNT, "I", "Which graph of a file of several.", least=1, sweeps=True
    )
    accept_truncated = Option[bool](
        Takes.SWITCH, None, "Read a file with fewer edges than it states."
    )

    matching = False
    """The question has a pattern, so labels could change its answer."""
    copies = 1
    """The question gives each vertex to at least so many classes."""
    maximising = False
    """The question is for a largest clique, so the weights of vertices could change its answer."""
    is_pattern = False
    """The options were given for the host, so they count only where this file leaves a doubt."""

    def require_room(self, vertices: int) -> None:
        """As soon as a header has told the size."""
        limits.require_within(vertices, limits.VERTICES, "vertices")
        # A small graph is read all the same, so that the refusal can tell what else would fit.
        if vertices > limits.VERTICES // _MOST_COPIES:
            # A maximum adds a vertex to each of its colours, and a class of one.
            in_all = vertices * self.copies + 2 * self.maximising
            limits.require_within(in_all, limits.VERTICES, "vertices over all classes")


class Question(GraphOptions):
    """The options of `read`."""

    k = Option[int | None](
        Takes.COUNT, "K", "Look for a clique of K vertices.", least=1, flags="-k", sweeps=True
    )
    maximum_clique = Option[bool](
        Takes.SWITCH,
        None,
        "Look for a largest clique, or with {complement} a largest independent set.",
    )
    class_size = Option[int | None](
        Takes.COUNT, "N", "Each N consecutive vertices are a class.", least=1, sweeps=True
    )
    classes = Option[Any](Takes.INPUT, "FILE", "Lines of '<vertex> <class>'.")
    pattern = Option[Any](
        Takes.PATTERN,
        "H",
        f"{PATTERN_HELP} A PSI file keeps only these of its pattern's edges.",
        sweeps=True,
    )
    random_classes = Option[int | None](
        Takes.COUNT,
        "SEED",
        "With {k} or {pattern}: deal the vertices into random classes, which takes far fewer jobs. "
        "A no is then about that deal, and not about the graph.",
        sweeps=True,
    )
    keep = Option[Any](
        Takes.INPUT,
        "FILE",
        "With {random_classes}: the vertices of a known solution, which the deal then keeps.",
    )
    induced = Option[bool](Takes.SWITCH, None, "Match the pattern's non-edges too.")
    complement = Option[bool](Takes.SWITCH, None, "Swap edges and non-edges.")
    prune = Option[bool](Takes.SWITCH, None, "Drop vertices that no solution needs.")
    pattern_format = Option[str | None](
        Takes.TEXT,
        "FORMAT",
        "The pattern's format.",
        choices=GRAPH_FORMATS,
        noun="a graph format",
        flags="--pattern-from",
        key="pattern_from",
    )

    def check(self) -> None:
        own = Question
        others = (own.k, own.class_size, own.classes, own.pattern, own.colours, own.prune)
        for other in (*others, own.random_classes) if self.maximum_clique else ():
            if self.has(other):
                raise other.error(f"{own.maximum_clique} is a whole question: leave out {other}")
        if self.class_size is not None and self.classes is not None:
            cause = f"give {Question.class_size} or {Question.classes}, not both"
            raise Question.classes.error(cause)
        if self.induced and self.pattern is None:
            raise Question.induced.error(f"{Question.induced} needs {Question.pattern}")
        if self.random_classes is not None:
            self._require_to_suit_a_deal()
        elif self.keep is not None:
            raise own.keep.error(f"{own.keep} needs {own.random_classes}")

    def _require_to_suit_a_deal(self) -> None:
        own, deal = Question, Question.random_classes
        if self.k is None and self.pattern is None:
            raise deal.error(f"{deal} needs {own.k} or {own.pattern}")
        # With a pattern, colours may be labels.
        for other in (own.class_size, own.classes, *[own.colours] * (self.pattern is None)):
            if self.has(other):
                raise other.error(f"{deal} makes the classes: leave out {other}")

    @property
    def is_plain_clique(self) -> bool:
        shapes = (self.class_size, self.classes, self.pattern, self.random_classes)
        return not self.colours and all(shape is None for shape in shapes)
