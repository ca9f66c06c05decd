"""Possible causes of a refutation."""

from verify.paper.model import Claim, Paper
from verify.results import ClaimResult


def diagnosed(paper: Paper, claim: Claim, result: ClaimResult) -> ClaimResult:
    return result
