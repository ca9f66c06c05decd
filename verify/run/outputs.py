"""Files that grow paper by paper, on disk so that memory stays flat, and then appear whole."""

import json
import shutil
import sys
import tempfile
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import IO, Any, Protocol

from verify.errors import Problem
from verify.files import require_writable, write_whole
from verify.results import PaperResult
from verify.run.codec import to_data
from verify.run.gate import objection

FORMAT = 1
STANDARD_OUTPUT = Path("-")


class Output(Protocol):
    def add(self, paper: PaperResult) -> None: ...

    def finish(self, problems: Sequence[Problem]) -> None: ...


def deliver(path: Path, pieces: Iterable[str | IO[bytes]]) -> None:
    """Join text and spooled files into `path`, or into standard output if that is `-`."""
    with tempfile.TemporaryFile() as whole:
        for piece in pieces:
            if isinstance(piece, str):
                whole.write(piece.encode())
            else:
                piece.seek(0)
                shutil.copyfileobj(piece, whole)
        whole.seek(0)
        if path == STANDARD_OUTPUT:
            shutil.copyfileobj(whole, sys.stdout.buffer)
        else:
            write_whole(path, whole)


class Spool:
    """The middle of a file, whose first and last lines are known only at the end."""

    def __init__(self, path: Path) -> None:
        if path != STANDARD_OUTPUT:
            require_writable(path)
        self._path = path
        self._body = tempfile.TemporaryFile()  # noqa: SIM115 (it has no name, so nothing is left behind)

    def write(self, text: str) -> None:
        self._body.write(text.encode())

    def finish(self, head: str, tail: str) -> None:
        with self._body:
            deliver(self._path, [head, self._body, tail])


def audit_data(papers: Iterable[PaperResult], problems: Sequence[Problem], strict: bool) -> dict[str, Any]:
    return {
        "format": FORMAT,
        "strict": strict,
        "problems": to_data(problems),
        "papers": [_paper_data(paper, strict) for paper in papers],
    }


def _paper_data(paper: PaperResult, strict: bool) -> dict[str, Any]:
    data: dict[str, Any] = to_data(paper)
    for claim, entry in zip(paper.claims, data["claims"], strict=True):
        entry["as_expected"] = objection(claim, strict) is None
    return data


class JsonOutput:
    def __init__(self, path: Path, strict: bool = False) -> None:
        self._spool = Spool(path)
        self._strict = strict
        self._separator = "\n"

    def add(self, paper: PaperResult) -> None:
        self._spool.write(self._separator + json.dumps(_paper_data(paper, self._strict), indent=1))
        self._separator = ",\n"

    def finish(self, problems: Sequence[Problem]) -> None:
        head, _, tail = json.dumps(audit_data([], problems, self._strict), indent=1).rpartition("[]")
        self._spool.finish(f"{head}[", f"\n]{tail}\n")
