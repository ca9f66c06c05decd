"""The baseline: each claim as a careful user would try it with `simplify`, `eigenvals` and `solve`.

True means that it holds, False that it does not, and None that SymPy does not say. A difference that
`simplify` leaves standing counts as a refutation, which flatters the baseline: it gives no witness.
"""

from collections.abc import Callable, Iterable
from typing import Any

import sympy
from sympy.core.logic import fuzzy_and, fuzzy_not

from benchmarks.speed.plain_model import OutOfReach, PlainModel
from verify.notation.tree import Printed
from verify.paper.model import Claim, Paper, Sign


def decide(paper: Paper, claim: Claim) -> bool | None:
    try:
        return KINDS[claim.kind](PlainModel(paper, claim)) if claim.kind in KINDS else None
    except (OutOfReach, NotImplementedError):
        return None


def _vanish(differences: Iterable[Any]) -> bool:
    # Every entry is tried, as odeaudit does, since a reviewer needs to know which are wrong.
    simplified = [sympy.simplify(difference) for difference in differences]
    return all(each == 0 for each in simplified)


def _agrees(value: Any, printed: Printed, unit: Any, claim: Claim) -> bool:
    if not (value.is_number and value.is_finite):
        raise OutOfReach
    true, shown = sympy.N(value, 30), sympy.Rational(printed.value)
    if claim.tolerance is not None:
        return bool(abs(true - shown) <= claim.tolerance * abs(true))
    truncates = true * shown >= 0 and 0 <= abs(true) - abs(shown) < unit
    return bool(truncates or abs(true - shown) <= max(unit / 2, abs(true) / 10**7))


def _identity(model: PlainModel) -> bool:
    return _vanish([model.here(model.read(model.keys["lhs"]) - model.read(model.keys["rhs"]))])


def _inequality(model: PlainModel) -> bool | None:
    simplified = sympy.simplify(model.here(model.read(model.keys["holds"])))
    return bool(simplified) if simplified in (sympy.true, sympy.false) else None


def _value(model: PlainModel) -> bool:
    value, printed = model.at_values(model.here(model.read(model.keys["of"]))), model.keys["printed"]
    return _agrees(value, printed, printed.unit or 0, model.claim)


def _endemic_count(model: PlainModel) -> bool | None:
    points = model.endemic_points()
    positive = all(sympy.simplify(each).is_positive for point in points for each in point.values())
    return len(points) == model.keys["count"] if positive else None


def _eigenvalues(model: PlainModel) -> bool:
    spectrum = model.jacobian().eigenvals(multiple=True)
    matched = 0
    for printed in model.here(model.column(model.keys["are"])):
        match = next((true for true in spectrum if _vanish([true - printed])), None)
        if match is not None:
            spectrum.remove(match)
            matched += 1
    return matched == len(model.keys["are"])


def _characteristic_polynomial(model: PlainModel) -> bool:
    variable = model.symbols[model.keys["variable"]] = sympy.Dummy()
    true = model.jacobian().charpoly().as_expr(variable)
    printed = model.here(model.read(model.keys["polynomial"]))
    return _vanish([true - printed]) or _vanish([true + printed])


def _eigenvector(model: PlainModel) -> bool:
    jacobian = model.jacobian() if model.keys["side"] == "right" else model.jacobian().T
    vector = model.here(model.column(model.keys["vector"]))
    value = model.here(model.read(model.keys["eigenvalue"]))
    return _vanish(jacobian * vector - value * vector) and not _vanish(vector)


def _next_generation(model: PlainModel) -> bool:
    gains, losses = model.next_generation()
    true = {
        "F": lambda: gains,
        "V": lambda: losses,
        "V_inverse": losses.inv,
        "K": lambda: gains * losses.inv(),
    }
    printed = [key for key in true if key in model.keys]
    return _vanish(cell for key in printed for cell in true[key]() - model.here(model.matrix(key)))


def _r0(model: PlainModel) -> bool:
    gains, losses = model.next_generation()
    spectrum = [sympy.simplify(each) for each in (gains * losses.inv()).eigenvals()]
    formula = model.here(model.read(model.keys["formula"]))
    # Any non-zero eigenvalue will do: SymPy can seldom order them.
    candidates = [each for each in spectrum if each != 0]
    branches = formula.args if isinstance(formula, sympy.Max) else [formula]
    found = [any(_vanish([each - branch]) for each in candidates) for branch in branches]
    return all(found)


def _stability(model: PlainModel) -> bool | None:
    if not _vanish(model.here(model.field)):
        return False
    if "iff" in model.keys:
        return None
    stable = fuzzy_and(sympy.re(sympy.simplify(each)).is_negative for each in model.jacobian().eigenvals())
    answer: bool | None = stable if model.keys["is"] == "stable" else fuzzy_not(stable)
    return answer


def _sensitivity(model: PlainModel) -> bool:
    function = model.here(model.read(model.keys["of"]))

    def index(symbol: Any) -> Any:
        return sympy.simplify(symbol * function.diff(symbol) / function)

    def is_right(name: str, entry: Any) -> bool:
        true = index(model.symbols[name])
        if isinstance(entry, Sign):
            return bool(sympy.sign(model.at_values(true)) == entry.sign)
        if isinstance(entry, Printed):
            unit = sympy.Rational(1, 100) if entry.whole else entry.unit or 0
            return _agrees(model.at_values(true), entry, unit, model.claim)
        return _vanish([true - model.here(model.read(entry))])

    rows = [is_right(name, entry) for name, entry in model.keys.get("table", {}).items()]
    if top := model.keys.get("most_sensitive"):
        sizes = {symbol.name: abs(model.at_values(index(symbol))) for symbol in function.free_symbols}
        least = min(sizes.get(name, 0) for name in top)
        rows.append(all(size <= least for name, size in sizes.items() if name not in top))
    return all(rows)


# The other kinds are theorems about all solutions, for which SymPy has no function.
KINDS: dict[str, Callable[[PlainModel], bool | None]] = {
    "identity": _identity,
    "inequality": _inequality,
    "value": _value,
    "equilibrium": lambda model: _vanish(model.here(model.field)),
    "endemic_count": _endemic_count,
    "jacobian": lambda model: _vanish(model.jacobian() - model.here(model.matrix("matrix"))),
    "eigenvalues": _eigenvalues,
    "characteristic_polynomial": _characteristic_polynomial,
    "eigenvector": _eigenvector,
    "next_generation": _next_generation,
    "r0": _r0,
    "stability": _stability,
    "sensitivity": _sensitivity,
}
