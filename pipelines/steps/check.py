"""From a solution file to a verdict."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from ...converters.certify import made_for, variant_of_other_jobs
from ...converters.check.judge import Asked, Bounds, judge
from ...converters.check.verdict import Verdict
from ...converters.reduction.reduce import reduce
from ...converters.reduction.variant import VARIANTS, Variant
from ...converters.search.fewest import fewest_missing
from ...formats import limits
from ...formats.data.jobs import Instance
from ...formats.data.psi import ONLY_OF_THE_DEAL, PSI
from ...formats.data.solution import Solution
from ...formats.errors import TardygenError, counted, quoted
from ...formats.options.answers import AnswerLayout, CheckOptions
from ...formats.proofs import vipr
from ...formats.scheduling.advice import no_threshold
from ...formats.solutions.context import Context
from ...formats.solutions.reading import read_solution
from ...formats.text.integers import to_decimal, to_int
from ...formats.text.source import Source
from ..files.input import Input, open_input

# An answer that claims no optimum gets a shorter search, which only adds to the report.
_SHARE_WITHOUT_A_CLAIM = 10
_MOST_BITS_TO_TRY = 10_000_000

_ANOTHER_PROGRAM = (
    "this proof is for other jobs, or states another model of them. It may be valid, but `check` "
    "takes only the integer program of docs/proofs.md, with four variables for each job. "
    f"{vipr.NOT_READ}"
)

_ReadAnswer = Callable[[Instance], Solution]


def load_solution(
    path: Input, instance: Instance, layout: AnswerLayout | None = None, decision: bool = False
) -> Solution:
    layout = layout or AnswerLayout()
    with open_input(path) as source:
        context = Context(instance, decision, layout.zero_based)
        return read_solution(source, context, layout.solution_format)


def judge_proof(
    source: Source, instance: Instance, psi: PSI | None = None
) -> tuple[Verdict, Solution]:
    """A wrong line shows nothing about the optimum, so it leaves no claim to judge."""
    from ...converters.check.vipr import WrongLineError, check_proof

    limits.require_within(6 * len(instance), limits.PROOF_LINES, "lines for the jobs of a proof")
    reader, reading = vipr.Reader(source), "a VIPR proof"
    try:
        optimum, flags = check_proof(reader, list(instance))
    except vipr.OtherJobsError:
        raise source.error("this proof is for other jobs") from None
    except vipr.OtherProgramError:
        raise source.error(_ANOTHER_PROGRAM) from None
    except WrongLineError as error:
        fault = f"line {reader.line} of the proof ({quoted(reader.label)}) is wrong: {error}"
        solution = Solution("unknown", faults=[fault], reading=reading)
        return judge(instance, solution), solution
    solution = Solution("optimal", flags, objective=to_decimal(optimum), reading=reading)
    verdict = judge(instance, solution, "either", lambda: Bounds(optimum, optimum), psi)
    verdict.proved = verdict.valid
    return verdict, solution


@dataclass(frozen=True)
class Checker:
    """Judges answers. With the graph, search finds the optimum to test their claims against."""

    instance: Instance
    psi: PSI | None
    options: CheckOptions

    def of_file(self, path: Input) -> tuple[Verdict, Solution]:
        options = self.options
        with open_input(path) as source:
            if options.solution_format is None and vipr.is_vipr(source):
                try:
                    verdict, solution = judge_proof(source, self.instance, self.psi)
                except TardygenError:
                    self._refuse_another_variant(None, source.head, source.name)
                    raise
                return self._with_its_caveat(verdict), solution

            def read(instance: Instance) -> Solution:
                # Only a short answer can be read again.
                again = source if instance is self.instance else Source.of(source.prefix)
                context = Context(instance, options.decision, options.zero_based)
                return read_solution(again, context, options.solution_format)

            return self._of(read, source.head, source.name)

    def of_solution(self, solution: Solution) -> Verdict:
        def read(instance: Instance) -> Solution:
            listed = solution.order if solution.flags is None else solution.flags
            if listed is not None and len(listed) != len(instance):
                jobs = counted(len(listed), "job")
                raise TardygenError(f"the solution is for {jobs}, not {len(instance):,}")
            return solution

        return self._of(read, solution.made_for, None)[0]

    def _of(self, read: _ReadAnswer, text: str, name: str | None) -> tuple[Verdict, Solution]:
        try:
            verdict = self._verdict(solution := read(self.instance))
        except TardygenError:
            self._refuse_another_variant(read, text, name)
            raise
        if not verdict.valid:
            self._refuse_another_variant(read, text, name)
        return verdict, solution

    def _verdict(self, solution: Solution) -> Verdict:
        header, psi, work_limit = self.instance.header, self.psi, self.options.work_limit
        if self.options.decision and header.threshold_to_decide is None:
            raise no_threshold(CheckOptions.decision, header)
        if solution.status == "feasible" and solution.has_schedule:
            work_limit //= _SHARE_WITHOUT_A_CLAIM

        def search() -> Bounds:
            assert psi is not None
            floor, best = to_int(str(header.floor)), fewest_missing(psi, work_limit)
            return Bounds(floor + best.lower, floor + best.upper)

        oracle = search if psi and header.floor is not None else None
        asked: Asked = "decide" if self.options.decision else "either"
        return self._with_its_caveat(judge(self.instance, solution, asked, oracle, psi))

    def _with_its_caveat(self, verdict: Verdict) -> Verdict:
        origin = self.instance.header.origin
        may_be_taken_for_a_no = verdict.claim == "infeasible" or verdict.meets_threshold is False
        if origin and origin.random_classes is not None and may_be_taken_for_a_no:
            verdict.notes.append(ONLY_OF_THE_DEAL)
        return verdict

    def _refuse_another_variant(
        self, read: _ReadAnswer | None, text: str, name: str | None
    ) -> None:
        """`certify` says what it solved. Any other answer is tried on the graph's other jobs."""
        if (origin := self.instance.header.origin) is None:
            if other := variant_of_other_jobs(text, self.instance.header):
                raise TardygenError(
                    f"this is an answer for other jobs, which were reduced with {other.spelled}. "
                    "If these come from the same question, give `certify` their variant",
                    name,
                ) from None
            return
        reduced_with = Variant(origin.parameter, origin.encoding)
        for other in (variant for variant in VARIANTS if variant != reduced_with):
            if made_for(other, origin.graph_digest) in text or (read and self._solves(read, other)):
                cause = f"this is an answer for {other.spelled} of the same graph"
                raise TardygenError(
                    f"{cause}, but the jobs were reduced with {reduced_with.spelled}", name
                ) from None

    def _solves(self, read: _ReadAnswer, variant: Variant) -> bool:
        if self.psi is None:
            return False
        if (size := variant.as_alternative(self.psi)).jobs * size.bits <= _MOST_BITS_TO_TRY:
            with suppress(TardygenError):
                solution = read(instance := reduce(self.psi, variant))
                verdict = judge(instance, solution)
                is_telling = solution.objective is not None or verdict.meets_threshold
                return bool(verdict.valid and solution.has_schedule and is_telling)
        return False
