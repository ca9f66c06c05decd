"""Replays of the kinds that speak of a region of states: invariance, Lyapunov functions and attraction."""

from collections.abc import Mapping
from typing import Any

from verify.explain.replay import formulas, spectra
from verify.explain.replay.python import exact, matrix, names, truth, vector
from verify.explain.replay.script import Script
from verify.notation import tree
from verify.results import Verdict

_MOMENT = '''
def side(margin, when):
    """Has the margin's sign on the solution through the witness just before (-1), at (0) or after (1) it."""
    return value(margin) or when*value(ddt(margin))

def inside(when):
    return '''
_LATER = 20  # a trapped solution is followed for this many times as long again


def invariant_region(script: Script) -> str:
    region = tree.AllOf(tuple(script.keys["region"]))
    script.derive(_MOMENT.lstrip() + truth(region, "side({}, when)"))
    script.test(
        'show("The rates", *rates)',
        'print("In the region just before, now and just after:", inside(-1), inside(0), inside(1))',
    )
    return "(inside(-1) or inside(0)) and not inside(1)"


def lyapunov(script: Script) -> str:
    script.with_free_states()
    script.derive(f"function = {exact(script.keys['function'])}")
    if script.result.failure == "zero":
        script.test('show("The function at the point", function.xreplace(point))')
        return "value(function.xreplace(point)) != 0"
    if script.result.failure == "trivial":
        script.witnesses = [{x: v for x, v in script.witnesses[0].items() if x not in script.model.equations}]
        script.test('print("The function at these parameters:", sp.simplify(exact(function)))')
        return "sp.simplify(exact(function)) == 0"
    script.require(*script.keys.get("region", ()))
    script.test('show("The function and its time derivative", function, ddt(function))')
    return "value(function) < 0" if script.result.failure == "negative" else "value(ddt(function)) > 0"


def castillo_chavez(script: Script) -> str:
    failure, infected = script.result.failure, script.model.infected
    script.derive(f"infected = [{names(infected)}]")
    if failure == "H1":
        return _without_infection(script)
    wrong = [part.id for part in script.result.parts if part.verdict == Verdict.REFUTED]
    key = wrong[0].split()[0] if failure == "entry" else None
    if key and not script.is_endemic:
        script.for_each_wrong_part([each for each in wrong if each.startswith(f"{key} ")])
    script.with_free_states()
    script.derive(
        "infected_rates = sp.Matrix([rates[states.index(each)] for each in infected])  # G",
        f"block = infected_rates.jacobian(infected){script.merging_powers}.xreplace(point)  # A",
    )
    if failure == "metzler":
        script.test('print("A:", exact(block).tolist())')
        return "any(value(each) < 0 for each in block - sp.diag(*block.diagonal()))"
    if key == "A":
        script.derive(f"printed = {matrix(script.keys['A'])}")
        script.test('compare_entries("A", printed.xreplace(point), block)')
        return "wrong"
    script.derive("remainder = block*sp.Matrix(infected) - infected_rates  # G_hat")
    script.require(*script.keys.get("region", ()))
    if key == "G_hat":
        script.derive(f"printed = {vector(script.keys['G_hat'])}")
        script.test('compare_entries("G_hat", printed, remainder)')
        return "wrong"
    script.test('show("G_hat", *remainder)')
    return "any(value(each) < 0 for each in remainder)"


def _without_infection(script: Script) -> str:
    reason, infected = script.result.facts["reason"], script.model.infected
    if reason == "equilibrium":
        return formulas.equilibrium(script)
    script.witnesses = [{**script.witnesses[0], **dict.fromkeys(infected, "0")}]
    script.derive(
        "# H1 is about the model without infection.",
        "rates = sp.Matrix([rate for state, rate in zip(states, rates) if state not in infected])",
        "rates = rates.xreplace(dict.fromkeys(infected, sp.S.Zero))",
        "states = [state for state in states if state not in infected]",
    )
    return _not_attracting(script, reason)


def global_stability(script: Script) -> str:
    return _not_attracting(script, script.result.failure)


def _not_attracting(script: Script, reason: str | None) -> str:
    if reason == "unstable":
        script.at_starred_point()
        spectra.growth(script)
        return "growth > 0"
    script.with_free_states()
    script.require(*script.keys.get("region", ()))
    script.test('require(all(value(each) > 0 for each in states), "every state starts positive")')
    if reason == "excluded":
        return _excluded(script, script.result.facts)
    if reason == "trapped":
        return _trapped(script, script.result.facts)
    script.test('show("The rates at the witness", *rates)', 'show("The point", *map(point.get, states))')
    return (
        "all(value(each) == 0 for each in rates) and any(value(each - point[each]) != 0 for each in states)"
    )


def _excluded(script: Script, facts: Mapping[str, Any]) -> str:
    script.derive(
        "# Solutions keep this margin from turning negative, and at the point it is negative.",
        f"margin = {exact(script.read(facts['face']))}",
    )
    script.test(
        "speed = float(max(abs(value(each)) for each in rates.jacobian(states))) or 1",
        "times = [2**step/speed for step in range(8)]",
        "path = [value(margin.xreplace(dict(zip(states, column)))) for column in solve(states, times).T]",
        "at_point = value(margin.xreplace(point))",
        'show("The margin along the solution", margin, *path)',
        'show("The margin at the point", at_point)',
    )
    return "at_point < 0 <= value(margin) and min(path) > at_point/1000"


def _trapped(script: Script, facts: Mapping[str, Any]) -> str:
    def numbers(texts: list[str]) -> str:
        return f"[{', '.join(map(script.number, map(str, texts)))}]"

    shape = "".join(f"    {numbers(row)},\n" for row in facts["shape"])
    script.derive(
        "# The solution enters an ellipsoid that leaves out the point, and stays there.",
        f"followed = [{names(facts['states'])}]",
        f"centre = sp.Matrix({numbers(facts['centre'])})",
        f"shape = sp.Matrix([\n{shape}])",
        f"radius = {script.number(str(facts['radius']))}",
        "",
        "def is_trapped(place):",
        "    return (shape*(sp.Matrix([value(place[each]) for each in followed]) - centre)).norm() <= radius",
    )
    script.test(
        f"times = [float({script.number(str(facts['time']))} or 1)*step for step in range(1, {_LATER + 1})]",
        "path = [dict(zip(states, column)) for column in solve(states, times).T]",
        'show("The point", *map(point.get, states))',
        'show("The solution at time %g" % times[-1], *path[-1].values())',
    )
    return "all(map(is_trapped, path)) and not is_trapped(point)"
