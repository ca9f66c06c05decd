"""A condition is true on the whole domain."""

from verify.checks.ruling import ruling
from verify.decide.ladder import decide
from verify.dynamics.setting import Setting
from verify.results import ClaimResult


def check(setting: Setting) -> ClaimResult:
    condition = setting.condition(setting.claim.keys["holds"])
    return ruling(
        setting,
        decide(setting.domain(), condition),
        holds="The condition holds on the whole domain",
        fails="The condition fails at the witness",
        by="The sign of each difference is decided on the domain",
    )
