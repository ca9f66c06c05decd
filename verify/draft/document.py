"""A document as prose with TeX formulas in it, each line with its place in the source."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property


@dataclass(frozen=True)
class Place:
    """`file` is set for a file that the document brings in. A PDF has a `label` and no line."""

    line: int | None
    file: str = ""
    label: str = ""

    def __str__(self) -> str:
        line = "" if self.line is None else f"line {self.line}"
        return ", ".join(part for part in (self.file, line, self.label) if part)


@dataclass(frozen=True)
class Document:
    """`places` has one entry for each line of `text`. `plain` lets formulas stand without dollars."""

    name: str
    text: str
    places: Sequence[Place]
    plain: bool = True
    about: dict[str, str | list[str]] = field(default_factory=dict)  # the claim file's `paper`
    warnings: tuple[str, ...] = ()

    @cached_property
    def _line_starts(self) -> list[int]:
        return [match.end() for match in re.finditer("\n", self.text)]

    def place(self, offset: int, lines_on: int = 0) -> Place:
        return self.places[min(bisect_right(self._line_starts, offset) + lines_on, len(self.places) - 1)]


def numbered(text: str) -> list[Place]:
    return [Place(number) for number in range(1, text.count("\n") + 2)]


def blank(match: re.Match[str]) -> str:
    """What to put for text that is dropped, so that later lines keep their numbers."""
    return "\n" * match[0].count("\n")


def drop_between(text: str, opener: str, closer: str) -> str:
    """Drop each stretch from `opener` to `closer`; one that is never closed runs to the end."""
    return re.sub(rf"{opener}.*?(?:{closer}|\Z)", blank, text, flags=re.S)
