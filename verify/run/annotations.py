"""GitHub Actions annotations, which appear at the claim's line in a pull request."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TextIO

from verify.errors import Problem
from verify.results import PaperResult
from verify.run.gate import evidence, objection

IN_MESSAGE = str.maketrans({"%": "%25", "\r": "%0D", "\n": "%0A"})
IN_PROPERTY = {**IN_MESSAGE, **str.maketrans({":": "%3A", ",": "%2C"})}


class Annotations:
    def __init__(self, stream: TextIO, strict: bool = False) -> None:
        self._stream = stream
        self._strict = strict

    def add(self, paper: PaperResult) -> None:
        for claim in paper.claims:
            if reason := objection(claim, self._strict):
                self._annotate(paper.path, claim.line, f"{claim.id} is {reason}", "\n".join(evidence(claim)))

    def finish(self, problems: Sequence[Problem]) -> None:
        for problem in problems:
            message = f"{problem.cause} {problem.mend}".strip()
            self._annotate(problem.file, problem.line, "Bad input", message)

    def _annotate(self, file: str, line: int | None, title: str, message: str) -> None:
        properties = {"file": _from_repository(file), "line": line, "title": title}
        listed = ",".join(f"{key}={str(it).translate(IN_PROPERTY)}" for key, it in properties.items() if it)
        print(f"::error {listed}::{message.translate(IN_MESSAGE)}", file=self._stream)


def _from_repository(file: str) -> str:
    """GitHub reads the path from the top of the repository, wherever the step runs."""
    path, top = Path(file).absolute(), os.environ.get("GITHUB_WORKSPACE")
    if top and path.exists() and path.resolve().is_relative_to(Path(top).resolve()):
        return path.resolve().relative_to(Path(top).resolve()).as_posix()
    return Path(file).as_posix()
