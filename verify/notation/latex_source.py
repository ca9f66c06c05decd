"""A place in LaTeX text: skipping what only spaces or sizes, and taking arguments."""

from __future__ import annotations

import re
from collections.abc import Iterator
from contextlib import contextmanager

from verify.notation.alphabet import GREEK_NAMES, spell
from verify.notation.errors import NotationError, shorten
from verify.notation.tokens import MAX_DEPTH, too_deep

FRACTIONS = ("frac", "dfrac", "tfrac", "cfrac")
FONTS = (
    *("mathrm", "mathit", "mathbf", "mathsf", "mathcal", "mathscr", "mathfrak", "mathbb"),
    *("boldsymbol", "bm", "text", "textrm", "textit", "operatorname"),
)
ACCENTS = {name: name for name in ("bar", "hat", "tilde", "dot")}
ACCENTS |= {"overline": "bar", "widehat": "hat", "widetilde": "tilde"}
SIGNS = {
    "{": "{",
    "}": "}",
    "div": "/",
    "lt": "<",
    "gt": ">",
    **dict.fromkeys(("cdot", "times", "ast"), "*"),
    **dict.fromkeys(("le", "leq", "leqslant"), "<="),
    **dict.fromkeys(("ge", "geq", "geqslant"), ">="),
    **dict.fromkeys(("ne", "neq"), "!="),
    **dict.fromkeys(("land", "wedge"), "and"),
    **dict.fromkeys(("lor", "vee"), "or"),
    **dict.fromkeys(("vert", "lvert", "rvert"), "|"),
}
_LAYOUT = re.compile(
    r"(?:[ ~]|\\[,;:! ]|\\(?:left|right)\.|"
    r"\\(?:left|right|[bB]igg?[lr]?|q?quad|displaystyle|textstyle|rm|it|cal)(?![A-Za-z]))*"
)
_ONE = r"\\[A-Za-z]+|[^{}^_]"


def greek_name(command: str) -> str:
    """The name of a Greek letter's command, variant and upright forms too; empty for other commands."""
    forms = (command, command.removeprefix("var"), command.removeprefix("up"))
    return next((form for form in forms if form in GREEK_NAMES), "")


class Source:
    def __init__(self, text: str, offset: int, depth: int = 0) -> None:
        self.text = text
        self._offset = offset
        self._depth = depth
        self._at = 0
        if depth > MAX_DEPTH:
            raise too_deep(self.column)

    @property
    def column(self) -> int:
        return self._offset + self._at + 1

    def more(self) -> bool:
        if layout := _LAYOUT.match(self.text, self._at):
            self._at = layout.end()
        return self._at < len(self.text)

    def after_space(self) -> bool:
        return self.text[self._at - 1 : self._at] == " "

    def ahead(self) -> str:
        return self.text[self._at : self._at + 40]

    def sees(self, pattern: str) -> bool:
        return self.more() and re.compile(pattern).match(self.text, self._at) is not None

    def take(self, pattern: str) -> str:
        """The text that matches next, or nothing."""
        found = re.compile(pattern).match(self.text, self._at) if self.more() else None
        if found is None:
            return ""
        self._at = found.end()
        return found[0]

    def part(self, text: str) -> Source:
        """Text that was just taken, to be read by itself."""
        return Source(text, self._offset + self._at - len(text), self._depth + 1)

    def rewound(self) -> Source:
        return Source(self.text, self._offset, self._depth)

    @contextmanager
    def deeper(self) -> Iterator[None]:
        self._depth += 1
        if self._depth > MAX_DEPTH:
            raise too_deep(self.column)
        yield
        self._depth -= 1

    def argument(self) -> Source:
        """What TeX takes as an argument: a group in braces, or one character or command."""
        if self.sees(r"\{"):
            return self._enclosed(r"\\.|[{}]", ("{",), ("}",))
        if one := self.take(_ONE):
            return self.part(one)
        raise NotationError("An argument is missing.", "Give it in braces.", self.column - 1)

    def bracket(self) -> Source:
        return self._enclosed(r"\\.|[()\[\]]", ("(", "[", "\\{"), (")", "]", "\\}"))

    def _enclosed(self, pattern: str, openers: tuple[str, ...], closers: tuple[str, ...]) -> Source:
        level, start = 0, 0
        for mark in re.compile(pattern).finditer(self.text, self._at):
            start = start or mark.end()
            level += (mark[0] in openers) - (mark[0] in closers)
            if level > MAX_DEPTH:
                raise too_deep(self.column)
            if level == 0:
                self._at = mark.end()
                return Source(self.text[start : mark.start()], self._offset + start, self._depth + 1)
        raise NotationError(f"`{self.text[self._at]}` is never closed.", "Close it.", self.column)

    def label(self) -> str:
        """A subscript, as the part of a name that it spells."""
        column = self.column
        self.take(rf"\\(?:{'|'.join(FONTS)})(?![A-Za-z])")
        typed = self.argument().text

        def replace(command: re.Match[str]) -> str:
            word = command[1]
            if word in (*FONTS, "rm", "it", ","):
                return ""
            return greek_name(word) or (word if word in ("_", "max", "min", "ell") else command[0])

        label = spell(re.sub(r"\\([A-Za-z]+|.)", replace, typed))
        if not re.fullmatch("[A-Za-z0-9_]+", label):
            mend = "Use only letters and digits in it."
            raise NotationError(f"The subscript `{shorten(typed)}` cannot be part of a name.", mend, column)
        return label
