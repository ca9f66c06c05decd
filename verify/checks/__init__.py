"""One module for each kind of claim. A check turns its claim into questions for `decide`."""

from verify.checks.registry import judge

__all__ = ["judge"]
