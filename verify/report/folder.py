"""Write a folder of reports, one paper at a time."""

import signal
from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Future
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from verify.errors import Problem
from verify.report.entries import Entry, entry
from verify.report.names import INDEX, FileNames, Names, stem
from verify.report.stamps import Stamp
from verify.results import PaperResult

Outcome = tuple[list[str], str | None]  # the names of a paper's files, and a warning
_PAPERS_PER_WORKER = 50  # then it is replaced, and whatever the libraries have kept goes with it


@dataclass(frozen=True)
class Written:
    """The report's files, rewritten or found up to date, the index first; and one line for each warning."""

    paths: tuple[Path, ...]
    warnings: tuple[str, ...] = ()


def write_report(
    papers: Iterable[PaperResult], out: Path, *, jobs: int = 1, problems: Sequence[Problem] = ()
) -> Written:
    """Write each paper's page, PDF, note, table and scripts, and an index that also names `problems`.

    `problems` is read after `papers` has run out, so it may grow meanwhile. Raises OSError if a file
    cannot be written.
    """
    out.mkdir(parents=True, exist_ok=True)
    entries: list[Entry] = []
    paths: list[Path] = [out / INDEX]
    warnings: dict[str, None] = {}
    with _workers(jobs) as workers:
        for listed, (names, warning) in _write_papers(papers, out, workers):
            entries.append(replace(listed, has_pdf=listed.files.pdf in names))
            paths += [out / name for name in names]
            if listed.files.stem != listed.id:
                warnings[
                    f"The report on {listed.id} is {listed.files.html}: its own name cannot be used."
                ] = None
            if warning:
                warnings[warning] = None
    _write_index(entries, problems, out)
    return Written(tuple(paths), tuple(warnings))


class _Workers:
    """A pool that starts with its first task. With one job, tasks run in this process."""

    def __init__(self, jobs: int) -> None:
        self.jobs = jobs
        self.pool: Any = None

    def submit(self, *task: Any) -> "Future[Outcome]":
        if self.jobs <= 1:
            return _finished(_write_paper(*task))
        if self.pool is None:
            import multiprocessing

            from pebble import ProcessPool

            method = "forkserver" if "forkserver" in multiprocessing.get_all_start_methods() else "spawn"
            context: Any = multiprocessing.get_context(method)
            self.pool = ProcessPool(self.jobs, _PAPERS_PER_WORKER, _start_worker, context=context)
        future: Future[Outcome] = self.pool.schedule(_write_paper, task)
        return future


@contextmanager
def _workers(jobs: int) -> Iterator[_Workers]:
    workers = _Workers(jobs)
    try:
        yield workers
    finally:
        if workers.pool is not None:
            workers.pool.stop()
            workers.pool.join()


def _write_papers(
    papers: Iterable[PaperResult], out: Path, workers: _Workers
) -> Iterator[tuple[Entry, Outcome]]:
    """In the order given, with only a few papers in memory at a time."""
    stems = Names(Path(INDEX).stem)
    pending: deque[tuple[Entry, Future[Outcome]]] = deque()
    for paper in papers:
        files = FileNames(stems.claim(stem(paper.id)))
        stamp = Stamp(out, files.stem, paper)
        intact = stamp.intact()
        future = _finished((intact, None)) if intact else workers.submit(paper, out, files, stamp)
        pending.append((entry(paper, files), future))
        while pending and (pending[0][1].done() or len(pending) > 4 * workers.jobs):
            listed, future = pending.popleft()
            yield listed, future.result()
    for listed, future in pending:
        yield listed, future.result()


def _write_index(entries: Sequence[Entry], problems: Sequence[Problem], out: Path) -> None:
    stamp = Stamp(out, Path(INDEX).stem, [entries, list(problems)])
    if not stamp.intact():
        from verify.report.index import index_page  # loads pandas

        stamp.write({INDEX: index_page(entries, problems).encode()})


def _write_paper(paper: PaperResult, out: Path, files: FileNames, stamp: Stamp) -> Outcome:
    from verify.report.documents import write_paper  # loads every library that draws

    return write_paper(paper, out, files, stamp)


def _start_worker() -> None:
    # Ctrl-C is the parent's to handle: it stops the pool.
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _finished(outcome: Outcome) -> "Future[Outcome]":
    future: Future[Outcome] = Future()
    future.set_result(outcome)
    return future
