"""A function is zero at the point and not everywhere, and is not negative and never rises in the region."""

from collections.abc import Callable
from fractions import Fraction

from verify.checks.ruling import entry, jointly, ruling, typesetter
from verify.decide.algebra import tidied
from verify.decide.domain import Domain
from verify.decide.expressions import Expr, Substitution, substitute, symbol
from verify.decide.formula import (
    TRUE,
    Formula,
    non_negative,
    non_positive,
    non_zero,
    some,
    zero,
)
from verify.decide.interval import Interval
from verify.decide.ladder import decide, example
from verify.decide.outcome import Open, Outcome, Proof, Support, Witness
from verify.dynamics.flow import Flow, flow_of
from verify.dynamics.invariance import range_bounds, space_of
from verify.dynamics.printed_functions import descends_as_volterra, is_non_negative
from verify.dynamics.setting import Setting
from verify.dynamics.space import Space
from verify.dynamics.system import TIME
from verify.dynamics.typeset import is_printable
from verify.results import ClaimResult

_FAILS = {
    "zero": "The function is not zero at the point",
    "trivial": "At the counterexample's parameters the function is zero for all states",
    "negative": "The function is negative in the counterexample",
    "increases": "The function increases along the solution through the counterexample",
}
_BY = "Lyapunov's conditions: the signs of the function and of its rate are decided on the region"
_SHARES = (Interval(Fraction(99, 100), Fraction(101, 100)), Interval())
_MAY_VANISH = Open("The function could not be shown to differ from zero for all values of the parameters")


def check(setting: Setting) -> ClaimResult:
    function, defined = term = setting.scope.term(setting.claim.keys["function"])
    flow = flow_of(setting, term)
    rate = flow.rate_of(function)
    domain = flow.phase.where(defined)
    if example(domain) is None:
        outcomes = {"zero": decide(domain, TRUE)}
    else:
        # The point need not lie in the region, and a function may be undefined there.
        outcomes = {
            "zero": decide(_with_time(flow), zero(flow.at_point(function))),
            "trivial": _not_everywhere(flow, function),
            "negative": _signed(flow, domain, non_negative(function), function, is_non_negative),
            "increases": _signed(flow, domain, non_positive(rate), function, descends_as_volterra),
        }
    failure = next((name for name, each in outcomes.items() if isinstance(each, Witness)), "")
    shown = failure == "increases" and is_printable(tidied(rate))
    return ruling(
        setting,
        jointly(outcomes.values()),
        holds="The function is zero at the point, nowhere negative, and never increases along solutions",
        fails=_FAILS.get(failure, ""),
        by=_BY,
        failure=failure,
        entries=[
            entry(setting, name, each, summary=f"{_FAILS[name]}." if isinstance(each, Witness) else "")
            for name, each in outcomes.items()
        ],
        workings=[typesetter(setting).display("Its rate along solutions", rate)] if shown else [],
    )


def _with_time(flow: Flow) -> Domain:
    return (
        flow.parameters.with_variables({TIME: flow.ranges[TIME]}) if TIME in flow.ranges else flow.parameters
    )


def _not_everywhere(flow: Flow, function: Expr) -> Outcome:
    """Tried at a few states beside the point."""
    used = [x for x in flow.states_in(function) if x in flow.point]
    steps = [dict.fromkeys(used, 1), *({x: 1} for x in used), {x: k for k, x in enumerate(used, 2)}]
    probes = [substitute(function, {x: flow.point[x] + step.get(x, 0) for x in used}) for step in steps]
    outcome = decide(_with_time(flow), some(map(non_zero, probes)))
    if not isinstance(outcome, Witness):
        return outcome
    values = {p: outcome.point.constant(p) for p in flow.parameters.ranges}
    there = Domain({**flow.parameters.ranges, **flow.ranges}, TRUE, values)
    return outcome if isinstance(decide(there, zero(function)), Proof) else _MAY_VANISH


def _signed(
    flow: Flow, domain: Domain, sign: Formula, function: Expr, by_structure: Callable[[Space, Expr], bool]
) -> Outcome:
    space = space_of(flow, range_bounds(flow)).where(flow.region, flow.given)
    if TIME not in flow.rates and by_structure(space, function):
        return jointly([decide(domain, TRUE), *flow.proofs])
    outcome = decide(domain, sign)
    if isinstance(outcome, Support):
        for interval in _SHARES:
            closer = decide(_scaled(flow, domain, interval), sign)
            if isinstance(closer, Witness):
                return closer
    return outcome


def _scaled(flow: Flow, domain: Domain, interval: Interval) -> Domain:
    """States as multiples of the point's. Both signs are tight there, so a small slip shows beside it."""
    shares = {x: symbol(f"#{x}") for x, level in flow.point.items() if level != 0}
    scaled = {x: Substitution(domain.fixed)(flow.point[x]) * share for x, share in shares.items()}
    ranges = {**domain.ranges, **dict.fromkeys(shares.values(), interval)}
    return Domain(ranges, domain.conditions, {**domain.fixed, **scaled})
