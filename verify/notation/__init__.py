"""Text to exact expressions and back. Nothing here runs a user's text or imports sympy."""

from verify.notation.errors import NotationError
from verify.notation.numbers import read_printed
from verify.notation.parser import read_condition, read_expression, read_name
from verify.notation.printing import name_latex, to_infix, to_latex

__all__ = [
    "NotationError",
    "name_latex",
    "read_condition",
    "read_expression",
    "read_name",
    "read_printed",
    "to_infix",
    "to_latex",
]
