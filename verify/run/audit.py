"""The audit of claim files: judge each claim, explain each refutation, survey each model."""

from collections.abc import Callable, Generator, Iterable, Iterator
from dataclasses import dataclass, replace
from functools import partial

from verify.errors import Problem
from verify.paper.model import Claim, Paper
from verify.results import ClaimResult, Figure, Finding, PaperResult, Verdict
from verify.run import scope
from verify.run.calls import Failure, Worker
from verify.run.engine import Engine, Step
from verify.run.schedule import Job
from verify.run.selection import Selection
from verify.run.settings import Settings
from verify.run.sources import Source, find, read

JUDGE = Step("verify.checks", "judge", ClaimResult)
EXPLAIN = Step("verify.explain.claim", "explain_claim", ClaimResult)
SURVEY = Step("verify.explain.survey", "survey_model", tuple[tuple[Finding, ...], tuple[Figure, ...]])


@dataclass(frozen=True)
class _Piece:
    """What one job adds to a paper's result."""

    claim: ClaimResult | None = None
    findings: tuple[Finding, ...] = ()
    figures: tuple[Figure, ...] = ()
    warning: str = ""
    cached: bool = False


class Run:
    """One pass over claim files. `problems` and `cached` are complete once `results` is exhausted."""

    def __init__(self, sources: Iterable[Source], settings: Settings, claims: Iterable[str] = ()) -> None:
        self.problems: list[Problem] = []
        self.entries = find(sources, self.problems)
        self.cached = 0  # claims that needed no worker, because the cache had them
        self._engine = Engine(settings)
        self._selection = Selection(claims)

    def results(self, progress: Callable[[float], None] = lambda _: None) -> Generator[PaperResult]:
        """Each paper's result in order, holding only a few at once. `progress` counts in papers."""
        for (paper, shown), pieces in self._engine.run(self._batches(), progress):
            self.cached += sum(piece.cached for piece in pieces if piece.claim and piece.claim.id in shown)
            yield _assemble(paper, shown, pieces)
        if not self.problems:  # else the claim may be in a file that could not be read
            self.problems += self._selection.unmatched()

    @property
    def warnings(self) -> list[str]:
        cache = self._engine.cache
        if cache is None or cache.unwritable is None:
            return []
        return [f"The cache {cache.folder} cannot be written: {cache.unwritable.strerror}."]

    def _batches(self) -> Iterator[tuple[tuple[Paper, set[str]], list[Job[_Piece]]]]:
        for paper in read(self.entries, self.problems):
            shown = set(self._selection.ids_in(paper))
            # A claim's root cause depends on the verdicts of those that it uses.
            paper = replace(paper, claims=scope.with_foundations(paper, shown))
            jobs: list[Job[_Piece]] = [partial(self._settle, paper, claim) for claim in paper.claims]
            if not self._selection.names:
                jobs.append(partial(self._survey, paper))
            if jobs:
                yield (paper, shown), jobs

    def _settle(self, paper: Paper, claim: Claim, worker: Worker) -> _Piece:
        if claim.skip is not None:
            return _Piece(ClaimResult(claim.id, claim.kind, Verdict.SKIPPED, claim.skip))
        judged, cached = self._engine.ask(worker, JUDGE, *scope.for_judging(paper, claim))
        if isinstance(judged, Failure):
            return _Piece(_undecided(claim, judged))
        if judged.verdict is not Verdict.REFUTED:
            return _Piece(judged, cached=cached)
        explained, kept = self._engine.ask(worker, EXPLAIN, *scope.for_explaining(paper, claim), judged)
        if isinstance(explained, Failure):
            return _Piece(judged, warning=f"The explanation of `{claim.id}` {explained.reason}.")
        # An explanation has no say in the verdict.
        result = replace(explained, verdict=judged.verdict, timed_out=judged.timed_out)
        return _Piece(result, cached=cached and kept)

    def _survey(self, paper: Paper, worker: Worker) -> _Piece:
        survey, _ = self._engine.ask(worker, SURVEY, scope.model_alone(paper))
        if isinstance(survey, Failure):
            return _Piece(warning=f"The search for faults in the model {survey.reason}.")
        return _Piece(findings=survey[0], figures=survey[1])


def _undecided(claim: Claim, failure: Failure) -> ClaimResult:
    return ClaimResult(
        claim.id,
        claim.kind,
        Verdict.UNDECIDED,
        f"The check {failure.reason}.",
        timed_out=failure.timed_out,
        crashed=not failure.timed_out,
    )


def _assemble(paper: Paper, shown: set[str], pieces: list[_Piece]) -> PaperResult:
    from verify.paper.outline import outline

    try:
        from verify.explain.roots import trace
    except ImportError:  # TEMPORARY
        trace = lambda paper, results: results  # noqa: E731

    verdicts = [piece.claim for piece in pieces if piece.claim]
    claims = trace(paper, tuple(map(_placed, paper.claims, verdicts)))
    return PaperResult(
        id=paper.id,
        claims=tuple(claim for claim in claims if claim.id in shown),
        findings=tuple(finding for piece in pieces for finding in piece.findings),
        figures=tuple(figure for piece in pieces for figure in piece.figures),
        warnings=tuple(piece.warning for piece in pieces if piece.warning),
        model=outline(paper),
        path=paper.path,
        sha256=paper.sha256,
        title=paper.title,
        authors=paper.authors,
        year=paper.year,
        venue=paper.venue,
        doi=paper.doi,
        provenance=paper.provenance,
        note=paper.note,
    )


def _placed(claim: Claim, result: ClaimResult) -> ClaimResult:
    """Put back what the checks were not allowed to see."""
    from verify.paper.outline import statement

    return replace(
        result,
        statement=statement(claim),
        where=claim.where,
        line=claim.line,
        reading=claim.reading,
        uses=claim.uses,
        note=claim.note,
        uncertain=claim.uncertain,
        expect=claim.expect,
    )
