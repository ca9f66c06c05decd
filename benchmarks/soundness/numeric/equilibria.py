"""Equilibria with all states positive, by Newton's method from many starts."""

from functools import cache

import mpmath
import numpy as np
import sympy

from benchmarks.soundness.numeric.batch import DIGITS, Array, Batch, Undefined, inverse, largest

_STEPS = 40
_NUDGE = 1e-4
_SETTLED = 1e-6
_LONGEST_STEP = 3.0  # in the logarithm of a state


@cache
def jacobian(field: sympy.ImmutableMatrix, states: tuple[sympy.Symbol, ...]) -> sympy.ImmutableMatrix:
    return field.jacobian(states)


def positive_equilibria(
    field: sympy.ImmutableMatrix, states: tuple[sympy.Symbol, ...], batch: Batch, starts: int
) -> tuple[Batch, Array]:
    """The distinct simple equilibria found, in floats, and the row of `batch` that each belongs to."""
    owners = np.repeat(np.arange(batch.count), starts)
    values = {symbol: column.astype(float)[owners] for symbol, column in batch.values.items()}
    random = np.random.default_rng(0)
    logs = random.normal(0, 2, (len(owners), len(states))) + random.normal(0, 3, (len(owners), 1))
    settled = np.zeros(len(owners), dtype=bool)
    active = np.arange(len(owners))
    for _ in range(_STEPS):
        step = _newton_step(field, states, Batch(values).rows(active), logs[active])
        length = largest(abs(step))
        # Shortening keeps the direction, but stalls as one state nears zero. Clipping does not. Half do each.
        shortened = step * np.minimum(1, _LONGEST_STEP / length)[:, None]
        logs[active] -= np.where(active[:, None] % 2, shortened, step.clip(-_LONGEST_STEP, _LONGEST_STEP))
        settled[active[length < _SETTLED]] = True
        active = active[length >= _SETTLED]
        if not len(active):
            break
    kept: dict[int, list[int]] = {}
    for row in np.flatnonzero(settled):
        others = kept.setdefault(owners[row], [])
        if all(abs(logs[row] - logs[other]).max() > 100 * _SETTLED for other in others):
            others.append(row)
    rows = np.array([row for each in kept.values() for row in each], dtype=int)
    return Batch(values | dict(zip(states, np.exp(logs).T, strict=True))).rows(rows), owners[rows]


def polished(field: sympy.ImmutableMatrix, states: tuple[sympy.Symbol, ...], near: Batch) -> Batch:
    """The precise equilibrium next to a rough one."""
    for _ in range(10):
        if largest(abs(near.share(field)))[0] < mpmath.mpf(10) ** (10 - DIGITS):
            return near
        step = (inverse(near(jacobian(field, states))) @ near(field))[:, :, 0]
        near = Batch(near.values | {state: near(state) - step[:, i] for i, state in enumerate(states)})
    raise Undefined


@cache
def _flows(field: sympy.ImmutableMatrix) -> list[tuple[sympy.Expr, ...]]:
    def opened(term: sympy.Expr) -> tuple[sympy.Expr, ...]:
        return tuple(sympy.Add.make_args(sympy.expand_mul(term, deep=False)))

    return [tuple(flow for term in sympy.Add.make_args(rate) for flow in opened(term)) for rate in field]


def _newton_step(
    field: sympy.ImmutableMatrix, states: tuple[sympy.Symbol, ...], batch: Batch, logs: Array
) -> Array:
    """On log(inflow/outflow) in the logarithms of the states: nearly linear, and with no boundary roots."""
    nudges = _NUDGE * np.eye(len(states))
    around = np.concatenate([logs + nudge for nudge in (0, *nudges, *-nudges)])
    there = batch.rows(np.arange(len(around)) % len(logs))
    there = Batch(there.values | dict(zip(states, np.exp(around).T, strict=True)))
    flows = [np.array([there(term) for term in terms]) for terms in _flows(field)]
    imbalance = np.log([each.clip(min=0).sum(axis=0) / (-each).clip(min=0).sum(axis=0) for each in flows])
    imbalance = imbalance.reshape(len(states), -1, len(logs)).transpose(2, 0, 1)
    here, above, below = np.split(imbalance, [1, 1 + len(states)], axis=2)
    return (inverse((above - below) / (2 * _NUDGE)) @ here)[:, :, 0]
