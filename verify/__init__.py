"""Rederive the claims of an ODE epidemic paper, and report what holds."""

import sys
from types import ModuleType

from verify.api import Audit, check, derive, load, report
from verify.errors import InputError, Problem
from verify.results import ClaimResult, PaperResult, Verdict

__all__ = [
    "Audit",
    "ClaimResult",
    "InputError",
    "PaperResult",
    "Problem",
    "Verdict",
    "check",
    "derive",
    "load",
    "report",
]


class _Package(ModuleType):
    def __setattr__(self, name: str, value: object) -> None:
        # Importing the subpackage `verify.report` would otherwise replace the function of that name.
        if not (name in __all__ and isinstance(value, ModuleType)):
            super().__setattr__(name, value)


sys.modules[__name__].__class__ = _Package
