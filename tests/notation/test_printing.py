from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from verify.notation import (
    NotationError,
    name_latex,
    read_condition,
    read_expression,
    read_name,
    read_printed,
    to_infix,
    to_latex,
    tree,
)

SEEDED = settings(derandomize=True, database=None, deadline=None, max_examples=200)
POINT = {
    "a": Fraction(2, 7),
    "S_h": Fraction(-3),
    "beta": Fraction(5, 3),
    "I_star": Fraction(11),
    "t": Fraction(4),
}


def several(parts):
    return st.lists(parts, min_size=2, max_size=3).map(tuple)


def arithmetic(parts):
    return st.one_of(
        st.builds(tree.Negative, parts),
        st.builds(tree.Sum, several(parts)),
        st.builds(tree.Product, several(parts)),
        st.builds(tree.Quotient, parts, parts),
        st.builds(tree.Power, parts, st.just(tree.Number(Fraction(2), "2"))),
        st.builds(tree.Call, st.sampled_from(["min", "max"]), several(parts)),
        st.builds(tree.Call, st.just("abs"), st.tuples(parts)),
    )


def anything(parts):
    functions = st.sampled_from(["sqrt", "exp", "log", "ddt"])
    return (
        arithmetic(parts)
        | st.builds(tree.Power, parts, parts)
        | st.builds(tree.Call, functions, st.tuples(parts))
    )


leaves = st.sampled_from(
    [*map(tree.Name, POINT), *(tree.Number(Fraction(digits), digits) for digits in ("3", "0.50", "1.5e-3"))]
)
expressions = st.recursive(leaves, anything, max_leaves=12)
comparisons = st.builds(
    tree.Comparison,
    st.tuples(expressions, leaves),
    st.tuples(st.sampled_from(["<", "<=", ">", ">=", "=", "!="])),
)
conditions = st.recursive(
    comparisons,
    lambda parts: st.builds(tree.AllOf, several(parts)) | st.builds(tree.AnyOf, several(parts)),
    max_leaves=4,
)


def value(node):
    parts = [value(child) for child in tree.children(node)]
    match node:
        case tree.Number(number):
            return number
        case tree.Name(name):
            return POINT[name]
        case tree.Negative():
            return -parts[0]
        case tree.Sum():
            return sum(parts)
        case tree.Product():
            return (
                parts[0] * parts[1] if len(parts) == 2 else parts[0] * value(tree.Product(node.factors[1:]))
            )
        case tree.Quotient():
            return parts[0] / parts[1] if parts[1] else Fraction(7)
        case tree.Power():
            return parts[0] ** parts[1]
    return {"abs": abs, "min": min, "max": max}[node.function](*parts)


@SEEDED
@given(expressions)
def test_infix_reads_back_as_the_same_tree(node):
    assert read_expression(to_infix(node)) == node


@settings(SEEDED, max_examples=60)
@given(conditions)
def test_a_condition_reads_back_as_the_same_tree(node):
    assert read_condition(to_infix(node)) == node


@SEEDED
@given(st.recursive(leaves, arithmetic, max_leaves=12))
def test_latex_reads_back_with_the_same_value(node):
    assert value(read_expression(f"${to_latex(node)}$", POINT)) == value(node)


WORDS = r"\frac \sqrt \ln \left \mathrm \dot \beta \partial \{ \} dt max diff and or 1e 10^"
PIECES = [*"aSe1 0.,+-*/^_()[]{}|$<='\\β₁²½√%\n", *WORDS.split()]


@settings(SEEDED, max_examples=600)
@given(st.text(max_size=20) | st.lists(st.sampled_from(PIECES), max_size=10).map("".join), st.booleans())
def test_any_text_gives_a_result_or_a_placed_error(text, latex):
    text = f"${text}$" if latex else text
    for read in (read_expression, read_condition, read_printed, read_name):
        try:
            assert read(text)
        except NotationError as error:
            assert error.cause and error.mend
            assert 1 <= error.column <= len(text) + 2


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("beta*S*I/N - (mu + d)*I", r"\frac{\beta S I}{N} - \left(\mu + d\right) I"),
        ("((a)*(b))/(c + 1)", r"\frac{a b}{c + 1}"),
        ("(a/b)^2*2", r"\left(\frac{a}{b}\right)^{2} \cdot 2"),
        ("2*(1/3)", r"2 \cdot \frac{1}{3}"),
        ("S_star^2", r"\left(S^{*}\right)^{2}"),
        ("a*-b", r"a \left(-b\right)"),
        ("0.50*1e-3", r"0.50 \cdot 1 \times 10^{-3}"),
        ("diff(R0, beta)", r"\frac{\partial R_{0}}{\partial \beta}"),
    ],
)
def test_latex_shows_a_formula_as_printed(text, latex):
    assert to_latex(read_expression(text)) == latex


@pytest.mark.parametrize(
    ("name", "latex"),
    [
        ("beta_hv", r"\beta_{hv}"),
        ("R0", "R_{0}"),
        ("S_h_star", "S_{h}^{*}"),
        ("N_bar", r"\bar{N}"),
        ("k_mu", r"k_{\mu}"),
        ("Cycle", r"\mathit{Cycle}"),
        ("Beta", r"\mathit{Beta}"),
        ("_x", r"\mathit{\_x}"),
    ],
)
def test_a_name_is_typeset(name, latex):
    assert name_latex(name) == latex
