"""Replays of the kinds that compare formulas and numbers.

Each writer fills in a Script, and returns source for whether the disagreement was found.
"""

from fractions import Fraction

from verify.explain.replay.python import exact, fraction, matrix, name, names, python, truth
from verify.explain.replay.script import Script
from verify.notation import to_infix, tree
from verify.paper.model import Sign
from verify.results import Verdict

_INDEX = '''
def index(parameter):
    """(p/f) df/dp."""
    return parameter*function.diff(parameter)/function'''
_ENDEMIC_INDEX = '''
def index(parameter):
    """(p/f) df/dp. The point moves with p by the implicit function theorem: J dx/dp = -df/dp."""
    moves = fractions(rates.jacobian(states)).solve(-fractions(rates.diff(parameter)))
    slope = function.diff(parameter) + sum(function.diff(state)*move for state, move in zip(states, moves))
    return parameter*slope/function'''


def identity(script: Script) -> str:
    script.derive(f"left = {exact(script.keys['lhs'])}", f"right = {exact(script.keys['rhs'])}")
    script.test('compare("The right side", right, left)')
    return "wrong"


def inequality(script: Script) -> str:
    condition = script.keys["holds"]
    for each in tree.walk(condition):
        if isinstance(each, tree.Comparison):
            script.test(f'show("The sides of {to_infix(each)}", {", ".join(map(python, each.operands))})')
    script.test(f"holds = {truth(condition)}")
    return "not holds"


def value(script: Script) -> str:
    script.at_values = True
    script.derive(f"derived = {exact(script.keys['of'])}")
    script.test(_number(script, "The value", script.keys["printed"], "derived"))
    return "wrong"


def equilibrium(script: Script) -> str:
    script.for_each_wrong_part()
    script.test(
        "for state, rate in zip(states, rates):",
        "    if value(rate) != 0:",
        '        show("The rate of %s at the point" % state, rate)',
        "        wrong.append(state)",
    )
    return "wrong"


def jacobian(script: Script) -> str:
    script.for_each_wrong_part()
    script.derive(f"printed = {matrix(script.keys['matrix'])}", "jacobian = rates.jacobian(states)")
    script.test('compare_entries("Entry", printed, jacobian)')
    return "wrong"


def sensitivity(script: Script) -> str:
    table = script.keys.get("table", {})
    verdicts = {part.id: part.verdict for part in script.result.parts}
    formulas = [p for p, printed in table.items() if not isinstance(printed, tree.Printed | Sign)]
    others = [p for p, verdict in verdicts.items() if verdict == Verdict.REFUTED and p not in formulas]
    script.at_values |= bool(others)
    script.for_each_wrong_part(others or formulas)
    script.derive(
        f"function = {exact(script.keys['of'])}",
        *["function = function.xreplace(point)"] * script.has_point,
        _ENDEMIC_INDEX if script.is_endemic else _INDEX,
    )
    for p, printed in table.items():
        label, index = f"The index of {p}", f"index({name(p)})"
        if p in formulas:
            script.test(f'compare("{label}", {python(printed)}, {index})')
        elif not others or verdicts.get(p) == Verdict.UNDECIDED:
            continue
        elif isinstance(printed, Sign):
            script.test(f'compare("The sign of the index of {p}", {printed.sign}, sp.sign(value({index})))')
        else:
            script.test(_number(script, label, printed, index, whole_unit=Fraction(1, 100)))
    if "most_sensitive" in others:
        script.test(
            f"named = [{names(script.keys['most_sensitive'])}]",
            "least = min(named, key=lambda each: abs(value(index(each))))",
            "for other in witness:",
            "    if other not in (*named, *states) and value(index(other)**2 - index(least)**2) > 0:",
            '        show("%s outranks %s" % (other, least), index(other), index(least))',
            "        wrong.append(other)",
        )
    return "wrong"


def simulation(script: Script) -> str:
    script.at_values = True
    states = list(script.model.equations)
    script.derive(f"start = [{', '.join(python(script.keys['start'][x]) for x in states)}]")
    script.test(
        f"end = float(value({python(script.keys['time'])}))",
        "last = solve(start, [end])[:, -1] if end else start",
        "reached = dict(zip(states, last))",
    )
    unsure = [part.id for part in script.result.parts if part.verdict == Verdict.UNDECIDED]
    for x, printed in script.keys["printed"].items():
        if x not in unsure:
            script.test(_number(script, x, printed, f"sp.S(reached[{name(x)}])"))
    return "wrong"


def _number(
    script: Script, label: str, printed: tree.Printed, derived: str, whole_unit: Fraction | None = None
) -> str:
    is_decimal = printed.text.lstrip("-").replace(".", "", 1).isdigit() and printed.text.isascii()
    number = f'frac("{printed.text}")' if is_decimal else fraction(printed.value)
    if script.claim.tolerance is not None:
        return f'compare("{label}", {number}, {derived})'
    unit = whole_unit if printed.whole and whole_unit else printed.unit
    return f'compare_number("{label}", {number}, {fraction(unit or Fraction(0))}, {derived})'
