"""How far a claim about a linearisation is from holding at each point. Above zero, it fails there."""

import numpy as np
import sympy

from benchmarks.soundness.numeric import batch as algebra
from benchmarks.soundness.numeric.batch import Array, Batch, gap, inverse, largest, ratio, real, worst
from benchmarks.soundness.numeric.domain import Subject
from benchmarks.soundness.numeric.formulas import equilibrium
from benchmarks.speed.plain_model import OutOfReach


def growth(matrices: Array) -> Array:
    """The largest real part of an eigenvalue, against the largest entry."""
    return ratio(real(algebra.eigenvalues(matrices))[:, 0], largest(abs(matrices)))


def eigenvalues(subject: Subject, batch: Batch) -> Array:
    matrices = batch(subject.slopes)
    spectrum = algebra.eigenvalues(matrices)
    with_roots = Batch(batch.values, imaginary=True)
    taken, rows, misses = np.zeros(spectrum.shape, dtype=bool), np.arange(batch.count), []
    for printed in subject.keys["are"]:
        distances = np.where(taken, np.inf, abs(spectrum - with_roots(subject.read(printed))[:, None]))
        nearest = distances.argmin(axis=1)
        taken[rows, nearest] = True
        misses.append(distances[rows, nearest])
    return ratio(worst(*misses), largest(abs(matrices))) ** 3  # a multiple eigenvalue has fewer right digits


def characteristic_polynomial(subject: Subject, batch: Batch) -> Array:
    printed = subject.read(subject.keys["polynomial"])
    true = algebra.determinant(algebra.shifted(batch(subject.slopes), batch(_variable(subject))))
    return gap(abs(batch(printed)), abs(true), batch.size(printed) + _floor(subject, batch))


def eigenvector(subject: Subject, batch: Batch) -> Array:
    vector = subject.column(subject.keys["vector"])
    matrix = subject.slopes if subject.keys["side"] == "right" else subject.slopes.T
    residual = matrix * vector - subject.read(subject.keys["eigenvalue"]) * vector
    return worst(abs(batch.share(residual)), np.where(largest(abs(batch.share(vector))) <= batch.noise, 1, 0))


def next_generation(subject: Subject, batch: Batch) -> Array:
    """An inferred split is judged by the printed F or V, which must be admissible."""
    keys, block = subject.keys, subject.slopes.extract(subject.infected, subject.infected)
    scores = []
    if subject.model.new_infections is not None:
        gains = _gains(subject)
    elif "F" in keys or "V" in keys:
        gains = subject.matrix("F") if "F" in keys else block + subject.matrix("V")
        scores += [-batch.share(gains), batch.share(gains - block) * (1 - np.eye(block.rows, dtype=int))]
    else:
        raise OutOfReach
    losses = gains - block
    scores += [
        abs(batch.share(subject.matrix(key) - true))
        for key, true in (("F", gains), ("V", losses))
        if key in keys
    ]
    if "V_inverse" in keys or "K" in keys:
        stay = inverse(batch(losses))
        for key, true in (("V_inverse", stay), ("K", batch(gains) @ stay)):
            if key in keys:
                scores.append(gap(batch(subject.matrix(key)), true, 1e-6 * largest(abs(true))[:, None, None]))
    return worst(*scores)


def r0(subject: Subject, batch: Batch) -> Array:
    """Of an inferred split only the threshold is fixed, so only that is compared."""
    formula = subject.read(subject.keys["formula"])
    block = subject.slopes.extract(subject.infected, subject.infected)
    if subject.model.new_infections is None:
        above, grows = batch.share(formula - 1), growth(batch(block))
        return np.where(above * grows < 0, np.minimum(abs(above), abs(grows)), 0)
    gains = _gains(subject)
    radius = largest(abs(algebra.eigenvalues(batch(gains) @ inverse(batch(gains - block)))))
    return gap(batch(formula), radius, batch.size(formula)) ** 2


def stability(subject: Subject, batch: Batch) -> Array:
    """A zero real part is passed over."""
    wrong = growth(batch(subject.slopes)) * (1 if subject.keys.get("is", "stable") == "stable" else -1)
    if "iff" in subject.keys:
        wrong = np.where(subject.meets([subject.keys["iff"]], batch), wrong, -wrong)
    return worst(equilibrium(subject, batch), wrong)


def hopf(subject: Subject, batch: Batch) -> Array:
    """That the pair crosses, and does not only touch the axis, is not looked at."""
    matrices = batch(subject.slopes)
    spectrum = algebra.eigenvalues(matrices) / largest(abs(matrices))[:, None]
    no_pair = np.where(abs(spectrum[:, 0]) <= batch.noise, 1, 0)
    return worst(equilibrium(subject, batch), abs(real(spectrum[:, :2])), no_pair)


def bellman_cooke(subject: Subject, batch: Batch) -> Array:
    true = algebra.determinant(-algebra.shifted(batch(subject.slopes), batch(_variable(subject)) * 1j))
    parts = {"F": real(true), "G": real(true * -1j)}
    printed = {key: subject.read(subject.keys[key]) for key in parts if key in subject.keys}

    def miss(sign: int) -> Array:
        gaps = [
            gap(sign * batch(each), parts[key], batch.size(each) + abs(true)) for key, each in printed.items()
        ]
        return worst(*gaps, np.zeros(batch.count))

    return worst(stability(subject, batch), np.minimum(miss(1), miss(-1)))


def row_reduction(subject: Subject, batch: Batch) -> Array:
    """Elimination multiplies by a unit lower triangle. Other operations keep a regular matrix regular."""
    matrices, printed = batch(subject.slopes), batch(subject.matrix("matrix"))
    count, scores = len(subject.variables), [np.zeros(batch.count)]
    if subject.keys.get("diagonal_is_spectrum", True):
        diagonal = np.diagonal(printed, axis1=1, axis2=2)
        shift = 0.7 * largest(abs(matrices))
        true = algebra.determinant(algebra.shifted(matrices, shift))
        scores.append(gap((diagonal - shift[:, None]).prod(axis=1), true))
    regular, printed_regular = (_regularity(each) for each in (matrices, printed))
    if subject.keys.get("operations") != "elimination":
        scores.append(
            np.where(np.minimum(regular, printed_regular) < batch.noise**2, abs(regular - printed_regular), 0)
        )
    elif not batch.precise or regular[0] > batch.noise:
        operations = printed @ inverse(matrices)
        stray = np.triu(abs(operations - np.eye(count, dtype=int)))
        scores.append(ratio(largest(stray), largest(abs(operations))))
    return worst(*scores)


def _regularity(matrices: Array) -> Array:
    return ratio(abs(algebra.eigenvalues(matrices)).min(axis=1), largest(abs(matrices)))


def _floor(subject: Subject, batch: Batch) -> Array:
    """Keeps the rounding of a zero determinant from counting as a disagreement."""
    return batch.noise * largest(abs(batch(subject.slopes))) ** len(subject.variables)


def _variable(subject: Subject) -> sympy.Symbol:
    return subject.symbols[subject.keys.get("variable", "w")]


def _gains(subject: Subject) -> sympy.Matrix:
    states = [subject.variables[index] for index in subject.infected]
    terms = subject.model.new_infections or {}
    column = [subject.read(terms[state.name]) if state.name in terms else 0 for state in states]
    return sympy.Matrix(column).jacobian(states)
