"""How far a theorem is from holding at each point. Above zero, it fails there. No trajectory is followed."""

import numpy as np
import sympy

from benchmarks.soundness.numeric.batch import (
    Array,
    Batch,
    eigenvalues,
    gap,
    inverse,
    largest,
    precise,
    ratio,
    real,
    shifted,
    worst,
)
from benchmarks.soundness.numeric.domain import Face, Subject
from benchmarks.soundness.numeric.equilibria import polished, positive_equilibria
from benchmarks.soundness.numeric.formulas import equilibrium
from benchmarks.soundness.numeric.spectra import growth, stability


def invariant_region(subject: Subject, batch: Batch) -> Array:
    """Nagumo: on a face of the region, the flow must not point outward."""
    scores = [np.zeros(batch.count)]
    for face in subject.faces(subject.keys["region"]):
        rate = batch.share(_rate(subject, face.level))
        outward = abs(rate) if face.operator == "=" else -rate
        scores.append(np.where(Face(face.level, "=").holds(batch), outward, 0))
    closed = [
        Face(face.level, ">=") for face in subject.faces(subject.keys["region"]) if face.operator != "!="
    ]
    return np.where(np.all([face.holds(batch) for face in closed], axis=0), worst(*scores), 0)


def lyapunov(subject: Subject, batch: Batch) -> Array:
    function = subject.read(subject.keys["function"])
    inside = worst(-batch.share(function), batch.share(_rate(subject, function)))
    return worst(abs(batch.moved(subject.point).share(function)), _in_region(subject, batch, inside))


def castillo_chavez(subject: Subject, batch: Batch) -> Array:
    """Of H1 only the local part: the point is an equilibrium, and not unstable without infection."""
    infected, there = subject.infected, batch.moved(subject.point)
    others = [index for index in range(len(subject.variables)) if index not in infected]
    block = subject.slopes.extract(infected, infected).xreplace(subject.point)
    rest = block * subject.states.extract(infected, [0]) - subject.equations.extract(infected, [0])
    scores = [
        equilibrium(subject, there),
        growth(there(subject.slopes.extract(others, others))),
        -batch.share(block) * (1 - np.eye(len(infected), dtype=int)),
        _in_region(subject, batch, largest(-batch.share(rest))),
    ]
    if "A" in subject.keys:
        scores.append(abs(batch.share(subject.matrix("A") - block)))
    if "G_hat" in subject.keys:
        error = largest(abs(batch.share(subject.column(subject.keys["G_hat"]) - rest)))
        scores.append(_in_region(subject, batch, error))
    return worst(*scores)


def global_stability(subject: Subject, batch: Batch) -> Array:
    """The point is locally unstable, or the region holds another equilibrium with all states positive."""
    found, owners = _equilibria(subject, batch)
    rivals = np.zeros(batch.count)
    if found.count:
        distance = largest(gap(found(subject.states), batch(subject.states).astype(float)[owners]))
        inside = subject.meets(subject.keys.get("region", ()), found)
        rivals[owners[(distance > 1e-4) & inside]] = 1
    return worst(stability(subject, batch), rivals)


def endemic_count(subject: Subject, batch: Batch) -> Array:
    found, owners = _equilibria(subject, batch)
    counted = owners[subject.meets(subject.hypotheses, found)] if found.count else owners
    return abs(np.bincount(counted, minlength=batch.count) - subject.keys["count"])


def bifurcation(subject: Subject, batch: Batch) -> Array:
    """The sign of a, where the parameter is critical. Printed a, b, v and w are not looked at."""
    matrices = batch(subject.slopes)
    scale = largest(abs(matrices))
    spectrum = real(eigenvalues(matrices)) / scale[:, None]
    critical = (abs(spectrum[:, 0]) < batch.noise**0.5) & (spectrum[:, 1] < -(batch.noise**0.5))
    # Next to a simple eigenvalue, the resolvent is nearly a multiple of w v.
    resolvent = inverse(shifted(matrices, scale * batch.noise))
    projection = resolvent / np.trace(resolvent, axis1=1, axis2=2)[:, None, None]
    infected = subject.infected
    right = projection[:, :, infected].sum(axis=2)
    left = projection[:, infected, :].sum(axis=1)
    direction = sympy.Matrix([sympy.Symbol(f"{state} direction") for state in subject.variables])
    along = Batch(batch.values | dict(zip(direction, right.T, strict=True)))
    curvature = (subject.slopes * direction).jacobian(subject.states) * direction
    a = ratio(
        (left * along(curvature)[:, :, 0]).sum(axis=1),
        (abs(left) * along.size(curvature)[:, :, 0]).sum(axis=1),
    )
    wrong = a if subject.keys["direction"] == "forward" else -a
    return np.where(critical, wrong - batch.noise**0.5, 0)


def critical_level(subject: Subject) -> sympy.Expr:
    """Zero where the infected block is singular."""
    return subject.slopes.extract(subject.infected, subject.infected).xreplace(subject.point).det("berkowitz")


def _equilibria(subject: Subject, batch: Batch) -> tuple[Batch, Array]:
    """At a precise point, from many more starts, and only those that 100 digits bear out."""
    field, states = subject.equations, subject.variables
    found, owners = positive_equilibria(field, states, batch, 200 if batch.precise else 8)
    if not batch.precise:
        return found, owners
    kept = []
    for row in range(found.count):
        near = Batch(batch.values | {state: precise(found(state)[row]) for state in states})
        try:
            exact = polished(field, states, near)
        except ArithmeticError:
            continue
        if all(gap(exact(state), near(state))[0] < 1e-4 for state in states):
            kept.append(row)
    return found.rows(kept), owners[kept]


def _rate(subject: Subject, formula: sympy.Expr) -> sympy.Expr:
    return sympy.Add(
        *(
            formula.diff(state) * rate
            for state, rate in zip(subject.variables, subject.equations, strict=True)
        )
    )


def _in_region(subject: Subject, batch: Batch, score: Array) -> Array:
    return np.where(subject.meets(subject.keys.get("region", ()), batch), score, 0)
