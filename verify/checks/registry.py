"""From a claim to the check of its kind."""

import sys
from collections.abc import Callable

from verify.checks import (
    bellman_cooke,
    bifurcation,
    castillo_chavez,
    characteristic_polynomial,
    eigenvalues,
    eigenvector,
    endemic_count,
    equilibrium,
    global_stability,
    hopf,
    identity,
    inequality,
    invariant_region,
    jacobian,
    lyapunov,
    next_generation,
    r0,
    row_reduction,
    sensitivity,
    simulation,
    stability,
    value,
)
from verify.checks.caveats import with_caveats
from verify.decide.limits import OutOfTime, TooLarge, time_limit
from verify.dynamics.reach import OutOfReach
from verify.dynamics.setting import Setting
from verify.paper.model import Claim, Paper
from verify.results import ClaimResult, Verdict

CHECKS: dict[str, Callable[[Setting], ClaimResult]] = {
    "bellman_cooke": bellman_cooke.check,
    "bifurcation": bifurcation.check,
    "castillo_chavez": castillo_chavez.check,
    "characteristic_polynomial": characteristic_polynomial.check,
    "eigenvalues": eigenvalues.check,
    "eigenvector": eigenvector.check,
    "endemic_count": endemic_count.check,
    "equilibrium": equilibrium.check,
    "global_stability": global_stability.check,
    "hopf": hopf.check,
    "identity": identity.check,
    "inequality": inequality.check,
    "invariant_region": invariant_region.check,
    "jacobian": jacobian.check,
    "lyapunov": lyapunov.check,
    "next_generation": next_generation.check,
    "r0": r0.check,
    "row_reduction": row_reduction.check,
    "sensitivity": sensitivity.check,
    "simulation": simulation.check,
    "stability": stability.check,
    "value": value.check,
}

_DEEPEST = 6000  # frames: elimination on a long chain of states nests that far


def judge(paper: Paper, claim: Claim, seconds: float = 60) -> ClaimResult:
    """The verdict on one claim. `seconds` is a soft limit: the runner holds the hard one."""

    def undecided(reason: str, *, timed_out: bool = False) -> ClaimResult:
        return ClaimResult(claim.id, claim.kind, Verdict.UNDECIDED, f"{reason}.", timed_out=timed_out)

    if claim.skip is not None:
        return ClaimResult(claim.id, claim.kind, Verdict.SKIPPED, claim.skip)
    sys.setrecursionlimit(max(sys.getrecursionlimit(), _DEEPEST))
    sys.set_int_max_str_digits(0)
    try:
        with time_limit(seconds):
            return with_caveats(CHECKS[claim.kind], Setting(paper, claim))
    except OutOfReach as reason:
        return undecided(str(reason))
    except (TooLarge, RecursionError):
        return undecided("The algebra grew too large")
    except OutOfTime:
        return undecided("It ran out of time; a longer --timeout may decide it", timed_out=True)
