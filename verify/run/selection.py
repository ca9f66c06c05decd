"""Which claims a run is about."""

import difflib
from collections.abc import Iterable

from verify.errors import Problem
from verify.paper.model import Paper


class Selection:
    """Names such as `r0` (in any paper) or `seir:r0`. Without names, everything is selected."""

    def __init__(self, names: Iterable[str]) -> None:
        self.names = tuple(dict.fromkeys(names))
        self._matched: set[str] = set()
        self._seen: set[str] = set()

    def ids_in(self, paper: Paper) -> list[str]:
        if not self.names:
            return [claim.id for claim in paper.claims]
        ids = []
        for claim in paper.claims:
            self._seen.add(claim.id)
            if matches := {claim.id, f"{paper.id}:{claim.id}"}.intersection(self.names):
                self._matched |= matches
                ids.append(claim.id)
        return ids

    def unmatched(self) -> list[Problem]:
        """A mistyped id must not pass the gate by selecting nothing."""
        return [
            Problem("--claim", None, f"No claim is named `{name}`.", self._suggestion(name))
            for name in self.names
            if name not in self._matched
        ]

    def _suggestion(self, name: str) -> str:
        close = difflib.get_close_matches(name.rpartition(":")[2], sorted(self._seen), 1)
        return f"Did you mean `{close[0]}`?" if close else "Give a claim's `id`, or PAPER:ID."
