"""Systems in table cells, in one vector, between brackets and without dt."""

import pytest

from verify.errors import InputError

PAIR = "x: a*x - x*y; y: x*y - m*y"


@pytest.mark.parametrize("label", ["", "**Prey:** ", "**x**: ", "<b>x:</b> "])
@pytest.mark.parametrize("row", ["| 1 | {} | fits well | **2.5** |", "{}"])
def test_equations_parted_by_line_breaks(drafted, assert_model, label, row):
    cell = f"{label}dx/dt = a x − x y<br>{label}dy/dt = x y − m y"
    result = drafted("Two species.\n\n" + row.format(cell) + "\n", ".md")
    assert_model(result, PAIR)
    assert result.text.count("# line 3") == 2


def test_a_term_after_a_line_break_is_kept(drafted, assert_model):
    assert_model(drafted("| A | dx/dt = a x<br>− x y<br/>dy/dt = x y − m y |\n", ".md"), PAIR)


def test_each_row_of_a_table_is_a_system(drafted):
    row = "| dx/dt = {} − x y<br>dy/dt = x y − y | 7 |\n"
    assert len(drafted(row.format("a") + row.format("b x"), ".md").systems) == 2


def column(left, *rows):
    return rf"\[{left} = \begin{{pmatrix}}" + r"\\".join(rows) + r"\end{pmatrix}\]"


@pytest.mark.parametrize("left", [r"\dot{\mathbf z}", r"\frac{d\vec z}{dt}", "z'(t)"])
def test_a_vector_with_numbered_components(drafted, assert_model, left):
    result = drafted(column(left, "a - z_1 z_2", r"\frac{z_1}{b} - z_2"))
    assert_model(result, "z_1: a - z_1*z_2; z_2: z_1/b - z_2")


@pytest.mark.parametrize(
    "rows", [("-z_0 z_1", "z_1"), ("z_1 z_3", "z_2"), ("z_1 - z", "z_2"), ("-z_1", "z_1"), ("-SI", "SI")]
)
def test_a_vector_whose_components_are_unclear_is_no_system(drafted, rows):
    with pytest.raises(InputError, match="No system"):
        drafted(column(r"\dot z", *rows))


@pytest.mark.parametrize("name", ["C", "Ca"])
def test_concentrations_with_subscripts(drafted, assert_model, name):
    system = r"\[\frac{d[@_1]}{dt} = -k[@_1][@_{2}]\] \[\frac{d[@_2]}{dt} = k[@_1] - m[@_2]\]"
    result = drafted(
        system.replace("@", name) + r" We turn to quite another model, \[\dot x = y, \quad \dot y = -x\]"
    )
    assert_model(result, "@_1: -k*@_1*@_2; @_2: k*@_1 - m*@_2".replace("@", name))


def test_empheq_with_no_options(drafted):
    result = drafted("\\begin{empheq}[]{align}\n\\dot x &= y\\\\\n\\dot y &= -x\n\\end{empheq}")
    assert "x: y  # line 2" in result.text


BARE = r"\[dx = ax - xy\] \[dy = xy - my\]"


def test_differentials_without_dt_are_gaps(drafted):
    gaps = drafted(BARE).gaps
    assert [gap[0] for gap in gaps] == ["x", "y"]
    assert "no dt" in gaps[0]


def test_differentials_give_way_to_a_system(drafted, assert_model):
    assert_model(drafted(BARE + r" are the steps of \[\dot x = ax - xy,\quad \dot y = xy - my\]"), PAIR)


def test_step_sizes_are_no_system(drafted):
    with pytest.raises(InputError, match="No system"):
        drafted(r"\[dx = 0.1,\quad dy = 0.2,\quad dt = x\]")
