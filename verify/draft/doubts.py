"""Signs that a system is not what it seems: near-twin names, and equations that may be missing."""

import re

from verify.draft.maths.derivatives import derivative_of
from verify.draft.model import ModelReader, quoted
from verify.draft.sheet import gap
from verify.draft.systems import Equation, System, mentions

_LOOKALIKES = {
    "nu": "v",
    "upsilon": "v",
    "kappa": "k",
    "omega": "w",
    "rho": "p",
    "alpha": "a",
    "l": "1",
    "o": "0",
}


def point_out_doubts(model: ModelReader, lone: list[Equation]) -> None:
    _twins(model)
    _unread_rows(model)
    _missing_equations(model, lone)


def _looks(name: str) -> str:
    return "".join(_LOOKALIKES.get(part, part) for part in name.lower().split("_"))


def _twins(model: ModelReader) -> None:
    survey, used = model.survey, set(model.seen) | model.states
    tabled = {row.name for row in survey.rows}
    for name in model.parameters:
        base = name.partition("_")[0]
        unused = sorted(tabled - used) if name not in tabled else []
        twins = [
            other for other in unused if other.partition("_")[0] == base or _looks(other) == _looks(name)
        ]
        twins = [other for other in twins if other != name.swapcase() or "_" in name]
        twins += [
            other
            for other in used
            if other > name and _looks(other) == _looks(name) and _is_slip(name, other)
        ]
        if twins:
            model.sheet.warnings.append(
                f"Near-twin names: the equations have {name}, and the document also has {', '.join(twins[:4])}."
            )


def _is_slip(name: str, other: str) -> bool:
    """`b` beside `B` is usual, and so is `a` beside `alpha`; `mu_h` beside `mu_H` is not."""
    return "_" in name + other and name[0] == other[0] or {name, other} == {"nu", "v"}


def _unread_rows(model: ModelReader) -> None:
    """A row among the equations that looks like one more must not be lost."""
    system, statements = model.system, model.survey.statements
    read = {each.index for each in system.equations}
    first, last = min(read), max(read)
    for index in range(max(0, first - 3), min(last + 4, len(statements))):
        statement = statements[index]
        inside = system.start <= statement.block.start < system.end
        beside = index in (first - 1, last + 1) and statements[max(index, first)].words == 0
        left = statement.sides[0]
        if index in read or statement.derivative or not (inside or beside):
            continue
        if re.search(
            r"d[\s~]*t\b|˙|\\frac\{\s*[d∂]|\\dot|\\picture|\\in(?:put|clude) |^[\s~]*$|^d[A-Z]\w?$", left
        ) and (len(statement.equal_sides) > 1 or "\\" in left):
            reason = "this may be one more equation, and its left side cannot be read"
            model.sheet.equations.append(
                gap(f"unread_{index - first + 4}", reason, str(statement.place), quoted(statement))
            )


def _missing_equations(model: ModelReader, lone: list[Equation]) -> None:
    system, sheet = model.system, model.sheet
    sides = (side for each in model.survey.statements if len(each.sides) > 2 for side in each.sides)
    rates = {found.state for side in sides if (found := derivative_of(side)) and not found.primed}
    for name in model.parameters:
        own = [each for each in lone if each.state == name and not each.derivative.guess]
        own = [each for each in own if not (each.derivative.primed and f"{name}_prime" in model.seen)]
        near = [each for each in own if model.distance(each.statement) < 8000]
        if near:
            reason = f"{name} is used here, and has an equation of its own apart from the system"
            sheet.equations.append(gap(name, reason, str(near[0].statement.place), quoted(near[0].statement)))
        elif name in model.timed and _is_like_a_state(name, system):
            reason = f"{name}(t) is written like a state, and no equation for it was found"
            sheet.equations.append(gap(name, reason, ""))
        elif sheet.gaps and name in rates:
            reason = f"{name} has a derivative elsewhere in the document, and no equation here"
            sheet.equations.append(gap(name, reason, ""))
    for each in lone:
        follows = 0 < each.statement.block.start - system.end < 600
        new = each.state not in model.states and each.state not in model.seen
        if follows and new and any(mentions(each.right_sides[0], state) for state in model.states):
            sheet.warnings.append(
                f"{each.statement.place} has an equation for {each.state}, which was not taken as part of the system."
            )


def _is_like_a_state(name: str, system: System) -> bool:
    return name.partition("_")[0] in ("S", "E", "I", "R") and all(
        state[0].isupper() for state in system.states
    )
