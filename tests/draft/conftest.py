import pytest
import sympy

from verify.draft import draft
from verify.notation import read_expression
from verify.notation.tree import Call, Name, Negative, Number, Power, Product, Quotient, Sum
from verify.paper import loads


def exact(node):
    match node:
        case Number(value):
            return sympy.Rational(value.numerator, value.denominator)
        case Name(name):
            return sympy.Symbol(name)
        case Negative(operand):
            return -exact(operand)
        case Sum(terms):
            return sympy.Add(*map(exact, terms))
        case Product(factors):
            return sympy.Mul(*map(exact, factors))
        case Quotient(above, below):
            return exact(above) / exact(below)
        case Power(base, exponent):
            return exact(base) ** exact(exponent)
        case Call(function, arguments):
            return getattr(sympy, {"abs": "Abs", "min": "Min", "max": "Max"}.get(function, function))(
                *map(exact, arguments)
            )


@pytest.fixture
def drafted(tmp_path):
    """Draft a document that has this text."""

    def run(text, suffix=".tex", system=None):
        path = tmp_path / f"paper{suffix}"
        path.write_bytes(text if isinstance(text, bytes) else text.encode())
        return draft(path, system)

    return run


@pytest.fixture
def assert_model():
    """The draft has no gap, loads, and has just these equations and definitions, written `x: ...; y: ...`."""

    def check(result, equations, definitions=""):
        assert result.gaps == ()
        model = loads(result.text).model
        for found, written in ((model.equations, equations), (model.definitions, definitions)):
            expected = dict(part.strip().split(": ") for part in written.split(";") if part)
            assert list(found) == list(expected)
            for name, text in expected.items():
                assert sympy.expand(exact(found[name]) - exact(read_expression(text))) == 0, result.text

    return check
