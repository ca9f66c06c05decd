"""Replays of the kinds about how many equilibria there are, and how one of them changes its stability."""

from verify.explain.replay.python import exact, name, names, truth, vector
from verify.explain.replay.script import Script
from verify.explain.replay.spectra import JACOBIAN, growth
from verify.notation import tree

_COUNTS = '''
def counts(place):
    """Is it an equilibrium with all states positive?"""
    at_rest = all(value(rate.xreplace(place)) == 0 for rate in rates)
    return at_rest and all(value(place[each]) > 0 for each in states)'''
_ALL_CANDIDATES = '''
def candidates(state):
    """The positive roots of the polynomial in this state that elimination leaves."""
    others = [each for each in basis.gens if each != state]
    last = sp.groebner(basis.exprs, *others, state, order="grevlex", extension=True).fglm("lex").exprs[-1]
    return [root for root in roots_of(sp.Poly(last, state, extension=True).sqf_part()) if root.is_positive]'''
_ELIMINATION = """\
tops, bottoms = zip(*(sp.fraction(sp.together(rate)) for rate in exact(rates)))
factors = (factor for each in (*states, *bottoms) for factor, _ in sp.factor_list(each)[1])
divisors = list(dict.fromkeys(factors))
inverses = [sp.Dummy() for _ in divisors]  # so that no state and no denominator is zero
equations = [*tops, *(each*inverse - 1 for each, inverse in zip(divisors, inverses))]
basis = sp.groebner(equations, *inverses, *states, order="grevlex", extension=True)
require(basis.exprs == [1] or basis.is_zero_dimensional, "the equilibria are isolated")
choices = [] if basis.exprs == [1] else sp.utilities.iterables.cartes(*map(candidates, states))
places = [dict(zip(states, choice)) for choice in choices]"""
_SCAN = """\
# Solve for all states but one, each from an equation that is linear in it.
solved = dict((each, sp.Dummy(positive=True)) for each in states)
free, equations = list(solved.values()), list(exact(rates).xreplace(solved))
while len(free) > 1:
    tops = (sp.Mul.make_args(sp.numer(sp.factor(each))) for each in equations)
    equations = [sp.Mul(*(factor for factor in top if not factor.is_nonzero)) for top in tops]
    pairs = [(top, each) for top in equations for each in free if top.has(each)]
    linear = [(top, each) for top, each in pairs if not top.diff(each).has(each)]
    require(linear, "an equation is linear in a state")
    top, unknown = max(linear, key=lambda pair: bool(pair[0].diff(pair[1]).is_nonzero))
    step = dict([(unknown, -top.subs(unknown, 0)/top.diff(unknown))])
    solved = dict((state, each.xreplace(step)) for state, each in solved.items())
    equations.remove(top)
    equations = [each.xreplace(step) for each in equations]
    free.remove(unknown)
# The last equation is scanned for changes of sign, from 1e-30 to 1e30.
last, unknown = sp.numer(sp.together(equations[0])), free[0]
grid = [sp.Float(10, 30)**frac(2*index + 1, 100) for index in range(-1500, 1500)]
signs = [sp.sign(last.xreplace(dict([(unknown, each)]))) for each in grid]
brackets = [grid[index:index + 2] for index in range(len(grid) - 1) if signs[index]*signs[index + 1] == -1]
roots = [sp.nsolve(last, unknown, each, solver="bisect", prec=150, maxsteps=700, verify=False)
         for each in brackets]
places = [dict((state, solved[state].subs(unknown, root)) for state in states) for root in roots]"""
_ALONG_THE_CONTINUUM = """\
# Move a coordinate that the equations leave free, and solve for the others by Newton's method.
pivots = exact(rates.jacobian(states).xreplace(first)).rref(iszerofunc=lambda entry: value(entry) == 0)[1]
solved = [states[column] for column in pivots]
places = []
for step in range(claimed + 1):
    place = dict((each, first[each]*(1 + frac(step, 10**6))) for each in states if each not in solved)
    if solved:
        start = [value(first[each]) for each in solved]
        place.update(zip(solved, sp.nsolve(list(exact(rates.xreplace(place))), solved, start, prec=100)))
    places.append(place)"""
_NULL_VECTORS = """\
# Where zero is a simple eigenvalue, the adjugate is a multiple of w v.
adjugate = fractions(jacobian).adjugate()
pivot = max(map(states.index, infected), key=lambda place: abs(adjugate[place, place]))
right = adjugate.col(pivot)/adjugate[pivot, pivot]  # w
left = adjugate.row(pivot).T/adjugate.trace()  # v, with v.w = 1
require(all(value(right[states.index(each)]) >= 0 for each in infected), "w >= 0 on the infected states")
bend = left.dot(fractions((jacobian*right).jacobian(states))*right)  # a
drift = left.dot(fractions(jacobian{powers}.xreplace(point).diff(parameter))*right)  # b
show("v", *left)
show("w", *right)
show("a and b", bend, drift)"""
_SCALE = '''
def scale_of(label, printed, true):
    """The multiple of the true vector that the printed one is."""
    place = max(range(len(true)), key=lambda each: (value(printed[each]) != 0)*abs(true[each]))
    scale = value(printed[place]/true[place]) if true[place] else 0
    compare_entries(label, printed, scale*true)
    if all(value(each) == 0 for each in printed):
        print(label, "is zero.")
        wrong.append(label)
    return scale'''
_CROSSING = """\
unknown = sp.Dummy()
polynomial = (unknown*sp.eye(len(states)) - jacobian).det(method="berkowitz")
slope = polynomial.diff(parameter) + sum(polynomial.diff(each)*move for each, move in zip(states, moves))
speed = sp.re(exact(-slope/polynomial.diff(unknown)).subs(unknown, pair[0]).evalf(60)) if is_simple else 0
show("The derivative of the real part", speed)"""


def endemic_count(script: Script) -> str:
    facts, claimed = script.result.facts, script.keys["count"]
    region = tuple(filter(script.uses_states, script.hypotheses))
    script.hypotheses = [each for each in script.hypotheses if each not in region]
    script.witnesses = [{x: v for x, v in script.witnesses[0].items() if x not in script.model.equations}]
    within = truth(tree.AllOf(region), "value(({}).xreplace(place))") if region else ""
    script.derive(f"claimed = {claimed}", _COUNTS + f" and {within}" * bool(region))
    listed = [script.literal(each) for each in facts["equilibria"]]
    is_complete = len(listed) <= claimed and facts["count"] != "infinite"
    if is_complete and not script.is_rational:
        script.test(_SCAN)
    elif is_complete:
        script.derive(_ALL_CANDIDATES)
        script.test(_ELIMINATION)
    elif len(listed) <= claimed:
        script.test(f"first = {listed[0]}", _ALONG_THE_CONTINUUM)
    else:
        script.test("places = [", *(f"    {each}," for each in listed), "]")
    script.test(
        "found = set(tuple(place[each] for each in states) for place in places if counts(place))",
        "for coordinates in sp.ordered(found):",
        '    show("An equilibrium", *coordinates)',
        'print("Equilibria found:", len(found), "and claimed:", claimed)',
    )
    return "len(found) != claimed" if is_complete else "len(found) > claimed"


def bifurcation(script: Script) -> str:
    keys = script.keys
    script.for_each_wrong_part()
    script.derive(f"parameter = {name(keys['parameter'])}", f"infected = [{names(script.model.infected)}]")
    growth(script)
    is_forward = keys["direction"] == "forward"
    script.test(
        script.at_rest(),
        "require(growth == 0 and sum(value(sp.re(root)) == 0 for root in roots) == 1,",
        '        "zero is a simple eigenvalue, and the others are stable")',
        _NULL_VECTORS.format(powers=script.merging_powers),
        f"if value(drift) == 0 or value(bend) {'>=' if is_forward else '<='} 0:",
        f'    print("A {keys["direction"]} bifurcation needs a {"<" if is_forward else ">"} 0, and b != 0.")',
        "    wrong.append(witness)",
    )
    vectors = [key for key in "vw" if key in keys]
    for key in vectors:
        script.derive(f"printed_{key} = {vector(keys[key])}")
        script.test(f'scale_{key} = scale_of("{key}", printed_{key}, {"left" if key == "v" else "right"})')
    script.derive(*[_SCALE] * bool(vectors))
    # A vector that is not printed is taken to make v.w positive.
    v, w = (f"scale_{vectors[k]}*" if vectors else "" for k in (0, -1))
    for key, true in (("a", f"{v}{w}{w}bend"), ("b", f"{v}{w}drift")):
        if key in keys and len(vectors) == 2:
            script.test(f'compare("{key}", {exact(keys[key])}, {true})')
        elif key in keys:
            script.test(
                f'compare("The sign of {key}", sp.sign(value({exact(keys[key])})), sp.sign(value({true})))'
            )
    return "wrong"


def hopf(script: Script) -> str:
    parameter, threshold = script.keys["parameter"], script.keys["threshold"]
    script.require(tree.Comparison((tree.Name(parameter), threshold), ("=",)))
    growth(script)
    script.test(
        "pair = [root for root in roots if value(sp.re(root)) == 0]",
        "is_simple = growth == 0 and len(pair) == 2 and value(pair[0]) != 0",
        'print("One imaginary pair, and the other eigenvalues stable:", is_simple)',
    )
    if script.result.failure != "crossing":
        return "not is_simple"
    script.derive(f"parameter = {name(parameter)}")
    moves = "[point[each].diff(parameter) for each in states]"
    if script.is_endemic:
        moves = "fractions(jacobian).solve(-fractions(rates.diff(parameter)))"
    script.test(f"moves = {moves}  # of the point, with the parameter", _CROSSING)
    return "value(speed) == 0"


def bellman_cooke(script: Script) -> str:
    if script.result.failure == "at_zero":
        return _test_at_zero(script)
    if script.result.failure == "interlacing":
        script.derive("# By Hermite and Biehler, F and G interlace exactly if every real part is negative.")
        growth(script)
        return "growth > 0"
    variable = script.keys.get("variable", "w")
    script.witnesses = [{x: text for x, text in script.witnesses[0].items() if x != variable}]
    given = [key for key in "FG" if key in script.keys]
    script.derive(JACOBIAN, *(f"printed_{key} = {exact(script.keys[key])}" for key in given))
    pairs = ", ".join(f"(printed_{key}, {'FG'.index(key)})" for key in given)
    script.test(
        "polynomial = fractions(jacobian).charpoly()",
        "fits = []",
        "for sign in (1, -1):  # from det(iw - J), or from its negative",
        "    wrong = []",
        f"    for printed, parity in [{pairs}]:",
        f"        terms = sp.Poly(sp.cancel(exact(printed)), {name(variable)})",
        "        for power in range(max(terms.degree(), len(states)) + 1):",
        "            true = sign*(-1)**(power//2)*polynomial.nth(power) if power % 2 == parity else 0",
        '            label = "With sign %d, power %d of %s" % (sign, power, "FG"[parity])',
        "            compare(label, terms.nth(power), true)",
        "    fits.append(not wrong)",
    )
    return "not any(fits)"


def _test_at_zero(script: Script) -> str:
    """The witness is a polynomial of the model's degree, and no values of the model."""
    script.leave_the_model()
    coefficients = names(script.witnesses[0])
    script.derive(f'tested = "{script.keys.get("tested", "interlacing")}"')
    script.test(
        "frequency = sp.Dummy(real=True)",
        f'polynomial = sp.Poly(exact(sp.Matrix([{coefficients}, 1]))[::-1], sp.Symbol("z"))',
        'print("A polynomial:", polynomial.as_expr())',
        'require(polynomial.degree() == len(states), "it has the degree of the characteristic polynomial")',
        "real, imaginary = polynomial.as_expr().subs(polynomial.gen, sp.I*frequency).expand().as_real_imag()",
        "test = (real*imaginary.diff(frequency) - real.diff(frequency)*imaginary).subs(frequency, 0)",
        "roots = roots_of(polynomial)",
        """show("F G' - F' G at 0", test)""",
        'show("Its roots", *roots)',
    )
    return 'tested == "at_zero" and test > 0 and any(value(sp.re(root)) > 0 for root in roots)'
