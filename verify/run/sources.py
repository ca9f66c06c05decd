"""From the paths that a user gives to claim files."""

import os
from collections.abc import Iterable
from pathlib import Path

from verify.errors import Problem
from verify.paper.model import Paper

SUFFIXES = (".yaml", ".yml")
Source = str | os.PathLike[str] | Paper


def find(sources: Iterable[Source], problems: list[Problem]) -> list[Path | Paper]:
    """Each claim file once, with folders opened. What cannot be used is added to `problems`."""
    by_id: dict[str, Path | Paper] = {}
    for source in sources:
        for entry in [source] if isinstance(source, Paper) else _files(Path(source), problems):
            # Reports are named by id, and some file systems ignore case.
            first = by_id.setdefault(_id(entry).casefold(), entry)
            if _identity(first) != _identity(entry):
                cause = f"Its id `{_id(entry)}` is already that of {_place(first)}."
                problems.append(Problem(_place(entry), None, cause, "Rename one of the two files."))
    return list(by_id.values())


def _files(path: Path, problems: list[Problem]) -> list[Path]:
    if not os.path.isdir(path):
        return [path]

    def unreadable(error: OSError) -> None:
        problems.append(Problem(error.filename, None, f"The folder cannot be read: {error.strerror}."))

    found: list[Path] = []
    for folder, subfolders, names in os.walk(path, onerror=unreadable):
        subfolders[:] = sorted(name for name in subfolders if not name.startswith("."))
        found += [
            Path(folder, name)
            for name in sorted(names)
            if name.lower().endswith(SUFFIXES) and not name.startswith(".")
        ]
    if not found:
        mend = "Their names end in .yaml or .yml."
        problems.append(Problem(str(path), None, "The folder holds no claim files.", mend))
    return found


def _id(entry: Path | Paper) -> str:
    return entry.id if isinstance(entry, Paper) else entry.stem


def _place(entry: Path | Paper) -> str:
    return (entry.path or entry.id) if isinstance(entry, Paper) else str(entry)


def _identity(entry: Path | Paper) -> str | Paper:
    return entry if isinstance(entry, Paper) else os.path.realpath(entry)
