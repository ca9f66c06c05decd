"""Conditions on the parameters under which there are exactly so many positive equilibria.

Each condition is sufficient. For closed forms and quadratics it is necessary too.
"""

from collections.abc import Iterable, Sequence
from itertools import product

import sympy
from sympy import Add, S

from verify.decide.algebra import coefficients, multiplied
from verify.decide.domain import Domain
from verify.decide.expressions import Expr, Substitution, Symbol, derivative
from verify.decide.formula import (
    FALSE,
    TRUE,
    Atom,
    Formula,
    conjuncts,
    every,
    implies,
    negation,
    negative,
    non_negative,
    non_zero,
    positive,
    some,
    symbols_in,
    with_expressions,
    zero,
)
from verify.decide.ladder import prove
from verify.decide.point import Point
from verify.decide.signs import NEGATIVE, POSITIVE
from verify.dynamics import matrices
from verify.dynamics.endemic import Piece, with_positive
from verify.dynamics.equilibria import equilibria_of
from verify.dynamics.matrices import Coefficients
from verify.dynamics.typeset import size_of

Counts = dict[int, Formula]  # a condition for each number
End = tuple[Expr, Expr]  # of an interval: a numerator, and a denominator that is positive, or 0 at infinity


def count_condition(pieces: Iterable[Piece], count: int, domain: Domain, *, thorough: bool) -> Formula:
    """If `thorough`, more effort goes into the lemmas that widen the condition."""
    total: Counts = {0: TRUE}
    for piece in pieces:
        pairs = list(product(total.items(), _of_piece(piece, domain, thorough=thorough).items()))
        total = {
            n: some(every((first, second)) for (j, first), (k, second) in pairs if j + k == n)
            for n in {j + k for (j, _), (k, _) in pairs if j + k <= count}
        }
    return total.get(count, FALSE)


def _of_piece(piece: Piece, domain: Domain, *, thorough: bool) -> Counts:
    if not piece.unknowns:
        return _only_where(piece.where, {1: TRUE})
    if symbols_in(piece.formula) <= set(piece.unknowns):
        found = equilibria_of([piece], Point({}))
        return {} if found is None or found.continuum else {len(found.points): TRUE}
    wider = with_positive(domain, piece.unknowns)
    if prove(wider, negation(piece.formula), thorough=thorough):
        return {0: TRUE}
    if piece.polynomial is None:
        return _only_where(piece.where, {})
    (x,) = piece.unknowns
    limits = _needed_limits(piece, wider, thorough=thorough)
    if (interval := _interval(limits, x, domain)) is None:
        inside = every((positive(x), *limits))
        return _only_where(piece.where, _by_formula(piece.polynomial, x, inside))
    (low, low_scale), (high, high_scale) = interval
    where = every((piece.where, positive(high * low_scale - low * high_scale)))
    stretched = _stretched(piece.polynomial, *interval)
    counts = _by_signs(stretched)
    if thorough and len(stretched) > 3:
        counts[1] = some((counts[1], _by_crossing(stretched, x, wider.where(where))))
    return _only_where(where, counts)


def _only_where(where: Formula, counts: Counts) -> Counts:
    found = {n: every((where, each)) for n, each in counts.items()}
    return found | {0: some((negation(where), counts.get(0, FALSE)))}


def _needed_limits(piece: Piece, wider: Domain, *, thorough: bool) -> list[Formula]:
    """Without those that the others imply at a root."""
    limits = sorted(
        conjuncts(piece.limits), key=lambda f: size_of(f.expression) if isinstance(f, Atom) else 0
    )
    for limit in reversed(limits.copy()):
        others = [each for each in limits if each != limit]
        hypotheses = (every(others), every((*others, piece.where, zero(piece.equation))))
        if any(prove(wider, implies(each, limit), thorough=thorough) for each in hypotheses):
            limits = others
    return limits


def _interval(limits: Sequence[Formula], x: Symbol, domain: Domain) -> tuple[End, End] | None:
    """The open interval of positive numbers that the limits describe, if they are one bound on each side."""
    lows, highs = [], []
    for limit in limits:
        if not isinstance(limit, Atom) or limit.signs not in (POSITIVE, NEGATIVE):
            return None
        line = coefficients(limit.expression if limit.signs == POSITIVE else -limit.expression, x)
        if line is None or len(line) != 2:
            return None
        constant, slope = line
        if prove(domain, every((positive(slope), non_negative(-constant))), thorough=False):
            lows.append((-constant, slope))
        elif prove(domain, negative(slope), thorough=False):
            highs.append((constant, -slope))
        else:
            return None
    if len(lows) > 1 or len(highs) > 1:
        return None
    return next(iter(lows), (S.Zero, S.One)), next(iter(highs), (S.One, S.Zero))


def _stretched(polynomial: Coefficients, low: End, high: End) -> Coefficients:
    """A polynomial whose positive roots are, one for one, the roots of this one between the ends."""
    degree = len(polynomial) - 1
    top, bottom = zip(low, high, strict=True)
    terms = [multiplied([[c], *[top] * k, *[bottom] * (degree - k)]) for k, c in enumerate(polynomial)]
    return [Add(*each) for each in zip(*terms, strict=True)]


def _by_signs(polynomial: Coefficients) -> Counts:
    """The positive roots, by Descartes' rule of signs, and by the discriminant up to a cubic."""
    sides = (list(polynomial), [-each for each in polynomial])
    counts = {
        0: some(map(_has_plus_only, sides)),
        1: some(
            every((_has_plus_only([-each for each in side[:k]]), _has_plus_only(side[k:])))
            for side in sides
            for k in range(1, len(side))
        ),
    }
    ends = polynomial[0] * polynomial[-1]
    if len(polynomial) == 3:
        c, b, a = polynomial
        discriminant, dips = b * b - 4 * a * c, negative(a * b)
        return {
            0: some((counts[0], negative(discriminant))),
            1: some(
                (negative(ends), every((some((zero(c), zero(discriminant))), dips)), _linear_root(polynomial))
            ),
            2: every((positive(ends), dips, positive(discriminant))),
        }
    if len(polynomial) == 4:
        d, c, b, a = polynomial
        discriminant = 18 * a * b * c * d - 4 * b**3 * d + b * b * c * c - 4 * a * c**3 - 27 * a * a * d * d
        return {
            0: some((counts[0], every((positive(ends), negative(discriminant))))),
            1: some((counts[1], every((negative(ends), negative(discriminant))))),
            2: every((positive(ends), some((negative(a * b), negative(a * c))), positive(discriminant))),
            3: every((negative(ends), negative(a * b), positive(a * c), positive(discriminant))),
        }
    return counts


def _linear_root(quadratic: Coefficients) -> Formula:
    return every((zero(quadratic[2]), negative(quadratic[0] * quadratic[1])))


def _has_plus_only(terms: Sequence[Expr]) -> Formula:
    return every((*map(non_negative, terms), some(map(positive, terms))))


def _by_crossing(polynomial: Coefficients, x: Symbol, wider: Domain) -> Formula:
    """If it crosses zero the same way at every positive root, a change of sign holds exactly one."""
    value = matrices.evaluated(polynomial, x)
    for side in (1, -1):
        if prove(wider, implies(zero(value), positive(side * derivative(value, x)))):
            return every((negative(side * polynomial[0]), positive(side * polynomial[-1])))
    return FALSE


def _by_formula(polynomial: Coefficients, x: Symbol, inside: Formula) -> Counts:
    """The roots of a quadratic, each put into the limits."""
    if len(polynomial) != 3:
        return {}
    c, b, a = polynomial
    discriminant = b * b - 4 * a * c

    def holds(root: Expr) -> Formula:
        return with_expressions(inside, Substitution({x: root}))

    first, second = (holds((side * sympy.sqrt(discriminant) - b) / (2 * a)) for side in (-1, 1))
    two = every((non_zero(a), positive(discriminant)))
    single = [(every((non_zero(a), zero(discriminant))), holds(-b / (2 * a)))]
    if b != 0:
        single.append((every((zero(a), non_zero(b))), holds(-c / b)))
    return {
        0: some(
            (
                negative(discriminant),
                every((zero(a), zero(b), non_zero(c))),
                every((two, negation(first), negation(second))),
                *(every((case, negation(root))) for case, root in single),
            )
        ),
        1: some(
            (
                every((two, first, negation(second))),
                every((two, negation(first), second)),
                *map(every, single),
            )
        ),
        2: every((two, first, second)),
    }
