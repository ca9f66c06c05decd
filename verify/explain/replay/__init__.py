"""A script that shows a refutation to someone who trusts SymPy and not us."""

from collections.abc import Callable

from verify.explain.replay import equilibria, formulas, regions, spectra
from verify.explain.replay.script import Script
from verify.paper.model import Claim, Paper
from verify.results import ClaimResult, Verdict

WRITERS: dict[str, Callable[[Script], str]] = {
    "bellman_cooke": equilibria.bellman_cooke,
    "bifurcation": equilibria.bifurcation,
    "castillo_chavez": regions.castillo_chavez,
    "characteristic_polynomial": spectra.characteristic_polynomial,
    "eigenvalues": spectra.eigenvalues,
    "eigenvector": spectra.eigenvector,
    "endemic_count": equilibria.endemic_count,
    "equilibrium": formulas.equilibrium,
    "global_stability": regions.global_stability,
    "hopf": equilibria.hopf,
    "identity": formulas.identity,
    "inequality": formulas.inequality,
    "invariant_region": regions.invariant_region,
    "jacobian": formulas.jacobian,
    "lyapunov": regions.lyapunov,
    "next_generation": spectra.next_generation,
    "r0": spectra.r0,
    "row_reduction": spectra.row_reduction,
    "sensitivity": formulas.sensitivity,
    "simulation": formulas.simulation,
    "stability": spectra.stability,
    "value": formulas.value,
}


def script_for(paper: Paper, claim: Claim, result: ClaimResult) -> str | None:
    """Python source, or None unless the result is a refutation."""
    if result.verdict != Verdict.REFUTED:
        return None
    script = Script(paper, claim, result)
    # A theorem about a point fails first of all if the point is no equilibrium.
    return script.source(WRITERS["equilibrium" if result.failure == "equilibrium" else claim.kind](script))
