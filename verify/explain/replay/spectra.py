"""Replays of the kinds that rest on the eigenvalues of the Jacobian or of the next-generation matrix."""

from fractions import Fraction

from verify.explain.replay.python import exact, fraction, matrix, name, names, python, truth, vector
from verify.explain.replay.script import Script
from verify.notation import read_printed, tree

JACOBIAN = "jacobian = rates.jacobian(states)"

_MATCHED = '''
def matched(entries, roots):
    """Has each entry an eigenvalue of its own within its reach?"""
    if not entries:
        return True
    (entry, reach), *later = entries
    near = [place for place, root in enumerate(roots) if abs(value(entry - root)) <= value(reach)]
    return any(matched(later, roots[:place] + roots[place + 1:]) for place in near)'''
_RANK = """
def rank(*blocks):
    return exact(sp.Matrix.vstack(*blocks)).rank(iszerofunc=lambda entry: value(entry) == 0)"""
_OPPOSITE: dict[str, tree.Operator] = {"<": ">", "<=": ">", ">": "<", ">=": "<", "=": "!="}


def eigenvalues(script: Script) -> str:
    script.for_each_wrong_part()
    script.derive(f"printed = {vector(script.keys['are'])}", JACOBIAN)
    script.test('show("Printed", *printed)', 'show("Eigenvalues", *eigenvalues(jacobian))')
    if reaches := _reaches(script):
        script.derive(f"reaches = {reaches}", _MATCHED)
        script.test(
            "if not matched(list(zip(printed, reaches)), eigenvalues(jacobian)):", "    wrong.append(witness)"
        )
        return "wrong"
    script.test(
        "polynomial = exact(jacobian).charpoly(sp.Dummy())",
        "for place, root in enumerate(printed):",
        "    # A root that is listed again must be a root of the next derivative too.",
        "    repeats = sum(value(root - earlier) == 0 for earlier in printed[:place])",
        "    residual = polynomial.as_expr().diff(polynomial.gen, repeats).subs(polynomial.gen, exact(root))",
        "    if value(residual) != 0:",
        '        show("Entry %d is no root of the polynomial; it leaves" % (place + 1), residual)',
        "        wrong.append(place)",
    )
    return "wrong"


def _reaches(script: Script) -> str | None:
    """How far each printed eigenvalue may be from a true one, unless they are all meant exactly."""
    if script.claim.tolerance is not None:
        return f"[{fraction(script.claim.tolerance)}*abs(each) for each in printed]"
    units = [Fraction(0) if tree.names(each) else _coarsest_unit(each) for each in script.keys["are"]]
    if not (script.claim.at_values and any(units)):
        return None
    return f"[sp.sqrt(2)*unit for unit in [{', '.join(map(fraction, units))}]]  # the last digit printed"


def _coarsest_unit(node: tree.Expression) -> Fraction:
    numbers = [read_printed(each.digits) for each in tree.walk(node) if isinstance(each, tree.Number)]
    return max((each.unit or Fraction(0) for each in numbers if not each.whole), default=Fraction(0))


def characteristic_polynomial(script: Script) -> str:
    variable = script.keys["variable"]
    script.derive(f"printed = {exact(script.keys['polynomial'])}", JACOBIAN)
    script.test(
        "polynomial = exact(jacobian).charpoly(sp.Dummy())",
        f"derived = polynomial.as_expr().subs(polynomial.gen, {name(variable)})",
        'print("The characteristic polynomial:", derived)',
    )
    if script.claim.tolerance is None:
        script.test(f'show("Printed and derived, at that value of {variable}", printed, derived)')
        return "value(printed - derived) != 0 and value(printed + derived) != 0"
    script.witnesses = [{x: text for x, text in script.witnesses[0].items() if x != variable}]
    script.test(
        f"given = sp.Poly(exact(printed), {name(variable)})",
        "for power in range(max(given.degree(), polynomial.degree()) + 1):",
        '    compare("The coefficient of power %d" % power, given.nth(power),',
        "            sp.sign(given.LC())*polynomial.nth(power))",
    )
    return "wrong"


def eigenvector(script: Script) -> str:
    script.for_each_wrong_part()
    is_left = script.keys["side"] == "left"
    script.derive(
        f"eigenvalue = {exact(script.keys['eigenvalue'])}",
        f"vector = {vector(script.keys['vector'])}",
        JACOBIAN + ".T  # transposed, for a left eigenvector" * is_left,
    )
    allowed = "0"
    if script.claim.tolerance is not None:
        allowed = f"{fraction(script.claim.tolerance)}*sum(abs(value(term)) for term in terms)"
    script.test(
        "for row in range(len(states)):",
        "    terms = [*jacobian.row(row).T.multiply_elementwise(vector), -eigenvalue*vector[row]]",
        f"    if abs(value(sum(terms))) > {allowed}:",
        '        show("Left over in equation %d" % (row + 1), sum(terms))',
        "        wrong.append(row)",
        "if all(value(each) == 0 for each in vector):",
        '    print("The vector is zero.")',
        "    wrong.append(vector)",
    )
    return "wrong"


def row_reduction(script: Script) -> str:
    script.for_each_wrong_part()
    script.derive(f"printed = {matrix(script.keys['matrix'])}", JACOBIAN, _RANK)
    if script.keys.get("operations") == "elimination":
        script.test(
            "for row in range(len(states)):",
            "    if rank(jacobian[:row, :], (printed - jacobian).row(row)) > rank(jacobian[:row, :]):",
            '        print("Row", row + 1, "is not the row of the Jacobian plus multiples of those above.")',
            "        wrong.append(row)",
        )
    else:
        script.test(
            "if not rank(jacobian) == rank(printed) == rank(jacobian, printed):",
            '    print("The rows of the two matrices span different spaces.")',
            "    wrong.append(witness)",
        )
    if script.keys.get("diagonal_is_spectrum", True):
        script.test(
            'show("The diagonal", *printed.diagonal())',
            'show("Eigenvalues", *eigenvalues(jacobian))',
            "given, true = (fractions(each).charpoly() for each in (sp.diag(*printed.diagonal()), jacobian))",
            "for power in range(len(states)):",
            '    compare("Their polynomials at power %d" % power, given.nth(power), true.nth(power))',
        )
    return "wrong"


def stability(script: Script) -> str:
    growth(script)
    contrary, agreeing = (">", "<") if script.keys["is"] == "stable" else ("<", ">")
    if "iff" not in script.keys:
        return f"growth {contrary} 0"
    fails = _strictly_false(script.keys["iff"])
    script.test(
        f"holds = {truth(script.keys['iff'])}",
        f"fails_strictly = {truth(fails)}",
        'print("The condition", "holds." if holds else "fails.")',
    )
    return f"holds and growth {contrary} 0 or fails_strictly and growth {agreeing} 0"


def growth(script: Script) -> None:
    """Sets `growth` to the largest real part of an eigenvalue of the Jacobian."""
    script.derive(JACOBIAN)
    script.test(
        "roots = eigenvalues(jacobian)",
        'show("Eigenvalues", *roots)',
        "growth = max(value(sp.re(root)) for root in roots)",
    )


def _strictly_false(node: tree.Condition) -> tree.Condition:
    if isinstance(node, tree.Comparison):
        links = (
            tree.Comparison(node.operands[k : k + 2], (_OPPOSITE[sign],))
            if sign in _OPPOSITE
            else tree.Comparison((node.operands[k],) * 2, ("<",))  # an equation never holds strictly
            for k, sign in enumerate(node.operators)
        )
        return tree.AnyOf(tuple(links))
    parts = tuple(map(_strictly_false, node.conditions))
    return tree.AnyOf(parts) if isinstance(node, tree.AllOf) else tree.AllOf(parts)


def next_generation(script: Script) -> str:
    script.for_each_wrong_part()
    _split(script)
    inverse = "fractions(transitions).inv()"
    derived = {"F": "infections", "V": "transitions", "V_inverse": inverse, "K": f"infections*{inverse}"}
    for key in (each for each in derived if each in script.keys):
        script.derive(f"printed_{key} = {matrix(script.keys[key])}")
        script.test(f'compare_entries("{key}", printed_{key}, {derived[key]})')
    return "wrong"


def r0(script: Script) -> str:
    script.derive(f"formula = {exact(script.keys['formula'])}")
    _split(script)
    script.test("radius = max(abs(root) for root in eigenvalues(infections*fractions(transitions).inv()))")
    if script.model.new_infections is not None:
        script.test('compare("The spectral radius of F V^-1", formula, radius)')
        return "wrong"
    script.test(
        'show("The formula, and the spectral radius of F V^-1", formula, radius)',
        "# Every admissible split puts the radius on the same side of 1.",
    )
    return "value(radius - 1) != 0 and value(radius - 1)*value(formula - 1) <= 0"


def _split(script: Script) -> None:
    """Sets `infections` to F and `transitions` to V."""
    infected = script.keys.get("infected") or script.model.infected
    script.derive(f"infected = [{names(infected)}]")
    if (written := script.model.new_infections) is not None:
        gains = ", ".join(python(written[x]) if x in written else "0" for x in infected)
        script.derive(f"infections = sp.Matrix([{gains}]).jacobian(infected)  # F")
    else:
        rows = [[script.read(text) for text in row] for row in script.result.facts["F"]]
        script.derive(
            "# The file names no new infections, so this F is inferred.", f"infections = {matrix(rows)}"
        )
        script.test(
            "require(all(value(each) >= 0 for each in infections) and",
            "        all(value(each) <= 0 for each in transitions - sp.diag(*transitions.diagonal())),",
            '        "F and V are an admissible split")',
        )
    script.derive(
        "block = sp.Matrix([rates[states.index(each)] for each in infected]).jacobian(infected)",
        "transitions = infections - block  # V",
    )
