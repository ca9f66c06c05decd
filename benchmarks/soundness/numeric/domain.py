"""The points that a claim is about."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import pairwise
from typing import Any

import numpy as np
import sympy

from benchmarks.soundness.numeric.batch import Array, Batch
from benchmarks.soundness.numeric.equilibria import jacobian
from benchmarks.speed.plain_model import OutOfReach, PlainModel, Point
from verify.notation import tree
from verify.paper.model import DISEASE_FREE, ENDEMIC, NON_NEGATIVE, POSITIVE, Claim, Paper, Range

_AT_VALUES = ("value", "simulation")
_STATES_ROAM = ("lyapunov", "castillo_chavez")  # `at` names a point, but the claim is about a region


@dataclass(frozen=True)
class Face:
    """`level > 0`, `level >= 0`, `level = 0` or `level != 0`."""

    level: sympy.Expr
    operator: str

    def holds(self, batch: Batch, slack: float = 0) -> Array:
        share, noise = batch.share(self.level), max(batch.noise, slack)
        above, below = share > batch.noise, share < -batch.noise
        tests = {">": above, ">=": share >= -noise, "=": abs(share) <= 1e3 * noise, "!=": above | below}
        return tests[self.operator].astype(bool)


class Subject(PlainModel):
    """A claim with its model, read into SymPy."""

    def __init__(self, paper: Paper, claim: Claim) -> None:
        self._read: dict[int, Any] = {}
        super().__init__(paper, claim)

    def read(self, node: tree.Expression | tree.Condition) -> Any:
        if id(node) not in self._read:
            self._read[id(node)] = (node, super().read(node))  # holding the node keeps its id its own
        return self._read[id(node)][1]

    @cached_property
    def variables(self) -> tuple[sympy.Symbol, ...]:
        return tuple(self.states)

    @cached_property
    def equations(self) -> sympy.ImmutableMatrix:
        return sympy.ImmutableMatrix(self.field)

    @cached_property
    def slopes(self) -> sympy.ImmutableMatrix:
        return jacobian(self.equations, self.variables)

    @cached_property
    def infected(self) -> list[int]:
        return [
            list(self.model.equations).index(each) for each in self.keys.get("infected", self.model.infected)
        ]

    @cached_property
    def endemic(self) -> bool:
        return self.keys.get("at") == ENDEMIC

    @cached_property
    def point(self) -> Point:
        """Empty at `endemic`, where the search itself puts the states at an equilibrium."""
        if self.keys.get("at") != DISEASE_FREE:
            return {} if self.endemic else super().point
        none = {self.symbols[state]: sympy.S.Zero for state in self.model.infected}
        others = [state for state in self.variables if state not in none]
        found = sympy.solve(list(self.field.subs(none)), others, dict=True)
        populated = [each for each in found if len(each) == len(others) and any(each.values())]
        if len(populated) != 1:
            raise OutOfReach
        return none | populated[0]

    @cached_property
    def roams(self) -> bool:
        return self.claim.kind in _STATES_ROAM

    @cached_property
    def hypotheses(self) -> tuple[tree.Condition, ...]:
        return (*self.model.assume, *self.claim.given)

    @cached_property
    def fixed(self) -> Point:
        """The parameter values, if the claim uses them."""
        if not (self.claim.at_values or self.claim.kind in _AT_VALUES or self.prints_indices):
            return {}
        valued = [name for name, each in self.model.parameters.items() if each.value] + [*self.claim.values]
        return {self.symbols[name]: self.at_values(self.symbols[name]) for name in valued}

    @property
    def prints_indices(self) -> bool:
        entries = self.keys.get("table", {}).values()
        return "most_sensitive" in self.keys or any(not isinstance(each, tree.Expression) for each in entries)

    @cached_property
    def ranges(self) -> dict[sympy.Symbol, Range]:
        variable = self.keys.get("variable", "w" if self.claim.kind == "bellman_cooke" else None)
        ranges = {variable: Range(None, None)} if variable else {}
        ranges |= {tree.TIME: NON_NEGATIVE}
        ranges |= {name: each.range for name, each in self.model.parameters.items()}
        ranges |= {name: self.model.state_ranges.get(name, NON_NEGATIVE) for name in self.model.equations}
        if variable:
            self.symbols.setdefault(variable, sympy.Symbol(variable, real=True))
        return {self.symbols[name]: interval for name, interval in ranges.items()}

    def faces(self, conditions: Iterable[tree.Condition]) -> list[Face]:
        """The comparisons that must all hold. Those under an `or` are left out."""
        found = []
        for condition in conditions:
            if isinstance(condition, tree.AllOf):
                found += self.faces(condition.conditions)
            elif isinstance(condition, tree.Comparison):
                sides = pairwise(map(self.read, condition.operands))
                for (left, right), operator in zip(sides, condition.operators, strict=True):
                    level = right - left if "<" in operator else left - right
                    found.append(Face(level, operator.replace("<", ">")))
        return found

    def meets(self, conditions: Sequence[tree.Condition], batch: Batch, slack: float = 0) -> Array:
        result = np.ones(batch.count, dtype=bool)
        for condition in conditions:
            if isinstance(condition, tree.Comparison):
                tests = [face.holds(batch, slack) for face in self.faces([condition])]
            else:
                tests = [self.meets([each], batch, slack) for each in condition.conditions]
            result &= reduce(np.logical_or if isinstance(condition, tree.AnyOf) else np.logical_and, tests)
        return result

    def in_range(self, batch: Batch) -> Array:
        result = np.ones(batch.count, dtype=bool)
        for symbol, interval in self.ranges.items():
            value = batch(symbol)
            if interval.low is not None:
                low = batch(sympy.Rational(interval.low))
                result &= value >= low if interval.low_closed else value > low
            if interval.high is not None:
                high = batch(sympy.Rational(interval.high))
                result &= value <= high if interval.high_closed else value < high
        return result


def spread(interval: Range, draws: Array) -> Array:
    """Real numbers carried into the interval, continuously."""
    if interval.low is None:
        return np.sinh(draws) if interval.high is None else float(interval.high) - spread(POSITIVE, draws)
    if interval.high is None:
        return float(interval.low) + np.exp(draws)
    return float(interval.low) + float(interval.high - interval.low) / (1 + np.exp(-draws))


def solved(levels: Iterable[sympy.Expr], unknowns: Sequence[sympy.Symbol]) -> Point:
    """One unknown for each level, in terms of the others, so that all levels are zero."""
    solution: Point = {}
    for level in levels:
        numerator = sympy.together(level.xreplace(solution)).as_numer_denom()[0]
        present = [each for each in unknowns if numerator.has(each)]
        if present:
            step = _root(numerator, present)
            solution = {symbol: value.xreplace(step) for symbol, value in solution.items()} | step
    return solution


def _root(level: sympy.Expr, unknowns: Sequence[sympy.Symbol]) -> Point:
    for unknown in unknowns:
        slope = level.diff(unknown)
        if not slope.has(unknown) and (rest := level.xreplace({unknown: sympy.S.Zero})) != 0:
            return {unknown: -rest / slope}
    for unknown in unknowns:
        if roots := sympy.solve(level, unknown, simplify=False, check=False):
            return {unknown: roots[-1]}
    raise OutOfReach
