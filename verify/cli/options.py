"""Arguments and options that several commands share."""

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated

from typer import Argument, Option

from verify.errors import InputError, Problem

Paths = Annotated[
    list[Path], Argument(metavar="PATH", readable=False, help="Claim files, or folders of them.")
]
Claims = Annotated[
    list[str] | None, Option("--claim", metavar="ID", help="Only this claim (ID or PAPER:ID). Repeatable.")
]
Timeout = Annotated[float, Option(metavar="SECONDS", help="Time limit for each claim or step.")]
Jobs = Annotated[int | None, Option("--jobs", "-j", metavar="N", help="Workers.  [default: one a core]")]
NoCache = Annotated[bool, Option("--no-cache", help="Neither read nor write the cache.")]
CacheDir = Annotated[Path, Option(metavar="DIR", envvar="ODEAUDIT_CACHE", help="Where the cache is kept.")]
Scheduler = Annotated[str | None, Option(metavar="ADDRESS", help="Work on this Dask cluster.")]
Memory = Annotated[float, Option(metavar="GB", help="Memory limit for each worker.")]
Json = Annotated[Path | None, Option("--json", metavar="FILE", help="Write JSON (- for standard output).")]


def require_apart(outputs: dict[str, Path | None], inputs: Iterable[object]) -> None:
    """Refuse an output that would replace an input or another output."""
    taken = {os.path.realpath(path): "an input" for path in inputs if isinstance(path, Path)}
    for flag, path in outputs.items():
        if path is not None:
            owner = taken.setdefault(os.path.realpath(path), f"the file of {flag}")
            if owner != f"the file of {flag}":
                raise InputError([Problem(flag, None, f"{path} is also {owner}.", "Choose another file.")])
