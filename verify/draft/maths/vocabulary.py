"""The names that a document uses, which settle what letters side by side mean."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from verify.draft.maths.symbols import GREEK, spell


class Unreadable(Exception):
    """A formula that cannot be read without a guess. The message says why."""


@dataclass(frozen=True)
class Vocabulary:
    """`known` names stand alone somewhere: in a table, in the prose, or on the left of an equation.

    `mentioned` holds every subscripted name of the document, and `functions` the arguments of each
    function that it defines. In `code`, products are written with stars.
    """

    states: frozenset[str] = frozenset()
    known: frozenset[str] = frozenset()
    mentioned: frozenset[str] = frozenset()
    functions: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    time: str = "t"
    primes: bool = False
    code: bool = False

    @cached_property
    def bases(self) -> frozenset[str]:
        return frozenset(name.partition("_")[0] for name in self.states | self.known)

    @cached_property
    def state_bases(self) -> frozenset[str]:
        return frozenset(name.partition("_")[0] for name in self.states)

    @cached_property
    def labels(self) -> frozenset[str]:
        """What tells states apart: `h` and `v` in S_h and S_v."""
        return frozenset(part for name in self.states for part in name.split("_")[1:])

    @cached_property
    def run_in_labels(self) -> frozenset[str]:
        """The same where subscripts were lost: Sh and Sv."""
        return frozenset(name[1:] for name in self.states if re.fullmatch("[A-Z][A-Za-z]", name))

    def split(self, word: str, typed: bool, whole: bool = False) -> list[str]:
        """The names in a run of letters. A `whole` word was set as one."""
        if word in self.bases or len(word) == 1:
            return [spell(word)]
        if word in GREEK and (typed or whole or not set(word) <= self.bases):
            return [word]
        pieces = self._pieces(word, typed)
        unknown = [piece for piece in pieces if piece not in self.bases and piece not in GREEK]
        if typed and self.code and word.isascii() and not set(pieces) <= self.state_bases:
            return [word]
        if whole and unknown and not self.state_bases & set(pieces[1:]) and not re.search("[a-z]{4}", word):
            return [word]
        if self._reads_as_word(word, pieces, unknown, typed):
            raise Unreadable(f"`{word}` may be one name or a product: the document's names do not settle it")
        return pieces

    def _pieces(self, word: str, typed: bool) -> list[str]:
        pieces = []
        while word:
            size = next((n for n in range(min(len(word), 30), 1, -1) if self._is_name(word[:n], typed)), 0)
            if not size:
                lost_subscript = "|".join(sorted(label for label in self.run_in_labels if label.islower()))
                first = re.match(f".(?:[0-9]+|{lost_subscript})?", word)
                size = first.end() if first else 1
                if size > 1 and word[0] in self.state_bases and word[1].isdigit():
                    raise Unreadable(f"`{word[:size]}` may be a power, a subscript or a product")
            pieces.append(spell(word[:size]))
            word = word[size:]
        return pieces

    def _is_name(self, letters: str, typed: bool) -> bool:
        if letters in GREEK:
            return typed or len(letters) > 3
        return spell(letters) in self.bases or spell(letters) in self.states

    def _reads_as_word(self, word: str, pieces: list[str], unknown: list[str], typed: bool) -> bool:
        singles = "".join(piece if len(piece) == 1 else " " for piece in pieces)
        for run in re.findall("[A-Za-z][a-z]{2,}", singles):
            if run[1:] != "dt" and ("t" in run or sum(letter in unknown for letter in run) > 1):
                return True
        if any(len(piece) == 1 and piece in self.run_in_labels for piece in unknown):
            return True
        # In typed text `Nh` and `βh` are as likely to have lost a subscript.
        return (
            typed and any(len(piece) == 1 and piece in unknown for piece in pieces[1:]) and not word.islower()
        )
