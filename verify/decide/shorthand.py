"""Names for innermost sums such as `sigma + mu`, so that products of them need not be multiplied out.

Forgetting what a name stands for can only add points, so a proof that uses the names is a proof.
"""

from collections.abc import Mapping

from sympy import Add

from verify.decide.expressions import Expr, Symbol, build, is_rational_function, nodes, symbol, symbols_of
from verify.decide.formula import Formula, atoms, with_expressions
from verify.decide.signs import EvidentSigns, Signs


def abbreviated(
    formula: Formula, symbol_signs: Mapping[Symbol, Signs]
) -> tuple[Formula, dict[Symbol, Signs]] | None:
    """The formula in new names, with their signs. None if there is nothing to name."""
    everything = list(nodes(*(atom.expression for atom in atoms(formula))))
    factors = (each for node in everything if node.is_Mul or node.is_Pow for each in node.args)
    sums = dict.fromkeys(_primitive(each)[1] for each in factors if each.is_Add and _is_innermost(each))
    if not sums:
        return None
    names = {each: symbol(f"#{k}") for k, each in enumerate(sorted(sums, key=lambda each: -len(each.args)))}
    renamed: dict[Expr, Expr] = {}
    for node in everything:
        parts = [renamed[each] for each in node.args]
        rebuilt = node if tuple(parts) == node.args else build(node.func, *parts)
        renamed[node] = _with_names(rebuilt, names) if rebuilt.is_Add else rebuilt
    evident = EvidentSigns(symbol_signs)
    signs = {**symbol_signs, **{name: evident(each) for each, name in names.items()}}
    return with_expressions(formula, renamed.__getitem__), signs


def _is_innermost(total: Expr) -> bool:
    return is_rational_function(total) and not any(node.is_Add for node in nodes(*total.args))


def _primitive(total: Expr) -> tuple[Expr, Expr]:
    content, rest = total.primitive()
    losses = sum(term.as_coeff_Mul()[0].is_negative for term in rest.args)
    flip = losses == len(rest.args) or (losses > 0 and rest.could_extract_minus_sign())
    return (-content, -rest) if flip else (content, rest)


def _with_names(total: Expr, names: Mapping[Expr, Symbol]) -> Expr:
    """SymPy flattens `b - (sigma + mu)`, so a named sum is looked for among the terms too."""
    terms = dict(total.as_coefficients_dict())
    used = symbols_of(total)
    for known, name in names.items():
        if symbols_of(known) <= used:
            wanted = known.as_coefficients_dict()
            scales = {terms.get(term, 0) / weight for term, weight in wanted.items()}
            if len(scales) == 1 and (scale := scales.pop()) != 0:
                terms = {term: weight for term, weight in terms.items() if term not in wanted} | {name: scale}
    return Add(*(weight * term for term, weight in terms.items()))
