"""Formulas and linear algebra over many points at once in floats, or at one point with 100 digits."""

from collections.abc import Callable, Mapping
from contextlib import AbstractContextManager
from functools import reduce
from typing import Any

import mpmath
import numpy as np
import sympy

Array = Any  # the first axis runs over points; the entries are floats, or mpmath numbers
DIGITS = 100
NOISE = 1e-13  # a relative error that floats may make
PRECISE_NOISE = 1e-40

_FUNCTIONS = {
    sympy.exp: (np.exp, mpmath.exp),
    sympy.log: (np.log, mpmath.log),
    sympy.Abs: (np.abs, abs),
    sympy.sign: (np.sign, mpmath.sign),
}


class Undefined(ArithmeticError):
    """A formula has no real value at the precise point. Floats give NaN instead."""


def many_digits() -> AbstractContextManager[None]:
    return mpmath.workdps(DIGITS)


def precise(number: Any) -> Array:
    return np.array([mpmath.mpf(number)], dtype=object)


class Batch:
    """Points, as one array for each symbol."""

    def __init__(self, values: Mapping[sympy.Symbol, Array], *, imaginary: bool = False) -> None:
        self.values = dict(values)
        self.imaginary = imaginary
        first = next(iter(values.values()))
        self.count, self.precise = len(first), first.dtype == object
        self.noise = PRECISE_NOISE if self.precise else NOISE
        self._known: dict[sympy.Expr, Array] = dict(values)
        self._sizes: dict[sympy.Expr, Array] = {}

    def __call__(self, formula: Any) -> Array:
        if isinstance(formula, sympy.MatrixBase):
            return self._entries(formula, self)
        if formula not in self._known:
            value = self._known[formula] = self._evaluate(formula)
            if self.precise and not self.imaginary and not isinstance(value[0], mpmath.mpf):
                raise Undefined
        return self._known[formula]

    def size(self, formula: Any) -> Array:
        """What the formula would come to if no terms cancelled: the scale of its rounding error."""
        if isinstance(formula, sympy.MatrixBase):
            return self._entries(formula, self.size)
        if formula not in self._sizes:
            if formula.is_Add or formula.is_Mul:
                join = np.add if formula.is_Add else np.multiply
                self._sizes[formula] = reduce(join, map(self.size, formula.args))
            elif formula.is_Pow and formula.exp.is_Integer and formula.exp > 0:
                self._sizes[formula] = self.size(formula.base) ** int(formula.exp)
            else:
                self._sizes[formula] = abs(self(formula)) + isinstance(formula, sympy.log)
        return self._sizes[formula]

    def share(self, formula: Any) -> Array:
        """The formula as a share of its size, from -1 to 1."""
        return ratio(self(formula), self.size(formula))

    def moved(self, formulas: Mapping[sympy.Symbol, sympy.Expr]) -> "Batch":
        return Batch(self.values | {symbol: self(formula) for symbol, formula in formulas.items()})

    def rows(self, chosen: Array) -> "Batch":
        return Batch({symbol: column[chosen] for symbol, column in self.values.items()})

    def _entries(self, matrix: sympy.MatrixBase, measure: Callable[[Any], Array]) -> Array:
        return np.stack([measure(entry) for entry in matrix.flat()], axis=1).reshape(
            self.count, *matrix.shape
        )

    def _evaluate(self, formula: sympy.Expr) -> Array:
        if formula.is_Rational:
            if self.precise:
                return precise(formula.p) / formula.q
            return np.full(self.count, float(formula))
        if formula is sympy.I and self.imaginary:
            return self(sympy.S.One) * 1j
        if formula is sympy.E:
            return self(sympy.exp(1, evaluate=False))
        if formula.is_Atom:
            raise Undefined
        parts = [self(argument) for argument in formula.args]
        if formula.is_Pow and formula.exp.is_Integer:
            return parts[0] ** int(formula.exp)
        if formula.is_Pow:
            return (parts[0] + 0j if self.imaginary else parts[0]) ** parts[1]
        joins = {sympy.Add: np.add, sympy.Mul: np.multiply, sympy.Min: np.minimum, sympy.Max: np.maximum}
        if formula.func in joins:
            return reduce(joins[formula.func], parts)
        if formula.func is sympy.Heaviside:
            return (self(sympy.sign(formula.args[0], evaluate=False)) + 1) / 2
        rough, fine = _FUNCTIONS[formula.func]
        return np.frompyfunc(fine, 1, 1)(parts[0]) if self.precise else rough(parts[0])


def ratio(value: Array, size: Array) -> Array:
    """value/size, and 0 where the size is 0."""
    return value / np.where(size == 0, 1, size)


def gap(first: Array, second: Array, size: Array = 0) -> Array:
    return ratio(abs(first - second), abs(first) + abs(second) + size)


def largest(array: Array) -> Array:
    """The greatest entry at each point."""
    return array.reshape(len(array), -1).max(axis=1)


def worst(*scores: Array) -> Array:
    return reduce(np.maximum, map(largest, scores))


def real(array: Array) -> Array:
    return np.frompyfunc(mpmath.re, 1, 1)(array) if array.dtype == object else array.real


def eigenvalues(matrices: Array) -> Array:
    """From the rightmost to the leftmost."""
    if matrices.dtype != object:
        return np.sort_complex(_where_finite(np.linalg.eigvals, matrices))[:, ::-1]
    matrix = mpmath.matrix(matrices[0].tolist())
    found = mpmath.eig(matrix, left=False, right=False) if matrix.rows > 1 else [matrix[0, 0]]
    return np.array([sorted(found, key=mpmath.re, reverse=True)], dtype=object)


def determinant(matrices: Array) -> Array:
    if matrices.dtype != object:
        return np.linalg.det(matrices)
    return eigenvalues(matrices).prod(axis=1)  # mpmath's det rounds a badly scaled matrix to zero


def inverse(matrices: Array) -> Array:
    if matrices.dtype != object:
        singular = np.linalg.det(matrices) == 0
        return _where_finite(np.linalg.inv, np.where(singular[:, None, None], np.nan, matrices))
    return np.array([mpmath.inverse(mpmath.matrix(matrices[0].tolist())).tolist()], dtype=object)


def shifted(matrices: Array, by: Array) -> Array:
    return matrices - by[:, None, None] * np.eye(matrices.shape[1], dtype=int)


def _where_finite(operation: Callable[[Array], Array], matrices: Array) -> Array:
    finite = np.isfinite(matrices).all(axis=(1, 2))
    result = operation(np.where(finite[:, None, None], matrices, np.eye(matrices.shape[1])))
    result[~finite] = np.nan
    return result
