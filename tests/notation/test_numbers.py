from fractions import Fraction

import pytest

from verify.notation import NotationError, read_printed


@pytest.mark.parametrize(
    ("text", "value", "unit", "whole"),
    [
        ("0.50", "1/2", "1/100", False),
        ("0.5", "1/2", "1/10", False),
        ("+1", "1", "1", True),
        ("1200.", "1200", "1", False),
        ("−\u00a0.25", "-1/4", "1/100", False),
        ("1.50E-3", "3/2000", "1/100000", False),
        ("1.5×10^-3", "3/2000", "1/10000", False),
        ("1.5 x 10⁻³", "3/2000", "1/10000", False),
        ("1.5·10^(3)", "1500", "100", False),
        (r"$-1.5\times 10^{-3}$", "-3/2000", "1/10000", False),
        ("10^-3", "1/1000", "1/1000", False),
        ("12.5%", "1/8", "1/1000", False),
        ("0,125", "1/8", "1/1000", False),
        ("1,25", "5/4", "1/100", False),
        ("1,234.5", "2469/2", "1/10", False),
        ("1.234,5", "2469/2", "1/10", False),
        ("1,000,000", "1000000", "1", True),
        ("12\u2009000", "12000", "1", True),
        ("-1/365", "-1/365", None, False),
    ],
)
def test_a_printed_number_keeps_its_precision(text, value, unit, whole):
    number = read_printed(text)
    assert (number.value, number.unit, number.whole) == (Fraction(value), unit and Fraction(unit), whole)
    assert read_printed(number.text) == number


@pytest.mark.parametrize(
    "text", ["", "beta", "1/0", "(0.5)", "1 2", "2·5", "--1", "110^3", "nan", "1e9999", "٣"]
)
def test_what_is_no_number_is_refused(text):
    with pytest.raises(NotationError):
        read_printed(text)


def test_three_digits_after_a_comma_need_outside_evidence():
    with pytest.raises(NotationError, match=r"Write 1000 or 1\.000"):
        read_printed("1,000")
    assert read_printed("1,000", decimal_comma=True).value == 1
