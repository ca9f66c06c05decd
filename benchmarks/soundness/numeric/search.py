"""Look for a point where a claim fails: many in floats, the suspicious ones again with 100 digits."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from itertools import product

import numpy as np

from benchmarks.soundness.numeric import formulas, spectra, theorems
from benchmarks.soundness.numeric.batch import NOISE, PRECISE_NOISE, Array, Batch, many_digits, precise
from benchmarks.soundness.numeric.domain import Face, Subject, solved, spread
from benchmarks.soundness.numeric.equilibria import polished, positive_equilibria
from benchmarks.speed.plain_model import OutOfReach, Point
from verify.notation import read_expression
from verify.notation.tree import TIME, Expression
from verify.paper.model import Claim, Paper

SCORES: dict[str, Callable[[Subject, Batch], Array]] = {
    "identity": formulas.identity,
    "inequality": formulas.inequality,
    "value": formulas.value,
    "equilibrium": formulas.equilibrium,
    "jacobian": formulas.jacobian,
    "sensitivity": formulas.sensitivity,
    "simulation": formulas.simulation,
    "eigenvalues": spectra.eigenvalues,
    "characteristic_polynomial": spectra.characteristic_polynomial,
    "eigenvector": spectra.eigenvector,
    "next_generation": spectra.next_generation,
    "r0": spectra.r0,
    "stability": spectra.stability,
    "hopf": spectra.hopf,
    "bellman_cooke": spectra.bellman_cooke,
    "row_reduction": spectra.row_reduction,
    "endemic_count": theorems.endemic_count,
    "global_stability": theorems.global_stability,
    "invariant_region": theorems.invariant_region,
    "lyapunov": theorems.lyapunov,
    "castillo_chavez": theorems.castillo_chavez,
    "bifurcation": theorems.bifurcation,
}
_WIDTHS = (0.7, 1.5, 3.0, 7.0)  # standard deviations of the logarithm of a value
_NEWTON_WIDTHS = (0.7, 1.5, 2.0, 2.5)
_MOST_DRAWS = 60_000  # where few lie in the domain
_NEWTON_COST = 25  # a point that needs its equilibria found costs as much as this many others
_DOUBTS = 3
_WITNESS_SLACK = 1e-25  # an irrational witness may be given to 30 digits


@dataclass(frozen=True)
class Search:
    points: int  # how many lay in the claim's domain
    counterexample: Mapping[str, float] | None = None


def search(paper: Paper, claim: Claim, draws: int) -> Search:
    """No points at all means that the claim is out of this search's reach."""
    points = 0
    with np.errstate(all="ignore"), many_digits():
        try:
            for subject in _subjects(paper, claim):
                for bound in _bindings(subject):
                    found = _Hunt(subject, bound, draws).run()
                    points += found.points
                    if found.counterexample:
                        return Search(points, found.counterexample)
        except (OutOfReach, ArithmeticError):
            return Search(0)
    return Search(points)


def fails_at(paper: Paper, claim: Claim, witness: Mapping[str, str]) -> bool:
    """Whether the witness lies in the claim's domain and breaks it."""
    with np.errstate(all="ignore"), many_digits():
        try:
            for subject in _subjects(paper, claim):
                batch = _at_witness(subject, witness)
                drift = [abs(batch.share(symbol - value))[0] for symbol, value in subject.fixed.items()]
                if max(drift, default=0) < _WITNESS_SLACK and _fails(subject, batch, _WITNESS_SLACK):
                    return True
        except (OutOfReach, ArithmeticError):
            pass
    return False


def _subjects(paper: Paper, claim: Claim) -> list[Subject]:
    """A table's formulas are about the whole domain, and its numbers about the parameter values."""
    table = claim.keys.get("table", {})
    general = {name: entry for name, entry in table.items() if isinstance(entry, Expression)}
    if not general:
        return [Subject(paper, claim)]
    numbers = {**claim.keys, "table": {name: table[name] for name in table if name not in general}}
    parts = [
        {key: value for key, value in claim.keys.items() if key != "most_sensitive"} | {"table": general}
    ]
    if numbers["table"] or "most_sensitive" in numbers:
        parts.append(numbers)
    return [Subject(paper, replace(claim, keys=keys)) for keys in parts]


def _at_witness(subject: Subject, witness: Mapping[str, str]) -> Batch:
    """Names that the witness leaves out get their value if the claim uses it, or else any."""
    free = {symbol: precise(spread(interval, np.array(-0.3))) for symbol, interval in subject.ranges.items()}
    stated = {name: subject.read(read_expression(text)) for name, text in witness.items()}
    if subject.endemic:
        stated |= {
            state: stated[f"{state}_star"] for state in subject.model.equations if f"{state}_star" in stated
        }
    return (
        Batch(free)
        .moved(subject.fixed)
        .moved({each: stated[each.name] for each in free if each.name in stated})
    )


def _bindings(subject: Subject) -> Iterator[Point]:
    """Ways to make some symbols follow from the rest, so that the claim's equalities hold."""
    keys, kind = subject.keys, subject.claim.kind
    if subject.endemic and subject.roams:
        raise OutOfReach
    region = subject.faces(keys.get("region", ())) if kind != "global_stability" else []
    levels = [face.level for face in (*subject.faces(subject.hypotheses), *region) if face.operator == "="]
    if not subject.roams:
        levels = [level.xreplace(subject.point) for level in levels]
    states = [] if subject.endemic else list(subject.variables)
    unknowns = states + [subject.symbols[name] for name in (*subject.model.parameters, TIME)]
    if kind in ("bifurcation", "hopf"):
        parameter = subject.symbols[keys["parameter"]]
        levels.insert(
            0,
            parameter - subject.read(keys["threshold"])
            if kind == "hopf"
            else theorems.critical_level(subject),
        )
        unknowns.insert(0, parameter)
        fixed = {symbol: value for symbol, value in subject.fixed.items() if symbol != parameter}
    else:
        fixed = subject.fixed
    on_faces = [[face.level] for face in region] if kind == "invariant_region" else [[]]
    for face in on_faces:
        yield fixed | solved([level.xreplace(fixed) for level in levels + face], unknowns)


def _placed(subject: Subject, batch: Batch) -> Batch:
    return batch if subject.roams else batch.moved(subject.point)


def _admitted(subject: Subject, batch: Batch, slack: float = 0) -> Array:
    return subject.in_range(batch) & subject.meets(subject.hypotheses, _placed(subject, batch), slack)


def _fails(subject: Subject, batch: Batch, slack: float = 0) -> bool:
    try:
        if subject.endemic:
            batch = polished(subject.equations, subject.variables, batch)
            if min(batch(state)[0] for state in subject.variables) < PRECISE_NOISE:
                return False
        if not _admitted(subject, batch, slack)[0]:
            return False
        return bool(SCORES[subject.claim.kind](subject, _placed(subject, batch))[0] > PRECISE_NOISE)
    except ArithmeticError:
        return False


class _Hunt:
    def __init__(self, subject: Subject, bound: Point, draws: int) -> None:
        self.subject, self.bound, self.draws = subject, bound, draws
        self.random = np.random.default_rng(0)
        self.needs_newton = subject.endemic or subject.claim.kind in ("endemic_count", "global_stability")

    def run(self) -> Search:
        subject = self.subject
        batch = self._sample()
        if subject.endemic and batch.count:
            batch = positive_equilibria(subject.equations, subject.variables, batch, 6)[0]
            batch = batch.rows(_admitted(subject, batch)) if batch.count else batch
        if not batch.count:
            return Search(0)
        scores = SCORES[subject.claim.kind](subject, _placed(subject, batch))
        defined = np.isfinite(scores)
        for row in self._doubts(np.where(defined, scores, -1)):
            point = {symbol: precise(column[row]) for symbol, column in batch.values.items()}
            if _fails(subject, Batch(point).moved(self.bound)):
                return Search(
                    int(defined.sum()), {symbol.name: float(value[0]) for symbol, value in point.items()}
                )
        return Search(int(defined.sum()))

    def _doubts(self, scores: Array) -> list[int]:
        """The worst rows, some other suspicious ones, and the first, for an error too small for floats."""
        suspicious = np.flatnonzero(scores > NOISE)
        ranked = suspicious[np.argsort(-scores[suspicious])]
        return list(dict.fromkeys([*suspicious[:_DOUBTS], *ranked[:_DOUBTS], *suspicious[-_DOUBTS:], 0]))

    def _sample(self) -> Batch:
        """Points of the domain: first the scattered ones, the mildest first, then those next to its edge."""
        subject, draws = self.subject, self.draws
        wanted = draws // _NEWTON_COST if self.needs_newton else draws
        for count in (draws, _MOST_DRAWS):
            widths = np.repeat(_NEWTON_WIDTHS if self.needs_newton else _WIDTHS, count // 4)
            scattered = self.random.normal(size=(len(widths), len(subject.ranges))) * widths[:, None]
            inside = scattered[self._inside(scattered)]
            if len(inside) >= wanted // 10:
                break
        faces = [] if subject.endemic else subject.faces(subject.hypotheses)
        edges = [partial(self._on_side, face, True) for face in faces if face.operator != "="]
        groups = [inside, *(self._next_to(edge, scattered) for edge in edges or [self._inside])]
        if "iff" in subject.keys and not subject.endemic:
            sides = product(subject.faces([subject.keys["iff"]]), (True, False))
            groups += [self._next_to(partial(self._on_side, *side), inside) for side in sides]
        groups = [group[self._inside(group)] for group in groups]
        chosen = np.concatenate([group[:: 1 + len(group) // (wanted + 1)] for group in groups])
        constant = all(subject.symbols[name] in self.bound for name in subject.model.parameters)
        if constant and (
            "at" in subject.keys or subject.claim.kind in ("value", "simulation", "sensitivity")
        ):
            chosen = chosen if subject.roams or "variable" in subject.keys else chosen[:8]
        return self._batch(chosen)

    def _batch(self, draws: Array) -> Batch:
        ranges = self.subject.ranges.items()
        values = {
            symbol: spread(interval, column)
            for (symbol, interval), column in zip(ranges, draws.T, strict=True)
        }
        return Batch(values).moved(self.bound)

    def _inside(self, draws: Array) -> Array:
        """At `endemic`, the hypotheses about states must wait until the equilibria are found."""
        subject, batch = self.subject, self._batch(draws)
        if not subject.endemic:
            return _admitted(subject, batch)
        known = [each for each in subject.hypotheses if not subject.read(each).has(*subject.variables)]
        return subject.in_range(batch) & subject.meets(known, batch)

    def _on_side(self, face: Face, side: bool, draws: Array) -> Array:
        return face.holds(_placed(self.subject, self._batch(draws))) == side

    def _next_to(self, test: Callable[[Array], Array], draws: Array) -> Array:
        """Draws that pass the test by a relative 0.1 to 1e-11, by bisection towards those that fail."""
        passes = test(draws)
        count = min(passes.sum(), (~passes).sum(), self.draws // 4)
        start, outer = draws[passes][:count], draws[~passes][:count]
        if not count:
            return start
        inner = start
        for _ in range(40):
            middle = (inner + outer) / 2
            passes = test(middle)[:, None]
            inner, outer = np.where(passes, middle, inner), np.where(passes, outer, middle)
        back = 10 ** self.random.uniform(-7 if self.needs_newton else -11, -1, (count, 1))
        return inner + back * (start - inner) / np.linalg.norm(start - inner, axis=1)[:, None]
