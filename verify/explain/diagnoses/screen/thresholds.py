"""What a mended condition must come to. Many edits make a condition true; only one that is sharp is a cause."""

from collections.abc import Iterator
from functools import reduce

import numpy

from verify.explain.diagnoses.inquiry import Inquiry
from verify.explain.diagnoses.screen.floats import Array, Floats, everywhere
from verify.explain.diagnoses.screen.goals import Goal, floats_for
from verify.explain.diagnoses.screen.places import Place, key, reached
from verify.explain.diagnoses.screen.regime import Regime, lyapunov_condition, regime_of
from verify.notation import tree

_SHARP = 0.02  # the margin that a sharp bound comes down to
_FEWEST = 5  # points on each side of a threshold


def goals(inquiry: Inquiry) -> Iterator[Goal]:
    claim = inquiry.claim
    if claim.at_values or (regime := regime_of(inquiry)) is None:
        return
    if claim.kind == "lyapunov":
        yield _function(inquiry, regime)
    elif "iff" in claim.keys:
        yield from _threshold(inquiry, regime, key("iff"), numpy.True_)
    elif claim.kind in ("inequality", "stability"):
        yield from _hypotheses(inquiry)
        if claim.kind == "inequality":
            yield _bound(inquiry, regime)


def _threshold(inquiry: Inquiry, regime: Regime, place: Place, others: Array) -> Iterator[Goal]:
    """The condition must hold just where the claim does, among the points that meet the `others`."""
    good, bad = regime.good & others, regime.bad & others
    if min(good.sum(), bad.sum()) >= _FEWEST:
        kept = numpy.flatnonzero(good | bad)
        floats = floats_for(inquiry, regime.cloud.at(kept), [place])
        yield Goal([place], floats, lambda edited: everywhere((edited.named(place.name) > 0) == good[kept]))


def _hypotheses(inquiry: Inquiry) -> Iterator[Goal]:
    given = inquiry.claim.given
    loose = [
        k for k, each in enumerate(given) if isinstance(each, tree.Comparison) and "=" not in each.operators
    ]
    kept = tuple(each for k, each in enumerate(given) if k not in loose)
    if (
        not loose
        or (wide := regime_of(Inquiry(*inquiry.wording.changed(given=kept), inquiry.result))) is None
    ):
        return
    for k in loose:
        others = reduce(
            numpy.logical_and, (wide.floats.value(given[j]) > 0 for j in loose if j != k), numpy.True_
        )
        yield from _threshold(inquiry, wide, Place("given", (k,)), others)


def _bound(inquiry: Inquiry, regime: Regime) -> Goal:
    place = key("holds")

    def fits(edited: Floats) -> Array:
        margins = numpy.atleast_1d(edited.named(place.name))
        # Two sides that are always equal make no inequality.
        return everywhere(margins > 0) & (margins.min(axis=-1) < _SHARP) & (margins.max(axis=-1) > _SHARP)

    floats = floats_for(inquiry, regime.cloud, [place])
    # Between parameters alone, almost any inequality is nearly sharp somewhere.
    states = () if inquiry.coordinates else inquiry.setting.system.model.equations
    is_coarse = set(states).isdisjoint(reached([floats.formulas[place.name]], floats.formulas))
    return Goal(
        [place], floats, fits, barred=_operands(inquiry), is_coarse=is_coarse and not inquiry.claim.given
    )


def _operands(inquiry: Inquiry) -> tuple[tree.Expression, ...]:
    nodes = tree.walk(inquiry.claim.keys["holds"])
    return tuple(x for each in nodes if isinstance(each, tree.Comparison) for x in each.operands)


def _function(inquiry: Inquiry, regime: Regime) -> Goal:
    place = key("function")
    condition = lyapunov_condition(tree.Name(place.name))
    # The witness may be the point itself, or lie where the function is zero.
    cloud = regime.cloud.at(numpy.arange(regime.cloud.count - 1))
    floats = floats_for(inquiry, cloud, [place], free=True)
    return Goal([place], floats, lambda edited: everywhere(edited.value(condition) > 0))
