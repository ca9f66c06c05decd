"""A claim about the paper's own values is not refuted by a value that the file does not give."""

from collections.abc import Callable
from dataclasses import replace
from random import Random

from verify.checks.ruling import listed
from verify.decide.expressions import rational
from verify.dynamics.reach import OutOfReach
from verify.dynamics.setting import Setting
from verify.dynamics.typeset import notation_of
from verify.results import ClaimResult

_DECADES = (0, 1, 1, 2, 2, 3, 3, 6, 6, 6)


def require_independence(setting: Setting, check: Callable[[Setting], ClaimResult]) -> None:
    """Raises OutOfReach if a refuted claim holds for some other choice of the missing values."""
    claim, ranges = setting.claim, setting.system.parameter_ranges
    missing = [p for p in ranges if p not in setting.values and p.name != claim.keys.get("parameter")]
    for seed, decades in enumerate(_DECADES if missing else ()):
        random = Random(seed)
        drawn = {
            p.name: notation_of(rational(ranges[p].draw(random, decades, on_ends=False))) for p in missing
        }
        if check(Setting(setting.paper, replace(claim, values={**claim.values, **drawn}))).verdict.holds:
            raise OutOfReach(
                f"It depends on {listed([p.name for p in missing])}, which the file gives no value"
            )
