"""A proof that an equilibrium is stable and attracts every positive start in a region.

It works in the largest set of the region's and the states' bounds that is invariant, which holds the starts
even if the region itself is not. There it shows that solutions are bounded and stay where the equations are
defined, and narrows their limit sets down to the point.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from verify.decide.expressions import Expr
from verify.decide.formula import every, non_negative
from verify.dynamics.boundedness import clear_of_poles, is_bounded
from verify.dynamics.descent import Descent, core_of, settling_totals
from verify.dynamics.flow import Flow
from verify.dynamics.invariance import Bound, bounds_of, kept_flat, range_bounds, space_of
from verify.dynamics.limit_sets import by_lasalle, narrowed
from verify.dynamics.space import Space


class Argument(NamedTuple):
    theorems: tuple[str, ...]
    function: Expr | None = None


def closed_bounds(flow: Flow) -> list[Bound]:
    return [
        Bound(each.margin) for each in (*range_bounds(flow), *bounds_of(every((flow.region, flow.given))))
    ]


def attracts(flow: Flow, functions: Sequence[Expr] = ()) -> Argument | None:
    """For a point that is known to be an equilibrium. `functions` are the paper's candidates."""
    around = [
        b for b in closed_bounds(flow) if flow.shows(non_negative(flow.at_point(b.margin)), thorough=True)
    ]
    kept = space_of(flow, kept_flat(flow, around))
    if not kept.shows(flow.lipschitz) or (space := clear_of_poles(kept)) is None:
        return None
    bounded = is_bounded(space)
    limits = narrowed(space) if bounded and any(each == 0 for each in flow.point.values()) else space
    if not limits.free:
        return Argument(limits.theorems)
    for descent in _descents(space, limits, functions):
        if bounded or (descent.is_proper and is_bounded(space, descent.states)):
            found = by_lasalle(
                limits.where(*descent.facts).by(descent.theorem), descent.at_rest, descent.states
            )
            if found is not None and not (found := narrowed(found)).free:
                return Argument(found.theorems, descent.function)
    if bounded and limits is space and not (limits := narrowed(space)).free:
        return Argument(limits.theorems)
    return None


def _descents(space: Space, limits: Space, functions: Sequence[Expr]) -> Iterator[Descent]:
    # These need NumPy, which a proof by comparison should not wait for.
    from verify.dynamics.printed_functions import printed_descent
    from verify.dynamics.quadratic import quadratic_functions
    from verify.dynamics.volterra import volterra_functions

    settling = settling_totals(space)
    core = core_of(space, settling)
    yield from volterra_functions(space, core)
    yield from quadratic_functions(space, core, settling)
    yield from filter(None, (printed_descent(space, limits, each) for each in functions))
