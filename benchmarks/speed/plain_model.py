"""A claim's model and formulas as plain SymPy objects. It shares no algebra with the verifier."""

from fractions import Fraction
from functools import cached_property
from typing import Any

import sympy

from verify.notation import tree
from verify.paper.model import DISEASE_FREE, ENDEMIC, NON_NEGATIVE, POSITIVE, Claim, Paper, Range

FUNCTIONS = {
    "sqrt": sympy.sqrt,
    "exp": sympy.exp,
    "log": sympy.log,
    "abs": sympy.Abs,
    "min": sympy.Min,
    "max": sympy.Max,
    "diff": sympy.diff,
}
Point = dict[sympy.Symbol, sympy.Expr]


class OutOfReach(Exception):
    """Plain SymPy has no answer."""


def _symbol(name: str, interval: Range) -> sympy.Symbol:
    if interval.low is None or interval.low < 0:
        return sympy.Symbol(name, real=True)
    return sympy.Symbol(name, nonnegative=True) if interval.low_closed else sympy.Symbol(name, positive=True)


class PlainModel:
    def __init__(self, paper: Paper, claim: Claim) -> None:
        self.paper, self.claim, self.keys = paper, claim, claim.keys
        self.model = model = paper.model_of(claim)
        self.symbols = {name: _symbol(name, each.range) for name, each in model.parameters.items()}
        self.symbols |= {
            name: _symbol(name, model.state_ranges.get(name, NON_NEGATIVE)) for name in model.equations
        }
        self.symbols.setdefault(tree.TIME, _symbol(tree.TIME, NON_NEGATIVE))
        self.states = sympy.Matrix([self.symbols[name] for name in model.equations])
        self.field = self.column(model.equations.values())

    def read(self, node: tree.Expression | tree.Condition) -> Any:
        parts = [self.read(child) for child in tree.children(node)]
        match node:
            case tree.Number(value):
                return sympy.Rational(value)
            case tree.Name(name):
                meaning = self.claim.let.get(name) or self.model.definitions.get(name)
                return (
                    self.read(meaning) if meaning else self.symbols.setdefault(name, _symbol(name, POSITIVE))
                )
            case tree.Negative():
                return -parts[0]
            case tree.Sum():
                return sympy.Add(*parts)
            case tree.Product():
                return sympy.Mul(*parts)
            case tree.Quotient():
                return parts[0] / parts[1]
            case tree.Power():
                return parts[0] ** parts[1]
            case tree.Call("ddt"):
                return sympy.Matrix(parts).jacobian(self.states).dot(self.field)
            case tree.Call(function):
                return FUNCTIONS[function](*parts)
            case tree.Comparison(_, operators):
                signs = ["==" if operator == "=" else operator for operator in operators]
                return sympy.And(*map(sympy.Rel, parts, parts[1:], signs))
        return sympy.And(*parts) if isinstance(node, tree.AllOf) else sympy.Or(*parts)

    def column(self, nodes: Any) -> sympy.Matrix:
        return sympy.Matrix([self.read(node) for node in nodes])

    def matrix(self, key: str) -> sympy.Matrix:
        return sympy.Matrix([[self.read(cell) for cell in row] for row in self.keys[key]])

    def here(self, formula: Any) -> Any:
        """The formula at the claim's point, under its equalities, and at its values if it asks for them."""
        formula = formula.subs(self.point, simultaneous=True).subs(self.equalities)
        return self.at_values(formula) if self.claim.at_values else formula

    def at_values(self, formula: Any) -> Any:
        given = {name: each.value for name, each in self.model.parameters.items() if each.value}
        values = {
            self.symbols[name]: self.read(value) for name, value in {**given, **self.claim.values}.items()
        }
        for _ in values:  # a value may use other values
            if formula.free_symbols & values.keys():
                formula = formula.subs(values)
        return formula

    @cached_property
    def conditions(self) -> list[Any]:
        return [self.read(condition) for condition in (*self.model.assume, *self.claim.given)]

    @cached_property
    def equalities(self) -> Point:
        equations = [each for each in self.conditions if isinstance(each, sympy.Eq)]
        return _only(sympy.solve(equations, dict=True)) if equations else {}

    @cached_property
    def point(self) -> Point:
        name = self.keys.get("at")
        if name is None:
            return {}
        if name in self.paper.points:
            coordinates = self.paper.points[name]
            return {state: self.read(coordinates[state.name]) for state in self.states}
        if name == ENDEMIC:
            return _only(self.endemic_points())
        assert name == DISEASE_FREE
        none = {self.symbols[state]: sympy.S.Zero for state in self.model.infected}
        others = [state for state in self.states if state not in none]
        return none | _only(sympy.solve(list(self.field.subs(none)), others, dict=True))

    def endemic_points(self) -> list[Point]:
        field = self.at_values(self.field) if self.claim.at_values else self.field
        solutions = sympy.solve(list(field), list(self.states), dict=True)
        return [point for point in solutions if not any(each.is_nonpositive for each in point.values())]

    def jacobian(self) -> sympy.Matrix:
        return self.here(self.field.jacobian(self.states))

    def next_generation(self) -> tuple[sympy.Matrix, sympy.Matrix]:
        if self.model.new_infections is None:
            raise OutOfReach
        names = self.keys.get("infected", self.model.infected)
        infected = [self.symbols[name] for name in names]
        zero = tree.Number(Fraction(0), "0")
        gains = self.column(self.model.new_infections.get(name, zero) for name in names)
        losses = gains - self.column(self.model.equations[name] for name in names)
        return self.here(gains.jacobian(infected)), self.here(losses.jacobian(infected))


def _only(solutions: list[Point]) -> Point:
    if len(solutions) != 1:
        raise OutOfReach
    return solutions[0]
