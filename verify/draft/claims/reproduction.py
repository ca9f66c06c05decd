"""The reproduction number."""

import re
from dataclasses import dataclass

from verify.draft.claims.analysis import BASIC, Analysis
from verify.draft.maths.statements import Statement
from verify.draft.maths.vocabulary import Unreadable
from verify.notation import to_infix
from verify.notation.tree import TIME, Expression, names

_CONTROLLED = ("R_e", "R_eff", "R_c", "R_E", "R_C")
_VACCINATED = ("R_v", "R_V", "R_vac")  # or the vectors' share of R_0
_FORMULA = re.compile(r"\\frac|/|sqrt|max|^R_\{\w+\}\s*\+")


@dataclass(frozen=True)
class _Number:
    name: str
    statement: Statement
    formula: Expression | Unreadable


def propose_reproduction_number(analysis: Analysis) -> str | None:
    """The name under which it was defined, if one was read."""
    basic, controlled = _first(analysis, BASIC), _first(analysis, _CONTROLLED)
    rival = controlled or _first(analysis, _VACCINATED)
    chosen, doubt = basic or controlled, ""
    if basic and rival:
        if isinstance(rival.formula, Unreadable):
            doubt = f"the document also gives {rival.name}, which may be the number of the whole model"
        elif _parameters(analysis, rival) > _parameters(analysis, basic) > set():
            chosen = rival  # the basic number is then that of the model without its controls
    if chosen is None:
        return None
    name, statement, formula = chosen.name, chosen.statement, chosen.formula
    if isinstance(formula, Unreadable):
        analysis.unread("r0", statement, formula)
        return None
    taken = name in analysis.model.seen or analysis.model.definitions.get(name, formula) != formula
    if not taken:
        analysis.add_definition(name, formula, statement)
    doubt = doubt or (analysis.special_case(statement) if chosen is basic or not basic else "")
    written = to_infix(formula) if taken else name
    analysis.claim("r0", "r0", str(statement.place), {"at": analysis.point, "formula": written}, doubt)
    return None if taken else name


def _parameters(analysis: Analysis, number: _Number) -> set[str]:
    return set() if isinstance(number.formula, Unreadable) else analysis.parameters_in(names(number.formula))


def _first(analysis: Analysis, wanted: tuple[str, ...]) -> _Number | None:
    """The first that can be read, or else the first."""
    unread = None
    for name in (each for each in wanted if each not in analysis.states):
        for each in analysis.assignments(name)[:20]:
            right = next((side for side in reversed(each.rights) if _is_formula(side)), None)
            if right is None or "(t)" in each.statement.text:
                continue
            try:
                node = analysis.read(right, each.statement)
            except Unreadable as error:
                unread = unread or _Number(name, each.statement, error)
                continue
            if _is_a_threshold(analysis, name, node, each.statement):
                return _Number(name, each.statement, node)
    return unread


def _is_formula(side: str) -> bool:
    return bool(_FORMULA.search(side) and re.search(r"[^\W\d]", side.replace(r"\frac", "")))


def _is_a_threshold(analysis: Analysis, name: str, node: Expression, statement: Statement) -> bool:
    """Not `R_0 = N/S*`, which holds at the endemic point, nor `R_e = R_0 S/N` along an outbreak."""
    model = analysis.model
    used = model.needs(names(node))
    if name in used or TIME in used or not {each for each in analysis.parameters_in(used) if each[0] != "N"}:
        return False
    if not model.needs(set(names(node)) - set(analysis.totals)) & model.states:
        return True
    return name in BASIC and analysis.is_disease_free(statement) is not False
