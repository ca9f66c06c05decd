"""How far a claim about formulas or numbers is from holding at each point. Above zero, it fails there."""

import mpmath
import numpy as np
import sympy
from scipy.integrate import solve_ivp

from benchmarks.soundness.numeric.batch import Array, Batch, Undefined, inverse, largest, precise, worst
from benchmarks.soundness.numeric.domain import Subject
from verify.notation import tree
from verify.paper.model import Sign


def identity(subject: Subject, batch: Batch) -> Array:
    return abs(batch.share(subject.read(subject.keys["lhs"]) - subject.read(subject.keys["rhs"])))


def inequality(subject: Subject, batch: Batch) -> Array:
    faces = subject.faces([subject.keys["holds"]])
    depth = worst(*(-batch.share(face.level) for face in faces), np.full(batch.count, 1e-6))
    return np.where(subject.meets([subject.keys["holds"]], batch) | (depth != depth), 0, depth)


def equilibrium(subject: Subject, batch: Batch) -> Array:
    return largest(abs(batch.share(subject.equations)))


def jacobian(subject: Subject, batch: Batch) -> Array:
    return largest(abs(batch.share(subject.matrix("matrix") - subject.slopes)))


def value(subject: Subject, batch: Batch) -> Array:
    return _misprinted(subject, batch(subject.read(subject.keys["of"])), subject.keys["printed"])


def sensitivity(subject: Subject, batch: Batch) -> Array:
    of = subject.read(subject.keys["of"])
    scores = []
    for name, entry in subject.keys.get("table", {}).items():
        index = _index(subject, batch, of, subject.symbols[name])
        if isinstance(entry, Sign):
            scores.append(np.where(entry.sign * index > batch.noise, 0, 1))
        elif isinstance(entry, tree.Printed):
            scores.append(_misprinted(subject, index, entry, whole_unit=0.01))
        else:
            formula = subject.read(entry)
            scores.append(abs(index - batch(formula)) / (1 + batch.size(formula)))
    if chosen := subject.keys.get("most_sensitive"):
        sizes = {
            name: abs(_index(subject, batch, of, subject.symbols[name])) for name in subject.model.parameters
        }
        least = np.min([sizes[name] for name in chosen], axis=0)
        scores += [size - least for name, size in sizes.items() if name not in chosen]
    return worst(*scores)


def simulation(subject: Subject, batch: Batch) -> Array:
    """By LSODA, in floats, whatever the batch."""
    time = subject.symbols[tree.TIME]
    rates = sympy.lambdify([time, subject.variables], list(subject.equations.xreplace(subject.fixed)))
    start = [float(batch(subject.read(subject.keys["start"][each]))[0]) for each in subject.model.equations]
    span = (0, float(batch(subject.read(subject.keys["time"]))[0]))
    solution = solve_ivp(rates, span, start, "LSODA", rtol=1e-11, atol=1e-14)
    if not solution.success:
        raise Undefined
    end = dict(zip(subject.model.equations, solution.y[:, -1], strict=True))
    printed = subject.keys["printed"]
    return worst(*(_misprinted(subject, np.full(batch.count, end[each]), printed[each]) for each in printed))


def _index(subject: Subject, batch: Batch, of: sympy.Expr, parameter: sympy.Symbol) -> Array:
    """The states move with the parameter: as the point says, or by the implicit function theorem."""
    slope = batch(of.xreplace(subject.point).diff(parameter))
    if subject.endemic:
        drift = inverse(batch(subject.slopes)) @ batch(subject.equations.diff(parameter))
        slope = slope - (batch(sympy.Matrix([of]).jacobian(subject.states)) @ drift)[:, 0, 0]
    return slope * batch(parameter) / batch(of)


def _misprinted(subject: Subject, numbers: Array, printed: tree.Printed, whole_unit: float = 1) -> Array:
    """1 where the number neither rounds nor truncates to the printed one."""
    shown = precise(printed.value.numerator)[0] / printed.value.denominator
    unit = mpmath.mpf(str(whole_unit if printed.whole else float(printed.unit or 0)))
    hair = mpmath.mpf("1e-40")

    def agrees(number: mpmath.mpf) -> bool:
        error = abs(number - shown)
        if subject.claim.tolerance is not None:
            return bool(error <= float(subject.claim.tolerance) * abs(number))
        truncates = number * shown >= 0 and 0 <= abs(number) - abs(shown) < unit - hair
        return bool(truncates or error <= max(unit / 2 + hair, 1e-7 * abs(number)))

    return np.array([0 if agrees(mpmath.mpf(number)) else 1 for number in numbers])
