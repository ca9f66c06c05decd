"""A script that shows a refutation to someone who trusts SymPy and not us."""

from collections.abc import Callable

from verify.explain.replay import formulas, spectra
from verify.explain.replay.script import Script
from verify.paper.model import Claim, Paper
from verify.results import ClaimResult, Verdict

WRITERS: dict[str, Callable[[Script], str]] = {
    "characteristic_polynomial": spectra.characteristic_polynomial,
    "eigenvalues": spectra.eigenvalues,
    "eigenvector": spectra.eigenvector,
    "equilibrium": formulas.equilibrium,
    "identity": formulas.identity,
    "inequality": formulas.inequality,
    "jacobian": formulas.jacobian,
    "next_generation": spectra.next_generation,
    "r0": spectra.r0,
    "sensitivity": formulas.sensitivity,
    "simulation": formulas.simulation,
    "stability": spectra.stability,
    "value": formulas.value,
}


def script_for(paper: Paper, claim: Claim, result: ClaimResult) -> str | None:
    """Python source, or None unless the result is a refutation."""
    if result.verdict != Verdict.REFUTED or claim.kind not in WRITERS:
        return None
    script = Script(paper, claim, result)
    # A theorem about a point fails first of all if the point is no equilibrium.
    return script.source(WRITERS["equilibrium" if result.failure == "equilibrium" else claim.kind](script))
